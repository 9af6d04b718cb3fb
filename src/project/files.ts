import fs from 'node:fs';
import { costs } from '../syntax/costs.ts';
import { ancestorsOf } from './paths.ts';
import { listingOf, realPathOf, type Stamp, stampOf, statOf } from './stamps.ts';

export type EntryKind = 'file' | 'directory';

export interface ReadFailure {
  failure: 'missing' | 'unreadable' | 'too-large';
  detail: string;
}

/** The scanner reserves 18 bytes of its 2 GiB for each byte of source. */
export const MAX_SOURCE_BYTES: number = 100 * 1024 * 1024;

function errorCode(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? String(error);
}

function failureOf(error: unknown): ReadFailure {
  const detail = errorCode(error);
  return { failure: detail === 'ENOENT' || detail === 'ENOTDIR' ? 'missing' : 'unreadable', detail };
}

function isVisible(file: string): boolean {
  try {
    return fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

/** Windows tools save UTF-16, which a byte-order mark gives away. Everything else is taken as UTF-8. */
function asUtf8(bytes: Uint8Array): Uint8Array {
  const mark = (bytes[0] << 8) | bytes[1];
  if (mark !== 0xfffe && mark !== 0xfeff) return bytes;
  const units = Buffer.from(bytes.subarray(2, bytes.length & ~1));
  return Buffer.from((mark === 0xfeff ? units.swap16() : units).toString('utf16le'));
}

/** All reads of the user's files go through this class. It records each path, so that a result can be revalidated. */
export class Files {
  readonly observed: Map<string, Stamp> = new Map();
  readonly realPaths: Map<string, string> = new Map();
  /** The folders that could not be listed or entered, each with the system's error code. */
  readonly unreadableFolders: Map<string, string> = new Map();
  private readonly read: Set<string> = new Set();

  /** `overlay` holds text that stands in for files. */
  constructor(private readonly overlay: ReadonlyMap<string, string> = new Map()) {}

  /** The UTF-8 bytes of a file, read into the buffer that `allocate` gives. */
  readBytes(file: string, allocate: (size: number) => Uint8Array = Buffer.allocUnsafe): Uint8Array | ReadFailure {
    const text = this.overlay.size > 0 ? this.overlay.get(file) : undefined;
    if (text !== undefined) {
      this.observe(file, statOf(file));
      return Buffer.from(text);
    }
    let descriptor: number | undefined;
    try {
      // Without the flag, opening a named pipe would wait for a writer.
      descriptor = fs.openSync(file, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
      const stats = fs.fstatSync(descriptor);
      if (!stats.isFile() || stats.size > MAX_SOURCE_BYTES) this.observe(file, stats);
      if (!stats.isFile()) return { failure: 'unreadable', detail: 'not a file' };
      if (stats.size > MAX_SOURCE_BYTES)
        return { failure: 'too-large', detail: `larger than ${MAX_SOURCE_BYTES >> 20} MiB` };
      const room = allocate(stats.size);
      let size = 0;
      while (size < stats.size) {
        const count = fs.readSync(descriptor, room, size, stats.size - size, size);
        if (count === 0) break;
        size += count;
      }
      const bytes = size < stats.size ? room.subarray(0, size) : room;
      this.observe(file, stats, bytes);
      costs.filesRead++;
      costs.bytesRead += size;
      return asUtf8(bytes);
    } catch (error) {
      this.observe(file, statOf(file));
      return failureOf(error);
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
  }

  /** The text without its byte-order mark. */
  readText(file: string): string | ReadFailure {
    const bytes = this.readBytes(file);
    if ('failure' in bytes) return bytes;
    const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('utf8');
    return text.startsWith('\ufeff') ? text.slice(1) : text;
  }

  kindOf(file: string): EntryKind | undefined {
    const stats = this.stat(file);
    this.observe(file, stats);
    if (this.overlay.has(file)) return 'file';
    return stats && (stats.isDirectory() ? 'directory' : 'file');
  }

  /** In milliseconds; 0 if there is no such file. */
  modifiedAt(file: string): number {
    const stats = statOf(file);
    this.observe(file, stats);
    return stats?.mtimeMs ?? 0;
  }

  /** The names in a folder, sorted; none if it is absent, or one of the `unreadableFolders`. */
  list(folder: string): string[] {
    const stats = statOf(folder);
    try {
      const names = listingOf(folder);
      this.observe(folder, stats, names.join('/'));
      return names;
    } catch (error) {
      const { failure, detail } = failureOf(error);
      if (failure === 'unreadable') this.noteUnreadable(folder, detail);
      this.observe(folder, stats, '');
      return [];
    }
  }

  realPath(file: string): string {
    const real = this.realPaths.get(file) ?? realPathOf(file);
    this.realPaths.set(file, real);
    return real;
  }

  hasOverlay(file: string): boolean {
    return this.overlay.size > 0 && this.overlay.has(file);
  }

  /** Records a file whose content came from a cache, as if it had been read. */
  adopt(file: string, stamp: Stamp): void {
    if (this.read.has(file)) return;
    this.read.add(file);
    this.observed.set(file, stamp);
  }

  private stat(file: string): fs.Stats | undefined {
    try {
      return fs.statSync(file, { throwIfNoEntry: false });
    } catch (error) {
      const detail = errorCode(error);
      if (detail === 'EACCES' || detail === 'EPERM') this.noteUnreadable(file, detail);
      return undefined;
    }
  }

  /** Blames the nearest path that can be seen at all. Its stamp then shows when its permissions change. */
  private noteUnreadable(file: string, detail: string): void {
    const folder = ancestorsOf(file).find(isVisible) ?? file;
    this.unreadableFolders.set(folder, detail);
    this.observe(folder, statOf(folder), '');
  }

  /** The first reading counts: if the path changes during the check, the next check must see a difference. */
  private observe(file: string, stats: fs.Stats | undefined, content?: Uint8Array | string): void {
    if (this.observed.has(file) && (content === undefined || this.read.has(file))) return;
    if (content !== undefined) this.read.add(file);
    this.observed.set(file, stampOf(stats, content));
  }
}
