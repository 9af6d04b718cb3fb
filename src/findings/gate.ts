import type { Finding, Report } from './schema.ts';

/** The values of `--fail-on`: what stops the build, that and what is certain to fail, or the lowest severity that fails a check. */
export const FAIL_ON_LEVELS = ['build', 'broken', 'error', 'warning', 'never'] as const;

export type FailOn = (typeof FAIL_ON_LEVELS)[number];

export function stopsBuild({ impact }: Pick<Finding, 'impact'>): boolean {
  return impact === 'build';
}

/** Whether this finding makes the check fail. */
export function failsGate(finding: Finding, failOn: FailOn): boolean {
  if (failOn === 'build') return stopsBuild(finding);
  if (failOn === 'broken') return stopsBuild(finding) || finding.certain === true;
  return failOn === 'warning' || failOn === finding.severity;
}

/** An error settles the status. Without one, a problem (code that could not be checked) leaves it open. */
function statusOf(findings: readonly Finding[], problems: readonly unknown[]): Report['status'] {
  if (findings.some(({ severity }) => severity === 'error')) return 'incompatible';
  return problems.length > 0 ? 'incomplete' : 'compatible';
}

/** A finding that a team has suppressed no longer fails its gate, but still stops its build. */
export function conclusionOf(
  findings: readonly Finding[],
  problems: readonly unknown[],
  suppressed: readonly Finding[] = [],
): Pick<Report, 'status' | 'verdict'> {
  const blockers = [...findings, ...suppressed].filter(stopsBuild).length;
  const risks = findings.filter((finding) => !stopsBuild(finding)).length;
  const failures = [...findings, ...suppressed].filter(({ certain }) => certain).length;
  const outcome = blockers > 0 ? 'will-not-build' : problems.length > 0 ? 'unknown' : 'builds';
  return { status: statusOf(findings, problems), verdict: { outcome, blockers, risks, failures } };
}
