import path from 'node:path';
import type { Version } from '../syntax/version.ts';
import { asString } from './documents.ts';
import { fvmFlutter, installedFlutter } from './installed-sdks.ts';
import { lazily } from './lazily.ts';
import { type LockedPackage, type PackageStores, placeInPubCache, placesOfLocked } from './lock-file.ts';
import { flutterPackageFolders, isFlutterRoot, pubCacheFolder } from './machine.ts';
import type { Environment, Package } from './model.ts';
import type { ConfigEntry, PackageConfig } from './package-config.ts';
import { childOf, isWithin } from './paths.ts';
import type { PubFiles } from './pub-files.ts';
import { PUBSPEC_CURE, type Pubspecs, pubspecPath } from './pubspecs.ts';
import { repositoryAround } from './repository.ts';

export interface ResolutionInput extends PubFiles {
  projectRoot: string;
  /** The folders of the targets' packages and of the rest of their workspace. */
  appRoots: readonly string[];
  lock(): ReadonlyMap<string, LockedPackage>;
  /** The Flutter that `--sdk` names. */
  namedFlutter: string | undefined;
  environment: Environment;
}

type Ownership = Pick<Package, 'origin' | 'isOwn'>;

export interface Resolution {
  packages: Map<string, Package>;
  /** The packages that pub chose, or would have to, and that are not on this machine. */
  absent: string[];
  /** The Flutter on this machine that the project uses. */
  flutterRoot: string | undefined;
}

/** Flutter adds it to the package config, whether or not it has generated anything. Pub does not know it. */
export const SYNTHETIC_PACKAGE: string = 'flutter_gen';

export function resolvePackages(input: ResolutionInput, pubspecs: Pubspecs): Resolution {
  const { config, appRoots } = input;
  const flutterRoot = findFlutterRoot(input, pubspecs);
  const sdkFolders = flutterRoot ? flutterPackageFolders(flutterRoot) : [];
  const stores = { lockFolder: input.workspaceRoot ?? '', pubCache: pubCacheFolder(input.environment), flutterRoot };
  const { files } = pubspecs.documents;
  const packages = new Map<string, Package>();
  const absent = new Set<string>();

  const repository = lazily(
    () => repositoryAround(input.projectRoot, files) ?? input.workspaceRoot ?? input.projectRoot,
  );
  const originOf = (root: string): Ownership => {
    if (appRoots.includes(root)) return { origin: 'app', isOwn: true };
    if (sdkFolders.some((folder) => isWithin(folder, root))) return { origin: 'sdk', isOwn: false };
    return { origin: 'dependency', isOwn: placeInPubCache(root) === undefined && isWithin(repository(), root) };
  };
  const locate = (name: string, otherPlaces: string[]): string | undefined => {
    const locked = input.lock().get(name);
    const places = locked ? placesOfLocked(locked, stores, files) : otherPlaces;
    const place = places.find((folder) => pubspecs.existsIn(folder));
    if (!place && !locked?.comesWithDart) absent.add(name);
    return place && files.realPath(place);
  };

  for (const entry of config?.entries ?? []) {
    const { name, languageVersion } = entry;
    const root = entry.exists || name === SYNTHETIC_PACKAGE ? entry.root : locate(name, placesOfMoved(entry, stores));
    if (!root) continue;
    const lib = entry.libFolder ? childOf(root, entry.libFolder) : root;
    packages.set(name, { name, root, lib, languageVersion, ...originOf(root) });
  }
  if (!config) {
    for (const name of new Set([...input.lock().keys(), ...declaredDependencies(appRoots, pubspecs)])) {
      const root = locate(name, []);
      if (root) packages.set(name, packageFromPubspec(name, root, originOf(root), pubspecs));
    }
  }
  const knownRoots = new Set([...packages.values()].map(({ root }) => root));
  for (const root of appRoots.filter((candidate) => !knownRoots.has(candidate))) {
    const name = nameOfApp(root, pubspecs);
    packages.set(name, packageFromPubspec(name, root, originOf(root), pubspecs));
  }
  return { packages, absent: [...absent].filter((name) => !packages.has(name)), flutterRoot };
}

export function declaredDependencies(roots: readonly string[], pubspecs: Pubspecs): string[] {
  return roots.flatMap((root) => [...pubspecs.dependencies(root), ...pubspecs.devDependencies(root)]);
}

function findFlutterRoot(input: ResolutionInput, pubspecs: Pubspecs): string | undefined {
  const { files } = pubspecs.documents;
  const configured = flutterRootOf(input.config);
  if (configured && files.kindOf(configured) === 'directory') return files.realPath(configured);
  const names = input.config?.entries.map(({ name }) => name) ?? [...input.lock().keys()];
  if (!names.includes('flutter')) return undefined;
  const { namedFlutter } = input;
  if (namedFlutter && isFlutterRoot(namedFlutter, files)) return namedFlutter;
  return fvmFlutter(input.projectRoot, files) ?? installedFlutter(input.environment, files);
}

/** Older versions of pub do not write `flutterRoot`. */
function flutterRootOf(config: PackageConfig | undefined): string | undefined {
  if (config?.flutterRoot) return config.flutterRoot;
  const flutter = config?.entries.find(({ name }) => name === 'flutter')?.root;
  return flutter?.endsWith(path.join(path.sep, 'packages', 'flutter')) ? path.resolve(flutter, '..', '..') : undefined;
}

/** Where this machine would keep what another one had in its pub cache or its Flutter. */
function placesOfMoved({ name, root }: ConfigEntry, { pubCache, flutterRoot }: PackageStores): string[] {
  const portable = root.replaceAll('\\', '/');
  const cached = placeInPubCache(root);
  if (cached) return [path.join(pubCache, cached)];
  if (!flutterRoot || !/\/(packages|bin\/cache\/pkg)\/[^/]+$/.test(portable)) return [];
  return flutterPackageFolders(flutterRoot).map((folder) => path.join(folder, name));
}

function nameOfApp(root: string, pubspecs: Pubspecs): string {
  const { documents } = pubspecs;
  const file = pubspecPath(root);
  const name = asString(pubspecs.whole(root).name);
  if (name) return name;
  const isReported = documents.problems.some((problem) => problem.path === file);
  if (!isReported) documents.reportMalformed(file, 'it has no "name"', PUBSPEC_CURE);
  return path.basename(root);
}

function packageFromPubspec(name: string, root: string, ownership: Ownership, pubspecs: Pubspecs): Package {
  return {
    name,
    root,
    lib: path.join(root, 'lib'),
    ...ownership,
    get languageVersion(): Version | undefined {
      return pubspecs.languageVersion(root);
    },
  };
}
