// Plans the fixes of each member of a monorepo by itself, and joins them into one plan that is written all or nothing.
import { runCheck } from '../pipeline/check.ts';
import { forEachMember } from '../pipeline/members.ts';
import { withPathFrom } from '../pipeline/rebase.ts';
import type { Policy } from '../policy/load-policy.ts';
import { isMonorepo, loadRun, type Member, type Monorepo } from '../policy/monorepo.ts';
import { Files } from '../project/files.ts';
import { isWithin } from '../project/paths.ts';
import { pubspecPath } from '../project/pubspecs.ts';
import { type FixOptions, type FixPlan, planFixes } from './plan-fixes.ts';

function namesPartOfPackage({ targets, configuration }: Policy): boolean {
  const files = new Files();
  return targets.some((target) => target !== configuration?.folder && !files.kindOf(pubspecPath(target)));
}

/** The innermost member that holds a file, as a package's `example` can be a member too. */
function ownerOf(file: string, { members }: Monorepo): Member | undefined {
  const depthOf = ({ packageRoots }: Member): number =>
    Math.max(0, ...packageRoots.filter((root) => isWithin(root, file)).map((root) => root.length));
  return members.toSorted((a, b) => depthOf(b) - depthOf(a)).at(0);
}

function distinct<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  return [...Map.groupBy(items, (item) => keyOf(item)).values()].map(([first]) => first);
}

/** Two checks of one package can plan the same file. A second run then does what the later of them would have. */
function withoutClashes(plans: readonly FixPlan[]): FixPlan[] {
  const taken = new Set<string>();
  return plans.map((plan) => {
    if (plan.changes.some((change) => taken.has(change.path)))
      return { ...plan, changes: [], fixCount: 0, left: [], migrated: [] };
    for (const change of plan.changes) taken.add(change.path);
    return plan;
  });
}

function joined(all: readonly FixPlan[], root: string, foreignCount: number): FixPlan {
  const plans = withoutClashes(all);
  const problems = plans.flatMap((plan) => plan.problems.map((problem) => withPathFrom(problem, plan.root, root)));
  return {
    root,
    changes: plans.flatMap((plan) => plan.changes),
    fixCount: plans.reduce((sum, plan) => sum + plan.fixCount, 0),
    left: distinct(
      plans.flatMap((plan) => plan.left),
      JSON.stringify,
    ),
    foreignCount,
    migrated: plans.flatMap((plan) => plan.migrated),
    problems: distinct(problems, JSON.stringify),
  };
}

/** Works out the fixes of all that the options name, and writes nothing. */
export async function planAllFixes(options: FixOptions): Promise<FixPlan> {
  const { unsafe: _unsafe, only, dart: _dart, ...rest } = options;
  // What a baseline accepts is still there to be fixed.
  const checkOptions = { ...rest, baseline: false as const };
  const planUnder = (policy: Policy): Promise<FixPlan> =>
    planFixes({ ...options, targets: policy.targets, policy, isPartOfPackage: namesPartOfPackage(policy) });
  const run = await loadRun(checkOptions);
  if (!isMonorepo(run)) return planUnder(run);
  const owner = only && ownerOf(only.path, run);
  if (owner) return planUnder(owner.policy);
  const plans = await forEachMember(run, ({ policy }) => planUnder(policy));
  // Each member counts its siblings' findings as a dependency's, and a shared dependency's again.
  const { findings = [] } = plans.some((plan) => plan.foreignCount > 0) ? (await runCheck(checkOptions)).report : {};
  return joined(plans, run.root, findings.filter(({ origin }) => origin !== 'app').length);
}
