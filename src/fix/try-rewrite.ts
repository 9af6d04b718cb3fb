// Makes one rewrite in a draft, adds what it needs, and refuses it unless the code still means the same.

import type { Edit, Refusal, Rewrite } from '../../rules/fix.ts';
import { bytesOf } from '../../rules/rewrite.ts';
import type { Library } from '../program/library.ts';
import { isInteropType } from '../semantics/interop/js-types.ts';
import type { Expression, Node } from '../syntax/ast.ts';
import { isSameType } from '../types/subtype.ts';
import { containsUnknown, UNKNOWN } from '../types/type.ts';
import type { LibraryView } from './draft.ts';
import { disturbedNames, importing } from './imports.ts';
import { MemberCode, membersOf } from './member-code.ts';
import { firstDifference } from './same-meaning.ts';

const JS_INTEROP = 'dart:js_interop';

/** A library after one rewrite. */
export interface Rewritten extends LibraryView {
  /** All that changed, if it lies within the member. Undefined if an import was added. */
  memberEdits: readonly Edit[] | undefined;
}

export function hasSyntaxErrors(library: Library): boolean {
  return library.files.some(({ summary, unit }) => {
    unit.parseEverything();
    return summary.faults.length > 0 || unit.faults.length > 0;
  });
}

/** Whether every member that the edits name is the SDK's, and every type is known. */
function newNamesResolve({ file, facts, nodes }: MemberCode, edits: readonly Edit[]): boolean {
  let shift = 0;
  const written = edits
    .toSorted((a, b) => a.from - b.from)
    .map(({ from, to, text }) => {
      const start = from + shift;
      shift += Buffer.byteLength(text) - (to - from);
      return { start, end: to + shift };
    });
  return nodes.every((node) => {
    const offset = file.unit.tokens.starts[node.end - 1];
    if (!written.some(({ start, end }) => start <= offset && offset < end)) return true;
    if (node.kind === 'property') return facts.members.get(node)?.library.sdkName !== undefined;
    const type = node.kind === 'namedType' ? facts.writtenTypes.get(node) : undefined;
    return !type || !containsUnknown(type);
  });
}

function castEdits(code: MemberCode, variable: Expression, tested: Expression): Edit[] | undefined {
  const { facts, file } = code;
  const { tokens } = file.unit;
  const type = facts.typeOf(variable);
  if (!isInteropType(type) || containsUnknown(type)) return undefined;
  const test = code.nodes.find((node) => node.kind === 'is' && node.start >= tested.start && node.end <= tested.end);
  const isAsWritten = test?.kind === 'is' && isSameType(facts.writtenTypes.get(test.type) ?? UNKNOWN, type);
  const source = isAsWritten ? tokens.source(test.type) : code.sourceOf(type);
  if (!source) return undefined;
  const { from, to } = bytesOf(tokens, variable);
  // Between these tokens a cast needs no parentheses.
  const standsAlone =
    ['(', '[', ',', '=', '=>', '?', ':', 'return'].includes(tokens.lexeme(variable.start - 1)) &&
    [')', ']', ',', ';', ...(type.nullable ? [] : [':'])].includes(tokens.lexeme(variable.end));
  const [opener, closer] = standsAlone ? ['', ''] : ['(', ')'];
  return [
    { from, to: from, text: opener },
    { from: to, to, text: ` as ${source}${closer}` },
  ];
}

function changedMeaning({ file }: MemberCode, node: Node | undefined): Refusal {
  const source = node && file.unit.tokens.source(node);
  const subject = source && source.length <= 40 && !/[\r\n]/.test(source) ? `'${source}'` : 'the code around it';
  return { reason: `The usual fix would change the type or meaning of ${subject}.` };
}

