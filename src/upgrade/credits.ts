// Shares out the difference between two checks among the packages that move, so that the shares add up to it.
import { addedItems } from '../findings/difference.ts';
import type { Finding } from '../findings/schema.ts';
import type { Solution } from './pub/release.ts';
import { packagesOnChain } from './search/import-chains.ts';
import type { CheckedSolution, SolutionChecker } from './search/solution-checker.ts';

/** What the step of one package does to the errors of one package, which may be itself. */
export interface Credit {
  package: string;
  errorsIn: string;
  /** Below zero if it clears more than it brings. */
  change: number;
}

/** These packages, then those that depend on them, the nearest first. */
function withDependents(names: readonly string[], solution: Solution): string[] {
  const found = new Set(names);
  for (const name of found) {
    for (const release of solution.values())
      if (release.dependencies.some((dependency) => dependency.name === name)) found.add(release.name);
  }
  return [...found];
}

async function packagesInBuild(checker: SolutionChecker, solution: Solution): Promise<Set<string>> {
  const { program } = (await checker.trialOf(solution)).load();
  return new Set(program.libraries.flatMap((library) => library.package?.name ?? []));
}

/** For each error that `one` has and `other` lacks: the package that holds it, and that whose step makes the difference. */
async function causesOf(
  checker: SolutionChecker,
  one: CheckedSolution,
  other: CheckedSolution,
): Promise<Omit<Credit, 'change'>[]> {
  const errors = addedItems(other.errors, one.errors, ({ uri, code }) => `${uri} ${code}`);
  if (errors.length === 0) return [];
  const inOtherBuild = await packagesInBuild(checker, other.solution);
  const moves = (name: string): boolean => one.solution.get(name) !== other.solution.get(name);
  const causeOf = (error: Finding): string | undefined => {
    const chain = packagesOnChain(error);
    // A package that only one build has did not mend or break itself: something else let it go, or brought it in.
    const inBoth = chain.find((name) => moves(name) && inOtherBuild.has(name));
    if (inBoth) return inBoth;
    const moved = withDependents(chain, one.solution).filter(moves);
    const below = one.solution.get(error.package ?? '')?.dependencies.map(({ name }) => name) ?? [];
    return moved.find((name) => other.solution.has(name)) ?? moved[0] ?? below.find(moves);
  };
  return errors.map((error) => {
    const errorsIn = error.package ?? 'no package';
    return { package: causeOf(error) ?? errorsIn, errorsIn };
  });
}

/** The largest gain first. */
export async function creditsOf(
  checker: SolutionChecker,
  before: CheckedSolution,
  after: CheckedSolution,
): Promise<Credit[]> {
  const credits = new Map<string, Credit>();
  for (const [change, one, other] of [
    [-1, before, after],
    [1, after, before],
  ] as const) {
    for (const cause of await causesOf(checker, one, other))
      credits.getOrInsert(`${cause.package} ${cause.errorsIn}`, { ...cause, change: 0 }).change += change;
  }
  return [...credits.values()].filter(({ change }) => change !== 0).sort((left, right) => left.change - right.change);
}
