// Each move was the cheapest at its time. Later ones can make it needless, or lift what held it below its newest release.
import type { Release, Solution } from '../pub/release.ts';
import { compareMajors, compareSemVer } from '../versions/semver.ts';
import { laterReleases } from './moves.ts';
import { compareFigures, isBetter } from './prover.ts';
import type { State, Tools } from './search.ts';
import { atLeast, type Wish, withWish } from './wishes.ts';

/** The state with one wish replaced, if its solution is wanted and a check finds it no worse. */
async function replacing(
  { planner, prover }: Tools,
  state: State,
  [name, wish]: [string, Wish | undefined],
  isWanted: (solution: Solution, costOrder: number) => boolean,
): Promise<State | undefined> {
  const wishes = withWish(state.wishes, name, wish);
  const solution = await planner.plan(wishes);
  if (!solution || !isWanted(solution, compareFigures(planner.costOf(solution), planner.costOf(state.proof.solution))))
    return undefined;
  if (await prover.hasWorseDirectives(solution, state.proof)) return undefined;
  const proof = await prover.prove(solution);
  return isBetter(state.proof, proof) ? undefined : { wishes, proof };
}

/** A package that has to move anyway keeps its newest release, unless another is cheaper. */
async function withoutNeedless(tools: Tools, state: State, name: string): Promise<State> {
  const isGain = (solution: Solution, costOrder: number): boolean => {
    const staysLocked = !solution.has(name) || solution.get(name) === tools.planner.baseline.get(name);
    return costOrder < 0 || (costOrder === 0 && staysLocked);
  };
  return (await replacing(tools, state, [name, undefined], isGain)) ?? state;
}

/** The solver spares the first direct dependencies that it meets, which may cost the others more. */
async function withFewerSteps(tools: Tools, state: State, name: string): Promise<State> {
  const release = state.proof.solution.get(name);
  if (!release || state.wishes.has(name) || tools.planner.stepsTo(release) === 0) return state;
  const lower = { admits: ({ version }: Release): boolean => compareMajors(version, release.version) < 0 };
  return (await replacing(tools, state, [name, lower], (_, costOrder) => costOrder < 0)) ?? state;
}

async function withNewest(tools: Tools, state: State, name: string): Promise<State> {
  const { planner } = tools;
  const release = state.proof.solution.get(name);
  if (!release || !state.wishes.has(name) || release === planner.baseline.get(name)) return state;
  const newest = (await laterReleases(planner, release)).find(
    (later) =>
      compareMajors(later.version, release.version) === 0 &&
      compareSemVer(later.version, release.version) > 0 &&
      planner.resolver.fitsSdks(later),
  );
  // The search has often met this release already, and passed it over.
  if (!newest || tools.screen.hasFailed(newest, state.proof.errors)) return state;
  const isFree = (solution: Solution, costOrder: number): boolean => costOrder <= 0 && solution.get(name) === newest;
  return (await replacing(tools, state, [name, atLeast(newest, state.wishes.get(name)?.replaced)], isFree)) ?? state;
}

export async function settle(tools: Tools, start: State): Promise<State> {
  let state = start;
  for (const name of start.wishes.keys()) state = await withoutNeedless(tools, state, name);
  for (const name of tools.planner.direct) state = await withFewerSteps(tools, state, name);
  for (const name of start.wishes.keys()) state = await withNewest(tools, state, name);
  return state;
}
