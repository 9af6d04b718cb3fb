// The ways in which one package could change, each with its price. Solving needs no archive.
import { groupBy } from '../../report/text/folding.ts';
import type { Release, Solution } from '../pub/release.ts';
import type { Dependency } from '../solver/model.ts';
import { exactVersionOf } from '../versions/constraint.ts';
import { compareMajors, compareSemVer, isPreRelease, nextMajor } from '../versions/semver.ts';
import { atLeast, type Choices, DROPPED, exactly, heldAt, loosened, withChoice } from './choices.ts';
import type { Planner } from './planner.ts';
import { compareScores, type Score } from './solution-checker.ts';

export interface Resolution {
  /** The choices that later solves need in order to keep this move. */
  choices: Choices;
  solution: Solution;
  /** The solution's cost, then the package's own major steps. */
  price: Score;
}

interface Offer {
  name: string;
  /** Undefined if the package is dropped. */
  release: Release | undefined;
  price: Score;
}

export interface Move extends Offer {
  /** To a release before the one in use. */
  goesBack: boolean;
  /** It goes back, or a newer release of this major has the same price and is the one to try first. */
  isOlder: boolean;
  /** Undefined if the price was inferred, and wrongly. */
  solve(): Promise<Resolution | undefined>;
}

export function cheapestFirst(moves: readonly Move[]): Move[] {
  return moves.toSorted((left, right) => compareScores(left.price, right.price));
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

async function dropping(planner: Planner, choices: Choices, from: Solution, name: string): Promise<Move[]> {
  // Going back is no way to lose a package: it would find the release from before a plugin ran on the web.
  const solution = planner.direct.has(name) ? undefined : await planner.plan(withChoice(choices, name, DROPPED), false);
  if (!solution) return [];
  const moved = [...solution.values()].filter(
    (release) => from.has(release.name) && from.get(release.name) !== release,
  );
  const held = new Map([
    ...choices,
    ...moved.map((release) => [release.name, atLeast(release, from.get(release.name))] as const),
  ]);
  const price = [...planner.costOf(solution), 1];
  const solve = async (): Promise<Resolution> => ({ choices: held, solution, price });
  return [{ name, release: undefined, price, goesBack: false, isOlder: false, solve }];
}

/** Whether the two take one package to one major, at one price. */
export function isSameOffer(left: Offer, right: Offer): boolean {
  if (!left.release || !right.release || left.name !== right.name) return false;
  return (
    compareScores(left.price, right.price) === 0 && compareMajors(left.release.version, right.release.version) === 0
  );
}

/** The solution that keeps the earlier choices; before it, if cheaper, one that relaxes them within their majors. */
async function resolutionsFor(
  planner: Planner,
  choices: Choices,
  from: Solution,
  release: Release,
): Promise<Resolution[]> {
  const { name } = release;
  const resolveWith = async (asked: Choices): Promise<Resolution | undefined> => {
    const solution = await planner.plan(withChoice(asked, name, exactly(release)));
    if (solution?.get(name) !== release) return undefined;
    const price = [...planner.costOf(solution), planner.stepsTo(release)];
    return { choices: withChoice(heldAt(choices, solution), name, atLeast(release, from.get(name))), solution, price };
  };
  const strict = await resolveWith(choices);
  const isFree = strict && compareScores(planner.costOf(strict.solution), planner.costOf(from)) <= 0;
  const hasOthers = [...choices.keys()].some((other) => other !== name);
  const relaxed = hasOthers && !isFree ? await resolveWith(loosened(choices)) : undefined;
  const isCheaper = relaxed && (!strict || compareScores(relaxed.price, strict.price) < 0);
  return [...(isCheaper ? [relaxed] : []), ...(strict ? [strict] : [])];
}

/** An exact constraint, as between packages that are released together, counts as its whole major. */
function ceilingOf({ name, source, constraint }: Dependency): string {
  const exact = exactVersionOf(constraint);
  return `${name} ${source} ${(exact ? nextMajor(exact) : constraint.max?.version)?.text}`;
}

/** Releases that agree in this differ only in lower bounds, so each costs at least as much as the one before. */
function upperBoundsOf({ version, dependencies }: Release): string {
  return String([nextMajor(version).text, isPreRelease(version), ...dependencies.map(ceilingOf)]);
}

/** The prices of each release of a run. Where its two ends have the same, those between are not solved. */
async function pricesAlong(
  run: readonly Release[],
  waysOf: (release: Release) => Promise<Resolution[]>,
): Promise<Score[][]> {
  const ends = await Promise.all([run[0], run[run.length - 1]].map(waysOf));
  const [first, last] = ends.map((resolutions) => resolutions.map(({ price }) => price));
  if (String(first) === String(last)) return run.map(() => first);
  const middle = run.length >> 1;
  return (await Promise.all([run.slice(0, middle), run.slice(middle)].map((half) => pricesAlong(half, waysOf)))).flat();
}

/** Newest first. */
export async function movesOf(planner: Planner, choices: Choices, from: Solution, current: Release): Promise<Move[]> {
  const { name } = current;
  const releases = (await laterReleases(planner, current)).filter((release) => planner.resolver.fitsSdks(release));
  const solved = new Map<Release, Promise<Resolution[]>>();
  const waysOf = (release: Release): Promise<Resolution[]> => {
    const resolutions = solved.get(release) ?? resolutionsFor(planner, choices, from, release);
    solved.set(release, resolutions);
    return resolutions;
  };
  const ofRuns = groupBy(releases, upperBoundsOf).map(async (run) =>
    (await pricesAlong(run, waysOf)).flatMap((prices, index) =>
      prices.map((price) => ({ name, release: run[index], price })),
    ),
  );
  const offers = (await Promise.all(ofRuns))
    .flat()
    .sort((left, right) => compareSemVer(right.release.version, left.release.version));
  const moves = offers.map((offer): Move => {
    const goesBack = compareSemVer(offer.release.version, current.version) < 0;
    return {
      ...offer,
      goesBack,
      isOlder: goesBack || offers.find((one) => isSameOffer(one, offer)) !== offer,
      solve: async () => (await waysOf(offer.release)).find(({ price }) => compareScores(price, offer.price) <= 0),
    };
  });
  return [...moves, ...(await dropping(planner, choices, from, name))];
}
