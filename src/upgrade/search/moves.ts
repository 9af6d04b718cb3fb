// The ways in which one package could change, each solved and priced. Solving needs no archive.
import type { Release, Solution } from '../pub/release.ts';
import { compareMajors, compareSemVer, isPreRelease } from '../versions/semver.ts';
import { atLeast, DROPPED, exactly, type Planner, type Wishes, withWish } from './planner.ts';
import { compareFigures, type Figures } from './prover.ts';

export interface Move {
  name: string;
  /** Undefined if the package is dropped. */
  release: Release | undefined;
  /** What keeps the move in place. */
  wishes: Wishes;
  solution: Solution;
  /** The solution's cost, then the package's own major steps. */
  price: Figures;
  /** A newer release of this major has the same price, and is the one to try first. */
  isOlder: boolean;
}

export function cheapestFirst(moves: readonly Move[]): Move[] {
  return moves.toSorted((left, right) => compareFigures(left.price, right.price));
}

/** The releases that an upgrade could take, newest first. A pre-release counts until its major has a later stable one. */
export async function laterReleases(planner: Planner, current: Release): Promise<Release[]> {
  const { resolver, baseline } = planner;
  const floor = baseline.get(current.name)?.version;
  const releases = (await resolver.universe.releasesOf(current)).filter(
    (release) => resolver.isEligible(release) && (!floor || compareSemVer(release.version, floor) > 0),
  );
  const isSuperseded = ({ version }: Release, index: number): boolean =>
    isPreRelease(version) &&
    releases.slice(index).some((later) => !isPreRelease(later.version) && compareMajors(later.version, version) === 0);
  return releases.filter((release, index) => release !== current && !isSuperseded(release, index)).reverse();
}

async function dropping(planner: Planner, wishes: Wishes, from: Solution, name: string): Promise<Move[]> {
  // Going back is no way to lose a package: it would find the release from before a plugin ran on the web.
  const solution = planner.direct.has(name) ? undefined : await planner.plan(withWish(wishes, name, DROPPED), false);
  if (!solution) return [];
  const moved = [...solution.values()].filter(
    (release) => from.has(release.name) && from.get(release.name) !== release,
  );
  const held = new Map([...wishes, ...moved.map((release) => [release.name, atLeast(release)] as const)]);
  const price = [...planner.costOf(solution), 1];
  return [{ name, release: undefined, wishes: held, solution, price, isOlder: false }];
}

/** Newest first. */
export async function movesOf(planner: Planner, wishes: Wishes, from: Solution, current: Release): Promise<Move[]> {
  const { name } = current;
  const releases = (await laterReleases(planner, current)).filter((release) => planner.resolver.fitsSdks(release));
  const solutions = await Promise.all(
    releases.map((release) => planner.plan(withWish(wishes, name, exactly(release)))),
  );
  const moves: Move[] = [];
  for (const [index, release] of releases.entries()) {
    const solution = solutions[index];
    if (solution?.get(name) !== release) continue;
    const price = [...planner.costOf(solution), planner.stepsTo(release)];
    const isOlder = moves.some(
      (newer) =>
        compareFigures(newer.price, price) === 0 &&
        compareMajors((newer.release ?? release).version, release.version) === 0,
    );
    moves.push({ name, release, wishes: withWish(wishes, name, atLeast(release)), solution, price, isOlder });
  }
  return [...moves, ...(await dropping(planner, wishes, from, name))];
}
