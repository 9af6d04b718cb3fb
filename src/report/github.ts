// Workflow commands, which GitHub Actions turns into annotations. It keeps ten errors and ten warnings of a step, and
// only logs the rest. So a dependency gets one annotation for many findings, and the most pressing come first.

import { isUnused, ownCallOf } from '../findings/consequence.ts';
import { failsGate } from '../findings/gate.ts';
import type { Finding, Report } from '../findings/schema.ts';
import { adviceOf } from './advice.ts';
import type { RenderContext } from './formats.ts';
import { planOf, projectOf } from './plan.ts';
import { printable } from './printable.ts';
import { Repository } from './repository.ts';
import { isBackground, isPinned, neverCalledLine } from './sections.ts';
import { describeStep } from './step-wording.ts';
import { groupBy } from './text/folding.ts';
import { ownCallLines } from './trace-steps.ts';
import { isBroken, verdictOf } from './verdict.ts';
import { describeProblem, groupedByConsequence, membersNote, placeOf, releaseOf, tallyOf } from './wording.ts';

/** The runner cuts a message at 4,096 UTF-16 units. This leaves room for the line that counts the rest. */
const MESSAGE_LIMIT = 4000;

type Properties = Partial<Record<'title' | 'file' | 'line' | 'endLine' | 'col' | 'endColumn', string | number>>;

function escaped(text: string, reserved: RegExp): string {
  return printable(text).replace(reserved, encodeURIComponent);
}

function fitted(lines: readonly string[]): string[] {
  let length = 0;
  const kept = lines.filter((line, index) => {
    length += printable(line).length + 1;
    return index === 0 || length <= MESSAGE_LIMIT;
  });
  return kept.length < lines.length ? [...kept, `... and ${lines.length - kept.length} more`] : kept;
}

function annotation(level: Finding['severity'] | 'notice', properties: Properties, lines: readonly string[]): string {
  const pairs = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escaped(String(value), /[%:,]/g)}`);
  const message = fitted(lines).map((line) => escaped(line, /%/g));
  return `::${level} ${pairs.join(',')}::${message.join('%0A')}\n`;
}

function ofOwnFinding(finding: Finding, file: string | undefined): string {
  const { severity, rule, code, line, endLine, column, endColumn, message, help, docsUrl } = finding;
  // The runner drops the columns of a span of several lines.
  const columns = line === endLine ? { col: column, endColumn } : {};
  const place = file === undefined ? {} : { file, line, endLine, ...columns };
  return annotation(severity, { title: `${rule} (${code})`, ...place }, [
    `${placeOf(finding)}: ${message}`,
    ...ownCallLines(finding),
    help,
    docsUrl,
  ]);
}

function ofPackage(findings: readonly Finding[], repository: Repository): string {
  const [first] = findings;
  const chain = repository.chainOf(first);
  const title = `${releaseOf(first)}: ${tallyOf(findings)}`;
  return annotation(first.severity, { title, ...repository.dependencyOf(first) }, [
    (chain.length > 1 ? `${title} (${chain.join(' > ')})` : title) + membersNote(findings),
    ...findings.map((finding) => `${placeOf(finding)} ${finding.message} (${finding.code})`),
  ]);
}

/** A dependency's finding that concerns the team's code, on their line that leads to it if there is one. */
function ofPinnedFinding(finding: Finding, repository: Repository, context: RenderContext): string {
  const { severity, rule, code, message, docsUrl } = finding;
  const call = ownCallOf(finding);
  const file = call && repository.pathOf(call.path);
  const place = call && file ? { file, line: call.line, col: call.column } : repository.dependencyOf(finding);
  return annotation(severity, { title: `${releaseOf(finding)}: ${rule} (${code})`, ...place }, [
    `${placeOf(finding)}: ${message}`,
    ...ownCallLines(finding),
    adviceOf(finding, context),
    docsUrl,
  ]);
}

/** For findings of one consequence. */
function annotationsOf(findings: readonly Finding[], repository: Repository, context: RenderContext): string[] {
  if (isUnused(findings[0]) && !context.verbose) {
    const level = findings.some((finding) => failsGate(finding, context.failOn)) ? 'error' : 'notice';
    return [annotation(level, { title: 'Never called' }, [neverCalledLine(findings)])];
  }
  const isOwn = (finding: Finding): boolean => finding.origin === 'app' || repository.ownPathOf(finding) !== undefined;
  const foreign = findings.filter((finding) => !isOwn(finding));
  const others = foreign.filter((finding) => !isPinned(finding));
  return [
    ...findings.filter(isOwn).map((own) => ofOwnFinding(own, repository.ownPathOf(own))),
    ...foreign.filter(isPinned).map((finding) => ofPinnedFinding(finding, repository, context)),
    ...groupBy(others, (finding) => `${finding.severity} ${releaseOf(finding)}`)
      .sort((a, b) => b.length - a.length)
      .map((group) => ofPackage(group, repository)),
  ];
}

export function render(report: Report, context: RenderContext): string {
  const repository = new Repository(report, context);
  const findings = report.findings.filter((finding) => !isBackground(finding, context));
  const { problems, unchecked = [], unusedSuppressions = [] } = report;
  const annotations = [
    ...(problems.length > 0 ? [annotation('error', { title: 'Not checked' }, problems.map(describeProblem))] : []),
    ...(unchecked.length > 0 ? [annotation('notice', { title: 'Not checked' }, unchecked.map(describeProblem))] : []),
    ...groupedByConsequence(findings).flatMap((group) => annotationsOf(group, repository, context)),
    ...(unusedSuppressions.length > 0
      ? [annotation('notice', { title: 'No longer needed' }, unusedSuppressions.map(describeProblem))]
      : []),
  ];
  if (annotations.length === 0 && !isBroken(report)) return '';
  const { headline, tally, gate } = verdictOf(report, context);
  const steps = planOf(report, context).map(
    (step, index) => `${index + 1}. ${describeStep(step, projectOf(step, context))}`,
  );
  const conclusion = [`${headline}: ${tally}`, ...(gate ? [gate] : []), ...steps];
  return [...annotations, annotation('notice', { title: 'wasmcheck' }, conclusion)].join('');
}
