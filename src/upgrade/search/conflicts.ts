// Why pub would refuse a release: an SDK that is too old, or another package's constraint.
import { listed } from '../../report/wording.ts';
import type { Catalog } from '../pub/catalog.ts';
import { labelOf, type Release, type Solution } from '../pub/release.ts';
import { newestOf } from '../pub/resolver.ts';
import { describeBounds, unmetBoundsOf } from '../pub/sdk-bounds.ts';
import { FLUTTER_SDK, isHosted, MEMBER } from '../pub/sources.ts';
import type { Dependency, Fact } from '../solver/model.ts';
import { allows, type Constraint, intersect } from '../versions/constraint.ts';
import type { Planner } from './planner.ts';
import type { State } from './search.ts';
import { exactly, withWish } from './wishes.ts';

export interface Reason {
  reason: 'no-release' | 'needs-sdk' | 'held-back' | 'not-hosted';
  message: string;
}

/** How many packages a message names. */
export const NAME_LIMIT: number = 3;

export class Conflicts {
  constructor(
    private readonly planner: Planner,
    private readonly catalog: Catalog,
    private readonly state: State,
  ) {}

  /** Today's solution with this release and what it needs, whatever the SDKs and the other packages say. */
  async forcing(release: Release): Promise<Solution> {
    const solution = new Map(this.state.proof.solution).set(release.name, release);
    const forced = new Map([[release.name, release]]);
    for (const { dependencies } of forced.values()) {
      for (const dependency of dependencies) {
        const { name, constraint } = dependency;
        const present = solution.get(name);
        if (forced.has(name) || (present && (!isHosted(present.source) || allows(constraint, present.version))))
          continue;
        const fitting = (await this.catalog.releasesOf(dependency)).filter(({ version }) =>
          allows(constraint, version),
        );
        if (fitting.length > 0) for (const map of [solution, forced]) map.set(name, newestOf(fitting));
      }
    }
    return solution;
  }

  async reasonAgainst(release: Release): Promise<Reason> {
    const { planner } = this;
    const { sdks } = this.catalog;
    // Asking for the package as well keeps the solver from escaping by dropping it.
    const request = { mayEdit: true, alsoRequired: release };
    const wishes = withWish(this.state.wishes, release.name, exactly(release));
    const outcome = await planner.solve(wishes, true, { ...request, ignoresSdks: true });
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
    const isBroken = ({ name, source, constraint }: Dependency): boolean => {
      const other = wanted.get(name);
      return !other || other.source !== source || !allows(constraint, other.version);
    };
    // Of a package's many releases in the conflict, the one in use says it best.
    const holds = facts.flatMap(({ dependency, of }): [string, string][] => {
      const owner = of && (wanted.get(of.name) ?? of);
      const { name, constraint } = owner?.dependencies.find((one) => one.name === dependency.name) ?? dependency;
      const need = `${name} ${constraint.text}`;
      if (!isBroken(dependency)) return [];
      if (!owner) return overrides.has(name) ? [[name, `dependency_overrides holds it back: it has ${need}`]] : [];
      if (owner.name === release.name) return [[owner.name, `it needs ${need}, which cannot be had`]];
      if (owner.source === FLUTTER_SDK) return [[owner.name, `${owner.name} holds it back: this Flutter pins ${need}`]];
      return [[owner.name, `${owner.source === MEMBER ? owner.name : labelOf(owner)} holds it back: it needs ${need}`]];
    });
    const ofOthers = holds.filter(([name]) => name !== release.name || overrides.has(name));
    const clauses = [...new Map(ofOthers.length > 0 ? ofOthers : holds).values()].slice(0, NAME_LIMIT);
    return clauses.join('; and ') || 'its dependencies conflict with each other';
  }
}
