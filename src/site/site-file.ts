import { firstAtLeast } from '../syntax/binary-search.ts';
import type { Position } from '../syntax/positions.ts';

/** Offsets into a file's text, in UTF-16 units. */
export interface TextRange {
  from: number;
  to: number;
}

export interface Place extends TextRange {
  file: SiteFile;
}

/** A page, a script or a host's configuration. */
export class SiteFile {
  /** Its parser adds them, with their delimiters, so that an ignore comment can be told from mere text. */
  readonly comments: TextRange[] = [];
  private lineStarts: number[] | undefined;

  constructor(
    /** Absolute. */
    readonly path: string,
    /** Without a byte-order mark. */
    readonly text: string,
  ) {}

  positionAt(offset: number): Position {
    this.lineStarts ??= [0, ...this.text.matchAll(/\r\n?|\n/g).map((match) => match.index + match[0].length)];
    const line = firstAtLeast(this.lineStarts, offset + 1);
    return { line, column: offset - this.lineStarts[line - 1] + 1 };
  }
}
