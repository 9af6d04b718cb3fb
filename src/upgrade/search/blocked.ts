// Says why a package's errors remain. "A clean release exists" is measured too: the release is forced in and checked.

import { counted, listed } from '../../report/wording.ts';
import type { Catalog } from '../pub/catalog.ts';
import { labelOf, type Release, type Solution } from '../pub/release.ts';
import { newestOf } from '../pub/resolver.ts';
import { describeBounds, unmetBoundsOf } from '../pub/sdk-bounds.ts';
import { FLUTTER_SDK, isHosted, MEMBER } from '../pub/sources.ts';
import type { Dependency, Fact } from '../solver/model.ts';
import { allows, type Constraint, intersect } from '../versions/constraint.ts';
import { compareMajors, compareSemVer } from '../versions/semver.ts';
import { laterReleases } from './moves.ts';
import { exactly, withWish } from './planner.ts';
import { isFewer, type Proof } from './prover.ts';
import { lastThatHolds, spread } from './sampling.ts';
import {
  errorsOf,
  holdersOf,
  newErrors,
  SAMPLE_SIZE,
  SAMPLE_SIZE_OF_IMPORTER,
  type State,
  suspectsOf,
  type Tools,
} from './search.ts';

export interface Blocked {
  package: string;
  reason: 'no-release' | 'needs-sdk' | 'held-back' | 'not-hosted';
  message: string;
}

type Reason = Omit<Blocked, 'package'>;

const NAME_LIMIT = 3;

export class Explainer {
  constructor(
    private readonly tools: Tools,
    private readonly catalog: Catalog,
    private readonly state: State,
  ) {}

  async explain(holder: string): Promise<Blocked> {
    const { proof } = this.state;
    const release = proof.solution.get(holder);
    if (!release || !isHosted(release.source)) {
      const source = this.catalog.workspace.lock.get(holder)?.source;
      const origin = source === 'git' ? 'git' : source === 'path' ? 'a path' : 'the SDK';
      return { package: holder, reason: 'not-hosted', message: `It comes from ${origin}, and stays as it is.` };
    }
    const suspects = suspectsOf(errorsOf(proof, holder), proof.solution);
    const notes = suspects.map((suspect) => this.retirementOf(suspect)).join('');
    for (const suspect of suspects) {
      const obstacle = await this.obstacleTo(suspect, holder);
      if (obstacle) return { package: holder, reason: obstacle.reason, message: obstacle.message + notes };
    }
    return { package: holder, reason: 'no-release', message: (await this.lackOfReleases(release, suspects)) + notes };
  }

  private async lackOfReleases(release: Release, suspects: readonly Release[]): Promise<string> {
    const importers = suspects.filter((suspect) => suspect !== release).map(({ name }) => name);
    const others = importers.length > 0 ? ` No release of ${listed(importers, NAME_LIMIT)} avoids it.` : '';
    if (this.catalog.repository.isOffline)
      return `No release on this machine is clean. Run without --offline to try the others.`;
    const later = await laterReleases(this.tools.planner, release);
    const sampled = later.length > SAMPLE_SIZE ? ' that was tried' : '';
    if (later.length > 0 && compareSemVer(later[0].version, release.version) > 0)
      return `No release${sampled} is clean, up to ${later[0].version.text}.${others}`;
    return `No release${sampled} is clean: ${release.version.text} is the newest.${others}`;
  }

  private retirementOf(release: Release): string {
    const { isDiscontinued, replacedBy } = this.catalog.listingOf(release) ?? {};
    if (!isDiscontinued) return '';
    return ` ${release.name} is discontinued${replacedBy ? `, and replaced by ${replacedBy}` : ''}.`;
  }

  /** What stands in the way of the oldest release of `suspect` that would help, which is the one that asks least. */
  private async obstacleTo(suspect: Release, holder: string): Promise<Reason | undefined> {
    const { planner, screen } = this.tools;
    screen.remember(holder, suspect, errorsOf(this.state.proof, holder));
    const later = await laterReleases(planner, suspect);
    // The search has been through the releases before the one that it took.
    const newer = later.filter(({ version }) => compareSemVer(version, suspect.version) > 0);
    const sample = spread(newer, suspect.name === holder ? SAMPLE_SIZE : SAMPLE_SIZE_OF_IMPORTER);
    const isHead = (release: Release, index: number): boolean =>
      index === 0 || compareMajors(release.version, newer[index - 1].version) !== 0;
    let untried = newer.length;
    for (const [index, release] of [...newer.entries()].reverse()) {
      if (!isHead(release, index) && !sample.includes(release)) continue;
      const obstacle = await this.obstacleIfHelpful(release, holder);
      const skipped = newer.slice(index + 1, untried);
      if (obstacle) return (await lastThatHolds(skipped, (one) => this.obstacleIfHelpful(one, holder))) ?? obstacle;
      untried = index;
    }
    return undefined;
  }

  private async obstacleIfHelpful(release: Release, holder: string): Promise<Reason | undefined> {
    const { planner, prover, screen } = this.tools;
    const { wishes, proof } = this.state;
    const errors = errorsOf(proof, holder);
    if (await screen.rulesOut(release, holder, errors, 'likely')) return undefined;
    const planned = await planner.plan(withWish(wishes, release.name, exactly(release)));
    const isPossible = planned?.get(release.name) === release;
    const trial = await prover.prove(isPossible ? planned : await this.forcing(release));
    const left = errorsOf(trial, holder);
    screen.remember(holder, release, left);
    if (!isFewer(left, errors) || trial.unread.includes(release.name)) return undefined;
    const gain = left.length > 0 ? 'has fewer errors' : release.name === holder ? 'is clean' : 'avoids them';
    const { reason, message } = isPossible ? this.harmOf(trial) : await this.conflictOf(release);
    return { reason, message: `${labelOf(release)} ${gain}, but ${message}.` };
  }

  /** Today's solution with this release and what it needs, whatever the SDKs and the other packages say. */
  private async forcing(release: Release): Promise<Solution> {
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

  private harmOf(trial: Proof): Reason {
    const errors = newErrors(this.state.proof, trial);
    const harmed = listed([...new Set([...holdersOf(errors), ...trial.unread])], NAME_LIMIT);
    const harm = errors.length > 0 ? counted(errors.length, 'error') : 'code that cannot be read';
    return { reason: 'held-back', message: harmed ? `brings ${harm} in ${harmed}` : 'the search did not reach it' };
  }

  private async conflictOf(release: Release): Promise<Reason> {
    const { planner } = this.tools;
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
    const { overrides } = this.tools.planner.resolver;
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
