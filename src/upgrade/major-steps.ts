// The steps across a major version, each with what its changelog warns of.
import path from 'node:path';
import { asString } from '../project/documents.ts';
import { Files } from '../project/files.ts';
import { breakingEntries, type ChangelogExcerpt } from './changelog/breaking-entries.ts';
import { CHANGELOG_NAME } from './client/unpack.ts';
import type { Catalog } from './pub/catalog.ts';
import type { Release, Solution } from './pub/release.ts';
import { isHosted } from './pub/sources.ts';
import type { Planner } from './search/planner.ts';
import { compareMajors } from './versions/semver.ts';

export interface MajorStep extends ChangelogExcerpt {
  package: string;
  from: string;
  to: string;
  /** A pubspec of the project names it. */
  direct: boolean;
}

/** What is read of a changelog, in characters. The newest releases come first in nearly all. */
const CHANGELOG_LIMIT = 1 << 20;

function changelogIn(folder: string): string {
  const files = new Files();
  const names = files.list(folder).filter((name) => CHANGELOG_NAME.test(name));
  const texts = names.map((name) => asString(files.readText(path.join(folder, name))));
  return texts.find(Boolean)?.slice(0, CHANGELOG_LIMIT) ?? '';
}

/** Those of direct dependencies first. */
export async function majorStepsOf(catalog: Catalog, planner: Planner, solution: Solution): Promise<MajorStep[]> {
  const stepTo = async (to: Release): Promise<MajorStep[]> => {
    const from = planner.baseline.get(to.name);
    const order = from && isHosted(to.source) ? compareMajors(to.version, from.version) : 0;
    if (!from || order === 0) return [];
    const [older, newer] = order > 0 ? [from, to] : [to, from];
    const excerpt = breakingEntries(changelogIn(await catalog.folderOf(newer)), older.version, newer.version);
    const direct = planner.direct.has(to.name);
    return [{ package: to.name, from: from.version.text, to: to.version.text, direct, ...excerpt }];
  };
  const steps = (await Promise.all(planner.changed(solution).map(stepTo))).flat();
  return steps.sort(
    (left, right) => Number(right.direct) - Number(left.direct) || (left.package < right.package ? -1 : 1),
  );
}
