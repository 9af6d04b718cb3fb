import type { Finding, Report } from './schema.ts';

/** The values of `--fail-on`: the lowest severity that fails a check. */
export const FAIL_ON_LEVELS = ['error', 'warning', 'never'] as const;

export type FailOn = (typeof FAIL_ON_LEVELS)[number];

/** Whether this finding makes the check fail. */
export function failsGate(finding: Finding, failOn: FailOn): boolean {
  return failOn === 'warning' || failOn === finding.severity;
}

/** An error settles the verdict. Without one, a problem (code that could not be checked) leaves it open. */
export function statusOf(findings: readonly Finding[], problems: readonly unknown[]): Report['status'] {
  if (findings.some(({ severity }) => severity === 'error')) return 'incompatible';
  return problems.length > 0 ? 'incomplete' : 'compatible';
}
