// Where `wasmcheck patch` puts a copy, and how one is recognised later.
import { Files } from './files.ts';

export const PATCH_FOLDER: string = 'third_party';

/** The note's first line. */
export const NOTE_MARK: string = '<!-- Written by wasmcheck patch. This line marks the copy as a patch. -->';

export function notePathOf(copy: string): string {
  return `${copy}.md`;
}

export function diffPathOf(copy: string): string {
  return `${copy}.diff`;
}

export function isPatchedCopy(root: string): boolean {
  const note = new Files().readText(notePathOf(root));
  return typeof note === 'string' && note.includes(NOTE_MARK);
}
