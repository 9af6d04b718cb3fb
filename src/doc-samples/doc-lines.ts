// The Markdown of doc comments and of a README, as lines that know their place.
import type { SourceFile } from '../program/library.ts';
import type { ByteRange } from '../syntax/declaration-ast.ts';
import type { Position } from '../syntax/positions.ts';
import { splitMap } from './split-map.ts';

/** The position is that of the text's first character in the original file. */
export interface DocLine extends Position {
  text: string;
}

export function linesOf(text: string, start: Position = { line: 1, column: 1 }): DocLine[] {
  let { line } = start;
  const pieces = splitMap<DocLine[]>(text.replace(/\r\n?/g, '\n'), '\n', {
    onMatch: () => [],
    onNonMatch: (piece, offset) => [{ text: piece, line: line++, column: offset === 0 ? start.column : 1 }],
  });
  return [...pieces].flat();
}

export function withoutPrefix({ text, line, column }: DocLine, prefix: RegExp): DocLine {
  const length = prefix.exec(text)?.[0].length ?? 0;
  return { text: text.slice(length), line, column: column + length };
}

/** Dart's block comments nest. */
function blockCommentEnd(gap: string, from: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = from;
  let depth = 0;
  for (let mark = marks.exec(gap); mark; mark = marks.exec(gap)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return gap.length;
}

function* commentsIn(gap: string): Iterable<ByteRange> {
  const starts = /\/\/[^\r\n]*|\/\*/g;
  for (let start = starts.exec(gap); start; start = starts.exec(gap)) {
    if (start[0] === '/*') starts.lastIndex = blockCommentEnd(gap, start.index);
    yield { from: start.index, to: starts.lastIndex };
  }
}

function docCommentsBefore({ unit: { tokens }, positions }: SourceFile, token: number): DocLine[][] {
  const gap = tokens.gapBefore(token);
  const gapStart = tokens.starts[token] - gap.length;
  const slashed: DocLine[] = [];
  const comments = [slashed];
  for (const { from, to } of commentsIn(gap)) {
    const text = tokens.bytes.toString('utf8', gapStart + from, gapStart + to);
    const start = positions.at(gapStart + from);
    if (text.startsWith('///')) slashed.push(withoutPrefix({ text, ...start }, /^\/{3}/));
    else if (text.startsWith('/**'))
      comments.push(linesOf(text.slice(0, -2), start).map((line) => withoutPrefix(line, /^(?:\/\*\*|\s*\*)/)));
  }
  return comments;
}

/** The doc comments of a file that hold one of the ASCII `words`. A file without any is not parsed. */
export function docCommentsWith(file: SourceFile, words: readonly string[]): DocLine[][] {
  const hasWord = (text: string | Buffer): boolean => words.some((word) => text.includes(word));
  if (!hasWord(file.positions.bytes)) return [];
  const { tokens } = file.unit;
  return [...tokens.kinds.keys()]
    .filter((token) => hasWord(tokens.gapBefore(token)))
    .flatMap((token) => docCommentsBefore(file, token));
}
