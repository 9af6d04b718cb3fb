// From the checks of a monorepo's members to its one result.
import type { Analysis } from '../check/run-analysis.ts';
import { applyFurtherPolicy, type JudgedAnalysis, unjudged } from '../policy/apply-policy.ts';
import type { Policy } from '../policy/load-policy.ts';
import type { Member, Monorepo } from '../policy/monorepo.ts';
import { NothingToCheck } from '../project/model.ts';
import { commonFolder } from '../project/paths.ts';
import { merged } from './merge.ts';
import { rebased, withPathFrom } from './rebase.ts';

export interface MemberResult {
  member: Member;
  analysis: Analysis;
}

/** Runs one member after the other. One that nobody named and that has nothing to check, as a tool, gives no result. */
export async function forEachMember<Result>(
  { policy, members }: Monorepo,
  run: (member: Member) => Result | Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const member of members) {
    try {
      results.push(await run(member));
    } catch (error) {
      if (!(error instanceof NothingToCheck && member.isFound)) throw error;
    }
  }
  if (results.length > 0) return results;
  throw new NothingToCheck(
    `${commonFolder(policy.targets)} has nothing to check: no package there has an app or a library. Name the Dart files to start from, or a folder of tests.`,
  );
}

/** A configuration sees all of its members at once, so that it can tell which of its entries none of them needs. */
export function judgeMembers(monorepo: Monorepo, results: readonly MemberResult[]): JudgedAnalysis {
  const { root, policy: outer } = monorepo;
  const groups = Map.groupBy(results, ({ member }) => member.policy.configuration);
  const judged = [...groups].map(([configuration, group]) => {
    const members = group.map(({ member }) => member);
    const asked = members.flatMap(({ policy }) => policy.targets);
    const targets = configuration === outer.configuration ? outer.targets : asked;
    const policy = { ...members[0].policy, targets, analysisOptions: outer.analysisOptions };
    const whole = merged(group.map(({ member, analysis }) => unjudged(rebased(analysis, member, monorepo))));
    return applyFurtherPolicy(whole, policy, commonFolder(members.map(({ folder }) => folder)));
  });
  const [first, ...others] = judged;
  const problems = [...monorepo.problems.map((one) => withPathFrom(one, root, root)), ...first.report.problems];
  return merged([{ ...first, report: { ...first.report, problems } }, ...others]);
}

/** Its targets are the members, so that a check of only one of them calls no other's entries unneeded. */
export function baselinePolicyOf({ policy, members }: Monorepo): Policy {
  return { ...policy, configuration: undefined, targets: members.map(({ folder }) => folder) };
}

export function withRunBaseline(analysis: JudgedAnalysis, monorepo: Monorepo): JudgedAnalysis {
  return applyFurtherPolicy(analysis, baselinePolicyOf(monorepo));
}
