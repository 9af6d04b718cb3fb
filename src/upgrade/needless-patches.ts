// Finds the patches that a clean release has made needless, by checking the app on that release.
import { isStubOrError } from '../findings/categories.ts';
import { isPatchedCopy } from '../project/patched-copies.ts';
import { relativePath } from '../project/paths.ts';
import type { Catalog } from './pub/catalog.ts';
import { directDependenciesOf } from './pub/members.ts';
import type { Release } from './pub/release.ts';
import { newestOf, Resolver } from './pub/resolver.ts';
import { isHosted } from './pub/sources.ts';
import { type CheckedSolution, isBetter, type SolutionChecker } from './search/solution-checker.ts';
import { compareSemVer } from './versions/semver.ts';

export interface NeedlessPatch {
  package: string;
  /** The copy, from the project's root. */
  path: string;
  /** The clean release. */
  version: string;
}

/** The newest release that pub could install without the override, if the app is as well off on it. */
async function cleanReleaseOf(
  copy: Release,
  catalog: Catalog,
  checker: SolutionChecker,
  today: CheckedSolution,
): Promise<Release | undefined> {
  const { name } = copy;
  const asked = [
    ...catalog.members.flatMap(directDependenciesOf),
    ...[...today.solution.values()].flatMap((one) => one.dependencies),
  ];
  if (!asked.some((one) => one.name === name && isHosted(one.source))) return undefined;
  const resolver = new Resolver({
    members: catalog.members.map((one) => ({
      ...one,
      overrides: one.overrides.filter((override) => override.name !== name),
    })),
    sdks: catalog.sdks,
    locked: new Map([...today.solution.values()].map((one) => [one.name, one.version])),
    withheld: catalog.withheld,
    releasesOf: (id) => catalog.releasesOf(id),
  });
  const isToday = (one: Release): boolean => one === today.solution.get(one.name);
  const outcome = await resolver.resolve({
    mayEdit: true,
    admits: (one) => one.name !== name || compareSemVer(one.version, copy.version) > 0,
    choose: (releases) => releases.find(isToday) ?? newestOf(releases),
  });
  if (!('solution' in outcome)) return undefined;
  const checked = await checker.check(outcome.solution);
  if (isBetter(today, checked) || checked.unread.includes(name)) return undefined;
  // A stub that Wasm gets is only a warning, and is just what some patches are for.
  const findings = await checker.findingsOn(outcome.solution);
  return findings.some((one) => one.package === name && isStubOrError(one)) ? undefined : outcome.solution.get(name);
}

export async function findNeedlessPatches(
  catalog: Catalog,
  checker: SolutionChecker,
  today: CheckedSolution,
): Promise<NeedlessPatch[]> {
  const needless: NeedlessPatch[] = [];
  for (const copy of today.solution.values()) {
    if (!copy.folder || !isPatchedCopy(copy.folder)) continue;
    const clean = await cleanReleaseOf(copy, catalog, checker, today);
    const path = relativePath(catalog.workspace.project.root, copy.folder);
    if (clean) needless.push({ package: copy.name, path, version: clean.version.text });
  }
  return needless;
}
