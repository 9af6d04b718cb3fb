import path from 'node:path';
import { asFields, asString, type Documents, type Fields } from './documents.ts';
import type { Files } from './files.ts';
import { flutterPackageFolders } from './machine.ts';
import type { Package, PackageSource } from './model.ts';

export interface LockedPackage {
  name: string;
  version: string | undefined;
  source: string | undefined;
  description: Fields;
  /** Like `_macros`, which pub lists and no app imports. */
  comesWithDart: boolean;
}

/** The folders that a lock file's entries lead into. */
export interface PackageStores {
  lockFolder: string;
  pubCache: string;
  flutterRoot: string | undefined;
}

/** Empty if the file is absent or broken. */
export function readLockFile(folder: string, documents: Documents): Map<string, LockedPackage> {
  const cure = 'Restore or delete it, then run `dart pub get` or `flutter pub get`.';
  const packages = asFields(documents.yaml(path.join(folder, 'pubspec.lock'), cure)?.packages) ?? {};
  const locked = new Map<string, LockedPackage>();
  for (const [name, entry] of Object.entries(packages)) {
    const { version, source, description } = asFields(entry) ?? {};
    locked.set(name, {
      name,
      version: asString(version),
      source: asString(source),
      description: asFields(description) ?? {},
      comesWithDart: source === 'sdk' && description === 'dart',
    });
  }
  return locked;
}

/** The folders where pub may have put a locked package. */
export function placesOfLocked(locked: LockedPackage, stores: PackageStores, files: Files): string[] {
  const { name, version, description } = locked;
  const subfolder = (asString(description.path) ?? '.').replaceAll('\\', '/');
  const inCache = (source: string, matches: (folder: string) => boolean, rest: string): string[] => {
    const store = path.join(stores.pubCache, source);
    return files
      .list(store)
      .filter(matches)
      .map((folder) => path.join(store, folder, rest));
  };
  switch (locked.source) {
    case 'hosted': {
      const server = serverOf(asString(description.url) ?? 'pub.dev');
      return inCache('hosted', (folder) => serverOf(unescapeFolder(folder)) === server, `${name}-${version}`);
    }
    case 'git':
      return inCache('git', (folder) => folder.endsWith(`-${asString(description['resolved-ref'])}`), subfolder);
    case 'path':
      return [path.resolve(stores.lockFolder, subfolder)];
    case 'sdk':
      return stores.flutterRoot
        ? flutterPackageFolders(stores.flutterRoot).map((folder) => path.join(folder, name))
        : [];
    default:
      return [];
  }
}

/** A package's folder from the root of the pub cache, of whichever machine, if it lies in one. */
export function placeInPubCache(root: string): string | undefined {
  return /\/(hosted\/[^/]+\/[^/]+|git\/[^/]+-[0-9a-f]{40}(?:\/.*)?)$/.exec(root.replaceAll('\\', '/'))?.[1];
}

/** The lock file is slow to parse, so it is asked only about a package that lies in no pub cache. */
export function sourceOfPackage(
  owner: Package | undefined,
  lock: () => ReadonlyMap<string, LockedPackage>,
): PackageSource {
  if (!owner) return 'hosted';
  if (owner.origin === 'sdk') return 'sdk';
  const source = placeInPubCache(owner.root)?.split('/')[0] ?? lock().get(owner.name)?.source;
  return source === 'hosted' || source === 'git' || source === 'sdk' ? source : 'path';
}

/** In a server's folder, a character that file names cannot hold is `%` and its decimal code. */
function unescapeFolder(folder: string): string {
  return folder.replace(/%(124|\d\d)/g, (_, code: string) => String.fromCharCode(Number(code)));
}

/** One spelling for each server. */
function serverOf(url: string): string {
  return url
    .replace(/^https?:\/\/|\/+$/g, '')
    .replace(/^pub\.dartlang\.org$/, 'pub.dev')
    .replace(/^(127\.0\.0\.1|\[::1\])/, 'localhost');
}
