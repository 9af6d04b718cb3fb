import { structuredPatch } from 'diff';
import { printable } from './printable.ts';
import type { Style } from './text/style.ts';

/** Tabs, and the carriage return that ends a line, are harmless, and a patch needs them. */
function shownSource(line: string): string {
  const ending = line.endsWith('\r') ? '\r' : '';
  return (
    line
      .slice(0, line.length - ending.length)
      .split('\t')
      .map(printable)
      .join('\t') + ending
  );
}

/** A unified diff of one file. */
export function diffLines(path: string, before: string, after: string, style: Style): string[] {
  const name = printable(path);
  const { hunks } = structuredPatch(name, name, before, after, '', '', { context: 3 });
  const paint = (line: string): string =>
    line[0] === '+' ? style.success(line) : line[0] === '-' ? style.error(line) : line;
  return [
    style.heading(`--- a/${name}`),
    style.heading(`+++ b/${name}`),
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      style.faint(`@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`),
      ...lines.map(shownSource).map(paint),
    ]),
  ];
}
