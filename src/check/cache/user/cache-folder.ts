// The files of the user's cache. Any failure to read or write one is a cache miss.
import fs from 'node:fs';
import path from 'node:path';
import { checksum, statOf } from '../../../project/stamps.ts';
import { writeAtomically } from '../../../project/write-atomically.ts';
import { Reader, Writer } from '../binary.ts';
import { buildId } from '../build-id.ts';

/** Room for dozens of large apps that share no package. */
export const MAX_CACHE_BYTES: number = 256 << 20;
const DAY_MS: number = 24 * 60 * 60 * 1000;
const MAX_AGE_MS: number = 30 * DAY_MS;
const OUR_FILE = /^[\w.-]*-[\da-f]+\.bin(\.\d+\.tmp)?$/;

/** Names a file. The label is for people, and the key is all that the content rests on besides our build. */
export interface CacheKey {
  label: string;
  key: string;
}

export class CacheFolder {
  private hasGrown = false;

  constructor(private readonly folder: string) {}

  /** Undefined unless the file is whole, and was written under this key. */
  read<Content>(name: CacheKey, decode: (input: Reader) => Content): Content | undefined {
    const file = this.pathOf(name);
    const stats = statOf(file);
    if (!stats?.isFile()) return undefined;
    try {
      const input = Reader.open(fs.readFileSync(file));
      if (input?.string() !== buildId() + name.key) return undefined;
      if (stats.mtimeMs < Date.now() - DAY_MS) markAsUsed(file);
      return decode(input);
    } catch {
      return undefined;
    }
  }

  /** Runs that write one file at once each leave a whole one, and the last stands. */
  write(name: CacheKey, encode: (out: Writer) => void): void {
    const file = this.pathOf(name);
    const out = new Writer();
    out.string(buildId() + name.key);
    encode(out);
    try {
      // Nothing is written through a link, or into a pipe, that stands where the file should.
      if (fs.lstatSync(file, { throwIfNoEntry: false })?.isFile() === false) return;
      writeAtomically(file, out.finish());
      this.hasGrown = true;
    } catch {
      // A read-only or full disk.
    }
  }

  /** Removes the files that have gone unused for a month, and the least recently used ones beyond the size limit. */
  trim(): void {
    if (!this.hasGrown) return;
    this.hasGrown = false;
    try {
      const names = fs.readdirSync(this.folder).filter((name) => OUR_FILE.test(name));
      const files = names.flatMap((name) => {
        const file = path.join(this.folder, name);
        const stats = statOf(file);
        return stats?.isFile() ? [{ file, size: stats.size, usedMs: stats.mtimeMs }] : [];
      });
      let total = 0;
      for (const { file, size, usedMs } of files.sort((a, b) => b.usedMs - a.usedMs)) {
        total += size;
        if (total > MAX_CACHE_BYTES || usedMs < Date.now() - MAX_AGE_MS) fs.rmSync(file, { force: true });
      }
    } catch {
      // Another run may be trimming too.
    }
  }

  /** Two builds, such as an editor's and a hook's, get files of their own, so that neither undoes the other's work. */
  private pathOf({ label, key }: CacheKey): string {
    return `${this.folder}${path.sep}${label.replace(/[^\w.-]/g, '')}-${checksum(buildId() + key).toString(16)}.bin`;
  }
}

function markAsUsed(file: string): void {
  try {
    fs.utimesSync(file, new Date(), new Date());
  } catch {
    // A read-only cache still serves.
  }
}
