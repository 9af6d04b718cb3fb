import type { Constraint } from '../versions/constraint.ts';
import type { SemVer } from '../versions/semver.ts';

export interface PackageId {
  name: string;
  /** Where it comes from. A solution has each name from one source. */
  source: string;
}

export interface Dependency extends PackageId {
  constraint: Constraint;
}

export interface Candidate extends PackageId {
  version: SemVer;
}

export interface Problem<Release extends Candidate> {
  requirements: readonly Dependency[];
  /** The same list each time. */
  releasesOf(id: PackageId): Promise<readonly Release[]>;
  dependenciesOf(release: Release): readonly Dependency[];
  /** False for a release that may not be chosen. */
  admits(release: Release): boolean;
  /** Which of a package's remaining releases to try. */
  choose(releases: readonly Release[]): Release;
  /** Packages are decided lowest rank first, and an earlier choice prevails over a later one. */
  rank(releases: readonly Release[]): number;
}

/** A dependency that has a part in a conflict. Without `of`, it is one of the requirements. */
export interface Fact<Release> {
  dependency: Dependency;
  of?: Release;
}

export type Outcome<Release> = { solution: Map<string, Release> } | { conflict: Fact<Release>[] };
