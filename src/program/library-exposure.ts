// What the search for carriers (see exposure.ts) found in one library, as plain data. It stays sound in any program in
// which the library and all that it imports are the same, so a later search can go on from it without parsing them.
import type { Token } from '../../wasm-runtime/token.ts';
import type { Carries } from './exposure.ts';
import type { Library } from './library.ts';

/** A member that is a carrier, as far as that decides which other libraries can use it. */
export interface FollowedMember {
  name: string;
  isStatic: boolean;
  isOperator: boolean;
  /** The name of its owner, if that is an extension. */
  extension?: string;
  /** Too many libraries have its name for it to be sought in each. */
  isCommon?: boolean;
}

/** The fields are those of `ExposureFacts`, for one library. */
export interface LibraryExposure {
  carriers: [string, Carries][];
  memberWords: number[];
  operatorTokens: Token[];
  externalWords: number[];
  constructorWords: number[];
  followed: FollowedMember[];
  /** In a search from forks: for each file, the first tokens of the exposed pieces. */
  pieces?: number[][];
}

/** The part of one earlier search that still holds. Two searches cannot be mixed, as they differ in what is common. */
export interface EarlierSearch {
  /** Whether it had this library, with the same imports. */
  covers(library: Library): boolean;
  /** The program's other libraries. */
  uncovered: readonly Library[];
  /** For those that it covers and reached. */
  found: ReadonlyMap<Library, LibraryExposure>;
}

export const NO_EARLIER_SEARCH: EarlierSearch = { covers: () => false, uncovered: [], found: new Map() };

/** Keeps searches from one check to another. A `key` stands for the seeds, as far as closures do not decide them. */
export interface SearchMemory {
  earlier(key: string): EarlierSearch;
  /** `visited` are the libraries that the search went through itself. */
  keep(key: string, visited: ReadonlySet<Library>, found: () => ReadonlyMap<Library, LibraryExposure>): void;
}
