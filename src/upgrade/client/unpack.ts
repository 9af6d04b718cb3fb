// Reads an archive in memory. Only plain files come out, so nothing can later be written through a link.
import { gunzipSync } from 'node:zlib';
import { Parser, type ReadEntry } from 'tar';

export interface Caps {
  unpackedBytes: number;
  entries: number;
}

/** The public server's limits on an upload. */
export const MAX_ARCHIVE_BYTES: number = 100 << 20;
const CAPS: Caps = { unpackedBytes: 256 << 20, entries: 65_536 };

const FILE_TYPES = ['File', 'OldFile', 'ContiguousFile'];

export class ArchiveFault extends Error {}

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
function placeOf(entry: ReadEntry): string {
  const parts = entry.path.split(/[\\/]/).filter((part) => part !== '' && part !== '.');
  if (/^([\\/]|[a-z]:)/i.test(entry.path) || parts.includes('..'))
    throw new ArchiveFault('it has a path that leads outside its folder');
  return parts.join('/');
}

/** The pubspec and the files below `lib/`, by their paths. Throws `ArchiveFault`. */
export function unpack(archive: Buffer, caps: Caps = CAPS): Map<string, Buffer> {
  const tar = decompress(archive, caps);
  // The parser would undo a second compression by itself, and past our cap.
  if (tar[0] === 0x1f && tar[1] === 0x8b) throw new ArchiveFault('it is compressed twice');
  const files = new Map<string, Buffer[]>();
  let count = 0;
  const onEntry = (entry: ReadEntry): void => {
    if (++count > caps.entries) throw new ArchiveFault(`it has more than ${caps.entries} entries`);
    const place = placeOf(entry);
    if (FILE_TYPES.includes(entry.type) && (place === 'pubspec.yaml' || place.startsWith('lib/'))) {
      if (files.has(place)) throw new ArchiveFault('it has the same path twice');
      const chunks: Buffer[] = [];
      files.set(place, chunks);
      entry.on('data', (chunk) => chunks.push(chunk));
    }
    entry.resume();
  };
  const parser = new Parser({ brotli: false, zstd: false, onReadEntry: onEntry });
  parser.on('warn', (code: string) => {
    if (code === 'TAR_BAD_ARCHIVE' || code === 'TAR_ENTRY_INVALID')
      throw new ArchiveFault('it is not a whole tar file');
  });
  parser.end(tar);
  if (!files.has('pubspec.yaml')) throw new ArchiveFault('it has no pubspec.yaml');
  return new Map([...files].map(([place, chunks]) => [place, Buffer.concat(chunks)]));
}
