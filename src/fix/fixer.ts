// Runs the fixes over a project until no more can be applied.
import path from 'node:path';
import type { Refusal } from '../../rules/fix.ts';
import { CODE_FIXES } from '../../rules/fixes.ts';
import { modernCondition } from '../../rules/legacy-condition/fix.ts';
import { reachedFiles } from '../check/assemble-report.ts';
import { inCategory, LEGACY_CONDITION_CODE } from '../findings/categories.ts';
import { addedItems } from '../findings/difference.ts';
import type { Finding, ReportProblem } from '../findings/schema.ts';
import { conditionSteps } from '../plan/cuts.ts';
import { foreignPackageOf } from '../plan/package-graph.ts';
import type { Library } from '../program/library.ts';
import type { Program } from '../program/program.ts';
import { counted } from '../report/wording.ts';
import type { CheckedDraft, Draft } from './draft.ts';
import { fixCode, fixFollowed } from './fix-code.ts';
import { isLegacyImport } from './migrate/mapping/legacy.ts';
import { readOwnFile } from './own-files.ts';
import { type FixScope, isInScope, narrowedTo } from './scope.ts';

const NEEDS_UNSAFE: Refusal = {
  reason: 'Move to package:web and dart:js_interop. `fix --unsafe` does that, and lists what it cannot.',
};

/** A draft, and what was done to arrive at it. */
export interface Progress extends CheckedDraft {
  fixCount: number;
}

type Place = Pick<Finding, 'path' | 'line' | 'column' | 'code'>;

function pathsIn(program: Program): Set<string> {
  return new Set(reachedFiles(program).map((file) => file.path));
}

function describePlace({ rule, path: file, line }: Finding): string {
  return `${rule} at ${file}:${line}`;
}

/** The findings of a file and code that `after` has more of. */
function addedFindings(before: CheckedDraft, after: CheckedDraft): Finding[] {
  return addedItems(before.report.findings, after.report.findings, ({ code, path: file }) => `${code} ${file}`);
}

/** The team's own legacy conditions that let errors in. Not each is a finding: one that exports a web plugin is none. */
function ownRootCauses({ program, report }: CheckedDraft): Place[] {
  const errors = report.findings.filter(({ severity }) => severity === 'error');
  return conditionSteps(program, errors)
    .flatMap(({ cut }) => (cut.kind === 'condition' ? cut.leaks : []))
    .filter(({ link }) => !foreignPackageOf(link.from))
    .map(({ link: { from }, condition }) => ({
      code: LEGACY_CONDITION_CODE,
      path: from.path,
      ...from.files[0].positions.at(condition.from),
    }));
}

export class Fixer {
  /** By place. The last round edits nothing, so its places are those of the final text. */
  private readonly refusals: Map<string, Refusal> = new Map();

  constructor(
    private readonly root: string,
    /** After a migration: why each library that still has a legacy import stayed. */
    private readonly unmoved: ReadonlyMap<string, Refusal> | undefined,
    private readonly scope?: FixScope,
  ) {}

  refusalOf(finding: Finding): Refusal | undefined {
    if (!isLegacyImport(finding)) return this.refusals.get(this.keyOf(finding));
    return this.unmoved ? this.unmoved.get(this.pathOf(finding)) : NEEDS_UNSAFE;
  }

  /** `settled` holds the files that are not to be looked at. */
  run(start: Progress, settled: ReadonlySet<string> = new Set()): Progress {
    for (let progress = start; ;) {
      if (settled.size === 0) this.refusals.clear();
      const findings = progress.report.findings.filter((one) => one.origin === 'app' && this.isDue(one, settled));
      const next = this.fixLibraries(progress, findings) ?? this.fixConditions(progress, findings, settled);
      if (!next) return progress;
      // The fix has moved the code, so its place would now name another finding.
      if (this.scope?.finding && settled.size === 0) return next;
      progress = next;
    }
  }

  /** The scope does not hold for the files that a new condition lets in. */
  private isDue(place: Place, settled: ReadonlySet<string>): boolean {
    const path = this.pathOf(place);
    return settled.size > 0 ? !settled.has(path) : isInScope(this.scope, { ...place, path });
  }

  private pathOf(finding: Place): string {
    return path.resolve(this.root, finding.path);
  }

  private keyOf(finding: Place): string {
    return `${finding.code} ${finding.line} ${finding.column} ${this.pathOf(finding)}`;
  }

  private refuse(findings: readonly Place[], refusal: Refusal): undefined {
    for (const finding of findings) this.refusals.set(this.keyOf(finding), refusal);
    return undefined;
  }

  /** Opens those files of a library that may be changed. Undefined if its main file may not. */
  private open(start: Draft, library: Library, findings: readonly Place[]): Draft | undefined {
    let draft = start;
    for (const { path: file } of library.files) {
      if (draft.files.has(file)) continue;
      const stored = readOwnFile(draft.project, file, draft.unsavedText(file));
      if (!('reason' in stored)) draft = draft.open(file, stored);
      else if (file === library.path) return this.refuse(findings, stored);
      else
        this.refuse(
          findings.filter((finding) => this.pathOf(finding) === file),
          stored,
        );
    }
    return draft;
  }

