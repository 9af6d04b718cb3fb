// Reads which packages a Melos repository has: from melos.yaml (up to Melos 6), or from the pubspec's `melos:` key.
import path from 'node:path';
import { asFields, asStrings } from './documents.ts';
import type { Files } from './files.ts';
import { expandFolderGlob, folderMatcher } from './folder-glob.ts';
import { childOf, relativePath } from './paths.ts';
import { type Pubspecs, pubspecPath } from './pubspecs.ts';
import { withMembers } from './workspace.ts';

export const MELOS_FILE: string = 'melos.yaml';

const MELOS_KEY: RegExp = /(?:^|[{,]\s*)["']?melos["']?\s*:/m;
const PACKAGES_KEY: RegExp = /\bpackages["']?\s*:/;

/** Melos never looks into these: they hold SDKs, and links to other people's plugins. */
const SKIPPED_FOLDER: RegExp = /(?:^|\/)(?:\.dart_tool|\.fvm|\.plugin_symlinks|\.symlinks\/plugins)(?:\/|$)/;

const CURE: string = 'Correct it, or name the folders of the packages to check.';

export interface MelosSettings {
  file: string;
  /** Globs of folders, from the root. */
  packages: string[];
  ignore: string[];
}

/** Whether Melos may list packages here. False for nearly every other folder, and it parses nothing. */
export function mayBeMelosRoot(folder: string, files: Files): boolean {
  if (files.kindOf(childOf(folder, MELOS_FILE))) return true;
  const text = files.readText(pubspecPath(folder));
  return typeof text === 'string' && MELOS_KEY.test(text) && PACKAGES_KEY.test(text);
}

/** Undefined if the folder is no Melos root. What is malformed is reported, and lists nothing. */
export function readMelos(root: string, pubspecs: Pubspecs): MelosSettings | undefined {
  const { documents } = pubspecs;
  const hasFile = documents.files.kindOf(childOf(root, MELOS_FILE)) !== undefined;
  const file = hasFile ? childOf(root, MELOS_FILE) : pubspecPath(root);
  const fields = hasFile ? (documents.yaml(file, CURE) ?? {}) : asFields(pubspecs.whole(root).melos);
  if (!fields) return undefined;
  const globsOf = (key: string): string[] => {
    const listed = fields[key] ?? [];
    const globs = asStrings(listed);
    if (!Array.isArray(listed) || globs.length < listed.length)
      documents.reportMalformed(file, `Melos's "${key}" is not a list of folders`, CURE);
    return globs;
  };
  return { file, packages: globsOf('packages'), ignore: globsOf('ignore') };
}

/** A glob names the folder of a pubspec, so it does not cover the packages below that folder. */
export function melosIgnores(root: string, { ignore }: MelosSettings): (folder: string) => boolean {
  const matchers = ignore.map((pattern) => folderMatcher(root, pattern));
  return (folder) => matchers.some((matches) => matches(folder));
}

/** The folders of the packages that the globs list, sorted. */
export function melosPackages(root: string, settings: MelosSettings, pubspecs: Pubspecs): string[] {
  const { files } = pubspecs.documents;
  const isIgnored = melosIgnores(root, settings);
  const folders = settings.packages
    .flatMap((pattern) => expandFolderGlob(root, path.posix.normalize(pattern || '.'), files))
    .filter((folder) => !SKIPPED_FOLDER.test(relativePath(root, folder)))
    .filter((folder) => pubspecs.existsIn(folder) && !isIgnored(folder));
  return [...new Set(folders.map((folder) => files.realPath(folder)))].sort();
}

/** A package's folder, then those of its pub workspace's members that Melos is not told to ignore. */
export function withUnignoredMembers(root: string, pubspecs: Pubspecs): string[] {
  const folders = withMembers(root, pubspecs);
  const settings = folders.length > 1 ? readMelos(root, pubspecs) : undefined;
  if (!settings) return folders;
  const isIgnored = melosIgnores(root, settings);
  return folders.filter((folder) => folder === root || !isIgnored(folder));
}
