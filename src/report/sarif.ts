import type { CodeFlow, Location, Log, Notification, Region, ReportingDescriptor, Result } from 'sarif';
import { DIAGNOSTICS } from '../../rules/index.ts';
import type { Diagnostic } from '../../rules/rule.ts';
import { byConsequence } from '../findings/consequence.ts';
import type { Finding, Report, ReportProblem, TraceStep } from '../findings/schema.ts';
import { adviceOf } from './advice.ts';
import { fingerprintsOfKeys, lastingKeysOf } from './fingerprints.ts';
import type { RenderContext } from './formats.ts';
import { jsonText } from './json.ts';
import { printable } from './printable.ts';
import { Repository } from './repository.ts';
import { summaryOf } from './rule-summary.ts';
import { ownCallSentence, placeOfStep } from './trace-steps.ts';
import { verdictOf } from './verdict.ts';
import { describeProblem, placeOf, releaseOf } from './wording.ts';

/** In a SARIF message, brackets make a link and braces a placeholder. */
function messageOf(text: string): { text: string } {
  return { text: printable(text.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&')) };
}

function locationOf(file: string, region: Region | undefined): Location {
  const uri = file.toWellFormed().split('/').map(encodeURIComponent).join('/');
  return { physicalLocation: { artifactLocation: { uri, uriBaseId: '%SRCROOT%' }, region } };
}

function descriptorOf({ code, name, severity, impact, help, docsUrl }: Diagnostic, page: string): ReportingDescriptor {
  const summary = { text: summaryOf(page) };
  return {
    id: name,
    shortDescription: summary,
    fullDescription: summary,
    help: { text: help, markdown: page },
    helpUri: docsUrl,
    defaultConfiguration: severity === 'off' ? { enabled: false, level: 'warning' } : { level: severity },
    properties: { code, impact },
  };
}

function placed(
  finding: Finding,
  repository: Repository,
  context: RenderContext,
): Pick<Result, 'message' | 'locations'> {
  const { line: startLine, column: startColumn, endLine, endColumn } = finding;
  const text = `${finding.message}.${ownCallSentence(finding)} ${adviceOf(finding, context)}`;
  const own = repository.ownPathOf(finding);
  if (own !== undefined) {
    return { message: messageOf(text), locations: [locationOf(own, { startLine, startColumn, endLine, endColumn })] };
  }
  const { file, line } = repository.dependencyOf(finding);
  return {
    message: messageOf(`In ${releaseOf(finding)}, at ${placeOf(finding)}: ${text}`),
    locations: [locationOf(file, { startLine: line })],
  };
}

/** A step outside the repository is marked where the finding is, as code scanning needs a file for each. */
function codeFlowsOf(finding: Finding, repository: Repository, [fallback]: Location[] = []): CodeFlow[] | undefined {
  const placeStep = (step: TraceStep): { location: Location } => {
    const file = repository.committedPathOf(step.path);
    const location =
      file === undefined
        ? { ...fallback, message: messageOf(`At ${placeOfStep(step, finding)}: ${step.message}`) }
        : { ...locationOf(file, { startLine: step.line, startColumn: step.column }), message: messageOf(step.message) };
    return { location };
  };
  const flowOf = (text: string, steps: readonly TraceStep[] = []): CodeFlow[] =>
    steps.length > 0 ? [{ message: { text }, threadFlows: [{ locations: steps.map(placeStep) }] }] : [];
  const flows = [...flowOf('How it is called', finding.calls), ...flowOf('How the value gets here', finding.trace)];
  return flows.length > 0 ? flows : undefined;
}

function notificationOf(problem: ReportProblem, repository: Repository, isAllowed: boolean): Notification {
  const file = problem.path && repository.pathOf(problem.path);
  return {
    level: isAllowed ? 'warning' : 'error',
    message: messageOf(describeProblem(problem)),
    locations: file ? [locationOf(file, problem.line ? { startLine: problem.line } : undefined)] : undefined,
    properties: { kind: problem.kind },
  };
}

export function render(report: Report, context: RenderContext): string {
  const { findings, problems, status, verdict, suppressed } = report;
  const { allowIncomplete } = context;
  const repository = new Repository(report, context);
  const rules = [...DIAGNOSTICS.values()].filter(({ code }) => findings.some((finding) => finding.code === code));
  // Twins are told apart by their order in the report, which does not change with who calls them.
  const prints = fingerprintsOfKeys(lastingKeysOf(findings, context));
  const fingerprints = new Map(findings.map((finding, index) => [finding, prints[index]]));
  const results = byConsequence(findings).map((finding): Result => {
    const fingerprint = fingerprints.get(finding) ?? '';
    const { code, impact, origin, uri, line, column, packageVersion, reach, certain, caught } = finding;
    const place = placed(finding, repository, context);
    return {
      ruleId: finding.rule,
      ruleIndex: rules.findIndex((rule) => rule.code === code),
      level: finding.severity,
      ...place,
      codeFlows: codeFlowsOf(finding, repository, place.locations),
      partialFingerprints: {
        'wasmcheckIdentity/v1': fingerprint,
        // GitHub's upload action fills this in with a hash of the line, and warns of any other value. A dependency's
        // findings need one all the same: they share a line of the pubspec, and would be merged into one alert.
        ...(repository.ownPathOf(finding) === undefined && { primaryLocationLineHash: fingerprint }),
      },
      properties: {
        code,
        impact,
        origin,
        package: finding.package,
        packageVersion,
        uri,
        line,
        column,
        reach,
        certain,
        caught,
      },
    };
  });
  const descriptors = rules.map((rule) => descriptorOf(rule, context.sources.rulePage(rule.name)));
  const toolExecutionNotifications = [
    ...problems.map((problem) => notificationOf(problem, repository, allowIncomplete)),
    ...(report.unchecked ?? []).map((file) => notificationOf({ ...file, kind: 'unreadable' }, repository, true)),
  ];
  const log: Log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'wasmcheck', semanticVersion: context.sources.toolVersion(), rules: descriptors } },
        // GitHub refuses the log of a run that failed.
        invocations: [{ executionSuccessful: problems.length === 0 || allowIncomplete, toolExecutionNotifications }],
        originalUriBaseIds: { '%SRCROOT%': { description: { text: 'The root of the repository.' } } },
        columnKind: 'utf16CodeUnits',
        results,
        properties: { status, verdict, summary: verdictOf(report, context).headline, suppressed },
      },
    ],
  };
  return jsonText(log);
}
