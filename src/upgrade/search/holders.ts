// A holder is a package in whose files errors lie.
import type { Finding } from '../../findings/schema.ts';
import { groupBy } from '../../report/text/folding.ts';
import { type Release, type Solution, withDependencies } from '../pub/release.ts';
import { isHosted } from '../pub/sources.ts';
import { compareFigures, isFewer, type Proof, tally } from './prover.ts';
import { packagesOnTrail } from './trails.ts';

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

/** The errors of the packages that are worse off in `after`. */
export function newErrors(before: Proof, after: Proof): Finding[] {
  const worse = holdersOf(after.errors).filter((name) => isFewer(errorsOf(before, name), errorsOf(after, name)));
  return after.errors.filter((error) => worse.includes(error.package ?? ''));
}

/** Mending a package often takes away the errors of those that it depends on, or moves them to where they must be. */
export function dependentsFirst(names: readonly string[], solution: Solution): string[] {
  const below = names.map((name) => withDependencies([name], solution));
  const dependentsOf = (name: string): number => below.filter((others) => others.has(name)).length;
  return names.toSorted((left, right) => dependentsOf(left) - dependentsOf(right));
}
