// Finds the set of versions with the fewest errors. Whether a release is clean shows only in a check of the whole app,
// so this is a local search: for the errors of one package at a time, it takes the cheapest move that a check confirms.
import type { Finding } from '../../findings/schema.ts';
import { groupBy } from '../../report/text/folding.ts';
import type { Release, Solution } from '../pub/release.ts';
import { isHosted } from '../pub/sources.ts';
import { cheapestFirst, type Move, movesOf } from './moves.ts';
import type { Planner, Wishes } from './planner.ts';
import { compareFigures, type Figures, isFewer, type Proof, type Prover, scoreOf, tally } from './prover.ts';
import type { Likeness, Screen } from './screen.ts';
import { errorsThrough, packagesOnTrail } from './trails.ts';

export interface State {
  wishes: Wishes;
  proof: Proof;
}

export interface Tools {
  planner: Planner;
  prover: Prover;
  screen: Screen;
}

/** A move may pay off only with further ones. This many can build on each other. */
const MAX_CHAIN = 6;
/** How many releases of a package, other than the newest of each major, are fetched for one group of errors. */
export const MAX_OLDER_RELEASES: number = 24;
/** The same, for a package whose errors another package's major step is known to clear. */
const MAX_OLDER_OF_BYSTANDER = 4;

export function errorsOf({ errors }: Proof, holder: string): Finding[] {
  return errors.filter((error) => error.package === holder);
}

/** The packages with these errors, worst first. */
export function holdersOf(errors: readonly Finding[]): string[] {
  return groupBy(errors, (error) => error.package)
    .sort((left, right) => compareFigures(tally(right), tally(left)))
    .flatMap(([error]) => error.package ?? []);
}

/** The hosted packages that could take these errors away. */
export function suspectsOf(errors: readonly Finding[], solution: Solution): Release[] {
  const names = new Set(errors.flatMap(packagesOnTrail));
  return [...names].flatMap((name) => solution.get(name) ?? []).filter(({ source }) => isHosted(source));
}

function isBetter(left: Proof, right: Proof): boolean {
  return compareFigures(scoreOf(left), scoreOf(right)) < 0;
}

/** The errors of the packages that are worse off in `after`. */
export function newErrors(before: Proof, after: Proof): Finding[] {
  const worse = holdersOf(after.errors).filter((name) => isFewer(errorsOf(before, name), errorsOf(after, name)));
  return after.errors.filter((error) => worse.includes(error.package ?? ''));
}

interface Success {
  name: string;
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

  constructor(
    private readonly tools: Tools,
    private readonly state: State,
    private readonly holder: string,
    /** The packages whose moves this attempt builds on. */
    private readonly fixed: readonly string[],
  ) {
    this.errors = errorsOf(state.proof, holder);
    this.suspects = suspectsOf(this.errors, state.proof.solution).filter(({ name }) => !fixed.includes(name));
  }

  async run(): Promise<State | undefined> {
    const { wishes, proof } = this.state;
    const { suspects } = this;
    for (const suspect of suspects) this.tools.screen.remember(this.holder, suspect, this.errors);
    const ofEach = await Promise.all(suspects.map((one) => movesOf(this.tools.planner, wishes, proof.solution, one)));
    const moves = cheapestFirst(ofEach.flat());
    const newest = await this.cheapestThatHelps(
      moves.filter(({ isOlder }) => !isOlder),
      'surely',
    );
    // A clean release can be followed by one that is not, so the older ones get their turn before a higher price is paid.
    const cheaper = moves.filter(
      ({ isOlder, price }) => isOlder && (!newest || compareFigures(price, newest.price) < 0),
    );
    const sampled = groupBy(cheaper, ({ name }) => name).flatMap((group) =>
      group.slice(0, !newest || newest.name === group[0].name ? MAX_OLDER_RELEASES : MAX_OLDER_OF_BYSTANDER),
    );
    await Promise.all(sampled.map(({ release }) => release && this.tools.screen.fetch(release)));
    // Against a move that clears every error, only one that does the same is worth a check.
    const likeness = newest && errorsOf(newest.state.proof, this.holder).length === 0 ? 'partly' : 'likely';
    return (await this.cheapestThatHelps(cheapestFirst(sampled), likeness, newest))?.state;
  }

  private async cheapestThatHelps(
    moves: readonly Move[],
    likeness: Likeness,
    known?: Success,
  ): Promise<Success | undefined> {
    let best = known;
    for (const move of moves) {
      if (best && compareFigures(move.price, best.price) >= 0) break;
      const state = (await this.isKnownToFail(move, likeness)) ? undefined : await this.tryMove(move);
      if (!state) continue;
      const cost = this.tools.planner.costOf(state.proof.solution);
      const price = [...cost, ...move.price.slice(cost.length)];
      if (!best || compareFigures(price, best.price) < 0) best = { name: move.name, state, price };
    }
    return best;
  }

  private async isKnownToFail({ name, release, price }: Move, likeness: Likeness): Promise<boolean> {
    const detour = this.detoured.get(name);
    if (detour && compareFigures(price, detour) >= 0) return true;
    return release !== undefined && this.tools.screen.rulesOut(release, this.holder, this.errors, likeness);
  }

  private async tryMove({ name, release, wishes, solution, price }: Move): Promise<State | undefined> {
    const before = this.state.proof;
    const proof = await this.tools.prover.prove(solution);
    const left = errorsOf(proof, this.holder);
    if (release) this.tools.screen.remember(this.holder, release, left);
    const helps = isFewer(left, this.errors);
    if (!helps && errorsThrough(left, name).length > 0) return undefined;
    if (helps && isBetter(proof, before)) return { wishes, proof };
    if (!helps) this.detoured.set(name, price);
    if (this.fixed.length >= MAX_CHAIN) return undefined;
    // The move brought errors elsewhere, or another package imports the same code.
    const holders = [...holdersOf(newErrors(before, proof)), ...(helps ? [] : [this.holder])];
    const isWanted = (error: Finding): boolean => holders.includes(error.package ?? '');
    const state = await improve(this.tools, { wishes, proof }, isWanted, [...this.fixed, name]);
    return isBetter(state.proof, before) ? state : undefined;
  }
}

/** Makes moves until none lowers the errors that are wanted gone. Each lowers the score, so it ends. */
export async function improve(
  tools: Tools,
  start: State,
  isWanted: (error: Finding, solution: Solution) => boolean,
  fixed: readonly string[] = [],
): Promise<State> {
  const hopeless = new Set<string>();
  for (let state = start; ; ) {
    const { proof } = state;
    // A package is worth another attempt once something on its trails has moved.
    const situationOf = (holder: string): string =>
      String([holder, ...suspectsOf(errorsOf(proof, holder), proof.solution).map(({ version }) => version.text)]);
    const wanted = proof.errors.filter((error) => isWanted(error, proof.solution));
    const holder = holdersOf(wanted).find((name) => !hopeless.has(situationOf(name)));
    if (holder === undefined) return state;
    const next = await new Attempt(tools, state, holder, fixed).run();
    if (next) state = next;
    else hopeless.add(situationOf(holder));
  }
}
