import type { Files } from './files.ts';
import { pubCacheFolder } from './machine.ts';
import { isWithin } from './paths.ts';

/** Recognises a pub cache by its layout, for one that the environment does not name. */
const CACHED_PACKAGE = /[\\/](hosted[\\/][^\\/]+[\\/]\w+-\d+\.\d+\.\d+[^\\/]*|git[\\/][^\\/]+-[0-9a-f]{40})[\\/]/;

export function isLaidOutAsCached(file: string): boolean {
  return CACHED_PACKAGE.test(file);
}

/** Whether an absolute path lies in this machine's pub cache, or in any folder that is laid out as one. */
export function isInPubCache(file: string, files: Files): boolean {
  return isLaidOutAsCached(file) || isWithin(files.realPath(pubCacheFolder(process.env)), file);
}
