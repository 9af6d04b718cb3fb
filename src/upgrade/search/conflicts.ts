// Why pub would refuse a release: an SDK that is too old, or another package's constraint.
import { listed } from '../../report/wording.ts';
import type { Catalog } from '../pub/catalog.ts';
import { gitPlaceOfSource } from '../pub/local-sources.ts';
import { describeNeed, labelOf, type Release, type Solution, withDependencies } from '../pub/release.ts';
import { newestOf } from '../pub/resolver.ts';
import { describeBounds, unmetBoundsOf } from '../pub/sdk-bounds.ts';
import { FLUTTER_SDK, isHosted, MEMBER } from '../pub/sources.ts';
import type { Dependency, Fact } from '../solver/model.ts';
import { allows, type Constraint, intersect } from '../versions/constraint.ts';
import { exactly, withChoice } from './choices.ts';
import type { Planner } from './planner.ts';
import type { State } from './search.ts';

export interface Reason {
  reason: 'no-release' | 'needs-sdk' | 'held-back' | 'not-hosted';
  message: string;
}

/** How many packages a message names. */
export const NAME_LIMIT: number = 3;

function clauseOf({ dependency, of }: Fact<Release>, held: string): string {
  const need = describeNeed(dependency);
  if (!of) return `dependency_overrides holds ${held} back: it has ${need}`;
  if (of.source === FLUTTER_SDK) return `${of.name} holds ${held} back: this Flutter pins ${need}`;
  return `${of.source === MEMBER ? of.name : labelOf(of)} holds ${held} back: it needs ${need}`;
}

export class Conflicts {
  constructor(
    private readonly planner: Planner,
    private readonly catalog: Catalog,
    private readonly state: State,
  ) {}

  /** Today's solution with this release and what it needs, whatever the SDKs and the other packages say. */
  async forcing(release: Release): Promise<Solution> {
    const solution = new Map(this.state.checked.solution).set(release.name, release);
    const forced = new Map([[release.name, release]]);
    const { resolver } = this.planner;
    for (const { dependencies } of forced.values()) {
      for (const dependency of dependencies) {
        const { name, source, constraint } = dependency;
        const present = solution.get(name);
        const isFixed =
          present && !isHosted(present.source) && (present.source === MEMBER || resolver.overrides.has(name));
        if (forced.has(name) || isFixed || (present?.source === source && allows(constraint, present.version)))
          continue;
        const fitting = (await this.catalog.releasesOf(dependency)).filter(
          (one) => allows(constraint, one.version) && !this.catalog.withheld.has(one),
        );
        if (fitting.length > 0) for (const map of [solution, forced]) map.set(name, newestOf(fitting));
      }
    }
    // A web plugin is in the build for as long as it is installed.
    const used = withDependencies(
      [...this.planner.direct, ...this.planner.resolver.overrides.keys(), release.name],
      solution,
    );
    return new Map([...solution].filter(([name, { source }]) => source === MEMBER || used.has(name)));
  }

  /** What a release needs from git or a server, and a solution that was forced on it still lacks from there. */
  lackingFor(release: Release, forced: Solution): Dependency[] {
    const { resolver } = this.planner;
    const isFetched = ({ source }: Dependency): boolean => isHosted(source) || gitPlaceOfSource(source) !== undefined;
    const lacking = resolver.dependenciesOf(release).filter((one) => forced.get(one.name)?.source !== one.source);
    return resolver.fitsSdks(release) ? lacking.filter(isFetched) : [];
  }

  async reasonAgainst(release: Release): Promise<Reason> {
    const { planner } = this;
    const { sdks } = this.catalog;
    // Asking for the package as well keeps the solver from escaping by dropping it.
    const request = { mayEdit: true, alsoRequired: release };
    const choices = withChoice(this.state.choices, release.name, exactly(release));
    const outcome = await planner.solve(choices, true, { ...request, ignoresSdks: true });
    const involved = 'solution' in outcome ? [...outcome.solution.values()] : [release];
    const needs = new Map<string, Constraint>();
    const unfit = planner.resolver.fitsSdks(release)
      ? involved.filter((one) => !planner.resolver.fitsSdks(one))
      : [release];
    for (const [sdk, bounds] of unfit.flatMap((one) => unmetBoundsOf(one, sdks))) {
      const known = needs.get(sdk);
      needs.set(sdk, known ? intersect(known, bounds) : bounds);
    }
    if (needs.size > 0) {
      const through = unfit.includes(release) ? '' : ` through ${listed(unfit.map(labelOf), NAME_LIMIT)}`;
      const own = `${sdks.flutter ? `Flutter ${sdks.flutter.text} with ` : ''}Dart ${sdks.dart.text}`;
      return { reason: 'needs-sdk', message: `needs ${describeBounds([...needs])}${through}, and this is ${own}` };
    }
    const facts = 'conflict' in outcome ? outcome.conflict : [];
    return { reason: 'held-back', message: await this.holdsOn(release, facts) };
  }

  private async holdsOn(release: Release, facts: readonly Fact<Release>[]): Promise<string> {
    const wanted = await this.forcing(release);
    const { overrides } = this.planner.resolver;
    // Of a package's many releases in the conflict, the one in use is the clearest to name.
    const inUse = facts.map(({ dependency, of }): Fact<Release> => {
      // A member's upper bounds were lifted for the solve, as they can be edited.
      if (of?.source === MEMBER) return { dependency, of };
      const owner = of && (wanted.get(of.name) ?? of);
      return { dependency: owner?.dependencies.find((one) => one.name === dependency.name) ?? dependency, of: owner };
    });
    const broken = inUse.filter(({ dependency: { name, source, constraint }, of }) => {
      const other = wanted.get(name);
      return (of || overrides.has(name)) && (!other || other.source !== source || !allows(constraint, other.version));
    });
    const ofOthers = broken.filter(({ of }) => of?.name !== release.name);
    if (ofOthers.length === 0) {
      const needs = new Set(broken.map(({ dependency }) => describeNeed(dependency)));
      return needs.size > 0
        ? `it needs ${listed([...needs], NAME_LIMIT)}, which cannot be had`
        : 'its dependencies conflict with each other';
    }
    const clauses = [
      ...ofOthers.map((fact) => clauseOf(fact, 'it')),
      ...(await this.holdsOnDependents(ofOthers, inUse)).map((fact) => clauseOf(fact, fact.dependency.name)),
    ];
    return [...new Set(clauses)].slice(0, NAME_LIMIT).join('; and ');
  }

  /** A package that holds another back may have a newer release that does not, and be held back itself. */
  private async holdsOnDependents(
    holds: readonly Fact<Release>[],
    facts: readonly Fact<Release>[],
  ): Promise<Fact<Release>[]> {
    const found = new Set(holds);
    for (const { of: dependent } of found) {
      if (!dependent || !isHosted(dependent.source)) continue;
      const { version } = newestOf(await this.catalog.releasesOf(dependent));
      const holdsIt = ({ dependency: { name, constraint } }: Fact<Release>): boolean =>
        name === dependent.name && !allows(constraint, version);
      for (const fact of facts.filter(holdsIt)) found.add(fact);
    }
    return [...found].slice(holds.length);
  }
}
