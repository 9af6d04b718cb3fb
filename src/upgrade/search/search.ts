// Finds the set of versions with the fewest errors. Whether a release is clean shows only in a check of the whole app,
// so this is a local search: for the errors of one package at a time, it takes the cheapest move that a check confirms.
import type { Finding } from '../../findings/schema.ts';
import { groupBy } from '../../report/text/folding.ts';
import type { Release, Solution } from '../pub/release.ts';
import { isHosted } from '../pub/sources.ts';
import { cheapestFirst, type Move, movesOf } from './moves.ts';
import type { Planner, Wishes } from './planner.ts';
import { compareFigures, type Proof, type Prover, scoreOf, tally } from './prover.ts';
import { errorsThrough, isImportError, packagesOnTrail, type Screen, type Witness } from './trails.ts';

export interface State {
  wishes: Wishes;
  proof: Proof;
}

export interface Tools {
  planner: Planner;
  prover: Prover;
  screen: Screen;
}

/** A move can bring errors into other packages, which further moves may clear. This many may follow in a chain. */
const MAX_REPAIR_DEPTH = 2;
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

/** One attempt on the errors that one package holds. */
class Attempt {
  private readonly errors: Finding[];
  private readonly witnesses: Witness[];

  constructor(
    private readonly tools: Tools,
    private readonly state: State,
    private readonly holder: string,
    /** The packages whose move this attempt is to repair. */
    private readonly fixed: readonly string[],
  ) {
    this.errors = errorsOf(state.proof, holder);
    const suspects = suspectsOf(this.errors, state.proof.solution).filter(({ name }) => !fixed.includes(name));
    this.witnesses = suspects.map((release) => ({ release, errors: errorsThrough(this.errors, release.name) }));
  }

  async run(): Promise<State | undefined> {
    const { wishes, proof } = this.state;
    const suspects = this.witnesses.map(({ release }) => release);
    const ofEach = await Promise.all(suspects.map((one) => movesOf(this.tools.planner, wishes, proof.solution, one)));
    const moves = cheapestFirst(ofEach.flat());
    const newest = await this.firstThatHelps(moves.filter(({ isOlder }) => !isOlder));
    // A clean release can be followed by one that is not, so the older ones get their turn before a higher price is paid.
    const cheaper = moves.filter(
      ({ isOlder, price }) => isOlder && (!newest || compareFigures(price, newest.move.price) < 0),
    );
    const sampled = groupBy(cheaper, ({ name }) => name).flatMap((group) =>
      group.slice(0, !newest || newest.move.name === group[0].name ? MAX_OLDER_RELEASES : MAX_OLDER_OF_BYSTANDER),
    );
    await Promise.all(sampled.map(({ release }) => release && this.tools.screen.fetch(release)));
    return ((await this.firstThatHelps(cheapestFirst(sampled))) ?? newest)?.state;
  }

  private async firstThatHelps(moves: readonly Move[]): Promise<{ move: Move; state: State } | undefined> {
    for (const move of moves) {
      const state = (await this.isKnownToFail(move)) ? undefined : await this.tryMove(move);
      if (state) return { move, state };
    }
    return undefined;
  }

  /** An error in code can also go with a change to another file, so for the newest of a major a check has the last word. */
  private async isKnownToFail({ release, isOlder }: Move): Promise<boolean> {
    for (const witness of this.witnesses) {
      if (witness.release.name !== release?.name || !(isOlder || witness.errors.every(isImportError))) continue;
      if (await this.tools.screen.repeats(release, witness)) return true;
    }
    return false;
  }

  private async tryMove({ name, release, wishes, solution }: Move): Promise<State | undefined> {
    const before = this.state.proof;
    let state = { wishes, proof: await this.tools.prover.prove(solution) };
    const left = errorsOf(state.proof, this.holder);
    if (compareFigures(tally(left), tally(this.errors)) >= 0) {
      if (release) this.witnesses.push({ release, errors: errorsThrough(left, name) });
      return undefined;
    }
    if (!isBetter(state.proof, before) && this.fixed.length < MAX_REPAIR_DEPTH) {
      const isNew = ({ package: other = '' }: Finding): boolean =>
        compareFigures(tally(errorsOf(state.proof, other)), tally(errorsOf(before, other))) > 0;
      const harmed = holdersOf(state.proof.errors.filter(isNew));
      state = await improve(this.tools, state, (error) => harmed.includes(error.package ?? ''), [...this.fixed, name]);
    }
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
