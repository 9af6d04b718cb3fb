// The summaries of the files of each published package and of the SDK, so that a check need not read them.
import path from 'node:path';
import type { CachedSummary, FileSummary, Owner, SummaryCache } from '../../../program/sources.ts';
import type { Project } from '../../../project/model.ts';
import { isPublished } from '../../../project/pub-cache.ts';
import { NO_DIGEST, type Stamp, StampKind, stampOf, statOf } from '../../../project/stamps.ts';
import type { Reader, Writer } from '../binary.ts';
import { readSummary, writeSummary } from '../summary-codec.ts';
import type { CacheFolder, CacheKey } from './cache-folder.ts';

/**
 * People do edit the pub cache to try a patch. `cp -p` and `tar` can keep a file's size and modification time, but not
 * the time of its last status change. Where a time differs, as in a restored cache, the digest decides.
 */
interface Entry extends Pick<Stamp, 'size' | 'modifiedMs' | 'changedMs'> {
  summary: FileSummary;
}

/** The time of a file that was so fresh that an edit could have followed within one tick of the clock. */
const UNTRUSTED = -1;

/** One file of the cache. */
interface Group {
  name: CacheKey;
  /** By path. */
  entries: Map<string, Entry>;
}

function writeEntries(out: Writer, entries: Group['entries']): void {
  out.list(entries, ([file, { size, modifiedMs, changedMs, summary }]) => {
    out.string(file);
    out.double(size);
    out.double(modifiedMs);
    out.double(changedMs);
    writeSummary(out, summary);
  });
}

function readEntries(input: Reader): Group['entries'] {
  const entries: Group['entries'] = new Map();
  for (let left = input.int(); left > 0; left--)
    entries.set(input.string(), {
      size: input.double(),
      modifiedMs: input.double(),
      changedMs: input.double(),
      summary: readSummary(input),
    });
  return entries;
}

export class Summaries implements SummaryCache {
  /** Undefined for a package that is not kept. */
  private readonly groups: Map<Owner, Group | undefined> = new Map();
  private readonly grown: Set<Group> = new Set();

  constructor(
    private readonly folder: CacheFolder,
    private readonly project: Project,
  ) {}

  get(file: string, owner: Owner): CachedSummary | undefined {
    const entry = this.groupOf(owner)?.entries.get(file);
    if (!entry) return undefined;
    const stamp = stampOf(statOf(file));
    const { kind, size, modifiedMs, changedMs } = stamp;
    const isUntouched =
      kind === StampKind.File &&
      size === entry.size &&
      modifiedMs === entry.modifiedMs &&
      changedMs === entry.changedMs;
    return { summary: entry.summary, stamp: isUntouched ? stamp : undefined };
  }

  add(file: string, owner: Owner, summary: FileSummary, stamp: Stamp): void {
    const group = this.groupOf(owner);
    if (!group) return;
    const changedMs = stamp.digest === NO_DIGEST ? stamp.changedMs : UNTRUSTED;
    if (changedMs === UNTRUSTED && group.entries.get(file)?.summary === summary) return;
    group.entries.set(file, { summary, size: stamp.size, modifiedMs: stamp.modifiedMs, changedMs });
    this.grown.add(group);
  }

  save(): void {
    for (const { name, entries } of this.grown) this.folder.write(name, (out) => writeEntries(out, entries));
    this.grown.clear();
  }

  private groupOf(owner: Owner): Group | undefined {
    return this.groups.getOrInsertComputed(owner, this.load);
  }

  private readonly load = (owner: Owner): Group | undefined => {
    const name = this.nameOf(owner);
    return name && { name, entries: this.folder.read(name, readEntries) ?? new Map() };
  };

  /** How a header is parsed depends on the language version. */
  private nameOf(owner: Owner): CacheKey | undefined {
    const { sdk, dartVersion } = this.project;
    if (owner === 'sdk') return { label: 'sdk.files', key: `${sdk.libraryPath('core')} ${dartVersion}` };
    if (!owner || !isPublished(owner)) return undefined;
    const { root, origin, languageVersion = dartVersion } = owner;
    return { label: `${path.basename(root)}.files`, key: `${root} ${origin} ${languageVersion}` };
  }
}
