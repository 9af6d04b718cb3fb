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

function adviceOf({ hasMigrated, needingWeb, foreignCount }: FixPlan): string[] {
  return [
    ...needingWeb.map(
      (name) => `${printable(name)} does not depend on package:web yet. Run \`dart pub add web\` in it.`,
    ),
    ...(hasMigrated ? ['Run `dart analyze` and your tests on the code that moves to package:web.'] : []),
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
    section(
      'Some code could not be checked:',
      problems.map((problem) => `  ${describeProblem(problem)}`),
    ),
    [style.heading(summaryOf(plan, isApplied)), ...adviceOf(plan)],
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}
