import path from 'node:path';
import picomatch from 'picomatch';
import type { Files } from './files.ts';
import { isWithin, relativePath } from './paths.ts';

/** Each pair of braces multiplies the patterns. */
const MAX_ALTERNATIVES = 10_000;

export function isGlob(pattern: string): boolean {
  return /[*?[{]/.test(pattern);
}

/** These hold no workspace member, and change so often that listing them would defeat the cache. */
const TOOL_FOLDERS: readonly string[] = ['.git', '.dart_tool'];

/** `start` and the folders below it, but for hidden ones. */
export function foldersBelow(start: string, files: Files, excluded?: string): string[] {
  return walkFolders(start, files, (child) => child !== excluded && !path.basename(child).startsWith('.'));
}

/** `start` and the folders below it, but for hidden ones and those in which `isBorder` finds another owner. */
export function foldersUpTo(start: string, files: Files, isBorder: (folder: string) => boolean): string[] {
  return walkFolders(start, files, (child) => !path.basename(child).startsWith('.') && !isBorder(child));
}

/** Pub's `**` enters hidden folders too. Hidden links are left out: fvm's and Flutter's lead to SDKs and plugins. */
function foldersForGlob(start: string, files: Files): string[] {
  return walkFolders(start, files, (child) => {
    const name = path.basename(child);
    if (TOOL_FOLDERS.includes(name)) return false;
    const isHidden = /(?:^|\/)\./.test(relativePath(start, child));
    return !isHidden || files.realPath(child) === path.join(files.realPath(path.dirname(child)), name);
  });
}

/** `start` and the folders below it that it `enters`, each once however many links lead to it. */
function walkFolders(start: string, files: Files, enters: (folder: string) => boolean): string[] {
  const realStart = files.realPath(start);
  const seen = new Set([realStart]);
  const folders = [start];
  for (const folder of folders) {
    for (const child of subfolders(folder, files)) {
      if (!enters(child)) continue;
      const real = files.realPath(child);
      const isAlias = isWithin(realStart, real) && path.relative(realStart, real) !== path.relative(start, child);
      if (isAlias || seen.has(real) || isWithin(real, realStart)) continue;
      seen.add(real);
      folders.push(child);
    }
  }
  return folders;
}

/** The folders that match a pattern with `*`, `?`, `[a-z]`, `{a,b}`, or `**`, which also matches slashes. */
export function expandFolderGlob(root: string, pattern: string, files: Files): string[] {
  return [...new Set(alternativesOf(pattern).flatMap((plain) => matchesBelow(root, plain.split('/'), files)))];
}

/** Tells the folders that `expandFolderGlob` would give, without listing any. */
export function folderMatcher(root: string, pattern: string): (folder: string) => boolean {
  const plain = alternativesOf(pattern).map((one) => path.posix.normalize(`${one}/.`));
  const matchers = plain.map(matcherOf);
  return (folder) =>
    folder === root ? plain.includes('.') : matchers.some((matches) => matches(relativePath(root, folder)));
}

/** One pattern for each choice in braces. Each is then walked on its own, so that no unrelated folder is listed. */
function alternativesOf(pattern: string): string[] {
  const patterns = new Set([pattern]);
  const plain: string[] = [];
  for (const one of patterns) {
    const [, before, choices, after] = /^(.*)\{([^{}]*)\}(.*)$/.exec(one) ?? [];
    if (choices === undefined) plain.push(one);
    else if (patterns.size < MAX_ALTERNATIVES)
      for (const choice of choices.split(',')) patterns.add(before + choice + after);
  }
  return plain;
}

function matchesBelow(folder: string, segments: readonly string[], files: Files): string[] {
  if (segments.length === 0) return [folder];
  const [first, ...rest] = segments;
  if (first.includes('**')) {
    const matches = matcherOf(segments.filter(Boolean).join('/'));
    const below = foldersForGlob(folder, files).slice(1);
    return below.filter((child) => matches(relativePath(folder, child)));
  }
  if (!isGlob(first)) return matchesBelow(path.resolve(folder, first), rest, files);
  const matches = matcherOf(first);
  const children = subfolders(folder, files).filter((child) => matches(path.basename(child)));
  return children.flatMap((child) => matchesBelow(child, rest, files));
}

function subfolders(folder: string, files: Files): string[] {
  const children = files.list(folder).map((name) => path.join(folder, name));
  return children.filter((child) => files.kindOf(child) === 'directory');
}

/** Takes a pattern whose braces are expanded. One that picomatch refuses matches nothing. */
function matcherOf(pattern: string): (relative: string) => boolean {
  const glob = pattern
    // For pub these are plain characters.
    .replace(/[(){}|+@"]/g, '\\$&')
    // Pub's `**` is any text, even within a name. That of picomatch stands only for whole folders.
    .replace(/\*{2,}/g, '{*,*/**/*}');
  try {
    return picomatch(glob, { dot: true, nonegate: true, posix: true, windows: false, nocase: path.sep !== '/' });
  } catch {
    return () => false;
  }
}
