// Why a package moves although its own step clears nothing: a constraint ties it to another that moves.
import type { Release, Solution } from './pub/release.ts';
import { allows } from './versions/constraint.ts';

export interface Ties {
  /** The packages whose new versions its old release forbids. */
  frees: string[];
  /** The packages whose new releases forbid its old version. */
  neededBy: string[];
}

function forbids({ dependencies }: Release, { name, version }: Release): boolean {
  return dependencies.some((one) => one.name === name && !allows(one.constraint, version));
}

/** For each package that moves. */
export function tiesOf(before: Solution, after: Solution): Map<string, Ties> {
  const moved = [...after.values()].filter((release) => release !== before.get(release.name));
  const namesOf = (holds: (other: Release) => boolean): string[] =>
    moved
      .filter(holds)
      .map(({ name }) => name)
      .sort();
  const olds = moved.flatMap(({ name }) => before.get(name) ?? []);
  return new Map(
    olds.map((old) => [
      old.name,
      { frees: namesOf((other) => forbids(old, other)), neededBy: namesOf((other) => forbids(other, old)) },
    ]),
  );
}
