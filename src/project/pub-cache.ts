import { sep } from 'node:path';
import type { Files } from './files.ts';
import { pubCacheFolder } from './machine.ts';
import type { Package } from './model.ts';
import { isWithin } from './paths.ts';

/** Recognises a pub cache by its layout, for one that the environment does not name. */
const CACHED_PACKAGE = /[\\/](hosted[\\/][^\\/]+[\\/][\w.]+-\d+\.\d+\.\d+[^\\/]*|git[\\/][^\\/]+-[0-9a-f]{40})[\\/]/;

export function isLaidOutAsCached(file: string): boolean {
  return CACHED_PACKAGE.test(file);
}

const published: WeakMap<Package, boolean> = new WeakMap();

function isInstalledForAll({ origin, isOwn, root }: Package): boolean {
  return origin === 'sdk' || (!isOwn && isLaidOutAsCached(root + sep));
}

/** Whether a package is Flutter's or lies in a pub cache, and so is the same for every project that uses it. */
export function isPublished(owner: Package | undefined): boolean {
  return owner !== undefined && published.getOrInsertComputed(owner, isInstalledForAll);
}

/** Whether an absolute path lies in this machine's pub cache, or in any folder that is laid out as one. */
export function isInPubCache(file: string, files: Files): boolean {
  return isLaidOutAsCached(file) || isWithin(files.realPath(pubCacheFolder(process.env)), file);
}
