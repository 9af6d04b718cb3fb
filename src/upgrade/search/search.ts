// Finds the set of versions with the fewest errors. Whether a release is clean shows only in a check of the whole app,
// so this is a local search: for the errors of one package at a time, it takes the cheapest move that a check confirms.
import type { Finding } from '../../findings/schema.ts';
import { groupBy } from '../../report/text/folding.ts';
import type { Release, Solution } from '../pub/release.ts';
import { compareSemVer, type SemVer } from '../versions/semver.ts';
import type { Choices } from './choices.ts';
import { dependentsFirst, errorsOf, failingPackagesOf, newErrors, suspectsOf } from './failing-packages.ts';
import { errorsThrough, isImportError } from './import-chains.ts';
import { cheapestFirst, isSameOffer, type Move, movesOf } from './moves.ts';
import type { Planner } from './planner.ts';
import type { Prefilter, Similarity } from './prefilter.ts';
import { Regressions } from './regressions.ts';
import { lastThatHolds, sampleOf } from './sampling.ts';
import {
  type CheckedSolution,
  compareScores,
  isBetter,
  isFewer,
  type Score,
  type SolutionChecker,
} from './solution-checker.ts';

export interface State {
  choices: Choices;
  checked: CheckedSolution;
}

/** Whether an error is one of those that the search is to remove. */
export type Scope = (error: Finding, solution: Solution) => boolean;

export interface Tools {
  planner: Planner;
  checker: SolutionChecker;
  prefilter: Prefilter;
}

/** A move may pay off only with further ones. This many can build on each other. */
const MAX_CHAIN = 6;

/** The errors that follow-up moves must remove: those that a move caused, and any in packages that were clean. */
function followUpScopeOf(regression: readonly Finding[], before: CheckedSolution): Scope {
  const [regressed, known] = [regression, before.errors].map((errors) => new Set(errors.map((error) => error.package)));
  return (error) => regressed.has(error.package) || !known.has(error.package);
}

/** A move of the package `name`, which left these errors in `failing`. */
interface Link {
  name: string;
  failing: string;
  left: readonly Finding[];
  /** If not, the errors are only reached by another import chain, and this package may have to move again. */
  hasHelped: boolean;
}

interface Success {
  move: Move;
  state: State;
  /** That of the move, or more if others had to follow. */
  price: Score;
}

/** One attempt to reduce the errors of one package. */
class Attempt {
  private readonly errors: Finding[];
  private readonly suspects: Release[];
  /** By package, the price of a move that took it off the import chains in vain. A dearer one cannot help. */
  private readonly priceLimits: Map<string, Score> = new Map();
  /** By package, a release from before it gave up an import that Wasm lacks. Going further back is no use. */
  private readonly versionFloors: Map<string, SemVer> = new Map();
  private readonly regressions: Regressions = new Regressions();

  constructor(
    private readonly tools: Tools,
    private readonly state: State,
    private readonly failing: string,
    /** The moves that this attempt builds on. */
    private readonly chain: readonly Link[],
  ) {
    const fixed = chain.flatMap(({ name, hasHelped }) => (hasHelped ? name : []));
    this.errors = errorsOf(state.checked, failing);
    this.suspects = suspectsOf(this.errors, state.checked.solution).filter(({ name }) => !fixed.includes(name));
  }

  async run(): Promise<State | undefined> {
    const { choices, checked } = this.state;
    const { suspects } = this;
    for (const suspect of suspects) this.tools.prefilter.remember(this.failing, suspect, this.errors);
    const ofEach = await Promise.all(
      suspects.map((one) => movesOf(this.tools.planner, choices, checked.solution, one)),
    );
    const moves = ofEach.flat();
    const newest = await this.cheapestThatHelps(
      moves.filter(({ isOlder }) => !isOlder),
      'surely',
    );
    // A clean release can be followed by one that is not, so the older ones get their turn before a higher price is paid.
    const cheaper = (await this.sinceImportsWent(moves)).filter(
      ({ isOlder, price }) => isOlder && (!newest || compareScores(price, newest.price) < 0),
    );
    const sampled = groupBy(cheaper, ({ name }) => name).flatMap((group) =>
      sampleOf(group, group[0].name === this.failing),
    );
    await Promise.all(sampled.map(({ release }) => release && this.tools.prefilter.fetch(release)));
    // Against a move that clears every error, only one that does the same is worth a check.
    const similarity = newest && errorsOf(newest.state.checked, this.failing).length === 0 ? 'partly' : 'likely';
    const best = await this.cheapestThatHelps(sampled, similarity, newest);
    return best && best !== newest ? this.newestAsGood(best, cheaper, sampled) : best?.state;
  }

  /** Without the failing package's releases that still had a forbidden import, which would crowd the sample. */
  private async sinceImportsWent(moves: readonly Move[]): Promise<readonly Move[]> {
    if (this.errors.some(isImportError)) return moves;
    const earlier = moves.filter(({ name, goesBack }) => goesBack && name === this.failing);
    const oldest = await lastThatHolds([...earlier.entries()], async ([index, { release }]) =>
      release && (await this.tools.prefilter.hasKnownImport(release)) ? undefined : index,
    );
    const tooOld = earlier.slice((oldest ?? -1) + 1);
    return moves.filter((move) => !tooOld.includes(move));
  }

