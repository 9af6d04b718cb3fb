// Reads an archive in memory. Only plain files come out, so nothing can later be written through a link.
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { type EntryData, Parser } from 'tar';
import { reachableIn, type Tree } from './links.ts';

export interface Caps {
  unpackedBytes: number;
  entries: number;
}

/** The public server's limits on an upload. */
export const MAX_ARCHIVE_BYTES: number = 100 << 20;
const CAPS: Caps = { unpackedBytes: 256 << 20, entries: 65_536 };

const FILE_TYPES = ['File', 'OldFile', 'ContiguousFile'];

export const CHANGELOG_NAME: RegExp = /^changelog(?:\.md)?$/i;

export class ArchiveFault extends Error {}

export function startsAsGzip(bytes: Buffer): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function decompress(archive: Buffer, { unpackedBytes }: Caps): Buffer {
  try {
    return gunzipSync(archive, { maxOutputLength: unpackedBytes });
  } catch (error) {
    const isTooLarge = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    throw new ArchiveFault(
      isTooLarge ? `it unpacks to more than ${unpackedBytes >> 20} MiB` : 'it is not a whole gzip file',
    );
  }
}

/** With forward slashes, and without `.` or empty parts. */
function placeOf(entry: EntryData): string {
  const parts = entry.path.split(/[\\/]/).filter((part) => part !== '' && part !== '.');
  if (/^([\\/]|[a-z]:)/i.test(entry.path) || parts.includes('..'))
    throw new ArchiveFault('it has a path that leads outside its folder');
  return parts.join('/');
}

/** Each entry with the parts of its body. The parser undoes no compression, so a second one cannot get past our cap. */
function entriesOf(tar: Buffer, caps: Caps): [EntryData, Uint8Array[]][] {
  const entries: [EntryData, Uint8Array[]][] = [];
  const parser = new Parser({
    onwarn: (code) => {
      if (code === 'TAR_BAD_ARCHIVE' || code === 'TAR_ENTRY_INVALID') throw new Error(code);
    },
  });
  parser.push(tar);
  parser.end();
  try {
    for (let event = parser.next(); event && entries.length <= caps.entries; event = parser.next()) {
      if (event.type === 'entry') entries.push([event.entry, []]);
      else if (event.type === 'body') entries.at(-1)?.[1].push(event.data);
    }
  } catch {
    throw new ArchiveFault('it is not a whole tar file');
  }
  if (entries.length > caps.entries) throw new ArchiveFault(`it has more than ${caps.entries} entries`);
  return entries;
}

/** A hard link names its target from the archive's top, and a symbolic one from its own folder. */
function treeOf(entries: readonly [EntryData, Uint8Array[]][]): Tree {
  const [files, links, places] = [new Map<string, Buffer>(), new Map<string, string>(), new Set<string>()];
  for (const [entry, chunks] of entries) {
    const place = placeOf(entry);
    if (places.has(place)) throw new ArchiveFault('it has the same path twice');
    places.add(place);
    const { type, linkpath } = entry;
    if (FILE_TYPES.includes(type)) files.set(place, Buffer.concat(chunks));
    else if (linkpath && !path.posix.isAbsolute(linkpath) && (type === 'Link' || type === 'SymbolicLink'))
      links.set(place, path.posix.join(type === 'Link' ? '.' : path.posix.dirname(place), linkpath, '.'));
  }
  return { files, links };
}

/** The pubspec, the changelog and the files below `lib/`, by their paths. Throws `ArchiveFault`. */
export function unpack(archive: Buffer, caps: Caps = CAPS): Map<string, Buffer> {
  const tar = decompress(archive, caps);
  if (startsAsGzip(tar)) throw new ArchiveFault('it is compressed twice');
  const files = new Map<string, Buffer>();
  let [count, bytes] = [0, 0];
  for (const [place, content] of reachableIn(treeOf(entriesOf(tar, caps)), isNeeded)) {
    bytes += content?.length ?? 0;
    if (++count > caps.entries || bytes > caps.unpackedBytes) throw new ArchiveFault('its links make it too large');
    if (content) files.set(place, content);
  }
  if (!files.has('pubspec.yaml')) throw new ArchiveFault('it has no pubspec.yaml');
  return files;
}

/** Of the names at an archive's top. */
function isNeeded(name: string): boolean {
  return name === 'pubspec.yaml' || name === 'lib' || CHANGELOG_NAME.test(name);
}
