import { relativePath } from '../project/paths.ts';
import { diffLines } from '../report/diff.ts';
import { printable } from '../report/printable.ts';
import type { Style } from '../report/text/style.ts';
import { counted, describeProblem } from '../report/wording.ts';
import { decode } from './encoding.ts';
import type { FileChange } from './own-files.ts';
import type { FixPlan, Leftover } from './plan-fixes.ts';

function shownPath(root: string, file: string): string {
  return printable(relativePath(root, file));
}

function diffOf(root: string, { path: file, before, after }: FileChange, style: Style): string[] {
  return diffLines(relativePath(root, file), decode(before).toString(), decode(after).toString(), style);
}

function describeLeftover(root: string, { path: file, line, column, rule, reason }: Leftover, style: Style): string[] {
  return [
    `  ${shownPath(root, file)}:${line}:${column}${rule ? `  ${style.faint(rule)}` : ''}`,
    `    ${printable(reason)}`,
  ];
}

function summaryOf({ changes, fixCount, left }: FixPlan, isApplied: boolean): string {
  if (changes.length === 0)
    return left.length > 0 ? 'Nothing can be fixed automatically.' : 'Nothing to fix in your own code.';
  const extent = `${counted(fixCount, 'finding')} in ${counted(changes.length, 'file')}`;
  return isApplied ? `Fixed ${extent}.` : `${extent} can be fixed. Add --apply to write the changes.`;
}

function notesOf({ root, migrated }: FixPlan): string[] {
  return [...new Set(migrated.flatMap(({ notes }) => notes))].flatMap((note) => [
    `  ${note}`,
    ...migrated.filter(({ notes }) => notes.includes(note)).map((file) => `    ${shownPath(root, file.path)}`),
  ]);
}

function tallyOf({ migrated }: FixPlan): string[] {
  const whole = migrated.filter(({ isWhole }) => isWhole).length;
  const rest = migrated.length - whole;
  const extent = counted(migrated.length, 'file');
  return migrated.length > 0
    ? [
        `Of ${extent} with legacy web code, ${whole} ${whole === 1 ? 'is' : 'are'} whole and ${rest} ${rest === 1 ? 'needs' : 'need'} hands.`,
      ]
    : [];
}

function adviceOf(plan: FixPlan): string[] {
  const { changes, migrated, foreignCount } = plan;
  const hasMoved = migrated.some((file) => changes.some((change) => change.path === file.path));
  return [
    ...tallyOf(plan),
    ...(hasMoved
      ? [
          'No Dart compiler has seen the moved code. Run `dart pub get`, `dart format`, `dart analyze` and your tests on it.',
        ]
      : []),
    ...(foreignCount > 0
      ? [`Dependencies have ${counted(foreignCount, 'finding')}, and are never changed. \`wasmcheck\` lists them.`]
      : []),
  ];
}

/** The diff, what is left, and a summary. */
export function renderPlan(plan: FixPlan, isApplied: boolean, style: Style): string {
  const { root, changes, left, problems } = plan;
  const section = (heading: string, lines: string[]): string[] =>
    lines.length > 0 ? [style.heading(heading), ...lines] : [];
  const paragraphs = [
    changes.flatMap((change) => diffOf(root, change, style)),
    section(
      `Left for you (${left.length}):`,
      left.flatMap((leftover) => describeLeftover(root, leftover, style)),
    ),
    section('Behaviour that changes:', notesOf(plan)),
    section(
      'Some code could not be checked:',
      problems.map((problem) => `  ${describeProblem(problem)}`),
    ),
    [style.heading(summaryOf(plan, isApplied)), ...adviceOf(plan)],
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}
