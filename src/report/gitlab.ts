// GitLab's code quality report. A merge request shows the entries whose fingerprints its target branch does not have.

import { isUnused, rankOf } from '../findings/consequence.ts';
import type { Finding, Report, ReportProblem } from '../findings/schema.ts';
import { pubspecPath } from '../project/pubspecs.ts';
import { adviceOf } from './advice.ts';
import { fingerprintsOfKeys, lastingKeysOf } from './fingerprints.ts';
import type { RenderContext } from './formats.ts';
import { jsonText } from './json.ts';
import { printable } from './printable.ts';
import { type Place, Repository } from './repository.ts';
import { isBackground } from './sections.ts';
import { ownCallSentence } from './trace-steps.ts';
import { describeProblem, placeOf, releaseOf } from './wording.ts';

interface Entry extends Place {
  name: string;
  severity: 'minor' | 'major' | 'critical' | 'blocker';
  text: string;
}

function ofFinding(finding: Finding, repository: Repository, context: RenderContext): Entry {
  const { rule: name, code, message, impact, certain, line } = finding;
  const errorSeverity = impact === 'build' ? 'blocker' : certain ? 'critical' : 'major';
  const severity = finding.severity === 'error' ? errorSeverity : 'minor';
  const text = `${message} (${code}).${isUnused(finding) ? ' It is never called.' : ownCallSentence(finding)} ${adviceOf(finding, context)}`;
  const file = repository.ownPathOf(finding);
  if (file !== undefined) return { name, severity, text, file, line };
  const origin = `In ${releaseOf(finding)}, at ${placeOf(finding)}`;
  return { name, severity, text: `${origin}: ${text}`, ...repository.dependencyOf(finding) };
}

/** The format has no other place for a problem, and without one an incomplete check would look clean. */
function ofProblem(problem: ReportProblem, repository: Repository, pubspec: string, isAllowed: boolean): Entry {
  const file = problem.path && repository.committedPathOf(problem.path);
  const place = file ? { file, line: problem.line ?? 1 } : { file: pubspec, line: 1 };
  const text = `Not checked: ${describeProblem(problem)}`;
  return { name: problem.kind, severity: isAllowed ? 'minor' : 'critical', text, ...place };
}

export function render(report: Report, context: RenderContext): string {
  const repository = new Repository(report, context);
  const pubspec = repository.pathOf(pubspecPath(context.root)) ?? 'pubspec.yaml';
  const findings = report.findings.filter((finding) => !isBackground(finding, context));
  const problems = [
    ...report.problems.map((problem) => ofProblem(problem, repository, pubspec, context.allowIncomplete)),
    ...(report.unchecked ?? []).map((file) => ofProblem({ ...file, kind: 'unreadable' }, repository, pubspec, true)),
  ];
  const entries = [...problems, ...findings.map((finding) => ofFinding(finding, repository, context))];
  const keys = [...problems.map(({ name }) => name), ...lastingKeysOf(findings, context)];
  // GitLab merges the reports of a pipeline's jobs, where two apps can have the same finding of one dependency.
  const fingerprints = fingerprintsOfKeys(keys.map((key, index) => `${entries[index].file}\n${key}`));
  const issues = entries.map(({ name, severity, text, file, line }, index) => ({
    check_name: name,
    description: printable(text),
    severity,
    fingerprint: fingerprints[index],
    location: { path: file, lines: { begin: line } },
  }));
  // Sorted only now: twins are told apart by their order, which must not change with who calls them.
  const ranks = [...problems.map(() => -1), ...findings.map(rankOf)];
  return jsonText([...issues.keys()].sort((a, b) => ranks[a] - ranks[b]).map((index) => issues[index]));
}
