// What a finding means for the app. Reports are ordered and counted by this, while the gate goes by severity too.
import { stopsBuild } from './gate.ts';
import type { Finding, TraceStep } from './schema.ts';

/** The gravest first. With `dead`, the app lives and the feature does not. */
export const CONSEQUENCES = ['blocker', 'failure', 'dead', 'risk', 'unused'] as const;

export type Consequence = (typeof CONSEQUENCES)[number];

export function consequenceOf(finding: Finding): Consequence {
  if (stopsBuild(finding)) return 'blocker';
  if (finding.certain) return 'failure';
  if (finding.caught) return 'dead';
  return finding.reach === 'unused' ? 'unused' : 'risk';
}

/** 0 for the gravest. */
export function rankOf(finding: Finding): number {
  return CONSEQUENCES.indexOf(consequenceOf(finding));
}

export function gravestRankOf(findings: readonly Finding[]): number {
  return findings.reduce((rank: number, finding) => Math.min(rank, rankOf(finding)), CONSEQUENCES.length);
}

/** The gravest first, and otherwise in the given order. */
export function byConsequence(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((a, b) => rankOf(a) - rankOf(b));
}

export function isUnused(finding: Finding): boolean {
  return consequenceOf(finding) === 'unused';
}

/** It throws whenever it runs, whether or not a handler catches that. */
export function alwaysThrows({ certain, caught }: Finding): boolean {
  return certain === true || caught === true;
}

/** The team's last line on the way to the finding, unless that is the finding's own line. */
export function ownCallOf({ calls, path, line }: Finding): TraceStep | undefined {
  const step = calls?.findLast(({ own }) => own);
  return step?.path === path && step.line === line ? undefined : step;
}
