// An app with only legacy code has no package:web yet, and the migration needs its sources.
import path from 'node:path';
import { pubCacheFolder } from '../project/machine.ts';
import type { Package, Project } from '../project/model.ts';
import type { Pubspecs } from '../project/pubspecs.ts';
import { compareSemVer, parseSemVer } from '../upgrade/versions/semver.ts';

/** The newest stable release in the pub cache that the project's Dart can use. */
export function cachedWeb(project: Project, pubspecs: Pubspecs): Package | undefined {
  const { files } = pubspecs.documents;
  const store = path.join(pubCacheFolder(process.env), 'hosted');
  const releases = files.list(store).flatMap((server) =>
    files.list(path.join(store, server)).flatMap((folder) => {
      const version = parseSemVer(/^web-([\d.]+)$/.exec(folder)?.[1]);
      if (!version) return [];
      const root = files.realPath(path.join(store, server, folder));
      const languageVersion = pubspecs.languageVersion(root);
      return languageVersion && languageVersion <= project.dartVersion ? [{ version, root, languageVersion }] : [];
    }),
  );
  const newest = releases.sort((a, b) => compareSemVer(a.version, b.version)).at(-1);
  if (!newest) return undefined;
  const { root, languageVersion } = newest;
  return { name: 'web', root, lib: path.join(root, 'lib'), languageVersion, origin: 'dependency', isOwn: false };
}
