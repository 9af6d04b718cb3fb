import path from 'node:path';
import type { CheckOptions } from '../check/options.ts';
import { inCategory } from '../findings/categories.ts';
import type { Finding, ReportProblem } from '../findings/schema.ts';
import { loadPolicy, type Policy } from '../policy/load-policy.ts';
import { type CheckedDraft, Draft } from './draft.ts';
import { encodeLike } from './encoding.ts';
import { Fixer } from './fixer.ts';
import { keepFormatted } from './keep-formatted.ts';
import { adviceFor, todosIn, withTodos } from './migrate/finish/mark-findings.ts';
import { brokenByRaisedBounds, withMixinClasses } from './migrate/finish/raised-language.ts';
import { withPubspecs } from './migrate/finish/update-pubspecs.ts';
import { type Migration, migrate } from './migrate/migrate.ts';
import type { FileChange } from './own-files.ts';
import { fixPages, START_RULE } from './page/fix-pages.ts';
import type { FixScope } from './scope.ts';

export interface FixOptions extends CheckOptions {
  /** Also move from the legacy web libraries, and to today's bootstrap. What is left for a person may not compile. */
  unsafe?: boolean;
  only?: FixScope;
  /** Stands in for the one that the options would load. */
  policy?: Policy;
  /** A target is a folder of tests or examples, so the rest of its package does not move. */
  isPartOfPackage?: boolean;
  /** The `dart` program whose formatter keeps formatted files so. */
  dart?: string;
  /** By absolute path, an editor's text that stands in for a file. The plan's changes then start from that text. */
  overlay?: ReadonlyMap<string, string>;
}

/** Work for a person, at its place in the fixed text. */
export interface Leftover {
  /** Absolute. */
  path: string;
  line: number;
  column: number;
  /** The name of the rule, if it is a finding. */
  rule?: string;
  reason: string;
}

export interface MovedFile {
  /** Absolute. */
  path: string;
  /** Nothing in it is left for a person. */
  isWhole: boolean;
  /** Where the new code does not behave exactly as the old. */
  notes: string[];
}

export interface FixPlan {
  root: string;
  changes: FileChange[];
  fixCount: number;
  left: Leftover[];
  /** The findings in other people's packages. */
  foreignCount: number;
  /** The files that `unsafe` moved, or should have. */
  migrated: MovedFile[];
  problems: ReportProblem[];
}

function changesOf({ files }: Draft): FileChange[] {
  return [...files]
    .map(([file, { stored, bytes }]) => ({ path: file, before: stored, after: encodeLike(stored, bytes) }))
    .filter(({ before, after }) => !before.equals(after))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

function byPlace(a: Leftover, b: Leftover): number {
  return a.path === b.path ? a.line - b.line || a.column - b.column : a.path < b.path ? -1 : 1;
}

function outcomesOf({ draft, moved, refused }: Migration, end: CheckedDraft, left: readonly Leftover[]): MovedFile[] {
  const paths = [...moved.keys()]
    .flatMap((library) => end.program.libraryAt(library)?.files ?? [])
    .map((file) => file.path);
  return [...new Set([...paths.filter((file) => draft.isChanged(file)), ...refused.keys()])].sort().map((file) => ({
    path: file,
    isWhole: !left.some((leftover) => leftover.path === file),
    notes: [...(moved.get(file) ?? [])],
  }));
}

/** Works out the fixes, and writes nothing. */
export async function planFixes({
  unsafe = false,
  only,
  dart,
  policy,
  isPartOfPackage,
  ...options
}: FixOptions): Promise<FixPlan> {
  // What a baseline accepts is still there to be fixed.
  const start = Draft.of(policy ?? (await loadPolicy({ ...options, baseline: false })));
  const { root } = start.project;
  const isWholePackage = !isPartOfPackage && !options.targets?.some((target) => target.endsWith('.dart'));
  const migration = unsafe ? migrate(start, { isWholePackage, only: only?.path }) : undefined;
  const moved = [...(migration?.moved.keys() ?? [])];
  const fixer = new Fixer(root, migration?.refused, only);
  const reasonOf = (finding: Finding): string =>
    fixer.refusalOf(finding)?.reason ?? (inCategory(finding, 'does-not-compile') ? finding.message : finding.help);
  let end = fixer.run({ ...(migration?.draft ?? start).check(), fixCount: migration?.importCount ?? 0 });
  const marked = moved.length > 0 ? withTodos(end, moved, reasonOf) : end.draft;
  if (marked !== end.draft) end = fixer.run({ ...end, ...marked.check() });
  const pages = unsafe ? fixPages(end, only) : undefined;
  end = pages?.progress ?? end;
  const formatted = dart ? await keepFormatted(end.draft, dart) : end.draft;
  // What is left must be listed at its place in the formatted text.
  if (formatted !== end.draft) end = { ...end, ...formatted.check() };
  const pageReasonOf = (finding: Finding): string | undefined => {
    if (finding.rule !== START_RULE) return undefined;
    return pages
      ? pages.refusals.get(path.resolve(root, finding.path))?.reason
      : `${finding.help} \`fix --unsafe\` does that.`;
  };

  const own = end.report.findings.filter(({ origin }) => origin === 'app');
  const todoAt = moved.length > 0 ? adviceFor(end.draft, moved) : undefined;
  const left = own.map((finding): Leftover => {
    const { line, column, rule } = finding;
    return {
      path: path.resolve(root, finding.path),
      line,
      column,
      rule,
      reason: pageReasonOf(finding) ?? todoAt?.(finding) ?? reasonOf(finding),
    };
  });
  for (const todo of todosIn(end.draft))
    if (!left.some((one) => one.path === todo.path && one.reason.includes(todo.reason))) left.push(todo);
  for (const [file, refusal] of migration?.refused ?? [])
    if (!left.some((one) => one.path === file && one.reason === refusal.reason)) left.push({ path: file, ...refusal });
  const final = withMixinClasses(withPubspecs(end.draft, moved));
  left.push(...brokenByRaisedBounds(final));
  return {
    root,
    changes: changesOf(final),
    fixCount: end.fixCount,
    left: left.sort(byPlace),
    foreignCount: end.report.findings.length - own.length,
    migrated: migration ? outcomesOf(migration, end, left) : [],
    problems: end.report.problems,
  };
}
