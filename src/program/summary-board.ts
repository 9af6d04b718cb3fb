// Lets two threads share the reading and scanning of files: whichever needs a file first does the work, and pins the
// summary here, in shared memory, for the other.
import type { Stamp } from '../project/stamps.ts';
import type { FileSummary } from './sources.ts';

const SLOTS: number = 1 << 16;
/** Pages that stay untouched cost nothing. */
const DATA_BYTES: number = 64 << 20;
/** No thread takes this long over a file, unless it has died. */
const PATIENCE_MS = 200;
const MAX_PROBES = 32;

/** A slot's offset until its summary is pinned, and if it never will be. */
const PENDING = 0;
const UNSHARED = -1;

type Described = [
  path: string,
  size: number,
  versionOverride: number,
  isPart: boolean,
  directives: FileSummary['directives'],
  declaresExtension: boolean,
  isSuspect: boolean,
  stamp: Stamp,
];

export interface Pinned {
  summary: FileSummary;
  stamp: Stamp;
}

function hashOf(path: string): number {
  let hash = path.length;
  for (let at = Math.max(0, path.length - 56); at < path.length; at++) hash = Math.imul(hash, 31) + path.charCodeAt(at);
  return hash | 0 || 1;
}

export class SummaryBoard {
  private readonly hashes: Int32Array;
  private readonly offsets: Int32Array;
  /** All of the memory, as words and as bytes. The first word after the slots counts the bytes in use. */
  private readonly words: Int32Array;
  private readonly bytes: Buffer;

  constructor(readonly memory: SharedArrayBuffer = new SharedArrayBuffer(SLOTS * 8 + DATA_BYTES)) {
    this.words = new Int32Array(memory);
    this.bytes = Buffer.from(memory);
    this.hashes = this.words.subarray(0, SLOTS);
    this.offsets = this.words.subarray(SLOTS, SLOTS * 2);
  }

  /** The other thread's summary; or the slot that is now ours to fill; or nothing, if the file cannot be shared. */
  take(path: string): Pinned | number | undefined {
    const hash = hashOf(path);
    for (let probe = 0; probe < MAX_PROBES; probe++) {
      const slot = ((hash ^ (hash >>> 16)) + probe) & (SLOTS - 1);
      const held = Atomics.compareExchange(this.hashes, slot, 0, hash);
      if (held === 0) return slot;
      if (held !== hash) continue;
      if (Atomics.load(this.offsets, slot) === PENDING) Atomics.wait(this.offsets, slot, PENDING, PATIENCE_MS);
      const offset = Atomics.load(this.offsets, slot);
      const pinned = offset > 0 && this.read(offset, path);
      if (pinned !== undefined) return pinned || undefined;
    }
    return undefined;
  }

  /** Every slot that `take` gives must be filled, with nothing if the file has a fault. */
  fill(slot: number, path: string, pinned: Pinned | undefined): void {
    Atomics.store(this.offsets, slot, pinned ? this.write(path, pinned) : UNSHARED);
    Atomics.notify(this.offsets, slot);
  }

  private write(path: string, { summary, stamp }: Pinned): number {
    const {
      size,
      versionOverride = 0,
      isPart,
      directives,
      declaresExtension,
      isSuspect,
      wordFilter,
      declaredWords,
    } = summary;
    const described: Described = [path, size, versionOverride, isPart, directives, declaresExtension, isSuspect, stamp];
    const text = JSON.stringify(described);
    const length = 12 + declaredWords.length * 4 + wordFilter.length + ((Buffer.byteLength(text) + 3) & ~3);
    const offset = SLOTS * 8 + 4 + Atomics.add(this.words, SLOTS * 2, length);
    if (offset + length > this.bytes.length) return UNSHARED;
    const filterAt = offset + 12 + declaredWords.length * 4;
    this.words.set(declaredWords, offset / 4 + 3);
    this.bytes.set(wordFilter, filterAt);
    this.words[offset / 4] = declaredWords.length;
    this.words[offset / 4 + 1] = wordFilter.length;
    this.words[offset / 4 + 2] = this.bytes.write(text, filterAt + wordFilter.length);
    return offset;
  }

  /** Undefined if it is of another path with the same hash. The arrays are views of the shared memory. */
  private read(offset: number, wanted: string): Pinned | undefined {
    const { words, memory } = this;
    const filterAt = offset + 12 + words[offset / 4] * 4;
    const textAt = filterAt + words[offset / 4 + 1];
    const described: Described = JSON.parse(this.bytes.toString('utf8', textAt, textAt + words[offset / 4 + 2]));
    if (described[0] !== wanted) return undefined;
    const summary: FileSummary = {
      size: described[1],
      versionOverride: described[2] || undefined,
      isPart: described[3],
      directives: described[4],
      faults: [],
      wordFilter: new Uint8Array(memory, filterAt, textAt - filterAt),
      declaredWords: new Int32Array(memory, offset + 12, words[offset / 4]),
      declaresExtension: described[5],
      isSuspect: described[6],
    };
    return { summary, stamp: described[7] };
  }
}