/** A cast promotes in its turn, so they are added one at a time. Undefined if a new name does not resolve. */
function rewriteWithCasts(
  view: LibraryView,
  code: MemberCode,
  index: number,
  rewrite: Rewrite,
  imports: Edit[],
): Rewritten | Refusal | undefined {
  const { library, draft } = view;
  const { path } = code.file;
  const cast = new Set<Node>();
  const edits = [...rewrite.edits, ...(path === library.path ? imports : [])];
  const base = path === library.path || imports.length === 0 ? draft : draft.edit(library.path, imports);
  for (;;) {
    const after = base.edit(path, edits).view(library.path);
    const member = membersOf(after.world, after.library).at(index);
    const afterCode = member && new MemberCode(member);
    if (!afterCode || afterCode.file.unit.faults.length > 0) return changedMeaning(code, undefined);
    if (!newNamesResolve(afterCode, edits)) return undefined;
    const difference = firstDifference(code, afterCode, { replaced: new Set([rewrite.replaces]), cast });
    if (!difference) return { ...after, memberEdits: imports.length === 0 ? edits : undefined };
    const { node, isLostPromotion } = difference;
    const added = node && isLostPromotion && castEdits(code, node as Expression, rewrite.replaces);
    if (!added) return changedMeaning(code, node);
    cast.add(node);
    edits.push(...added);
  }
}

const CLASH = `The fix needs ${JS_INTEROP}, one of whose names means something else`;

/** The import of `dart:js_interop`, if one can be added that changes nothing else in the library. */
function safeImport(view: LibraryView): Edit | Refusal {
  const { world, library, draft } = view;
  const withImport = (edit: Edit): LibraryView => draft.edit(library.path, [edit]).view(library.path);
  const plain = importing(library, JS_INTEROP, []);
  const edit = plain && importing(library, JS_INTEROP, disturbedNames(view, withImport(plain), ''));
  if (!edit) return { reason: `${CLASH} in this library.` };
  const after = withImport(edit);
  const members = membersOf(after.world, after.library);
  for (const [index, member] of membersOf(world, library).entries()) {
    const difference = firstDifference(new MemberCode(member), new MemberCode(members[index]), { cast: new Set() });
    if (!difference) continue;
    const { positions, unit } = member.scope.file;
    const line = positions.lineOf(unit.tokens.starts[(difference.node ?? member.node).start]);
    return { reason: `${CLASH} in '${member.name}', on line ${line}.` };
  }
  return edit;
}

function removesComment({ file }: MemberCode, { edits }: Rewrite): boolean {
  return edits.some(({ from, to }) => /\/[/*]/.test(file.unit.tokens.ascii(from, to)));
}

/** The edits of several rewrites in one member, if together they need no import and no cast. */
export function tryTogether(view: LibraryView, code: MemberCode, rewrites: readonly Rewrite[]): Edit[] | undefined {
  if (rewrites.some((rewrite) => removesComment(code, rewrite))) return undefined;
  const edits = rewrites.flatMap((rewrite) => rewrite.edits);
  const index = membersOf(view.world, view.library).indexOf(code.member);
  const after = view.draft.edit(code.file.path, edits).view(view.library.path);
  const member = membersOf(after.world, after.library).at(index);
  const afterCode = member && new MemberCode(member);
  if (!afterCode || afterCode.file.unit.faults.length > 0 || !newNamesResolve(afterCode, edits)) return undefined;
  const replaced = new Set(rewrites.map(({ replaces }) => replaces));
  return firstDifference(code, afterCode, { replaced, cast: new Set() }) ? undefined : edits;
}

export function tryRewrite(view: LibraryView, code: MemberCode, rewrite: Rewrite): Rewritten | Refusal {
  if (removesComment(code, rewrite))
    return { reason: 'The fix would remove a comment. Move the comment out of the expression.' };
  const index = membersOf(view.world, view.library).indexOf(code.member);
  const withoutImport = rewriteWithCasts(view, code, index, rewrite, []);
  if (withoutImport) return withoutImport;
  const edit = safeImport(view);
  if ('reason' in edit) return edit;
  return rewriteWithCasts(view, code, index, rewrite, [edit]) ?? { reason: `${CLASH} in this library.` };
}
