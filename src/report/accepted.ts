// What a baseline and the ignores hide, for the reports with which a migration is followed.
import { byConsequence } from '../findings/consequence.ts';
import { failsGate } from '../findings/gate.ts';
import type { Finding, Report } from '../findings/schema.ts';
import type { Step } from '../plan/cuts.ts';
import type { RenderContext } from './formats.ts';
import { planOf } from './plan.ts';
import { groupBy } from './text/folding.ts';
import { packagesIn, releaseOf, tallyOf } from './wording.ts';

export interface Accepted {
  /** How much is accepted, and how much is left before the app works. */
  summary: string;
  /** The steps that would clear the accepted findings. */
  steps: Step[];
  /** A group for each package and for what took its findings out, the gravest first. */
  groups: { by: string; findings: Finding[] }[];
}

export function acceptedOf(report: Report, context: RenderContext): Accepted | undefined {
  const reasons = new Map(context.suppressions.map(({ finding, by }) => [finding, by]));
  const findings = byConsequence([...reasons.keys()]);
  if (findings.length === 0) return undefined;
  const broken = [...report.findings, ...findings].filter((finding) => failsGate(finding, 'broken'));
  const left = broken.length > 0 ? `${tallyOf(broken)} in ${packagesIn(broken)}` : 'no blocker and no certain failure';
  return {
    summary: `Accepted: ${tallyOf(findings)} in ${packagesIn(findings)}. Left to mend, accepted or not: ${left}.`,
    steps: planOf({ findings }, context),
    groups: groupBy(findings, (finding) => `${releaseOf(finding)} ${reasons.get(finding)}`).map((group) => ({
      by: reasons.get(group[0]) ?? '',
      findings: group,
    })),
  };
}
