// The ways in which one package could change, each solved and priced. Solving needs no archive.
import type { Release, Solution } from '../pub/release.ts';
import { compareMajors, compareSemVer, isPreRelease } from '../versions/semver.ts';
import { atLeast, DROPPED, exactly, heldAt, type Planner, type Wishes, withWish } from './planner.ts';
import { compareFigures, type Figures } from './prover.ts';

interface Way {
  name: string;
  /** Undefined if the package is dropped. */
  release: Release | undefined;
  /** What keeps the move in place. */
  wishes: Wishes;
  solution: Solution;
  /** The solution's cost, then the package's own major steps. */
  price: Figures;
}

export interface Move extends Way {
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

/** Whether the two take one package to one major, at one price. */
export function isSameOffer(left: Way, right: Way): boolean {
  if (!left.release || !right.release || left.name !== right.name) return false;
  return (
    compareFigures(left.price, right.price) === 0 && compareMajors(left.release.version, right.release.version) === 0
  );
}

/** The move with the earlier ones kept, and one in which they give way within their majors, if that is cheaper. */
async function waysTo(planner: Planner, wishes: Wishes, from: Solution, release: Release): Promise<Way[]> {
  const { name } = release;
  const wayWith = async (asked: Wishes): Promise<Way | undefined> => {
    const solution = await planner.plan(withWish(asked, name, exactly(release)));
    if (solution?.get(name) !== release) return undefined;
    const price = [...planner.costOf(solution), planner.stepsTo(release)];
    return { name, release, wishes: withWish(heldAt(wishes, solution), name, atLeast(release)), solution, price };
  };
  const firm = await wayWith(wishes);
  const isFree = firm && compareFigures(planner.costOf(firm.solution), planner.costOf(from)) <= 0;
  const hasOthers = [...wishes.keys()].some((other) => other !== name);
  const yielding = hasOthers && !isFree ? await wayWith(planner.loosened(wishes)) : undefined;
  const isCheaper = yielding && (!firm || compareFigures(yielding.price, firm.price) < 0);
  return [...(isCheaper ? [yielding] : []), ...(firm ? [firm] : [])];
}

/** Newest first. */
export async function movesOf(planner: Planner, wishes: Wishes, from: Solution, current: Release): Promise<Move[]> {
  const releases = (await laterReleases(planner, current)).filter((release) => planner.resolver.fitsSdks(release));
  const ways = (await Promise.all(releases.map((release) => waysTo(planner, wishes, from, release)))).flat();
  const moves = ways.map((way, index) => ({ ...way, isOlder: ways.findIndex((one) => isSameOffer(one, way)) < index }));
  return [...moves, ...(await dropping(planner, wishes, from, current.name))];
}
