// What the search has decided about single packages. The planner fills in the rest.
import type { Release, Solution } from '../pub/release.ts';
import { compareMajors, compareSemVer } from '../versions/semver.ts';

export interface Choice {
  /** Which of the package's releases may be used, if it is used at all. */
  admits(release: Release): boolean;
  preferred?: Release;
  /** The release that was given up for it. */
  replaced?: Release;
}

export type Choices = ReadonlyMap<string, Choice>;

export const DROPPED: Choice = { admits: () => false };

export function exactly(wanted: Release): Choice {
  return { admits: (release) => release === wanted, preferred: wanted };
}

/** Prefers this release, and lets a later move force a newer one. */
export function atLeast(wanted: Release, replaced: Release | undefined): Choice {
  return { admits: ({ version }) => compareSemVer(version, wanted.version) >= 0, preferred: wanted, replaced };
}

export function withChoice(choices: Choices, name: string, choice: Choice | undefined): Choices {
  const changed = new Map(choices);
  if (choice) changed.set(name, choice);
  else changed.delete(name);
  return changed;
}

function loosen(choice: Choice): Choice {
  const { preferred, replaced } = choice;
  if (!preferred || !replaced) return choice;
  const isBetween = ({ version }: Release): boolean =>
    compareMajors(version, preferred.version) === 0 && compareSemVer(version, replaced.version) > 0;
  return { ...choice, admits: (release) => choice.admits(release) || isBetween(release) };
}

/** Also admits the older releases of each chosen major, which may be as clean and conflict with fewer packages. */
export function loosened(choices: Choices): Choices {
  return new Map([...choices].map(([name, choice]) => [name, loosen(choice)]));
}

/** The choices, each lowered to the solution's release if it no longer admits that. */
export function heldAt(choices: Choices, solution: Solution): Choices {
  const hold = (choice: Choice, release: Release | undefined): Choice =>
    !release || choice.admits(release) ? choice : atLeast(release, choice.replaced);
  return new Map([...choices].map(([name, choice]) => [name, hold(choice, solution.get(name))]));
}
