import type { Finding, Report, ReportProblem } from '../findings/schema.ts';
import type { RenderContext } from './formats.ts';
import { codeBlock, codeSpan, prose } from './markdown-text.ts';
import { pubChainOf } from './package-chain.ts';
import { describeStep, hasErrorsInDependencies, planOf, UPGRADE_HINT } from './plan.ts';
import { fold, groupBy } from './text/folding.ts';
import { foldedLine, isBackground } from './text/package-block.ts';
import { joinParagraphs, type Paragraph } from './text/paragraphs.ts';
import { verdictOf } from './verdict.ts';
import { describeProblem, placeOf, releaseOf, tallyOf } from './wording.ts';

/** How many lines of one kind a block lists before the rest are counted. */
const LIMIT = 20;

function planSection(report: Report, context: RenderContext): Paragraph[] {
  const plan = planOf(report, context);
  const hint = hasErrorsInDependencies(plan) ? [[`\`wasmcheck upgrade\` ${UPGRADE_HINT}`]] : [];
  const steps = plan.map((step, index) => `${index + 1}. ${prose(describeStep(step, context.program().project))}`);
  return steps.length > 0 ? [['## Plan'], steps, ...hint] : [];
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
  const [{ origin, package: name }] = findings;
  const chain = pubChainOf(report, name);
  const subject = origin === 'app' ? 'your code' : 'this package';
  const sentence = `For a WebAssembly build, wasmcheck finds ${tallyOf(findings)} in ${subject}.`;
  return chain.length > 1 ? `${sentence} Pub brings it in through ${codeSpan(chain.join(' > '))}.` : sentence;
}

/** It needs nothing from the rest of the report, and names no folder of this machine, so it can be filed as it is. */
function packageSection(findings: readonly Finding[], report: Report, limit: number): Paragraph[] {
  const { shown, folded } = fold(findings, limit, (finding) => finding.code);
  const lines = shown.map((one) => `${placeOf(one)} ${one.severity}: ${one.message} (${one.code})`);
  const advice = groupBy(shown, ({ code, help }) => `${code} ${help}`).map(
    ([{ rule, code, docsUrl, help }]) => `- [${rule} (${code})](${docsUrl}): ${prose(help)}`,
  );
  return [
    [`## ${codeSpan(releaseOf(findings[0]))}`],
    [introduction(findings, report)],
    codeBlock([...lines, ...folded.map(foldedLine)]),
    advice,
  ];
}

export function render(report: Report, context: RenderContext): string {
  const limit = context.verbose ? Infinity : LIMIT;
  const findings = report.findings.filter((finding) => finding.origin !== 'sdk' || !isBackground(finding, context));
  const { headline, tally } = verdictOf(report, findings);
  const isQuiet = (group: readonly Finding[]): number => Number(group.every((one) => isBackground(one, context)));
  return joinParagraphs([
    [`# ${headline}`],
    [tally],
    ...planSection(report, context),
    ...notesSection('Not checked', report.problems, limit),
    ...notesSection('No longer needed', report.unusedSuppressions ?? [], limit),
    ...groupBy(findings, (finding) => finding.package)
      .sort((a, b) => isQuiet(a) - isQuiet(b))
      .flatMap((group) => packageSection(group, report, limit)),
  ]);
}
