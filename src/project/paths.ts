import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** A folder and those above it, nearest first. */
export function ancestorsOf(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}

/** Whether `file` is `folder` or lies below it. Both are absolute and normalised. */
export function isWithin(folder: string, file: string): boolean {
  if (!file.startsWith(folder)) return false;
  return file.length === folder.length || file[folder.length] === path.sep || folder.endsWith(path.sep);
}

/** The closest folder that holds all of these, of which there is at least one. */
export function commonFolder(folders: readonly string[]): string {
  return ancestorsOf(folders[0]).find((above) => folders.every((folder) => isWithin(above, folder))) ?? folders[0];
}

/** The way from `folder` to `file`, with forward slashes on every system. Both are absolute and normalised. */
export function relativePath(folder: string, file: string): string {
  // A report asks this for every finding, and cutting is much cheaper than `path.relative`.
  const relative = isWithin(folder, file) ? file.slice(childOf(folder, '').length) : path.relative(folder, file);
  return relative.replaceAll(path.sep, '/');
}

/** A path as reports give it: from the project's root if the file is inside it, else absolute. */
export function reportPath(root: string, file: string): string {
  return isWithin(root, file) ? relativePath(root, file) : file;
}

/** `path.join` for a normalised folder and a plain name, several times faster while the code is cold. */
export function childOf(folder: string, name: string): string {
  return folder.endsWith(path.sep) ? folder + name : folder + path.sep + name;
}

/** Nearly all of a package config's URIs: absolute, with no escape, dot segment or final slash. */
const PLAIN_FILE_URI: RegExp = /^file:\/\/(?:\/\.?[\w+-][\w.+-]*)+$/;

/** The path that a URI leads to, without a final separator; undefined if it is no file URI. */
export function pathOfUri(uri: string, base: URL, windows: boolean = path.sep === '\\'): string | undefined {
  if (!windows && PLAIN_FILE_URI.test(uri)) return uri.slice('file://'.length);
  // `C:/app` would be read as a URI with the scheme `c`.
  const reference = /^[a-z]:[\\/]/i.test(uri) ? `file:///${uri}` : uri;
  try {
    const url = new URL(reference, base);
    // Only Windows can reach a share. Elsewhere it becomes a folder that is then found to be missing.
    const file = url.protocol === 'file:' && url.host && !windows ? new URL(`file:///${url.host}${url.pathname}`) : url;
    return (windows ? path.win32 : path.posix).resolve(fileURLToPath(file, { windows }));
  } catch {
    return undefined;
  }
}
