// Says why a package's errors remain. "A clean release exists" is measured too: the release is forced in and checked.
import { isPatchable, wayOutOf } from '../../report/patch-advice.ts';
import { counted, listed } from '../../report/wording.ts';
import type { Catalog } from '../pub/catalog.ts';
import { describeNeed, labelOf, type Release } from '../pub/release.ts';
import { isHosted } from '../pub/sources.ts';
import { compareMajors, compareSemVer } from '../versions/semver.ts';
import { atLeast, exactly, withChoice } from './choices.ts';
import { Conflicts, NAME_LIMIT, type Reason } from './conflicts.ts';
import { errorsOf, failingPackagesOf, newErrors, suspectsOf } from './failing-packages.ts';
import { errorsThrough, packageOfUri } from './import-chains.ts';
import { laterReleases } from './moves.ts';
import type { Similarity } from './prefilter.ts';
import { lastThatHolds, sampleOf } from './sampling.ts';
import type { State, Tools } from './search.ts';
import { type CheckedSolution, isBetter, isFewer } from './solution-checker.ts';

export interface Blocked extends Reason {
  package: string;
}

interface Obstacle extends Reason {
  /** The release is not known to help: it brings as many errors elsewhere, or could not be checked. */
  isDoubtful: boolean;
}

export class Explainer {
  constructor(
    private readonly tools: Tools,
    private readonly catalog: Catalog,
    private readonly state: State,
    /** The best that the search found. */
    private readonly best: CheckedSolution = state.checked,
  ) {}

  /** A state, if looking for the reason has turned up versions that are better than the search's. */
  async explain(failing: string): Promise<Blocked | State> {
    const { checked } = this.state;
    const release = checked.solution.get(failing);
    if (!release || !isHosted(release.source)) {
      const source = this.catalog.workspace.lock.get(failing)?.source;
      const origin = source === 'git' ? 'git' : source === 'path' ? 'a path' : 'the SDK';
      return { package: failing, reason: 'not-hosted', message: `It comes from ${origin}, and stays as it is.` };
    }
    const suspects = suspectsOf(errorsOf(checked, failing), checked.solution);
    const notes = suspects.map((suspect) => this.retirementOf(suspect)).join('');
    const obstacle = await this.obstacleAmong(await this.candidatesFor(failing, suspects), failing);
    if (obstacle && 'reason' in obstacle)
      return { package: failing, reason: obstacle.reason, message: obstacle.message + notes };
    if (obstacle && isBetter(obstacle.checked, this.best)) return obstacle;
    // This importer has a release without the import, so the reason lies with another.
    if (obstacle) return new Explainer(this.tools, this.catalog, obstacle, this.best).explain(failing);
    const wayOut = errorsOf(checked, failing).some(isPatchable) ? ` To go on, ${wayOutOf([failing])}.` : '';
    const message = (await this.lackOfReleases(release, suspects)) + notes + wayOut;
    return { package: failing, reason: 'no-release', message };
  }

  private async lackOfReleases(release: Release, suspects: readonly Release[]): Promise<string> {
    const importers = suspects.filter((suspect) => suspect !== release).map(({ name }) => name);
    const others = importers.length > 0 ? ` No release of ${listed(importers, NAME_LIMIT)} avoids it.` : '';
    if (this.catalog.repository.isOffline)
      return `No release on this machine is clean. Run without --offline to try the others.`;
    const later = await laterReleases(this.tools.planner, release);
    const sampled = sampleOf(later, true).length < later.length ? ' that was tried' : '';
    if (later.length > 0 && compareSemVer(later[0].version, release.version) > 0)
      return `No release${sampled} is clean, up to ${later[0].version.text}.${others}`;
    return `No release${sampled} is clean: ${release.version.text} is the newest.${others}`;
  }

  private retirementOf(release: Release): string {
    const { isDiscontinued, replacedBy } = this.catalog.listingOf(release) ?? {};
    if (!isDiscontinued) return '';
    return ` ${release.name} is discontinued${replacedBy ? `, and replaced by ${replacedBy}` : ''}.`;
  }

