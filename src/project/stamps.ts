// Tells, mostly without reading it, whether a path still holds what it did.
import fs from 'node:fs';

export enum StampKind {
  Absent,
  File,
  /** A folder whose existence was checked, and whose entries were not listed. */
  Folder,
  Listing,
}

export interface Stamp {
  kind: StampKind;
  changedMs: number;
  modifiedMs: number;
  size: number;
  inode: number;
  /** A checksum of the content if the times cannot be trusted yet, else `NO_DIGEST`. */
  digest: number;
}

export const NO_DIGEST: number = -1;

/** An edit within one tick of the file system's clock leaves the times as they are. FAT's tick, 2 s, is the longest. */
const LONGEST_TICK_MS = 2500;

export function checksum(data: Uint8Array | string, earlier = 0): number {
  // Loaded here because a check with no cache and no fresh edit can do without it.
  return process.getBuiltinModule('node:zlib').crc32(data, earlier);
}

export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isRecent(changedMs: number): boolean {
  return changedMs > Date.now() - LONGEST_TICK_MS;
}

/** `content` is what was read, if anything was. */
export function stampOf(stats: fs.Stats | undefined, content?: Uint8Array | string): Stamp {
  if (!stats || (stats.isDirectory() && content === undefined)) {
    return {
      kind: stats ? StampKind.Folder : StampKind.Absent,
      changedMs: 0,
      modifiedMs: 0,
      size: 0,
      inode: 0,
      digest: NO_DIGEST,
    };
  }
  return {
    kind: stats.isDirectory() ? StampKind.Listing : StampKind.File,
    changedMs: stats.ctimeMs,
    modifiedMs: stats.mtimeMs,
    size: stats.size,
    inode: stats.ino,
    digest: content !== undefined && isRecent(stats.ctimeMs) ? checksum(content) : NO_DIGEST,
  };
}

export function listingOf(folder: string): string[] {
  return fs.readdirSync(folder).sort();
}

export function isCurrent(file: string, stamp: Stamp): boolean {
  const stats = statOf(file);
  if (!stats || stamp.kind === StampKind.Absent) return !stats && stamp.kind === StampKind.Absent;
  if (stamp.kind === StampKind.Folder) return stats.isDirectory();
  if (
    stats.ctimeMs !== stamp.changedMs ||
    stats.mtimeMs !== stamp.modifiedMs ||
    stats.size !== stamp.size ||
    stats.ino !== stamp.inode
  )
    return false;
  if (stamp.digest === NO_DIGEST) return true;
  try {
    const isSettled = !isRecent(stamp.changedMs);
    if (checksum(stamp.kind === StampKind.File ? fs.readFileSync(file) : listingOf(file).join('/')) !== stamp.digest)
      return false;
    if (isSettled) stamp.digest = NO_DIGEST;
    return true;
  } catch {
    return false;
  }
}

/** The path with its symbolic links resolved, or as it is if that fails. */
export function realPathOf(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return file;
  }
}
