import { isUnused } from '../findings/consequence.ts';
import { stopsBuild } from '../findings/gate.ts';
import type { Finding, Report, ReportProblem, UncheckedFile } from '../findings/schema.ts';
import type { Step } from '../plan/cuts.ts';
import { adviceOf, fullAdviceOf } from './advice.ts';
import type { RenderContext } from './formats.ts';
import { chainBehind } from './package-chain.ts';
import { canUpgrade, extentOf, planOf, projectOf, UPGRADE_HINT } from './plan.ts';
import { printable } from './printable.ts';
import { isBackground, isPinned, neverCalledLine, type Section, sectionsOf } from './sections.ts';
import { causesParagraph } from './text/causes-paragraph.ts';
import { type Folding, fold, groupBy } from './text/folding.ts';
import { optInParagraph } from './text/opt-in-paragraph.ts';
import { packageBlock, type TextContext } from './text/package-block.ts';
import { joinParagraphs, type Paragraph } from './text/paragraphs.ts';
import { stepLines } from './text/plan-paragraph.ts';
import { loadStyle, type Style } from './text/style.ts';
import { suppressedParagraphs } from './text/suppressed-paragraphs.ts';
import { timingsTable } from './text/timings.ts';
import { unusedParagraph } from './text/unused-paragraph.ts';
import { isBroken, verdictOf } from './verdict.ts';
import { describeProblem, releaseOf, tallyOf } from './wording.ts';

/** How many problems of one kind are listed before the rest are folded. */
const PROBLEM_LIMIT = 10;

function helpParagraph(shown: readonly Finding[], context: TextContext): Paragraph {
  if (shown.length === 0) return [];
  const { style, verbose } = context;
  const advise = verbose ? fullAdviceOf : adviceOf;
  const kinds = groupBy(shown, (finding) => finding.code).sort((a, b) => a[0].code - b[0].code);
  const lines = kinds.flatMap((kind) => {
    const { rule, code, docsUrl } = kind[0];
    const [first, ...others] = [...new Set(kind.map((finding) => advise(finding, context)))].map(printable);
    const link = verbose ? [style.faint(docsUrl)] : [];
    return [`  ${rule} ${style.faint(`(${code})`)}: ${first}`, ...[...others, ...link].map((line) => `    ${line}`)];
  });
  return [style.heading('What to do'), ...lines];
}

function problemsParagraph(
  { shown, folded }: Folding<ReportProblem>,
  unchecked: readonly UncheckedFile[],
  style: Style,
): Paragraph {
  if (shown.length + unchecked.length === 0) return [];
  return [
    style.heading('Not checked'),
    ...[...shown, ...unchecked].map((problem) => `  ${describeProblem(problem)}`),
    ...folded.map((rest) => style.faint(`  ... and ${rest.length} more of the kind ${rest[0].kind}`)),
  ];
}

function planParagraph(steps: readonly Step[], context: TextContext): Paragraph {
  const { style, verbose } = context;
  if (steps.length === 0) return [];
  const heading = `${style.heading(`Plan: ${extentOf(steps)}`)} ${style.faint('(`wasmcheck why PACKAGE` shows what brings one in)')}`;
  const hint = canUpgrade(steps, context) ? [style.faint(`  \`wasmcheck upgrade\` ${UPGRADE_HINT}`)] : [];
  return [heading, ...stepLines(steps, (step) => projectOf(step, context), style, verbose), ...hint];
}

function verdictParagraph(
  findings: readonly Finding[],
  report: Report,
  context: TextContext,
  isFolded: boolean,
): Paragraph {
  const { style } = context;
  const { tone, headline, tally, gate } = verdictOf(report, context, findings);
  const verdict = `${style[tone](`${headline}:`)} ${tally}${isFolded ? style.faint(' --verbose lists them all.') : ''}`;
  return gate ? [gate, verdict] : [verdict];
}

interface Listing {
  paragraphs: Paragraph[];
  /** The findings that have a line of their own. */
  shown: Finding[];
}

/** `causes` are the legacy conditions that let blockers in. They stand for the findings that follow from them. */
function sectionListing(
  { title, findings }: Section,
  causes: readonly Step[],
  report: Report,
  context: TextContext,
): Listing {
  const { style, verbose } = context;
  if (!verbose && isUnused(findings[0]))
    return { paragraphs: [[style.faint(printable(neverCalledLine(findings)))]], shown: [] };
  const symptoms = new Set(verbose ? [] : causes.flatMap((step) => step.findings));
  const listed = findings.filter((finding) => !symptoms.has(finding) || isPinned(finding));
  const blocks = groupBy(listed, releaseOf).map((own) =>
    packageBlock(own, chainBehind(report, own.find(({ severity }) => severity === 'error') ?? own[0]), context),
  );
  const paragraphs = [
    [style.heading(`== ${title}: ${tallyOf(findings)} ==`)],
    stopsBuild(findings[0]) ? causesParagraph(causes, context) : [],
    ...blocks.filter((block) => block.shown.length > 0).map((block) => block.lines),
    blocks.filter((block) => block.shown.length === 0).flatMap((block) => block.lines),
  ];
  return { paragraphs, shown: blocks.flatMap((block) => block.shown) };
}

function reportParagraphs(report: Report, context: TextContext): Paragraph[] {
  const { style, verbose } = context;
  const findings = report.findings.filter((finding) => finding.origin !== 'sdk' || !isBackground(finding, context));
  const hasNotes = report.unusedSuppressions || report.unchecked || (verbose && report.suppressed);
  if (findings.length === 0 && report.problems.length === 0 && !hasNotes && !isBroken(report)) return [];
  const steps = planOf(report, context);
  const causes = steps
    .map(({ cut }) => ({ cut, findings: cut.kind === 'condition' ? cut.symptoms.filter(stopsBuild) : [] }))
    .filter((step) => step.findings.length > 0);
  const listings = sectionsOf(findings).map((section) => sectionListing(section, causes, report, context));
  const shown = listings.flatMap((listing) => listing.shown);
  const problems = fold(report.problems, verbose ? Infinity : PROBLEM_LIMIT, (problem) => problem.kind);
  const isFolded = shown.length < findings.length || problems.folded.length > 0;
  return [
    ...listings.flatMap((listing) => listing.paragraphs),
    helpParagraph(shown, context),
    optInParagraph(findings, context),
    problemsParagraph(problems, report.unchecked ?? [], style),
    ...suppressedParagraphs(context),
    unusedParagraph(report, context),
    planParagraph(steps, context),
    verdictParagraph(findings, report, context, isFolded),
  ];
}

function dartLines({ members, dart: only }: Report): string[] {
  return (members ?? [{ path: '', dart: only }]).flatMap(({ path, dart }) =>
    dart ? `Checked ${path && `${path} `}for Dart ${dart.version}: ${dart.reason}.` : [],
  );
}

export async function render(report: Report, context: RenderContext): Promise<string> {
  const style = await loadStyle(context.colour);
  const frames = context.verbose
    ? new (await import('./text/code-frames.ts')).CodeFrames(context.sources.linesOf, style)
    : undefined;
  const paragraphs = reportParagraphs(report, { ...context, style, frames });
  if (context.verbose) paragraphs.unshift(dartLines(report).map((line) => style.faint(printable(line))));
  if (report.timings) paragraphs.push(timingsTable(report.timings, style));
  return joinParagraphs(paragraphs);
}
