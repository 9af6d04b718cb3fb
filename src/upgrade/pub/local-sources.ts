// Git and path sources. Two dependencies mean the same package only if pub would take their descriptions as equal.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { asString, type Fields } from '../../project/documents.ts';
import { Files } from '../../project/files.ts';

const PATH = 'path ';
const GIT = 'git ';

/** A package in a git repository. */
export interface GitPlace {
  url: string;
  ref: string;
  path: string;
}

export function pathSource(folder: string): string {
  return PATH + new Files().realPath(folder);
}

/** Undefined for any other source. */
export function folderOfSource(source: string): string | undefined {
  return source.startsWith(PATH) ? source.slice(PATH.length) : undefined;
}

export function gitSource(place: GitPlace): string {
  // The lock has a space as %20, and a pubspec may have either.
  const within = path.posix.join(place.path.replaceAll('%20', ' '), '.');
  return GIT + JSON.stringify([place.url, place.ref, within]);
}

/** Undefined for any other source. */
export function gitPlaceOfSource(source: string): GitPlace | undefined {
  if (!source.startsWith(GIT)) return undefined;
  const [url, ref, within] = JSON.parse(source.slice(GIT.length)) as string[];
  return { url, ref, path: within };
}

/** From a pubspec's or a lock's description, in `folder`. Undefined if there is no URL that can be resolved. */
export function readGitPlace(description: Fields, folder: string | undefined): GitPlace | undefined {
  const written = asString(description.url);
  if (written === undefined) return undefined;
  const isAbsolute = /^(\/|[^/]*[:@])/.test(written);
  const relative = isAbsolute || !folder ? undefined : URL.parse(written, pathToFileURL(folder + path.sep).href);
  const url = isAbsolute ? written : relative?.href.replace(/\/$/, '');
  return url ? { url, ref: asString(description.ref) ?? 'HEAD', path: asString(description.path) ?? '.' } : undefined;
}

/** Any other source is its own description. A git URL may hold a password, which is left out. */
export function describeSource(source: string): string {
  const place = gitPlaceOfSource(source);
  if (!place) return folderOfSource(source) ?? source;
  return `${place.url.replace(/\/\/[^/]*@/, '//')} at ${place.ref}${place.path === '.' ? '' : ` in ${place.path}`}`;
}
