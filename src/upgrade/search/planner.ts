// Turns choices about a few packages into a whole set of versions, as near to the lock as they allow.
import { type ConstraintChange, changesFor } from '../pub/edit-pubspec.ts';
import { directDependenciesOf } from '../pub/members.ts';
import type { Release, Solution } from '../pub/release.ts';
import { newestOf, type Request, type Resolver } from '../pub/resolver.ts';
import type { Outcome } from '../solver/model.ts';
import { compareMajors, compareSemVer, isPreRelease, majorSteps } from '../versions/semver.ts';
import type { Choices } from './choices.ts';
import type { Score } from './solution-checker.ts';

/** `anchor` itself; else the newest of the nearest major above it; a pre-release or an older one only for want of that. */
function nearest(releases: readonly Release[], anchor: Release | undefined): Release {
  if (!anchor) return newestOf(releases);
  if (releases.includes(anchor)) return anchor;
  const newer = releases.filter(({ version }) => compareSemVer(version, anchor.version) > 0);
  const first = newer.find(({ version }) => !isPreRelease(version)) ?? newer[0];
  return newestOf(first ? newer.filter(({ version }) => compareMajors(version, first.version) === 0) : releases);
}

export class Planner {
  /** The names in the members' pubspecs. */
  readonly direct: ReadonlySet<string>;

  /** `baseline` is what `pub get` installs today. */
  constructor(
    readonly resolver: Resolver,
    readonly baseline: Solution,
  ) {
    this.direct = new Set(resolver.universe.members.flatMap(directDependenciesOf).map(({ name }) => name));
  }

  /** It edits a pubspec only if it must, and takes an indirect dependency back only if it must. */
  async plan(choices: Choices, mayGoBack = true): Promise<Solution | undefined> {
    for (const goesBack of mayGoBack ? [false, true] : [false]) {
      for (const mayEdit of [false, true]) {
        const outcome = await this.solve(choices, goesBack, { mayEdit });
        if ('solution' in outcome) return outcome.solution;
      }
    }
    return undefined;
  }

  solve(choices: Choices, mayGoBack: boolean, request: Request): Promise<Outcome<Release>> {
    const anchorOf = (name: string): Release | undefined => choices.get(name)?.preferred ?? this.baseline.get(name);
    return this.resolver.resolve({
      ...request,
      admits: (release) => {
        const { name, version } = release;
        const floor = mayGoBack && !this.direct.has(name) ? undefined : this.baseline.get(name)?.version;
        return (!floor || compareSemVer(version, floor) >= 0) && choices.get(name)?.admits(release) !== false;
      },
      choose: (releases) => nearest(releases, anchorOf(releases[0].name)),
      // Direct dependencies are decided first, then the packages that can keep their version.
      rank: (releases) => {
        const { name } = releases[0];
        if (releases.length === 1) return 0;
        if (this.direct.has(name)) return 1;
        return releases.includes(anchorOf(name) as Release) ? 2 : 2 + releases.length;
      },
    });
  }

  /** The releases that are not today's. */
  changed(solution: Solution): Release[] {
    return [...solution.values()].filter((release) => release !== this.baseline.get(release.name));
  }

  stepsTo({ name, version }: Release): number {
    return majorSteps(this.baseline.get(name)?.version ?? version, version);
  }

  editsOf(solution: Solution): ConstraintChange[] {
    return this.resolver.universe.members.flatMap((member) => changesFor(member, solution, this.resolver.overrides));
  }

  /** What a solution asks of the user: pre-releases, major steps of direct dependencies, and edits. */
  costOf(solution: Solution): Score {
    const changed = this.changed(solution);
    return [
      changed.filter(({ version }) => isPreRelease(version)).length,
      changed.reduce((sum, release) => sum + (this.direct.has(release.name) ? this.stepsTo(release) : 0), 0),
      this.editsOf(solution).length,
    ];
  }
}
