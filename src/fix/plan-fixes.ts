import path from 'node:path';
import type { CheckOptions } from '../check/options.ts';
import type { ReportProblem } from '../findings/schema.ts';
import { loadPolicy } from '../policy/load-policy.ts';
import { Documents } from '../project/documents.ts';
import { Files } from '../project/files.ts';
import { Pubspecs } from '../project/pubspecs.ts';
import { Draft } from './draft.ts';
import { encodeLike } from './encoding.ts';
import { Fixer, type Progress } from './fixer.ts';
import { migrationGaps } from './migration-gaps.ts';
import type { FileChange } from './own-files.ts';
import type { FixScope } from './scope.ts';

const DOES_NOT_COMPILE = 'does-not-compile';

export interface FixOptions extends CheckOptions {
  /** Also move from `dart:html` to `package:web`, after which the code may not compile. */
  unsafe?: boolean;
  only?: FixScope;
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

export interface FixPlan {
  root: string;
  changes: FileChange[];
  fixCount: number;
  left: Leftover[];
  /** The findings in other people's packages. */
  foreignCount: number;
  hasMigrated: boolean;
  /** The packages that now import `package:web` without depending on it. */
  needingWeb: string[];
  problems: ReportProblem[];
}

function changesOf({ files }: Draft): FileChange[] {
  return [...files]
    .map(([file, { stored, bytes }]) => ({ path: file, before: stored, after: encodeLike(stored, bytes) }))
    .filter(({ before, after }) => !before.equals(after))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

function gapsOf({ draft, migrated }: Progress): Leftover[] {
  return migrated
    .flatMap((library) => migrationGaps(draft.view(library)))
    .map(({ file, token, reason }) => ({
      path: file.path,
      ...file.positions.at(file.unit.tokens.starts[token]),
      reason,
    }));
}

function packagesNeedingWeb({ draft, migrated }: Progress): string[] {
  const pubspecs = new Pubspecs(new Documents(new Files()));
  const owners = new Set(migrated.flatMap((library) => draft.project.packageOf(library) ?? []));
  return [...owners].filter(({ root }) => !pubspecs.dependencies(root).includes('web')).map(({ name }) => name);
}

/** Works out the fixes, and writes nothing. */
export async function planFixes({ unsafe = false, only, ...options }: FixOptions): Promise<FixPlan> {
  // What a baseline accepts is still there to be fixed.
  const start = Draft.of(await loadPolicy({ ...options, baseline: false })).check();
  const { root } = start.draft.project;
  const fixer = new Fixer(root, unsafe, only);
  const end = fixer.run({ ...start, fixCount: 0, migrated: [] });
  const own = end.report.findings.filter(({ origin }) => origin === 'app');
  const gaps = gapsOf(end);
  const findings = own.map((finding): Leftover => {
    const { line, column, rule, help, message } = finding;
    return {
      path: path.resolve(root, finding.path),
      line,
      column,
      rule,
      reason: fixer.refusalOf(finding)?.reason ?? (rule === DOES_NOT_COMPILE ? message : help),
    };
  });
  // A gap names the replacement to use, which says more than the compile error on its line.
  const isExplained = ({ rule, path, line }: Leftover): boolean =>
    rule === DOES_NOT_COMPILE && gaps.some((gap) => gap.path === path && gap.line === line);
  return {
    root,
    changes: changesOf(end.draft),
    fixCount: end.fixCount,
    left: [...findings.filter((one) => !isExplained(one)), ...gaps].sort((a, b) =>
      a.path === b.path ? a.line - b.line || a.column - b.column : a.path < b.path ? -1 : 1,
    ),
    foreignCount: end.report.findings.length - own.length,
    hasMigrated: end.migrated.length > 0,
    needingWeb: packagesNeedingWeb(end),
    problems: end.report.problems,
  };
}
