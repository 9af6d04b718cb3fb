import { gravestRankOf } from '../findings/consequence.ts';
import { failsGate } from '../findings/gate.ts';
import type { Step } from './cuts.ts';

/** Equal for the steps of two members that ask for the same change. */
function changeOf({ cut, findings }: Step): unknown {
  if (cut.kind === 'condition' || cut.kind === 'import') return cut;
  if (cut.kind !== 'own') return `${cut.kind} ${cut.package.root}`;
  return JSON.stringify([cut.package?.root, cut.siteFile, cut.isMigration, failsGate(findings[0], 'broken')]);
}

/** One plan from those of a monorepo's members, the gravest step first. A step's first finding is of its cut's member. */
export function joinPlans(plans: readonly Step[][]): Step[] {
  if (plans.length === 1) return plans[0];
  return [...Map.groupBy(plans.flat(), changeOf).values()]
    .map((steps) => ({ cut: steps[0].cut, findings: steps.flatMap((step) => step.findings) }))
    .sort((a, b) => gravestRankOf(a.findings) - gravestRankOf(b.findings));
}
