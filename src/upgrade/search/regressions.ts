// The errors that a move caused in other packages. An older release of the same package usually causes them too.
import type { Finding } from '../../findings/schema.ts';
import type { Solution } from '../pub/release.ts';
import { packagesOnChain } from './import-chains.ts';

interface Regression {
  /** The package that was moved. */
  name: string;
  solution: Solution;
  errors: readonly Finding[];
}

function packagesKey(errors: readonly Finding[]): string {
  return String([...new Set(errors.map((error) => error.package))].sort());
}

export class Regressions {
  private readonly regressions: Regression[] = [];

  add(name: string, solution: Solution, errors: readonly Finding[]): void {
    this.regressions.push({ name, solution, errors });
  }

  /** Whether a move of this package has left errors in just these packages before. */
  has(name: string, errors: readonly Finding[]): boolean {
    return this.regressions.some(
      (regression) => regression.name === name && packagesKey(regression.errors) === packagesKey(errors),
    );
  }

  /** Whether a solution keeps the versions behind a known regression: those on its chains, and those below. */
  recurIn(name: string, solution: Solution): boolean {
    return this.regressions.some(({ name: moved, solution: known, errors }) => {
      const below = errors.flatMap((error) => known.get(error.package ?? '')?.dependencies ?? []);
      const causes = [...errors.flatMap(packagesOnChain), ...below.map((dependency) => dependency.name)];
      return moved === name && errors.length > 0 && causes.every((cause) => known.get(cause) === solution.get(cause));
    });
  }
}
