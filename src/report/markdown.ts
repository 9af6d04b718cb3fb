import { isUnused } from '../findings/consequence.ts';
import type { Finding, Report, ReportProblem } from '../findings/schema.ts';
import type { Step } from '../plan/cuts.ts';
import { acceptedOf } from './accepted.ts';
import { fullAdviceOf } from './advice.ts';
import type { RenderContext } from './formats.ts';
import { codeBlock, codeSpan, prose } from './markdown-text.ts';
import { pubChainOf } from './package-chain.ts';
import { canUpgrade, extentOf, planOf, projectOf, UPGRADE_HINT } from './plan.ts';
import { isBackground, isPinned, neverCalledLine, type Section, sectionsOf } from './sections.ts';
import { describeStep } from './step-wording.ts';
import { fold, groupBy } from './text/folding.ts';
import { foldedLine } from './text/package-block.ts';
import { joinParagraphs, type Paragraph } from './text/paragraphs.ts';
import { plainLines } from './trace-steps.ts';
import { verdictOf } from './verdict.ts';
import { describeProblem, releaseOf, tallyOf } from './wording.ts';

/** How many lines of one kind a block lists before the rest are counted. */
const LIMIT = 20;

function stepList(steps: readonly Step[], context: RenderContext): Paragraph {
  return steps.map((step, index) => `${index + 1}. ${prose(describeStep(step, projectOf(step, context)))}`);
}

function planSection(report: Report, context: RenderContext): Paragraph[] {
  const steps = planOf(report, context);
  if (steps.length === 0) return [];
  const hint = canUpgrade(steps, context) ? [`\`wasmcheck upgrade\` ${UPGRADE_HINT}`] : [];
  return [['## Plan'], [`${extentOf(steps)}.`], stepList(steps, context), hint];
}

function acceptedSection(report: Report, context: RenderContext, limit: number): Paragraph[] {
  const accepted = acceptedOf(report, context);
  if (!accepted) return [];
  const groups = accepted.groups.flatMap(({ by, findings }) => {
    const { shown, folded } = fold(findings, limit, (finding) => finding.code, isPinned);
    return [
      [`In ${codeSpan(releaseOf(findings[0]))}, ${tallyOf(findings)}, by ${prose(by)}:`],
      codeBlock([...shown.flatMap(plainLines), ...folded.map(foldedLine)]),
    ];
  });
  return [['## Accepted'], [accepted.summary], stepList(accepted.steps, context), ...groups];
}

function notesSection(title: string, notes: readonly Omit<ReportProblem, 'kind'>[], limit: number): Paragraph[] {
  if (notes.length === 0) return [];
  const { shown, folded } = fold(notes, limit, () => title);
  return [
    [`## ${title}`],
    codeBlock([...shown.map(describeProblem), ...folded.map((rest) => `... and ${rest.length} more`)]),
  ];
}

function introduction(findings: readonly Finding[], report: Report): string {
  const [{ origin, package: name, packageVersion }] = findings;
  const chain = pubChainOf(report, name, packageVersion);
  const subject = origin === 'app' ? 'your code' : 'this package';
  const sentence = `For a WebAssembly build, wasmcheck finds ${tallyOf(findings)} in ${subject}.`;
  return chain.length > 1 ? `${sentence} Pub brings it in through ${codeSpan(chain.join(' > '))}.` : sentence;
}

/** It needs nothing from the rest of the report, and names no folder of this machine, so it can be filed as it is. */
function packageSection(
  findings: readonly Finding[],
  report: Report,
  context: RenderContext,
  limit: number,
): Paragraph[] {
  const { shown, folded } = fold(findings, limit, (finding) => finding.code, isPinned);
  const advice = groupBy(shown, ({ code, help }) => `${code} ${help}`).map(
    ([first]) => `- [${first.rule} (${first.code})](${first.docsUrl}): ${prose(fullAdviceOf(first, context))}`,
  );
  return [
    [`### ${codeSpan(releaseOf(findings[0]))}`],
    [introduction(findings, report)],
    codeBlock([...shown.flatMap(plainLines), ...folded.map(foldedLine)]),
    advice,
  ];
}

function findingsSection(
  { title, findings }: Section,
  report: Report,
  context: RenderContext,
  limit: number,
): Paragraph[] {
  if (isUnused(findings[0]) && !context.verbose) return [[`${prose(neverCalledLine(findings))}.`]];
  const isQuiet = (group: readonly Finding[]): number => Number(group.every((one) => isBackground(one, context)));
  const packages = groupBy(findings, releaseOf).sort((a, b) => isQuiet(a) - isQuiet(b));
  return [[`## ${title}`], ...packages.flatMap((group) => packageSection(group, report, context, limit))];
}

export function render(report: Report, context: RenderContext): string {
  const limit = context.verbose ? Infinity : LIMIT;
  const findings = report.findings.filter((finding) => finding.origin !== 'sdk' || !isBackground(finding, context));
  const { headline, tally, gate } = verdictOf(report, context, findings);
  return joinParagraphs([
    [`# ${headline}`],
    [gate ? `${tally} ${gate}` : tally],
    ...planSection(report, context),
    ...notesSection('Not checked', [...report.problems, ...(report.unchecked ?? [])], limit),
    ...notesSection('No longer needed', report.unusedSuppressions ?? [], limit),
    ...sectionsOf(findings).flatMap((section) => findingsSection(section, report, context, limit)),
    ...acceptedSection(report, context, limit),
  ]);
}
