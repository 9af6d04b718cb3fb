import type { Place, SiteFile } from '../site-file.ts';

export interface Line {
  text: string;
  place: Place;
}

/** The trimmed lines of a file whose comments are whole lines that start with `#`. It notes those comments. */
export function linesOf(file: SiteFile): Line[] {
  const lines: Line[] = [];
  for (const match of file.text.matchAll(/\S(?:\\\r?\n|[^\r\n])*/g)) {
    const raw = match[0].trimEnd();
    const range = { from: match.index, to: match.index + raw.length };
    if (raw.startsWith('#')) file.comments.push(range);
    else lines.push({ text: raw.replace(/\\\r?\n/g, ' '), place: { file, ...range } });
  }
  return lines;
}
