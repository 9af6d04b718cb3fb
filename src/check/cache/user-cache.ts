// Flutter and the packages in the pub cache hardly ever change, so the summaries of their files are kept in the user's
// cache folder, one file a package, for every project. Any failure to read or write one is a cache miss.
import fs from 'node:fs';
import path from 'node:path';
import type { Program } from '../../program/program.ts';
import type { CachedSummary, FileSummary, SummaryCache } from '../../program/sources.ts';

import { userCacheFolder } from '../../project/machine.ts';
import type { Environment, Package, Project } from '../../project/model.ts';
import { isLaidOutAsCached } from '../../project/pub-cache.ts';
import type { Stamp } from '../../project/stamps.ts';
import { checksum, isRecent, NO_DIGEST, StampKind, stampOf, statOf } from '../../project/stamps.ts';
import { writeAtomically } from '../../project/write-atomically.ts';
import { Reader, Writer } from './binary.ts';
import { readContent, writeContent } from './codec.ts';
import { buildStamp } from './store.ts';

/** Below this, reading the package's own files is as quick. */
const MIN_FILES = 6;
const MAX_AGE_MS: number = 30 * 24 * 60 * 60 * 1000;

/**
 * People do edit the pub cache to try a patch. `cp -p` and `tar` can keep a file's size and modification time, but not
 * the time of its last status change.
 */
type FileVersion = Pick<Stamp, 'size' | 'modifiedMs' | 'changedMs'>;

interface Entry extends FileVersion {
  summary: FileSummary;
}

function isSameVersion(a: FileVersion, b: FileVersion): boolean {
  return a.size === b.size && a.modifiedMs === b.modifiedMs && a.changedMs === b.changedMs;
}

export class UserCache implements SummaryCache {
  private readonly folder: string;
  private readonly build: string = JSON.stringify(buildStamp());
  /** By path. Undefined for a package that is not kept. */
  private readonly entries: Map<Package | undefined, Map<string, Entry> | undefined> = new Map();

  constructor(
    private readonly project: Project,
    environment: Environment,
  ) {
    this.folder = path.join(userCacheFolder(environment), 'summaries');
  }

  get(file: string): CachedSummary | undefined {
    const entry = this.entriesOf(this.project.packageOf(file))?.get(file);
    if (!entry) return undefined;
    const stamp = stampOf(statOf(file));
    const holds = stamp.kind === StampKind.File && isSameVersion(entry, stamp) && !isRecent(stamp.changedMs);
    return holds ? { summary: entry.summary, stamp } : undefined;
  }

  /** Adds the files that this check had to read. */
  save({ libraries }: Program, observed: ReadonlyMap<string, Stamp>): void {
    const grown = new Map<Package, Map<string, Entry>>();
    for (const { package: owner, files } of libraries) {
      const entries = this.entries.get(owner);
      if (!owner || !entries) continue;
      for (const { path: file, summary } of files) {
        const stamp = observed.get(file);
        const known = entries.get(file);
        const isKnown = known && stamp && isSameVersion(known, stamp);
        if (stamp?.digest !== NO_DIGEST || summary.faults.length > 0 || isKnown) continue;
        grown.set(
          owner,
          entries.set(file, { summary, size: stamp.size, modifiedMs: stamp.modifiedMs, changedMs: stamp.changedMs }),
        );
      }
    }
    const worthKeeping = [...grown].filter(([, entries]) => entries.size >= MIN_FILES);
    try {
      for (const [owner, entries] of worthKeeping) writeAtomically(this.fileOf(owner), this.encode(owner, entries));
      if (worthKeeping.length > 0) this.removeOld();
    } catch {
      // A read-only or full disk.
    }
  }

  private fileOf({ name, root }: Package): string {
    return path.join(this.folder, `${name.replace(/\W/g, '')}-${checksum(root).toString(16)}.bin`);
  }

  private keyOf({ root }: Package): string {
    return `${this.build} ${root}`;
  }

  private entriesOf(owner: Package | undefined): Map<string, Entry> | undefined {
    if (!this.entries.has(owner)) {
      const isKept =
        owner && owner.origin !== 'app' && (owner.origin === 'sdk' || isLaidOutAsCached(owner.root + path.sep));
      this.entries.set(owner, isKept ? this.load(owner) : undefined);
    }
    return this.entries.get(owner);
  }

  private load(owner: Package): Map<string, Entry> {
    const entries = new Map<string, Entry>();
    const file = this.fileOf(owner);
    try {
      const input = statOf(file)?.isFile() ? Reader.open(fs.readFileSync(file)) : undefined;
      if (input?.string() !== this.keyOf(owner)) return entries;
      for (let left = input.int(); left > 0; left--) {
        const name = owner.root + input.string();
        entries.set(name, {
          size: input.double(),
          modifiedMs: input.double(),
          changedMs: input.double(),
          summary: readContent(input).summary,
        });
      }
      return entries;
    } catch {
      return new Map();
    }
  }

  private encode(owner: Package, entries: ReadonlyMap<string, Entry>): Buffer {
    const out = new Writer();
    out.string(this.keyOf(owner));
    out.list(entries, ([file, { size, modifiedMs, changedMs, summary }]) => {
      out.string(file.slice(owner.root.length));
      out.double(size);
      out.double(modifiedMs);
      out.double(changedMs);
      writeContent(out, { summary });
    });
    return out.finish();
  }

  private removeOld(): void {
    for (const name of fs.readdirSync(this.folder)) {
      const file = path.join(this.folder, name);
      const isOurs = /^\w*-[\da-f]+\.bin(\.\d+\.tmp)?$/.test(name);
      if (isOurs && (statOf(file)?.mtimeMs ?? 0) < Date.now() - MAX_AGE_MS) fs.rmSync(file, { force: true });
    }
  }
}
