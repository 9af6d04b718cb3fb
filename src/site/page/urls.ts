// From the URLs of a page to the files of web/.
import path from 'node:path';
import { HOLE } from './constants.ts';

/** Also for a URL of which only the end is known, such as `base + 'main.dart.js'`. */
export function fileNameOf(url: string): string {
  const [known] = url.trim().replace('$FLUTTER_BASE_HREF', '').split(/[?#]/);
  return known.split(new RegExp(`[/${HOLE}]`)).findLast((part) => part !== '') ?? '';
}

export function isRemote(url: string): boolean {
  return /^\s*([a-z][\w+.-]*:|\/\/)/i.test(url);
}

/** Undefined for another host, or a path that is not known or leaves web/. `folder` is where a relative URL starts. */
export function localPathOf(
  url: string,
  webFolder: string,
  base = '/',
  folder: string = webFolder,
): string | undefined {
  const [name] = url.trim().replace('$FLUTTER_BASE_HREF', '/').split(/[?#]/);
  if (isRemote(url) || name.includes(HOLE) || name.includes('\0')) return undefined;
  const isRooted = name.startsWith('/');
  const rest = isRooted && name.startsWith(base) ? name.slice(base.length) : name;
  const file = path.join(isRooted ? webFolder : folder, rest.replaceAll('%20', ' '));
  return file.startsWith(webFolder + path.sep) ? file : undefined;
}
