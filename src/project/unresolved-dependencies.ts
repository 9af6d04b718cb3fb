import path from 'node:path';
import { type DependencyGraph, hostedVersion, isEditable } from './dependency-graph.ts';
import { asString } from './documents.ts';
import type { Files } from './files.ts';
import { type LockedPackage, placeInPubCache } from './lock-file.ts';
import type { Package } from './model.ts';
import type { PubFiles } from './pub-files.ts';
import { type Pubspecs, pubspecPath } from './pubspecs.ts';

interface Resolved extends PubFiles {
  packages: ReadonlyMap<string, Package>;
  graph: DependencyGraph;
  lock(): ReadonlyMap<string, LockedPackage>;
  isFlutter: boolean;
}

/** A copy or a checkout writes files in any order, moments apart. */
const SAME_TIME_MS = 2000;

/** What the lock file has in place of an installed package, in words; undefined if the two agree. */
function lockedInstead(
  installed: Package,
  locked: LockedPackage,
  resolved: Resolved,
  files: Files,
): string | undefined {
  const { name, source, version, description } = locked;
  const cached = placeInPubCache(installed.root);
  const folder = asString(description.path)?.replaceAll('\\', '/');
  if (source === 'path' && folder) {
    const isSame = files.realPath(path.resolve(resolved.workspaceRoot ?? '', folder)) === installed.root;
    return isSame ? undefined : `${name} from ${folder}`;
  }
  // Outside the pub cache it may be a vendored copy of the locked package, so only its version can tell.
  const isOtherVersion = (): boolean => (resolved.graph.versionOf(name) ?? version) !== version;
  const commit = asString(description['resolved-ref']);
  if (source === 'git' && commit) {
    const isOther = cached ? !cached.endsWith(path.posix.join(`-${commit}`, folder ?? '.', '.')) : isOtherVersion();
    return isOther ? `${name} at commit ${commit.slice(0, 7)}` : undefined;
  }
  if (source !== 'hosted' || !version) return undefined;
  return (cached ? hostedVersion(installed) !== version : isOtherVersion()) ? `${name} ${version}` : undefined;
}

/** The packages whose version, commit or folder has changed in the lock file since pub wrote the config, as after a pull. */
export function relockedPackages(resolved: Resolved, files: Files): string[] {
  const { config, workspaceRoot, packages, lock } = resolved;
  // `upgrade` tries other versions with a config that is not on disk.
  if (!config || !workspaceRoot || files.hasOverlay(config.file)) return [];
  if (files.modifiedAt(path.join(workspaceRoot, 'pubspec.lock')) - files.modifiedAt(config.file) < SAME_TIME_MS)
    return [];
  return [...packages.values()].flatMap((installed) => {
    const locked = lock().get(installed.name);
    return (locked && lockedInstead(installed, locked, resolved, files)) ?? [];
  });
}

/** What the pubspecs of these apps, and of the path packages that they use, have gained since pub last ran. */
export function unresolvedDependencies(apps: readonly Package[], resolved: Resolved, pubspecs: Pubspecs): string[] {
  const { config, workspaceRoot, packages, graph, lock, isFlutter } = resolved;
  const { files } = pubspecs.documents;
  const isLacking = (name: string): boolean => !packages.has(name);
  const configFollows = (file: string): boolean =>
    config !== undefined && files.modifiedAt(config.file) >= files.modifiedAt(file);
  // A config that was written from a lock file which has the package was trimmed, as for a build, and is not behind.
  const isTrimmed = (name: string): boolean =>
    lock().get(name)?.source === 'hosted' && configFollows(path.join(workspaceRoot ?? '', 'pubspec.lock'));

  const editable = new Set(apps.flatMap((app) => graph.closureOf(app)).filter(isEditable));
  const names = [...editable].flatMap(({ root }) => pubspecs.dependencies(root));
  // A dev dependency matters without being imported only where it can be a plugin.
  for (const { root } of isFlutter ? apps : []) {
    const lacking = pubspecs.devDependencies(root).filter(isLacking);
    if (lacking.length > 0 && !configFollows(pubspecPath(root))) names.push(...lacking);
  }
  return [...new Set(names)].filter((name) => isLacking(name) && !isTrimmed(name));
}
