// The security advisories on the releases that an upgrade moves to, and a search that avoids these where it can.
import type { Advisory } from './client/advisories.ts';
import type { Catalog } from './pub/catalog.ts';
import type { Release } from './pub/release.ts';
import type { Best } from './search/best-versions.ts';
import type { Planner } from './search/planner.ts';
import { isBetter } from './search/solution-checker.ts';

export interface ReleaseAdvisory extends Pick<Advisory, 'id' | 'summary' | 'url'> {
  package: string;
  version: string;
}

async function affectedAmong(releases: readonly Release[], catalog: Catalog): Promise<Release[]> {
  const advisories = await Promise.all(releases.map((release) => catalog.advisoriesOn(release)));
  return releases.filter((_, index) => advisories[index]?.length);
}

export async function advisoriesAmong(releases: readonly Release[], catalog: Catalog): Promise<ReleaseAdvisory[]> {
  const ofEach = releases.map(async (release) =>
    ((await catalog.advisoriesOn(release)) ?? []).map(({ id, summary, url }) => ({
      package: release.name,
      version: release.version.text,
      id,
      summary,
      url,
    })),
  );
  return (await Promise.all(ofEach)).flat();
}

/** Searches again without one package's affected releases at a time, and keeps to that unless more errors remain. */
export async function avoidingAdvisories(
  catalog: Catalog,
  planner: Planner,
  search: () => Promise<Best>,
): Promise<Best> {
  const run = async (): Promise<{ best: Best; affected: Release[] }> => {
    const best = await search();
    return { best, affected: await affectedAmong(planner.changed(best.checked.solution), catalog) };
  };
  const tried = new Set<Release>();
  let current = await run();
  let safest = current;
  for (;;) {
    const next = current.affected.find((release) => !tried.has(release));
    if (!next) return safest.best;
    const others = (await catalog.releasesOf(next)).filter(
      (release) => release !== planner.baseline.get(next.name) && !catalog.withheld.has(release),
    );
    const affected = await affectedAmong(others, catalog);
    tried.add(next);
    for (const release of affected) catalog.withheld.add(release);
    const without = await run();
    if (isBetter(current.best.checked, without.best.checked)) {
      for (const release of affected) catalog.withheld.delete(release);
    } else {
      current = without;
      if (current.affected.length < safest.affected.length) safest = current;
    }
  }
}
