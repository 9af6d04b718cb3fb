// Checks the whole app on a set of versions. Only the files that `pub get` would write are made up, and in memory.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Session } from '../../check/session.ts';
import { Trial } from '../../check/trial.ts';
import type { Finding, ReportProblem } from '../../findings/schema.ts';
import { applyPolicy } from '../../policy/apply-policy.ts';
import type { Policy } from '../../policy/load-policy.ts';
import { noteProgress } from '../../program/progress.ts';
import { Files } from '../../project/files.ts';
import { packageConfigPath } from '../../project/package-config.ts';
import { SYNTHETIC_PACKAGE } from '../../project/resolve-packages.ts';
import { formatVersion } from '../../syntax/version.ts';
import type { Catalog } from '../pub/catalog.ts';
import type { Release, Solution } from '../pub/release.ts';
import { languageOf } from '../pub/sdk-bounds.ts';

/** A set of versions, and what a check of the app on them found. */
export interface CheckedSolution {
  solution: Solution;
  /** Those in dependencies. */
  errors: readonly Finding[];
  problems: readonly ReportProblem[];
  /** The package of each problem that lies in a dependency. */
  unread: readonly string[];
}

/** Lower is better, and the first figure that differs decides. */
export type Score = readonly number[];

export function compareScores(left: Score, right: Score): number {
  return left.map((figure, index) => figure - right[index]).find((difference) => difference !== 0) ?? 0;
}

export function isFailure({ certain }: Finding): boolean {
  return certain === true;
}

export function tally(errors: readonly Finding[], unread = 0): Score {
  const blockers = errors.filter(({ impact }) => impact === 'build').length;
  return [blockers + unread, errors.filter(isFailure).length, errors.length + unread];
}

export function isFewer(left: readonly Finding[], right: readonly Finding[]): boolean {
  return compareScores(tally(left), tally(right)) < 0;
}

/** Code that cannot be read stops the build as well, and must not pass for clean. */
export function scoreOf({ errors, unread }: CheckedSolution): Score {
  return tally(errors, unread.length);
}

export function isBetter(left: CheckedSolution, right: CheckedSolution): boolean {
  return compareScores(scoreOf(left), scoreOf(right)) < 0;
}

function keyOf(solution: Solution): string {
  return String([...solution.values()].map(({ name, source, version }) => `${name} ${source} ${version.text}`).sort());
}

export class SolutionChecker {
  private readonly results: Map<string, CheckedSolution> = new Map();
  private readonly files: Files = new Files();
  private quick: SolutionChecker | undefined;

  /** The files that `installed` has scanned, and its kernels, serve every later check. */
  constructor(
    private readonly catalog: Catalog,
    private readonly policy: Policy,
    private readonly installed: Session,
    private readonly isForDirectives = false,
  ) {}

  /** One that finds only the errors in directives. It parses no code, so it takes a fraction of the time. */
  ofDirectives(): SolutionChecker {
    if (this.isForDirectives) return this;
    this.quick ??= new SolutionChecker(this.catalog, this.policy, this.installed, true);
    return this.quick;
  }

  async check(solution: Solution): Promise<CheckedSolution> {
    const key = keyOf(solution);
    const checked = this.results.get(key) ?? this.run(solution, await this.trialOf(solution));
    this.results.set(key, checked);
    return checked;
  }

  /** Whether its directives alone make a solution worse than `other`, which spares the rest of a check. */
  async hasWorseDirectives(solution: Solution, other: CheckedSolution): Promise<boolean> {
    return isBetter(other, await this.ofDirectives().check(solution));
  }

  async trialOf(solution: Solution): Promise<Trial> {
    const releases = [...solution.values()];
    const folders = await Promise.all(releases.map((release) => this.catalog.folderOf(release)));
    return Trial.of(this.installed).withPackages({
      configPath: packageConfigPath(this.catalog.workspace.root),
      config: this.packageConfigOf(releases, folders),
      graph: this.packageGraphOf(releases),
    });
  }

  /** Warnings too, and what the configuration ignores. */
  async findingsOn(solution: Solution): Promise<readonly Finding[]> {
    return applyPolicy((await this.trialOf(solution)).check(), { ...this.policy, configuration: undefined }).report
      .findings;
  }

  isPart(file: string): boolean {
    const content = this.installed.sources.load(file, this.installed.project.dartVersion);
    return 'summary' in content && content.summary.isPart;
  }

  private run(solution: Solution, trial: Trial): CheckedSolution {
    noteProgress('checking sets of versions', this.results.size + 1);
    const analysis = this.isForDirectives ? trial.checkDirectives() : trial.check();
    const { project } = analysis.program();
    const { findings, problems } = applyPolicy(analysis, this.policy).report;
    // A limit is one of ours, and says nothing against the release.
    const faults = problems.filter(({ kind }) => kind !== 'limit');
    const packages = faults.map((problem) => project.packageOf(path.resolve(project.root, problem.path ?? '.')));
    return {
      solution,
      errors: findings.filter(({ severity, origin }) => severity === 'error' && origin !== 'app'),
      problems,
      unread: packages.flatMap((owner) => (owner?.origin === 'dependency' ? [owner.name] : [])),
    };
  }

  private packageConfigOf(releases: readonly Release[], folders: readonly string[]): object {
    const { sdks, flutterRoot, project } = this.catalog.workspace;
    const uriOf = (folder: string): string => pathToFileURL(this.files.realPath(folder)).href;
    const packages = releases.map((release, index) => {
      const { major, minor } = languageOf(release);
      return {
        name: release.name,
        rootUri: uriOf(folders[index]),
        packageUri: 'lib/',
        languageVersion: `${major}.${minor}`,
      };
    });
    const synthetic = project.packages.get(SYNTHETIC_PACKAGE);
    if (synthetic && !releases.some(({ name }) => name === SYNTHETIC_PACKAGE)) {
      const languageVersion = formatVersion(synthetic.languageVersion ?? project.dartVersion);
      packages.push({ name: synthetic.name, rootUri: uriOf(synthetic.lib), packageUri: '.', languageVersion });
    }
    return {
      configVersion: 2,
      packages,
      generatorVersion: sdks.dart.text,
      flutterRoot: flutterRoot && uriOf(flutterRoot),
    };
  }

  private packageGraphOf(releases: readonly Release[]): object {
    const packages = releases.map(({ name, version, dependencies }) => ({
      name,
      version: version.text,
      dependencies: dependencies.map((dependency) => dependency.name),
    }));
    return { packages };
  }
}
