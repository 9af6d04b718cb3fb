// The safe fixes of one library's code.

import type { Edit, Refusal, Rewrite } from '../../rules/fix.ts';
import { CODE_FIXES } from '../../rules/fixes.ts';
import { bytesOf } from '../../rules/rewrite.ts';
import { checkLibrary } from '../check/check-library.ts';
import type { RawFinding } from '../check/library-result.ts';
import type { SourceFile } from '../program/library.ts';
import type { Span } from '../syntax/ast.ts';
import type { Position } from '../syntax/positions.ts';
import type { Member } from '../types/member.ts';
import type { LibraryView } from './draft.ts';
import { MemberCode, membersOf } from './member-code.ts';
import { hasSyntaxErrors, type Rewritten, tryRewrite, tryTogether } from './try-rewrite.ts';

interface CheckedLibrary extends LibraryView {
  findings: RawFinding[];
  isComplete: boolean;
}

export interface CodeOutcome {
  view: LibraryView;
  fixCount: number;
  refusals: [RawFinding, Refusal][];
}

function comparePositions(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column;
}

function checked(view: LibraryView): CheckedLibrary {
  const { findings, problems } = checkLibrary(view.world, view.library);
  const inOrder = findings.toSorted((a, b) => a.path.localeCompare(b.path) || comparePositions(a, b));
  return { ...view, findings: inOrder, isComplete: problems.length === 0 && !hasSyntaxErrors(view.library) };
}

/** How far a span reaches beyond the finding at its start, and at its end. */
function marginsOf(file: SourceFile, span: Span, finding: RawFinding): number[] {
  const { from, to } = bytesOf(file.unit.tokens, span);
  return [
    comparePositions(finding, file.positions.at(from)),
    comparePositions(file.positions.at(to), { line: finding.endLine, column: finding.endColumn }),
  ];
}

function isImprovement(before: CheckedLibrary, after: CheckedLibrary, fixCount: number): boolean {
  const count = ({ findings }: CheckedLibrary, code: number): number =>
    findings.filter((one) => one.code === code).length;
  return (
    after.isComplete &&
    after.findings.length <= before.findings.length - fixCount &&
    [...new Set(after.findings.map(({ code }) => code))].every((code) => count(after, code) <= count(before, code))
  );
}

function enclosingMembers({ world, library }: LibraryView, finding: RawFinding): Member[] {
  return membersOf(world, library).filter(
    ({ scope: { file }, node }) =>
      file.path === finding.path && marginsOf(file, node, finding).every((margin) => margin >= 0),
  );
}

/** What comes of each rewrite that is proposed for a finding, tried only when it is asked for. */
function* attempts(view: LibraryView, finding: RawFinding): Generator<Rewritten | Refusal, undefined> {
  const fix = CODE_FIXES.get(finding.code);
  if (!fix || !view.draft.files.has(finding.path)) return;
  for (const member of enclosingMembers(view, finding)) {
    const code = new MemberCode(member);
    const node = code.nodes.find((one) => marginsOf(code.file, one, finding).every((margin) => margin === 0));
    const offer = node ? fix.propose(code, node) : [];
    if ('reason' in offer) yield offer;
    else for (const rewrite of offer) yield tryRewrite(view, code, rewrite);
  }
}

/** Undefined if there is no fix for this kind of finding. */
function fixOne(view: CheckedLibrary, finding: RawFinding): CheckedLibrary | Refusal | undefined {
  let refusal: Refusal | undefined;
  for (const result of attempts(view, finding)) {
    const after = 'reason' in result ? undefined : checked(result);
    if (after && isImprovement(view, after, 1)) return after;
    refusal = 'reason' in result ? result : { reason: 'The usual fix would lead to another finding.' };
  }
  return refusal;
}

/** The first rewrite for each of a member's findings, but for those that would overlap an earlier one. */
function separateRewrites(code: MemberCode, findings: readonly RawFinding[]): Rewrite[] {
  const { file } = code;
  const byLine = Map.groupBy(code.nodes, (node) => file.positions.lineOf(file.unit.tokens.starts[node.start]));
  const rewrites: Rewrite[] = [];
  let taken = 0;
  for (const finding of findings) {
    const node = byLine.get(finding.line)?.find((one) => marginsOf(file, one, finding).every((margin) => margin === 0));
    const offer = (node && CODE_FIXES.get(finding.code)?.propose(code, node)) ?? [];
    const [first] = 'reason' in offer ? [] : offer;
    if (!first) continue;
    const spans = [bytesOf(file.unit.tokens, first.replaces), ...first.edits];
    if (spans.some(({ from }) => from <= taken)) continue;
    taken = Math.max(...spans.map(({ to }) => to));
    rewrites.push(first);
  }
  return rewrites;
}

