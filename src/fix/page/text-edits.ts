// Edits to a page or a script that follow its layout.
import type { Place } from '../../site/site-file.ts';

export interface TextEdit extends Place {
  text: string;
}

function lineBefore({ file, from }: Place): string {
  return file.text.slice(from - file.positionAt(from).column + 1, from);
}

/** A line end as the file has them, and the indentation of the place's line. */
export function newLineAt(place: Place): string {
  return (/\r\n?|\n/.exec(place.file.text)?.[0] ?? '\n') + (/^[ \t]*/.exec(lineBefore(place))?.[0] ?? '');
}

export function insertionBefore(place: Place, line: string): TextEdit {
  return { ...place, to: place.from, text: line + newLineAt(place) };
}

export function insertionAfter(place: Place, line: string): TextEdit {
  return { ...place, from: place.to, text: newLineAt(place) + line };
}

/** Takes the lines with it, if nothing else is on them. */
export function removal(place: Place): TextEdit {
  const before = lineBefore(place);
  const [after] = /^[ \t]*\r?\n/.exec(place.file.text.slice(place.to)) ?? [];
  if (after === undefined || before.trim() !== '') return { ...place, text: '' };
  return { ...place, from: place.from - before.length, to: place.to + after.length, text: '' };
}

/** The comment that only white space parts from the place. */
export function commentBefore({ file, from }: Place): (Place & { text: string }) | undefined {
  const end = file.text.slice(0, from).trimEnd().length;
  const range = file.comments.find(({ to }) => to >= end && to <= from);
  return range && { file, ...range, text: file.text.slice(range.from, range.to) };
}
