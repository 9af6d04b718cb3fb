// A local search can be stuck where no single move helps. What a team would try then must not do better.
import { type Release, withDependencies } from '../pub/release.ts';
import { newestOf } from '../pub/resolver.ts';
import { isHosted } from '../pub/sources.ts';
import { compareSemVer } from '../versions/semver.ts';
import { laterReleases } from './moves.ts';
import { isBetter } from './prover.ts';
import type { State, Tools } from './search.ts';
import { atLeast, type Wish } from './wishes.ts';

/** The newest releases of the packages with errors and of all that depend on them, if a check finds these better. */
export async function leap(
  { planner, prover }: Tools,
  state: State,
  holders: readonly string[],
): Promise<State | undefined> {
  const from = state.proof.solution;
  const leadsToErrors = ({ name, source }: Release): boolean =>
    isHosted(source) && holders.some((holder) => withDependencies([name], from).has(holder));
  const leaping = [...from.values()].filter(leadsToErrors);
  const asked = new Map<string, Wish>(state.wishes);
  for (const current of leaping) {
    const later = (await laterReleases(planner, current)).filter((release) => planner.resolver.fitsSdks(release));
    const preferred = newestOf([current, ...later.reverse()]);
    if (compareSemVer(preferred.version, current.version) > 0)
      asked.set(current.name, { ...atLeast(current, undefined), preferred });
  }
  const outcome = await planner.solve(asked, true, { mayEdit: true });
  if (!('solution' in outcome) || (await prover.hasWorseDirectives(outcome.solution, state.proof))) return undefined;
  const proof = await prover.prove(outcome.solution);
  const moved = leaping.flatMap((current): [string, Wish][] => {
    const release = proof.solution.get(current.name);
    return release && release !== current ? [[current.name, atLeast(release, current)]] : [];
  });
  return isBetter(proof, state.proof) ? { wishes: new Map([...state.wishes, ...moved]), proof } : undefined;
}