  /** For each package that could take the errors away, its releases after the one in use, newest first. */
  private async candidatesFor(failing: string, suspects: readonly Release[]): Promise<Release[][]> {
    const { planner, prefilter } = this.tools;
    const { checked } = this.state;
    const errors = errorsOf(checked, failing);
    const newerThan = async (current: Release): Promise<Release[]> =>
      (await laterReleases(planner, current)).filter(({ version }) => compareSemVer(version, current.version) > 0);
    for (const suspect of suspects) prefilter.remember(failing, suspect, errors);
    // Nothing imports a web plugin: it goes with the release that no longer depends on it.
    const plugins = errors.flatMap(({ via }) => packageOfUri(via[0]) ?? []).filter((name) => !planner.direct.has(name));
    const bringsPlugin = ({ dependencies }: Release): boolean =>
      dependencies.some(({ name }) => plugins.includes(name));
    const bringers = [...checked.solution.values()].filter(
      (release) => isHosted(release.source) && bringsPlugin(release),
    );
    return Promise.all([
      ...suspects.map(newerThan),
      ...bringers.map(async (bringer) => (await newerThan(bringer)).filter((release) => !bringsPlugin(release))),
    ]);
  }

  /**
   * What stands in the way of the oldest release that would help, which is the one that asks least. One that only
   * trades the errors for others counts last.
   */
  private async obstacleAmong(
    candidates: readonly Release[][],
    failing: string,
  ): Promise<Obstacle | State | undefined> {
    let doubtful: Obstacle | undefined;
    const attempt = async (release: Release): Promise<Obstacle | State | undefined> => {
      // "No release is clean" must not rest on the prefilter alone.
      const isNewest = candidates.some(([newest]) => newest === release);
      const obstacle = await this.obstacleIfHelpful(release, failing, isNewest ? 'surely' : 'likely');
      if (!obstacle || !('isDoubtful' in obstacle) || !obstacle.isDoubtful) return obstacle;
      doubtful ??= obstacle;
      return undefined;
    };
    for (const newer of candidates) {
      const sample = sampleOf(newer, newer[0]?.name === failing);
      const isHead = (release: Release, index: number): boolean =>
        index === 0 || compareMajors(release.version, newer[index - 1].version) !== 0;
      let untried = newer.length;
      for (const [index, release] of [...newer.entries()].reverse()) {
        if (!isHead(release, index) && (doubtful || !sample.includes(release))) continue;
        const obstacle = await attempt(release);
        const skipped = obstacle && 'reason' in obstacle ? newer.slice(index + 1, untried) : [];
        if (obstacle) return (await lastThatHolds(skipped, attempt)) ?? obstacle;
        untried = index;
      }
    }
    return doubtful;
  }

  /** A state, if nothing stands in the way. */
  private async obstacleIfHelpful(
    release: Release,
    failing: string,
    similarity: Similarity,
  ): Promise<Obstacle | State | undefined> {
    const { planner, checker, prefilter } = this.tools;
    const { choices, checked } = this.state;
    const { name } = release;
    const errors = errorsOf(checked, failing);
    if (await prefilter.rulesOut(release, failing, errors, similarity)) return undefined;
    const planned = await planner.plan(withChoice(choices, name, exactly(release)));
    const isPossible = planned?.get(name) === release;
    const conflicts = new Conflicts(planner, this.catalog, this.state);
    const solution = isPossible ? planned : await conflicts.forcing(release);
    const lacking = conflicts.lackingFor(release, solution).map(describeNeed);
    if (lacking.length > 0) {
      const message = `${labelOf(release)} could not be checked: it needs ${listed(lacking, NAME_LIMIT)}, which upgrade cannot get.`;
      return { reason: 'held-back', message, isDoubtful: true };
    }
    const trial = await checker.check(solution);
    const left = errorsOf(trial, failing);
    prefilter.remember(failing, release, left);
    const helps = isFewer(left, errorsOf(this.best, failing));
    if ((!helps && errorsThrough(left, name).length > 0) || trial.unread.includes(name)) return undefined;
    if (isPossible && (!helps || isBetter(trial, this.best)))
      return { choices: withChoice(choices, name, atLeast(release, checked.solution.get(name))), checked: trial };
    const stillThere = helps ? 'has fewer errors' : 'does not import them';
    const gain = left.length > 0 ? stillThere : name === failing ? 'is clean' : 'avoids them';
    const { reason, message } = isPossible ? this.regressionOf(trial) : await conflicts.reasonAgainst(release);
    return { reason, message: `${labelOf(release)} ${gain}, but ${message}.`, isDoubtful: isPossible };
  }

  private regressionOf(trial: CheckedSolution): Reason {
    const errors = newErrors(this.best, trial);
    const regressed = listed([...new Set([...failingPackagesOf(errors), ...trial.unread])], NAME_LIMIT);
    const effect = errors.length > 0 ? counted(errors.length, 'error') : 'code that cannot be read';
    return { reason: 'held-back', message: `brings ${effect} in ${regressed}` };
  }
}
