// Finds the set of versions with the fewest errors. Whether a release is clean shows only in a check of the whole app,
// so this is a local search: for the errors of one package at a time, it takes the cheapest move that a check confirms.
import type { Finding } from '../../findings/schema.ts';
import { groupBy } from '../../report/text/folding.ts';
import type { Release, Solution } from '../pub/release.ts';
import { compareSemVer, type SemVer } from '../versions/semver.ts';
import { Harms } from './harms.ts';
import { dependentsFirst, errorsOf, holdersOf, newErrors, suspectsOf } from './holders.ts';
import { cheapestFirst, isSameOffer, type Move, movesOf } from './moves.ts';
import type { Planner } from './planner.ts';
import { compareFigures, type Figures, isBetter, isFewer, type Proof, type Prover } from './prover.ts';
import { lastThatHolds, sampleOf } from './sampling.ts';
import type { Likeness, Screen } from './screen.ts';
import { errorsThrough, isImportError } from './trails.ts';
import type { Wishes } from './wishes.ts';

export interface State {
  wishes: Wishes;
  proof: Proof;
}

/** Whether an error is one of those that are to go. */
export type Scope = (error: Finding, solution: Solution) => boolean;

export interface Tools {
  planner: Planner;
  prover: Prover;
  screen: Screen;
}

/** A move may pay off only with further ones. This many can build on each other. */
const MAX_CHAIN = 6;

/** The errors that a move has brought, and those that the moves after it bring into clean packages. */
function aftermathOf(harm: readonly Finding[], before: Proof): Scope {
  const [harmed, known] = [harm, before.errors].map((errors) => new Set(errors.map((error) => error.package)));
  return (error) => harmed.has(error.package) || !known.has(error.package);
}

/** A move of the package `name`, which left these errors in `holder`. */
interface Link {
  name: string;
  holder: string;
  left: readonly Finding[];
  /** If not, the errors' trail has only shifted, and may come back through this package. */
  hasHelped: boolean;
}

interface Success {
  move: Move;
  state: State;
  /** That of the move, or more if others had to follow. */
  price: Figures;
}

/** One attempt on the errors that one package holds. */
class Attempt {
  private readonly errors: Finding[];
  private readonly suspects: Release[];
  /** The price at which a package has left the trails while something else still led to the errors. Paying more is no use. */
  private readonly detoured: Map<string, Figures> = new Map();
  /** By package, a release from before it gave up an import that Wasm lacks. Going further back is no use. */
  private readonly tooFarBack: Map<string, SemVer> = new Map();
  private readonly harms: Harms = new Harms();

  constructor(
    private readonly tools: Tools,
    private readonly state: State,
    private readonly holder: string,
    /** The moves that this attempt builds on. */
    private readonly chain: readonly Link[],
  ) {
    const fixed = chain.flatMap(({ name, hasHelped }) => (hasHelped ? name : []));
    this.errors = errorsOf(state.proof, holder);
    this.suspects = suspectsOf(this.errors, state.proof.solution).filter(({ name }) => !fixed.includes(name));
  }

  async run(): Promise<State | undefined> {
    const { wishes, proof } = this.state;
    const { suspects } = this;
    for (const suspect of suspects) this.tools.screen.remember(this.holder, suspect, this.errors);
    const ofEach = await Promise.all(suspects.map((one) => movesOf(this.tools.planner, wishes, proof.solution, one)));
    const moves = ofEach.flat();
    const newest = await this.cheapestThatHelps(
      moves.filter(({ isOlder }) => !isOlder),
      'surely',
    );
    // A clean release can be followed by one that is not, so the older ones get their turn before a higher price is paid.
    const cheaper = (await this.sinceImportsWent(moves)).filter(
      ({ isOlder, price }) => isOlder && (!newest || compareFigures(price, newest.price) < 0),
    );
    const sampled = groupBy(cheaper, ({ name }) => name).flatMap((group) =>
      sampleOf(group, group[0].name === this.holder),
    );
    await Promise.all(sampled.map(({ release }) => release && this.tools.screen.fetch(release)));
    // Against a move that clears every error, only one that does the same is worth a check.
    const likeness = newest && errorsOf(newest.state.proof, this.holder).length === 0 ? 'partly' : 'likely';
    const best = await this.cheapestThatHelps(sampled, likeness, newest);
    return best && best !== newest ? this.newestAsGood(best, cheaper, sampled) : best?.state;
  }

  /** Without the holder's releases from before it gave up the imports that Wasm lacks, which would crowd the sample. */
  private async sinceImportsWent(moves: readonly Move[]): Promise<readonly Move[]> {
    if (this.errors.some(isImportError)) return moves;
    const earlier = moves.filter(({ name, goesBack }) => goesBack && name === this.holder);
    const oldest = await lastThatHolds([...earlier.entries()], async ([index, { release }]) =>
      release && (await this.tools.screen.hasKnownImport(release)) ? undefined : index,
    );
    const tooOld = earlier.slice((oldest ?? -1) + 1);
    return moves.filter((move) => !tooOld.includes(move));
  }

