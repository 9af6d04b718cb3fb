// After the search: undoes the moves that later ones made needless, and takes newer releases that cost nothing.
import type { Release, Solution } from '../pub/release.ts';
import { compareMajors, compareSemVer } from '../versions/semver.ts';
import { atLeast, type Choice, withChoice } from './choices.ts';
import { laterReleases } from './moves.ts';
import type { State, Tools } from './search.ts';
import { compareScores, isBetter } from './solution-checker.ts';

/** The state with one choice replaced, if its solution is wanted and a check finds it no worse. */
async function replacing(
  { planner, checker }: Tools,
  state: State,
  [name, choice]: [string, Choice | undefined],
  isWanted: (solution: Solution, costOrder: number) => boolean,
): Promise<State | undefined> {
  const choices = withChoice(state.choices, name, choice);
  const solution = await planner.plan(choices);
  if (!solution || !isWanted(solution, compareScores(planner.costOf(solution), planner.costOf(state.checked.solution))))
    return undefined;
  if (await checker.hasWorseDirectives(solution, state.checked)) return undefined;
  const checked = await checker.check(solution);
  return isBetter(state.checked, checked) ? undefined : { choices, checked };
}

/** A package that has to move anyway keeps its newest release, unless another is cheaper. */
async function withoutNeedless(tools: Tools, state: State, name: string): Promise<State> {
  const isGain = (solution: Solution, costOrder: number): boolean => {
    const staysLocked = !solution.has(name) || solution.get(name) === tools.planner.baseline.get(name);
    return costOrder < 0 || (costOrder === 0 && staysLocked);
  };
  return (await replacing(tools, state, [name, undefined], isGain)) ?? state;
}

/** The solver keeps the first direct dependencies that it meets, which may force more major upgrades on the others. */
async function withFewerSteps(tools: Tools, state: State, name: string): Promise<State> {
  const release = state.checked.solution.get(name);
  if (!release || state.choices.has(name) || tools.planner.stepsTo(release) === 0) return state;
  const lower = { admits: ({ version }: Release): boolean => compareMajors(version, release.version) < 0 };
  return (await replacing(tools, state, [name, lower], (_, costOrder) => costOrder < 0)) ?? state;
}

async function withNewest(tools: Tools, state: State, name: string): Promise<State> {
  const { planner } = tools;
  const release = state.checked.solution.get(name);
  if (!release || !state.choices.has(name) || release === planner.baseline.get(name)) return state;
  const newest = (await laterReleases(planner, release)).find(
    (later) =>
      compareMajors(later.version, release.version) === 0 &&
      compareSemVer(later.version, release.version) > 0 &&
      planner.resolver.fitsSdks(later),
  );
  // The search has often met this release already, and passed it over.
  if (!newest || tools.prefilter.hasFailed(newest, state.checked.errors)) return state;
  const isFree = (solution: Solution, costOrder: number): boolean => costOrder <= 0 && solution.get(name) === newest;
  return (await replacing(tools, state, [name, atLeast(newest, state.choices.get(name)?.replaced)], isFree)) ?? state;
}

export async function minimize(tools: Tools, start: State): Promise<State> {
  let state = start;
  for (const name of start.choices.keys()) state = await withoutNeedless(tools, state, name);
  for (const name of tools.planner.direct) state = await withFewerSteps(tools, state, name);
  for (const name of start.choices.keys()) state = await withNewest(tools, state, name);
  return state;
}