  /** Looks among the releases that the sample skipped just above the one that helped. */
  private async newestAsGood(found: Success, moves: readonly Move[], sampled: readonly Move[]): Promise<State> {
    const above = moves.slice(0, moves.indexOf(found.move)).filter((move) => isSameOffer(move, found.move));
    const skipped = above.slice(above.findLastIndex((move) => sampled.includes(move)) + 1).reverse();
    const asGood = async (move: Move): Promise<State | undefined> => {
      const state = (await this.isRuledOut(move, 'likely')) ? undefined : await this.tryMove(move);
      return state && !isBetter(found.state.checked, state.checked) ? state : undefined;
    };
    return (await lastThatHolds(skipped, asGood)) ?? found.state;
  }

  private async cheapestThatHelps(
    moves: readonly Move[],
    similarity: Similarity,
    known?: Success,
  ): Promise<Success | undefined> {
    let best = known;
    for (const move of cheapestFirst(moves)) {
      if (best && compareScores(move.price, best.price) >= 0) break;
      const isFutile = this.isPruned(move) || (await this.isRuledOut(move, similarity));
      const state = isFutile ? undefined : await this.tryMove(move);
      if (!state) continue;
      const cost = this.tools.planner.costOf(state.checked.solution);
      const price = [...cost, ...move.price.slice(cost.length)];
      if (!best || compareScores(price, best.price) < 0) best = { move, state, price };
    }
    return best;
  }

  /** A follow-up move must not remove a regression by simply undoing the move that caused it. */
  private undoesChain(checked: CheckedSolution): boolean {
    return this.chain.some(({ failing, left, hasHelped }) => hasHelped && isFewer(left, errorsOf(checked, failing)));
  }

  private async bringsBackImports(solution: Solution): Promise<boolean> {
    const checked = await this.tools.checker.ofDirectives().check(solution);
    return isBetter(this.state.checked, checked) || this.undoesChain(checked);
  }

  private isPruned(move: Move): boolean {
    const limit = this.priceLimits.get(move.name);
    if (limit && compareScores(move.price, limit) >= 0) return true;
    const floor = this.versionFloors.get(move.name);
    return floor !== undefined && move.release !== undefined && compareSemVer(move.release.version, floor) <= 0;
  }

  private async isRuledOut({ release }: Move, similarity: Similarity): Promise<boolean> {
    return release !== undefined && this.tools.prefilter.rulesOut(release, this.failing, this.errors, similarity);
  }

  private async tryMove(move: Move): Promise<State | undefined> {
    const { name, release, price } = move;
    const { checker } = this.tools;
    const before = this.state.checked;
    const resolution = await move.solve();
    if (!resolution || (move.isOlder && this.regressions.recurIn(name, resolution.solution))) return undefined;
    const { choices, solution } = resolution;
    if (move.goesBack && release && (await this.bringsBackImports(solution))) {
      this.versionFloors.set(name, release.version);
      return undefined;
    }
    const checked = await checker.check(solution);
    const left = errorsOf(checked, this.failing);
    if (release) this.tools.prefilter.remember(this.failing, release, left);
    if (this.undoesChain(checked)) return undefined;
    const helps = isFewer(left, this.errors);
    if (helps && isBetter(checked, before)) return { choices, checked };
    if (!helps && errorsThrough(left, name).length > 0) return undefined;
    if (!helps) this.priceLimits.set(name, price);
    // The move brought errors elsewhere, or another package imports the same code.
    const regression = [...newErrors(before, checked), ...(helps ? [] : left)];
    if (this.chain.length >= MAX_CHAIN || (move.isOlder && this.regressions.has(name, regression))) return undefined;
    this.regressions.add(name, solution, regression);
    const state = await improve(this.tools, { choices, checked }, followUpScopeOf(regression, before), [
      ...this.chain,
      { name, failing: this.failing, left, hasHelped: helps },
    ]);
    return isBetter(state.checked, before) ? state : undefined;
  }
}

/** Makes moves until none lowers the errors that are wanted gone. Each lowers the score, so it ends. */
export async function improve(
  tools: Tools,
  start: State,
  isWanted: Scope,
  chain: readonly Link[] = [],
): Promise<State> {
  const exhausted = new Set<string>();
  for (let state = start; ;) {
    const { checked } = state;
    // A package is worth another attempt once a package on its errors' import chains has moved.
    const situationOf = (failing: string): string =>
      String([failing, ...suspectsOf(errorsOf(checked, failing), checked.solution).map(({ version }) => version.text)]);
    const wanted = checked.errors.filter((error) => isWanted(error, checked.solution));
    const failing = dependentsFirst(failingPackagesOf(wanted), checked.solution).find(
      (name) => !exhausted.has(situationOf(name)),
    );
    if (failing === undefined) return state;
    const next = await new Attempt(tools, state, failing, chain).run();
    if (next) state = next;
    else exhausted.add(situationOf(failing));
  }
}