/** As many fixes as fit in each member, or else its first, with a single check of the library for all. Undefined if there is none, or one fails. */
function fixMany(view: CheckedLibrary, findings: readonly RawFinding[]): CheckedLibrary | undefined {
  const visited = new Set<Member>();
  const edits = new Map<string, Edit[]>();
  let count = 0;
  const membersAround = new Map(findings.map((finding) => [finding, enclosingMembers(view, finding)]));
  const byMember = Map.groupBy(findings, (finding) => membersAround.get(finding)?.[0]);
  for (const [member, peers] of byMember) {
    const [finding] = peers;
    const enclosing = membersAround.get(finding) ?? [];
    if (!member || !view.draft.files.has(finding.path) || enclosing.some((one) => visited.has(one))) continue;
    for (const one of enclosing) visited.add(one);
    const code = peers.length > 1 && enclosing.length === 1 ? new MemberCode(member) : undefined;
    const rewrites = code ? separateRewrites(code, peers) : [];
    const together = code && rewrites.length > 1 ? tryTogether(view, code, rewrites) : undefined;
    const result = together ? { memberEdits: together } : attempts(view, finding).next().value;
    if (!result || 'reason' in result) continue;
    if (!result.memberEdits) return undefined;
    edits.set(finding.path, [...(edits.get(finding.path) ?? []), ...result.memberEdits]);
    count += together ? rewrites.length : 1;
  }
  if (count === 0) return undefined;
  const after = checked(
    [...edits].reduce((draft, [path, own]) => draft.edit(path, own), view.draft).view(view.library.path),
  );
  return isImprovement(view, after, count) ? after : undefined;
}

/** Each fix in a member is made on the text that the last one left, so fixes never overlap. */
export function fixCode(start: LibraryView, isWanted: (finding: RawFinding) => boolean): CodeOutcome {
  let view = checked(start);
  const { findings } = view;
  if (!view.isComplete) {
    const refusal = {
      reason: 'Some of the library cannot be read, so a fix cannot be checked. Run wasmcheck --exhaustive.',
    };
    return { view, fixCount: 0, refusals: findings.map((finding) => [finding, refusal]) };
  }
  const refusals: [RawFinding, Refusal][] = [];
  let triesMany = true;
  for (let index = 0; index < view.findings.length;) {
    const finding = view.findings[index];
    const result = isWanted(finding) ? fixOne(view, finding) : undefined;
    if (result && 'draft' in result) {
      // Only now, as the first fix brings the import that the others need.
      const bulk: CheckedLibrary | undefined = triesMany
        ? fixMany(result, result.findings.slice(index).filter(isWanted))
        : undefined;
      triesMany = bulk !== undefined;
      view = bulk ?? result;
    } else {
      if (result) refusals.push([finding, result]);
      index++;
    }
  }
  return { view, fixCount: findings.length - view.findings.length, refusals };
}

/**
 * For the findings of value flow, which a library cannot repeat by itself, as their source may lie anywhere. They are
 * fixed from the last to the first, so that none moves, and the caller's check of the whole program confirms them.
 */
export function fixFollowed(start: LibraryView, findings: readonly RawFinding[]): CodeOutcome {
  const outcome: CodeOutcome = { view: start, fixCount: 0, refusals: [] };
  for (const finding of hasSyntaxErrors(start.library) ? [] : findings.toSorted((a, b) => comparePositions(b, a))) {
    let refusal: Refusal | undefined;
    for (const result of attempts(outcome.view, finding)) {
      refusal = 'reason' in result ? result : undefined;
      if ('reason' in result) continue;
      outcome.view = result;
      outcome.fixCount++;
      // A new import has moved the others, which are left to the next round.
      if (!result.memberEdits) return outcome;
      break;
    }
    if (refusal) outcome.refusals.push([finding, refusal]);
  }
  return outcome;
}
