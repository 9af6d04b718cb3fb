import path from 'node:path';
import { Files } from './files.ts';

/** The lines of a file, by its path as a report gives it. There are none if the file can no longer be read. */
export type LinesOf = (file: string) => readonly string[];

/** Reads lines from the overlay, or else from disk. Findings come sorted by file, so only the last file is kept in memory. */
export function sourceLinesIn(root: string, overlay?: ReadonlyMap<string, string>): LinesOf {
  const files = new Files(overlay);
  let last: { file: string; lines: string[] } | undefined;
  return (file) => {
    if (last?.file !== file) {
      const text = files.readText(path.resolve(root, file));
      last = { file, lines: typeof text === 'string' ? text.split(/\r\n?|\n/) : [] };
    }
    return last.lines;
  };
}