  /** Looks among the releases that the sample skipped just above the one that helped. */
  private async newestAsGood(found: Success, moves: readonly Move[], sampled: readonly Move[]): Promise<State> {
    const above = moves.slice(0, moves.indexOf(found.move)).filter((move) => isSameOffer(move, found.move));
    const skipped = above.slice(above.findLastIndex((move) => sampled.includes(move)) + 1).reverse();
    const asGood = async (move: Move): Promise<State | undefined> => {
      const state = (await this.isScreenedOut(move, 'likely')) ? undefined : await this.tryMove(move);
      return state && !isBetter(found.state.proof, state.proof) ? state : undefined;
    };
    return (await lastThatHolds(skipped, asGood)) ?? found.state;
  }

  private async cheapestThatHelps(
    moves: readonly Move[],
    likeness: Likeness,
    known?: Success,
  ): Promise<Success | undefined> {
    let best = known;
    for (const move of cheapestFirst(moves)) {
      if (best && compareFigures(move.price, best.price) >= 0) break;
      const isFutile = this.isPastHope(move) || (await this.isScreenedOut(move, likeness));
      const state = isFutile ? undefined : await this.tryMove(move);
      if (!state) continue;
      const cost = this.tools.planner.costOf(state.proof.solution);
      const price = [...cost, ...move.price.slice(cost.length)];
      if (!best || compareFigures(price, best.price) < 0) best = { move, state, price };
    }
    return best;
  }

  /** The easiest way to lose the errors that a move brought is to take the move back. */
  private undoesChain(proof: Proof): boolean {
    return this.chain.some(({ holder, left, hasHelped }) => hasHelped && isFewer(left, errorsOf(proof, holder)));
  }

  private async bringsBackImports(solution: Solution): Promise<boolean> {
    const proof = await this.tools.prover.ofDirectives().prove(solution);
    return isBetter(this.state.proof, proof) || this.undoesChain(proof);
  }

  private isPastHope(move: Move): boolean {
    const detour = this.detoured.get(move.name);
    if (detour && compareFigures(move.price, detour) >= 0) return true;
    const floor = this.tooFarBack.get(move.name);
    return floor !== undefined && move.release !== undefined && compareSemVer(move.release.version, floor) <= 0;
  }

  private async isScreenedOut({ release }: Move, likeness: Likeness): Promise<boolean> {
    return release !== undefined && this.tools.screen.rulesOut(release, this.holder, this.errors, likeness);
  }

  private async tryMove(move: Move): Promise<State | undefined> {
    const { name, release, price } = move;
    const { prover } = this.tools;
    const before = this.state.proof;
    const way = await move.solve();
    if (!way || (move.isOlder && this.harms.recurIn(name, way.solution))) return undefined;
    const { wishes, solution } = way;
    if (move.goesBack && release && (await this.bringsBackImports(solution))) {
      this.tooFarBack.set(name, release.version);
      return undefined;
    }
    const proof = await prover.prove(solution);
    const left = errorsOf(proof, this.holder);
    if (release) this.tools.screen.remember(this.holder, release, left);
    if (this.undoesChain(proof)) return undefined;
    const helps = isFewer(left, this.errors);
    if (helps && isBetter(proof, before)) return { wishes, proof };
    if (!helps && errorsThrough(left, name).length > 0) return undefined;
    if (!helps) this.detoured.set(name, price);
    // The move brought errors elsewhere, or another package imports the same code.
    const harm = [...newErrors(before, proof), ...(helps ? [] : left)];
    if (this.chain.length >= MAX_CHAIN || (move.isOlder && this.harms.has(name, harm))) return undefined;
    this.harms.add(name, solution, harm);
    const state = await improve(this.tools, { wishes, proof }, aftermathOf(harm, before), [
      ...this.chain,
      { name, holder: this.holder, left, hasHelped: helps },
    ]);
    return isBetter(state.proof, before) ? state : undefined;
  }
}

/** Makes moves until none lowers the errors that are wanted gone. Each lowers the score, so it ends. */
export async function improve(
  tools: Tools,
  start: State,
  isWanted: Scope,
  chain: readonly Link[] = [],
): Promise<State> {
  const hopeless = new Set<string>();
  for (let state = start; ;) {
    const { proof } = state;
    // A package is worth another attempt once something on its trails has moved.
    const situationOf = (holder: string): string =>
      String([holder, ...suspectsOf(errorsOf(proof, holder), proof.solution).map(({ version }) => version.text)]);
    const wanted = proof.errors.filter((error) => isWanted(error, proof.solution));
    const holder = dependentsFirst(holdersOf(wanted), proof.solution).find((name) => !hopeless.has(situationOf(name)));
    if (holder === undefined) return state;
    const next = await new Attempt(tools, state, holder, chain).run();
    if (next) state = next;
    else hopeless.add(situationOf(holder));
  }
}