  private byLibrary({ program }: Progress, findings: readonly Finding[]): [Library, Finding[]][] {
    const byFile = new Map<string, Finding[]>();
    for (const finding of findings)
      byFile.set(this.pathOf(finding), [...(byFile.get(this.pathOf(finding)) ?? []), finding]);
    return program.libraries
      .map((library): [Library, Finding[]] => [library, library.files.flatMap((file) => byFile.get(file.path) ?? [])])
      .filter(([, own]) => own.length > 0);
  }

  private fixLibraries(start: Progress, findings: readonly Finding[]): Progress | undefined {
    const libraries = this.byLibrary(
      start,
      findings.filter(({ code }) => CODE_FIXES.has(code)),
    );
    const end = this.fixTogether(start, libraries);
    return end === start ? undefined : end;
  }

  /**
   * A fix is checked within its library. If the whole program then gains a finding, each library is tried alone, and
   * then each finding.
   */
  private fixTogether(start: Progress, libraries: readonly [Library, Finding[]][], scope = this.scope): Progress {
    let { draft, fixCount } = start;
    for (const [library, own] of libraries) {
      const opened = this.open(draft, library, own);
      if (!opened) continue;
      const wanted = new Set(own.map((finding) => `${finding.code} ${this.pathOf(finding)}`));
      const view = opened.view(library.path);
      const followed = fixFollowed(
        view,
        own.flatMap(({ trace, ...finding }) => (trace ? [{ ...finding, path: this.pathOf(finding) }] : [])),
      );
      const isWanted = narrowedTo(scope, (raw) => wanted.has(`${raw.code} ${raw.path}`));
      const outcome = followed.fixCount > 0 ? followed : fixCode(view, isWanted);
      for (const [finding, refusal] of [...followed.refusals, ...outcome.refusals]) this.refuse([finding], refusal);
      draft = outcome.view.draft;
      fixCount += outcome.fixCount;
    }
    if (fixCount === start.fixCount) return start;
    const end = { ...start, ...draft.check(), fixCount };
    const [added] = addedFindings(start, end);
    if (!added) return end;
    if (libraries.length > 1) return libraries.reduce((progress, one) => this.fixTogether(progress, [one]), start);
    const [[library, own]] = libraries;
    if (own.length > 1) return this.fixSingly(start, library, own);
    this.refuse(own, { reason: `The usual fix would lead to ${describePlace(added)}.` });
    return start;
  }

  /** From the last to the first, so that a fix moves none that is still to come. One that an import moves waits a round. */
  private fixSingly(start: Progress, library: Library, findings: readonly Finding[]): Progress {
    return findings
      .toSorted((a, b) => b.line - a.line || b.column - a.column)
      .reduce(
        (progress, finding) =>
          this.fixTogether(progress, [[library, [finding]]], { path: this.pathOf(finding), finding }),
        start,
      );
  }

  /** From the last to the first, so that an edit moves no condition that is still to come. */
  private fixConditions(
    start: Progress,
    findings: readonly Finding[],
    settled: ReadonlySet<string>,
  ): Progress | undefined {
    const places = [...findings.filter((one) => inCategory(one, 'legacy-condition')), ...ownRootCauses(start)];
    const conditions = [...new Map(places.map((place) => [this.keyOf(place), place])).values()]
      .filter((place) => this.isDue(place, settled))
      .sort((a, b) => a.line - b.line || a.column - b.column);
    const end = conditions.reduceRight((progress, place) => this.fixCondition(progress, place) ?? progress, start);
    return end === start ? undefined : end;
  }

  /** The files that the new condition lets in are fixed with it, and all is dropped unless they end up clean. */
  private fixCondition(before: Progress, finding: Place): Progress | undefined {
    const library = before.program.libraryAt(this.pathOf(finding));
    const draft = library && this.open(before.draft, library, [finding]);
    if (!draft) return undefined;
    const view = draft.view(library.path);
    const edit = modernCondition(view.library.files[0], finding);
    if (!edit) return undefined;
    const switched = { ...before, ...draft.edit(library.path, [edit]).check(), fixCount: before.fixCount + 1 };
    const known = pathsIn(before.program);
    const after = this.run(switched, known);
    // In a package the web file may be an entry point too, and then its findings are not new.
    const seen = pathsIn(view.world.names.program);
    const letIn = new Set(
      [...pathsIn(after.draft.view(library.path).world.names.program)].filter(
        (file) =>
          !seen.has(file) && (!known.has(file) || draft.project.packageOf(file)?.name === library.package?.name),
      ),
    );
    const isLetIn = ({ path: file = '' }: { path?: string }): boolean => letIn.has(path.resolve(this.root, file));
    const faults = [...new Set([...after.report.findings.filter(isLetIn), ...addedFindings(before, after)])];
    if (faults.length > 0) {
      const cause = `The web file would bring ${counted(faults.length, 'finding')}, first ${describePlace(faults[0])}.`;
      return this.refuse([finding], { reason: `${cause} ${this.refusalOf(faults[0])?.reason ?? faults[0].help}` });
    }
    const isNew = (problem: ReportProblem): boolean =>
      problem.kind !== 'syntax' && !before.report.problems.some(({ message }) => message === problem.message);
    const problem = after.report.problems.find((one) => isLetIn(one) || isNew(one));
    return problem ? this.refuse([finding], { reason: `The web file cannot be checked: ${problem.message}` }) : after;
  }
}
