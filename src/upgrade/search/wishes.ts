// What the search has decided about single packages. The planner fills in the rest.
import type { Release, Solution } from '../pub/release.ts';
import { compareMajors, compareSemVer } from '../versions/semver.ts';

export interface Wish {
  /** Which of the package's releases may be used, if it is used at all. */
  admits(release: Release): boolean;
  preferred?: Release;
  /** The release that was given up for it. */
  replaced?: Release;
}

export type Wishes = ReadonlyMap<string, Wish>;

export const DROPPED: Wish = { admits: () => false };

export function exactly(wanted: Release): Wish {
  return { admits: (release) => release === wanted, preferred: wanted };
}

/** A choice that has been made. A later one may still push it further. */
export function atLeast(wanted: Release, replaced: Release | undefined): Wish {
  return { admits: ({ version }) => compareSemVer(version, wanted.version) >= 0, preferred: wanted, replaced };
}

export function withWish(wishes: Wishes, name: string, wish: Wish | undefined): Wishes {
  const changed = new Map(wishes);
  if (wish) changed.set(name, wish);
  else changed.delete(name);
  return changed;
}

function loosen(wish: Wish): Wish {
  const { preferred, replaced } = wish;
  if (!preferred || !replaced) return wish;
  const isBetween = ({ version }: Release): boolean =>
    compareMajors(version, preferred.version) === 0 && compareSemVer(version, replaced.version) > 0;
  return { ...wish, admits: (release) => wish.admits(release) || isBetween(release) };
}

/** Each choice was the newest of its major. An older one may be as clean, and leave more room for the others. */
export function loosened(wishes: Wishes): Wishes {
  return new Map([...wishes].map(([name, wish]) => [name, loosen(wish)]));
}

/** The wishes, lowered where the solution has made one give way. */
export function heldAt(wishes: Wishes, solution: Solution): Wishes {
  const hold = (wish: Wish, release: Release | undefined): Wish =>
    !release || wish.admits(release) ? wish : atLeast(release, wish.replaced);
  return new Map([...wishes].map(([name, wish]) => [name, hold(wish, solution.get(name))]));
}
