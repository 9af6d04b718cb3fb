// Groups errors by package. A package is failing if its own files have errors.
import type { Finding } from '../../findings/schema.ts';
import { groupBy } from '../../report/text/folding.ts';
import { type Release, type Solution, withDependencies } from '../pub/release.ts';
import { isHosted } from '../pub/sources.ts';
import { packagesOnChain } from './import-chains.ts';
import { type CheckedSolution, compareScores, isFewer, tally } from './solution-checker.ts';

export function errorsOf({ errors }: CheckedSolution, failing: string): Finding[] {
  return errors.filter((error) => error.package === failing);
}

/** The packages with these errors, worst first. */
export function failingPackagesOf(errors: readonly Finding[]): string[] {
  return groupBy(errors, (error) => error.package)
    .sort((left, right) => compareScores(tally(right), tally(left)))
    .flatMap(([error]) => error.package ?? []);
}

/** The hosted packages that could take these errors away. */
export function suspectsOf(errors: readonly Finding[], solution: Solution): Release[] {
  const names = new Set(errors.flatMap(packagesOnChain));
  return [...names].flatMap((name) => solution.get(name) ?? []).filter(({ source }) => isHosted(source));
}

/** The errors of the packages that are worse off in `after`. */
export function newErrors(before: CheckedSolution, after: CheckedSolution): Finding[] {
  const worse = failingPackagesOf(after.errors).filter((name) =>
    isFewer(errorsOf(before, name), errorsOf(after, name)),
  );
  return after.errors.filter((error) => worse.includes(error.package ?? ''));
}

/** Upgrading a package often upgrades or drops its dependencies too, and their errors with them. */
export function dependentsFirst(names: readonly string[], solution: Solution): string[] {
  const below = names.map((name) => withDependencies([name], solution));
  const dependentsOf = (name: string): number => below.filter((others) => others.has(name)).length;
  return names.toSorted((left, right) => dependentsOf(left) - dependentsOf(right));
}
