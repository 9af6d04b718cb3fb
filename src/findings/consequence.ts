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

/** The `lib` folder of the dependency that holds the finding. */
function dependencyFolderOf({ origin, uri, path }: Finding): string | undefined {
  const inLib = /^package:[^/]+\/(.*)$/s.exec(uri)?.[1];
  return origin !== 'app' && inLib && path.replaceAll('\\', '/').endsWith(inLib)
    ? path.slice(0, -inLib.length)
    : undefined;
}

/** The team's last line on the way to the finding. A path package can be theirs too: then it is the line that enters it. */
export function ownCallOf(finding: Finding): TraceStep | undefined {
  const { calls = [], path, line } = finding;
  const steps = calls.filter((step) => step.own && !(step.path === path && step.line === line));
  const folder = dependencyFolderOf(finding);
  return steps.findLast((step) => !folder || !step.path.startsWith(folder)) ?? steps.at(-1);
}
