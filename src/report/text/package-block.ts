import type { Finding } from '../../findings/schema.ts';
import type { RenderContext } from '../formats.ts';
import { printable } from '../printable.ts';
import { isBackground, isPinned } from '../sections.ts';
import { ownCallLines, placeOfStep, sourceKeyOf } from '../trace-steps.ts';
import { counted, fileOf, membersNote, placeOf, releaseOf, tallyOf } from '../wording.ts';
import type { CodeFrames } from './code-frames.ts';
import { fold, groupBy } from './folding.ts';
import type { Style } from './style.ts';

/** How many findings of one code a package lists before the rest are folded. */
const APP_LIMIT = 10;
const DEPENDENCY_LIMIT = 3;
/** From how many findings on one source gets a heading, and how many are listed under it. */
const MANY_OF_A_SOURCE = 3;
const SOURCE_LIMIT = 2;

export interface TextContext extends RenderContext {
  style: Style;
  /** Only in a verbose report. */
  frames: CodeFrames | undefined;
}

export interface PackageBlock {
  lines: string[];
  /** The findings that have a line of their own. */
  shown: Finding[];
}

function headingOf(finding: Finding, chain: readonly string[], style: Style): string {
  const heading = style.heading(printable(releaseOf(finding)));
  if (finding.origin === 'app') return `${heading} ${style.faint('(your code)')}`;
  return chain.length > 1 ? `${heading} ${style.faint(`(${printable(chain.join(' > '))})`)}` : heading;
}

function findingLines(finding: Finding, { style, frames }: TextContext): string[] {
  const { line, column, severity, message, code, via, path, trace = [], calls = [] } = finding;
  const place = printable(placeOf(finding));
  const summary = `${place} ${style[severity](`${severity}:`)} ${printable(message)} ${style.faint(`(${code})`)}`;
  const lines = [summary, ...ownCallLines(finding).map((call) => `  ${printable(call)}`)];
  if (!frames) return lines;
  const notes = Object.entries({ call: calls, step: trace }).flatMap(([label, steps]) =>
    steps.map((step, index) => `${label} ${index + 1}: ${placeOfStep(step, finding)} ${step.message}`),
  );
  if (fileOf(finding) !== path) notes.push(`file: ${path}:${line}:${column}`);
  if (via.length > 1) notes.push(`via: ${via.join(' > ')}`);
  const details = [...frames.frameOf(finding), ...notes.map((note) => style.faint(printable(note)))];
  return [...lines, ...details.map((detail) => `  ${detail}`)];
}

function filesOf(findings: readonly Finding[]): string {
  return counted(new Set(findings.map((finding) => finding.path)).size, 'file');
}

export function foldedLine(rest: readonly Finding[]): string {
  return `... and ${rest.length} more of ${rest[0].rule} (${rest[0].code}) in ${filesOf(rest)}`;
}

/** Findings that one value causes, under the place where it comes from: one change there may mend them all. */
function sourceBlock(findings: readonly Finding[], context: TextContext): PackageBlock {
  const [first] = findings;
  const { shown, folded } = fold(findings, context.verbose ? Infinity : SOURCE_LIMIT, sourceKeyOf, isPinned);
  const heading = (first.trace ?? [])
    .slice(0, 1)
    .map((step) => printable(`${placeOfStep(step, first)} is the source of ${tallyOf(findings)}: ${step.message}`));
  const body = [
    ...shown.flatMap((finding) => findingLines(finding, context)),
    ...folded.map((rest) => context.style.faint(`... and ${rest.length} more from this source in ${filesOf(rest)}`)),
  ];
  return { lines: [...heading, ...body.map((line) => `  ${line}`)], shown };
}

function backgroundSummary(warnings: readonly Finding[]): string {
  const codes = [...new Set(warnings.map((warning) => warning.code))].sort((a, b) => a - b);
  return `${tallyOf(warnings)} (${codes.join(', ')})`;
}

/** The findings of one package under its heading; a single line if they are all in the background. */
export function packageBlock(
  findings: readonly Finding[],
  chain: readonly string[],
  context: TextContext,
): PackageBlock {
  const { style, verbose } = context;
  const heading = headingOf(findings[0], chain, style) + style.faint(printable(membersNote(findings)));
  const background = findings.filter((finding) => isBackground(finding, context));
  const foreground = findings.filter((finding) => !isBackground(finding, context));
  if (foreground.length === 0) {
    return { lines: [`${heading}: ${style.warning(backgroundSummary(background))}`], shown: [] };
  }
  const limit = findings[0].origin === 'app' ? APP_LIMIT : DEPENDENCY_LIMIT;
  const bySource = groupBy(foreground, sourceKeyOf).filter(
    (group) => group[0].trace?.length && group.length >= MANY_OF_A_SOURCE,
  );
  const sources = bySource.map((group) => sourceBlock(group, context));
  const withSource = new Set(bySource.flat());
  const others = foreground.filter((finding) => !withSource.has(finding));
  const { shown, folded } = fold(others, verbose ? Infinity : limit, (finding) => finding.code, isPinned);
  const folds = folded.map(foldedLine);
  if (background.length > 0) folds.push(`... and ${backgroundSummary(background)}`);
  const body = [
    ...shown.flatMap((finding) => findingLines(finding, context)),
    ...sources.flatMap((source) => source.lines),
    ...folds.map((line) => style.faint(line)),
  ];
  return {
    lines: [heading, ...body.map((line) => `  ${line}`)],
    shown: [...shown, ...sources.flatMap((source) => source.shown)],
  };
}
