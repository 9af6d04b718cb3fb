// Pub's rules on top of the solver: workspaces, overrides, SDK bounds, retractions and the lock.
import type { Candidate, Dependency, Outcome, PackageId } from '../solver/model.ts';
import { solve } from '../solver/pubgrub.ts';
import { Statements } from '../solver/statements.ts';
import { ANY, exactVersionOf, rangeOf } from '../versions/constraint.ts';
import { compareSemVer, isPreRelease, type SemVer } from '../versions/semver.ts';
import { directDependenciesOf, type Member } from './members.ts';
import type { Release, Solution } from './release.ts';
import { laterSdksFor, type Sdks, unmetBoundsOf } from './sdk-bounds.ts';
import { isHosted, MEMBER } from './sources.ts';

export interface Universe {
  members: readonly Member[];
  sdks: Sdks;
  locked: ReadonlyMap<string, SemVer>;
  /** Releases that pub could take, and that are not to be chosen. */
  withheld?: ReadonlySet<Release>;
  /** Oldest first, and the same list each time. */
  releasesOf(id: PackageId): Promise<readonly Release[]>;
}

/** How a solve differs from that of `pub get`. */
export interface Request {
  /** Lifts the upper bounds that the members put on hosted packages. */
  mayEdit?: boolean;
  ignoresSdks?: boolean;
  alsoRequired?: PackageId;
  admits?(release: Release): boolean;
  choose?(releases: readonly Release[]): Release;
  rank?(releases: readonly Release[]): number;
}

/** The newest stable one, or else the newest. */
export function newestOf(releases: readonly Release[]): Release {
  return releases.findLast(({ version }) => !isPreRelease(version)) ?? releases[releases.length - 1];
}

export function releaseAt<Item extends Pick<Candidate, 'version'>>(
  releases: readonly Item[],
  version: SemVer | undefined,
): Item | undefined {
  return version && releases.find((release) => compareSemVer(release.version, version) === 0);
}

export class Resolver {
  readonly overrides: ReadonlyMap<string, Dependency>;
  private readonly members: ReadonlyMap<string, Member>;
  private readonly binding: Map<Release, readonly Dependency[]> = new Map();
  private readonly statements: Statements<Release> = new Statements();
  private readonly fitting: Map<Release, boolean> = new Map();
  private today: Solution | undefined;

  constructor(readonly universe: Universe) {
    const { members } = universe;
    this.members = new Map(members.map((member) => [member.name, member]));
    this.overrides = new Map(members.flatMap(({ overrides }) => overrides).map((one) => [one.name, one]));
  }

  /** What `pub get` would install, for which an override switches off its package's SDK bounds. */
  async resolveAsPubGet(choose?: Request['choose']): Promise<Outcome<Release>> {
    const admits = (release: Release): boolean => this.overrides.has(release.name) || this.meetsBounds(release);
    const outcome = await this.resolve({ ignoresSdks: true, admits, choose });
    if ('solution' in outcome) this.today = outcome.solution;
    return outcome;
  }

  /** The solution holds the members too. */
  resolve(request: Request = {}): Promise<Outcome<Release>> {
    const lockedAmong = (releases: readonly Release[]): Release | undefined =>
      releaseAt(releases, this.universe.locked.get(releases[0].name));
    const ofMembers = new Map<Release, Dependency[]>(
      this.universe.members.map((member) => [member, this.requirementsOf(member, request.mayEdit)]),
    );
    const extra = request.alsoRequired;
    return solve<Release>(
      {
        requirements: [
          ...[...this.members.keys()].map((name) => ({ name, source: MEMBER, constraint: ANY })),
          ...[...this.overrides.values()].filter(({ name }) => !this.members.has(name)),
          ...(extra ? [{ name: extra.name, source: extra.source, constraint: ANY }] : []),
        ],
        // A member's list is new each time, so that no statement outlives the request that shaped its dependencies.
        releasesOf: async (id) =>
          id.source === MEMBER ? [this.members.get(id.name) as Member] : this.universe.releasesOf(id),
        dependenciesOf: (release) => ofMembers.get(release) ?? this.dependenciesOf(release),
        admits: (release) =>
          this.isEligible(release) &&
          (request.ignoresSdks || this.fitsSdks(release)) &&
          request.admits?.(release) !== false,
        choose: request.choose ?? ((releases) => lockedAmong(releases) ?? newestOf(releases)),
        rank: request.rank ?? ((releases) => (lockedAmong(releases) ? 1 : releases.length)),
      },
      this.statements,
    );
  }

  /** A retracted release counts only if it is locked, or pinned by an override. */
  isEligible(release: Release): boolean {
    const { name, version, fault, isRetracted } = release;
    if (fault || this.universe.withheld?.has(release)) return false;
    if (!isRetracted) return true;
    const override = this.overrides.get(name);
    const exceptions = [this.universe.locked.get(name), override && exactVersionOf(override.constraint)];
    return exceptions.some((exception) => exception && compareSemVer(exception, version) === 0);
  }

  /**
   * An override lets pub install any release, but does not make it compile. So it excuses only the release in use, and
   * the upper bounds of others if the one in use is past its own.
   */
  fitsSdks(release: Release): boolean {
    const { name, source } = release;
    const { locked, sdks } = this.universe;
    if (this.meetsBounds(release)) return true;
    if (!this.overrides.has(name)) return false;
    const inUse = this.today?.get(name) ?? releaseAt([release], locked.get(name));
    if (release === inUse || !isHosted(source)) return true;
    return inUse !== undefined && !this.meetsBounds(inUse) && laterSdksFor(release, sdks).length === 0;
  }

  private meetsBounds(release: Release): boolean {
    return this.fitting.getOrInsertComputed(release, () => unmetBoundsOf(release, this.universe.sdks).length === 0);
  }

  dependenciesOf(release: Release): readonly Dependency[] {
    const dependencies = this.binding.get(release) ?? this.bindingAmong(release.dependencies, release);
    this.binding.set(release, dependencies);
    return dependencies;
  }

  private requirementsOf(member: Member, mayEdit = false): Dependency[] {
    return this.bindingAmong(directDependenciesOf(member), member).map((one) =>
      mayEdit && isHosted(one.source) ? { ...one, constraint: rangeOf(one.constraint.min, undefined) } : one,
    );
  }

  /** An override replaces every constraint on its name, and a member stands in for its name from any source. */
  private bindingAmong(dependencies: readonly Dependency[], owner: Release): Dependency[] {
    return dependencies.flatMap((dependency) => {
      if (this.overrides.has(dependency.name)) return [];
      if (!this.members.has(dependency.name)) return [dependency];
      // Pub lets an overridden package disagree with the workspace's own versions.
      return this.overrides.has(owner.name) ? [] : [{ ...dependency, source: MEMBER }];
    });
  }
}
