// The advice as a page for a pull request, with the outcome first.
import { codeBlock, codeSpan, prose } from '../../report/markdown-text.ts';
import { UNSTYLED } from '../../report/text/style.ts';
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

type Paragraph = string[];

/** A pull request's text has a limit on its size. */
const ENTRIES_OF_DIRECT = 25;
const ENTRIES_OF_INDIRECT = 5;
const LINE_LIMIT = 50;

/** A bar ends a cell even inside code. */
function rowOf(cells: readonly string[]): string {
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
}

function tableParagraphs({ heading, steps, rest, total }: Table): Paragraph[] {
  const rows = steps.map(([name, from, to, errors, effect]) => [
    codeSpan(name),
    prose(from),
    prose(to),
    errors,
    prose(effect),
  ]);
  const bold = total.map((cell) => cell && `**${cell}**`);
  return [[heading, ['---', '---', '---', '---:', '---'], ...rows, bold].map(rowOf), rest ? [prose(rest)] : []];
}

function remainingParagraphs({ report, errorsAfter }: Advice): Paragraph[] {
  if (report.blocked.length === 0) return [];
  const rows = report.blocked.map((one) => [
    codeSpan(one.package),
    String(errorsAfter.get(one.package) ?? 0),
    prose(one.message),
  ]);
  return [[`## ${REMAINING_HEADING}`], [['Package', 'Errors', 'Why'], ['---', '---:', '---'], ...rows].map(rowOf)];
}

function stepParagraphs(step: MajorStep): Paragraph[] {
  const { title, entries, rest } = describeStep(step, step.direct ? ENTRIES_OF_DIRECT : ENTRIES_OF_INDIRECT);
  const items = entries.map(({ version, text }) => `${codeSpan(version)} ${prose(text)}`);
  const line = `**${codeSpan(step.package)}**${prose(title.slice(step.package.length))}`;
  return [[line], [...items, ...rest].map((item) => `- ${item}`)];
}

function sectionParagraphs({ heading, lines }: Section): Paragraph[] {
  const rest = lines.length > LINE_LIMIT ? [`and ${lines.length - LINE_LIMIT} more`] : [];
  const items = lines.slice(0, LINE_LIMIT).map(prose);
  return [[`## ${heading}`], [...items, ...rest].map((item) => `- ${item}`)];
}

export function renderMarkdown(advice: Advice, isApplied: boolean): string {
  const { majorSteps, whatIf } = advice.report;
  const [verdict, ...notes] = verdictOf(advice);
  const table = tableOf(advice);
  const diff = pubspecDiff(advice, UNSTYLED).map((line) => line.replace(/\r$/, ''));
  const paragraphs = [
    ['# Dependency upgrades for WebAssembly'],
    ...(whatIf ? [[`**${whatIfSection(whatIf).heading}:**`]] : []),
    [[`**${verdict}**`, ...notes].join(' ')],
    ...(table ? tableParagraphs(table) : []),
    ...(whatIf ? sectionParagraphs({ heading: 'What is assumed', lines: whatIf.caveats }) : []),
    ...remainingParagraphs(advice),
    ...leftoverSections(advice).flatMap(sectionParagraphs),
    ...(majorSteps.length > 0 ? [[`## ${MAJOR_STEPS_HEADING}`], [MAJOR_STEPS_WARNING]] : []),
    ...majorSteps.flatMap(stepParagraphs),
    ...(diff.length > 0 ? [['## Constraints'], codeBlock(diff, 'diff')] : []),
    ...nextStepsOf(advice, isApplied).map((line) => [prose(line)]),
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}
