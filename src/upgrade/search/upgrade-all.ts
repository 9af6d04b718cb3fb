// A local search can be stuck where no single move helps. What a team would try then must not do better.
import { type Release, withDependencies } from '../pub/release.ts';
import { newestOf } from '../pub/resolver.ts';
import { isHosted } from '../pub/sources.ts';
import { compareSemVer } from '../versions/semver.ts';
import { atLeast, type Choice } from './choices.ts';
import { laterReleases } from './moves.ts';
import type { State, Tools } from './search.ts';
import { isBetter } from './solution-checker.ts';

/** The newest releases of the packages with errors and of all that depend on them, if a check finds these better. */
export async function upgradeAll(
  { planner, checker }: Tools,
  state: State,
  failingPackages: readonly string[],
): Promise<State | undefined> {
  const from = state.checked.solution;
  const leadsToErrors = ({ name, source }: Release): boolean =>
    isHosted(source) && failingPackages.some((failing) => withDependencies([name], from).has(failing));
  const upgraded = [...from.values()].filter(leadsToErrors);
  const asked = new Map<string, Choice>(state.choices);
  for (const current of upgraded) {
    const later = (await laterReleases(planner, current)).filter((release) => planner.resolver.fitsSdks(release));
    const preferred = newestOf([current, ...later.reverse()]);
    if (compareSemVer(preferred.version, current.version) > 0)
      asked.set(current.name, { ...atLeast(current, undefined), preferred });
  }
  const outcome = await planner.solve(asked, true, { mayEdit: true });
  if (!('solution' in outcome) || (await checker.hasWorseDirectives(outcome.solution, state.checked))) return undefined;
  const checked = await checker.check(outcome.solution);
  const moved = upgraded.flatMap((current): [string, Choice][] => {
    const release = checked.solution.get(current.name);
    return release && release !== current ? [[current.name, atLeast(release, current)]] : [];
  });
  return isBetter(checked, state.checked) ? { choices: new Map([...state.choices, ...moved]), checked } : undefined;
}
