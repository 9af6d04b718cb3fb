// One whole `upgrade`, short of writing: load, solve, search, check, explain.
import type { CheckOptions } from '../check/options.ts';
import { Session } from '../check/session.ts';
import { loadPolicy } from '../policy/load-policy.ts';
import { didYouMean } from '../policy/suggestion.ts';
import { type Environment, UsageError } from '../project/model.ts';
import { listed } from '../report/wording.ts';
import type { Advice } from './advice.ts';
import { findBreaks } from './breaks.ts';
import { fileChanges, versionChanges } from './changes.ts';
import { HttpClient } from './client/http.ts';
import { Repository } from './client/repository.ts';
import { creditsOf } from './credits.ts';
import { blockedDespiteGaps, passingOverGaps } from './gaps.ts';
import { majorStepsOf } from './major-steps.ts';
import { findNeedlessPatches } from './needless-patches.ts';
import { Catalog } from './pub/catalog.ts';
import { installedFolderOf } from './pub/locked.ts';
import { describeNeed, labelOf, type Solution, withDependencies } from './pub/release.ts';
import { Resolver, releaseAt } from './pub/resolver.ts';
import { describeBounds, unmetBoundsOf } from './pub/sdk-bounds.ts';
import { MEMBER } from './pub/sources.ts';
import { loadWorkspace } from './pub/workspace.ts';
import { type Best, bestVersions } from './search/best-versions.ts';
import { errorsOf, failingPackagesOf } from './search/failing-packages.ts';
import { packageOfUri, packagesOnChain } from './search/import-chains.ts';
import { Planner } from './search/planner.ts';
import { Prefilter } from './search/prefilter.ts';
import type { Scope } from './search/search.ts';
import { type CheckedSolution, isFailure, SolutionChecker } from './search/solution-checker.ts';
import { advisoriesAmong, avoidingAdvisories } from './security.ts';
import { tiesOf } from './ties.ts';
import { warningsOf } from './warnings.ts';
import { type AskedSdks, supposing, type WhatIf } from './what-if.ts';

export interface UpgradeOptions {
  check: CheckOptions;
  /** The packages whose errors are to go; all if there are none. */
  packages: readonly string[];
  /** Newer ones than the project has, to solve and check for. */
  sdks?: AskedSdks;
  offline: boolean;
  userAgent: string;
  /** Names the server, the caches, the tokens and the proxies. */
  environment: Environment;
}

const FACT_LIMIT = 6;

/** What `pub get` would install today. */
async function solveBaseline(resolver: Resolver, catalog: Catalog, whatIf: WhatIf | undefined): Promise<Solution> {
  const outcome = await resolver.resolveAsPubGet();
  if ('solution' in outcome) return outcome.solution;
  const gap = catalog.gaps.find((one) => outcome.conflict.some(({ dependency }) => dependency.name === one.package));
  if (gap) throw gap.failure;
  const facts = await Promise.all(
    outcome.conflict.map(async ({ dependency, of }) => {
      const { name, source } = dependency;
      const member = catalog.members.find((one) => one.name === name);
      const release = member ?? releaseAt(await catalog.releasesOf(dependency), catalog.locked.get(name));
      const unmet = release && !release.fault ? unmetBoundsOf(release, catalog.sdks) : [];
      const ofSdk = release && unmet.length > 0 ? [`${labelOf(release)} needs ${describeBounds(unmet)}`] : [];
      const owner = of?.name ?? (source === MEMBER ? undefined : 'an override');
      return [...(owner ? [`${owner} needs ${describeNeed(dependency)}`] : []), ...ofSdk];
    }),
  );
  const offline = catalog.repository.isOffline ? ', or run without --offline' : '';
  const causes = listed([...new Set(facts.flat())], FACT_LIMIT);
  if (whatIf)
    throw new UsageError(
      `Today's dependencies would not resolve with that SDK: ${causes}. Widen these bounds, or name an earlier SDK${offline}.`,
    );
  throw new UsageError(
    `Today's dependencies do not resolve: ${causes}. Make \`${catalog.workspace.pubGet}\` pass first${offline}.`,
  );
}

