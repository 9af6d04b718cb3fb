import type { Finding, Report } from './schema.ts';

export const FAIL_ON_LEVELS = ['error', 'warning', 'never'] as const;

export type FailOn = (typeof FAIL_ON_LEVELS)[number];

export function failsGate(finding: Finding, failOn: FailOn): boolean {
  return failOn === 'warning' || failOn === finding.severity;
}

export function statusOf(findings: readonly Finding[], problems: readonly unknown[]): Report['status'] {
  if (findings.some(({ severity }) => severity === 'error')) return 'incompatible';
  return problems.length > 0 ? 'incomplete' : 'compatible';
}
