import { printable } from '../../report/printable.ts';
import type { Style } from '../../report/text/style.ts';
import { counted } from '../../report/wording.ts';
import type { Advice } from '../advice.ts';
import type { MajorStep } from '../major-steps.ts';
import { type Table, tableOf } from './table.ts';
import {
  describeStep,
  leftoverSections,
  MAJOR_STEPS_HEADING,
  MAJOR_STEPS_WARNING,
  nextStepsOf,
  pubspecDiff,
  REMAINING_HEADING,
  type Section,
  verdictOf,
  whatIfSection,
} from './wording.ts';

const ENTRIES_OF_DIRECT = 12;
const ENTRIES_OF_INDIRECT = 3;
const ERRORS_COLUMN = 3;

function tableLines({ heading, steps, rest, total }: Table, style: Style): string[] {
  const rows = [heading, ...steps, total].map((row) => row.map(printable));
  const widths = heading.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const padded = (cell: string, column: number): string =>
    column === ERRORS_COLUMN ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  const [first, ...lines] = rows.map((row) => row.map(padded).join('  ').trimEnd());
  return [style.heading(first), ...lines, ...(rest ? [style.faint(rest)] : [])];
}

function stepLines(step: MajorStep): string[] {
  const { title, entries, rest } = describeStep(step, step.direct ? ENTRIES_OF_DIRECT : ENTRIES_OF_INDIRECT);
  return [
    title,
    ...entries.map(({ version, text }) => `  ${version}: ${text}`),
    ...rest.map((line) => `  ... ${line}`),
  ];
}

export function renderText(advice: Advice, isApplied: boolean, style: Style): string {
  const { majorSteps, blocked, whatIf } = advice.report;
  const sectionLines = ({ heading, lines }: Section): string[] => [
    style.heading(heading),
    ...lines.map((line) => `  ${printable(line)}`),
  ];
  const table = tableOf(advice);
  const remaining = blocked.map(
    (one) => `${one.package}, ${counted(advice.errorsAfter.get(one.package) ?? 0, 'error')}: ${one.message}`,
  );
  const [verdict, ...notes] = verdictOf(advice);
  const paragraphs = [
    whatIf ? sectionLines(whatIfSection(whatIf)) : [],
    table ? tableLines(table, style) : [],
    pubspecDiff(advice, style),
    majorSteps.length > 0
      ? sectionLines({ heading: MAJOR_STEPS_HEADING, lines: [MAJOR_STEPS_WARNING, ...majorSteps.flatMap(stepLines)] })
      : [],
    ...leftoverSections(advice).map(sectionLines),
    remaining.length > 0 ? sectionLines({ heading: REMAINING_HEADING, lines: remaining }) : [],
    [style.heading(verdict), ...notes, ...nextStepsOf(advice, isApplied)],
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}
