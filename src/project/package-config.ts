import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseVersion, type Version } from '../syntax/version.ts';
import { asFields, asString, type Documents, type Fields } from './documents.ts';
import { isWithin, pathOfUri } from './paths.ts';

export const REGENERATE_CURE: string = 'Run `dart pub get` or `flutter pub get` to write it again.';

export interface ConfigEntry {
  name: string;
  /** Free of symbolic links, if it exists. */
  root: string;
  exists: boolean;
  /** Relative to `root`. */
  libFolder: string;
  languageVersion: Version | undefined;
}

export interface PackageConfig {
  file: string;
  entries: ConfigEntry[];
  /** A build system's config need not follow the pubspecs. */
  isByPub: boolean;
  /** The version of the Dart SDK whose pub wrote it. */
  dartVersion: Version | undefined;
  flutterRoot: string | undefined;
}

export function packageConfigPath(folder: string): string {
  return path.join(folder, '.dart_tool', 'package_config.json');
}

/** Undefined if the file is absent or broken. */
export function readPackageConfig(file: string, documents: Documents): PackageConfig | undefined {
  const fields = documents.json(file, REGENERATE_CURE);
  if (!fields) return undefined;
  const base = pathToFileURL(file);
  const entries = readEntries(fields, base, documents);
  if (typeof entries === 'string') {
    documents.reportMalformed(file, entries, REGENERATE_CURE);
    return undefined;
  }
  const flutterRoot = asString(fields.flutterRoot);
  // Other generators, such as build systems, give a version of their own.
  const isByPub = (fields.generator ?? 'pub') === 'pub';
  return {
    file,
    entries,
    isByPub,
    dartVersion: isByPub ? parseVersion(asString(fields.generatorVersion) ?? '') : undefined,
    flutterRoot: flutterRoot && pathOfUri(flutterRoot, base),
  };
}

/** The entries, or what is wrong with them. */
function readEntries(config: Fields, base: URL, { files }: Documents): ConfigEntry[] | string {
  if (typeof config.configVersion === 'number' && config.configVersion > 2) {
    return `its configVersion is ${config.configVersion}, and only 2 is known`;
  }
  if (!Array.isArray(config.packages)) return 'it has no list of "packages"';
  const entries = new Map<string, ConfigEntry>();
  for (const item of config.packages) {
    const { name, rootUri, packageUri, languageVersion } = asFields(item) ?? {};
    if (typeof name !== 'string' || typeof rootUri !== 'string') return 'a package lacks its "name" or "rootUri"';
    if (entries.has(name)) return `it lists ${name} twice`;
    const root = pathOfUri(rootUri, base);
    if (root === undefined) return `the "rootUri" of ${name} is no file URI`;
    const libFolder = libFolderOf(asString(packageUri) ?? '.', root);
    if (libFolder === undefined) return `the "packageUri" of ${name} is not inside its root`;
    const language = parseVersion(asString(languageVersion) ?? '');
    if (language === undefined && languageVersion != null) return `the "languageVersion" of ${name} is not like "3.5"`;
    const exists = files.kindOf(root) === 'directory';
    entries.set(name, {
      name,
      root: exists ? files.realPath(root) : root,
      exists,
      libFolder,
      languageVersion: language,
    });
  }
  return [...entries.values()];
}

function libFolderOf(packageUri: string, root: string): string | undefined {
  if (packageUri === 'lib/') return 'lib';
  const lib = pathOfUri(packageUri, pathToFileURL(root + path.sep));
  return lib && isWithin(root, lib) ? path.relative(root, lib) : undefined;
}