/** An error belongs to the packages on its import chain, and a web plugin's also to those that depend on the plugin. */
function scopeOf(names: readonly string[], baseline: Solution): Scope {
  const unknown = names.find((name) => !baseline.has(name));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, [...baseline.keys()]) ?? 'Name a package from pubspec.lock.';
    throw new UsageError(`This project does not depend on ${unknown}. ${hint}`);
  }
  return (error, solution) => {
    const chain = packagesOnChain(error);
    if (names.length === 0 || names.some((name) => chain.includes(name))) return true;
    return withDependencies(names, solution).has(packageOfUri(error.via[0]) ?? '');
  };
}

function countsOf(checked: CheckedSolution): Map<string, number> {
  return new Map(failingPackagesOf(checked.errors).map((name) => [name, errorsOf(checked, name).length]));
}

async function adviseWith(
  catalog: Catalog,
  checker: SolutionChecker,
  packages: readonly string[],
  whatIf: WhatIf | undefined,
): Promise<Advice> {
  const { workspace } = catalog;
  const resolver = new Resolver(catalog);
  catalog.prefetch();
  const baseline = await solveBaseline(resolver, catalog, whatIf);
  const isWanted = scopeOf(packages, baseline);
  const planner = new Planner(resolver, baseline);
  const tools = { planner, checker, prefilter: new Prefilter(catalog) };
  const before = await checker.check(baseline);
  const search = (): Promise<Best> => passingOverGaps(catalog, () => bestVersions(tools, catalog, before, isWanted));
  const best = await avoidingAdvisories(catalog, planner, search);
  const after = best.checked;
  const { solution, errors, problems } = after;
  const changed = planner.changed(solution);
  const blocked = blockedDespiteGaps(catalog, best, changed.length > 0);
  const breaks = changed.length > 0 ? await findBreaks(checker, workspace, baseline, solution) : [];
  const needlessPatches = await passingOverGaps(catalog, () => findNeedlessPatches(catalog, checker, after));
  const advisories = await advisoriesAmong(changed, catalog);
  const warnings = await warningsOf(catalog, solution, changed);
  const { files, edits } = fileChanges(catalog, resolver, solution);
  return {
    report: {
      schemaVersion: 1,
      errors: { before: before.errors.length, after: errors.length },
      failures: { before: before.errors.filter(isFailure).length, after: errors.filter(isFailure).length },
      versions: versionChanges(workspace, solution),
      credits: await creditsOf(checker, before, after),
      majorSteps: await majorStepsOf(catalog, planner, solution),
      edits,
      breaks,
      blocked,
      ...(advisories.length > 0 && { advisories }),
      ...(warnings.length > 0 && { warnings }),
      ...(needlessPatches.length > 0 && { needlessPatches }),
      problems,
      ...(whatIf && { whatIf }),
    },
    root: workspace.project.root,
    files,
    errorsAfter: countsOf(after),
    ties: tiesOf(baseline, solution),
    direct: planner.direct,
    pubGet: workspace.pubGet,
    usesFlutter: workspace.sdks.flutter !== undefined,
    isLockAhead: [...workspace.lock.values()].some(
      (one) => one.source === 'hosted' && !installedFolderOf(one, workspace),
    ),
  };
}

export async function advise({
  check,
  packages,
  sdks = {},
  offline,
  userAgent,
  environment,
}: UpgradeOptions): Promise<Advice> {
  // What a baseline accepts is still there to be cleared.
  const policy = await loadPolicy({ ...check, baseline: false });
  const installed = new Session(policy.analysisOptions);
  const own = loadWorkspace(installed.project, environment);
  const { sdks: supposed = own.sdks, whatIf } = supposing(sdks, own.sdks) ?? {};
  const workspace = { ...own, sdks: supposed };
  const session = whatIf ? new Session({ ...policy.analysisOptions, dartVersion: whatIf.dart }) : installed;
  const client = offline ? undefined : new HttpClient(environment, userAgent);
  try {
    const catalog = new Catalog(workspace, new Repository(environment, client));
    return await adviseWith(catalog, new SolutionChecker(catalog, policy, session), packages, whatIf);
  } finally {
    await client?.close();
  }
}
