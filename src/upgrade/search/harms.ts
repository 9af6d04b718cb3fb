// The errors that moves have brought elsewhere. An older release of the same package mostly brings them again.
import type { Finding } from '../../findings/schema.ts';
import type { Solution } from '../pub/release.ts';
import { packagesOnTrail } from './trails.ts';

interface Harm {
  /** The package that was moved. */
  name: string;
  solution: Solution;
  errors: readonly Finding[];
}

function holdersKey(errors: readonly Finding[]): string {
  return String([...new Set(errors.map((error) => error.package))].sort());
}

export class Harms {
  private readonly harms: Harm[] = [];

  add(name: string, solution: Solution, errors: readonly Finding[]): void {
    this.harms.push({ name, solution, errors });
  }

  /** Whether a move of this package has left errors in just these packages before. */
  has(name: string, errors: readonly Finding[]): boolean {
    return this.harms.some((harm) => harm.name === name && holdersKey(harm.errors) === holdersKey(errors));
  }

  /** Whether a solution has all that a harm rested on: the packages on its trails, and what its holders depend on. */
  recurIn(name: string, solution: Solution): boolean {
    return this.harms.some(({ name: moved, solution: known, errors }) => {
      const below = errors.flatMap((error) => known.get(error.package ?? '')?.dependencies ?? []);
      const causes = [...errors.flatMap(packagesOnTrail), ...below.map((dependency) => dependency.name)];
      return moved === name && errors.length > 0 && causes.every((cause) => known.get(cause) === solution.get(cause));
    });
  }
}
