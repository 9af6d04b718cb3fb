import { isUtf8 } from 'node:buffer';
import { firstAtLeast } from './binary-search.ts';

/** From 1. Columns count UTF-16 units, as Dart's do. */
export interface Position {
  line: number;
  column: number;
}

/** Turns byte offsets into lines and columns. */
export class Positions {
  private last: Position & { offset: number } = { line: 0, column: 0, offset: 0 };

  constructor(
    readonly bytes: Buffer,
    private readonly lineStarts: Int32Array,
  ) {}

  lineOf(offset: number): number {
    return Math.max(1, firstAtLeast(this.lineStarts, offset + 1));
  }

  at(offset: number): Position {
    const line = this.lineOf(offset);
    // Counting from the last position keeps many findings on one huge line cheap.
    const from =
      this.last.line === line
        ? this.last
        : { line, column: 1, offset: line === 1 ? this.firstOffset() : this.lineStarts[line - 1] };
    const distance = offset >= from.offset ? this.units(from.offset, offset) : -this.units(offset, from.offset);
    const column = Math.max(1, from.column + distance);
    this.last = { line, column, offset: Math.max(offset, this.firstOffset()) };
    return { line, column };
  }

  /** Dart drops a byte-order mark before it counts. */
  private firstOffset(): number {
    return this.bytes[0] === 0xef && this.bytes[1] === 0xbb && this.bytes[2] === 0xbf ? 3 : 0;
  }

  /** What is not UTF-8 is in a legacy encoding, with one byte a character. */
  private units(from: number, to: number): number {
    const piece = this.bytes.subarray(from, to);
    return isUtf8(piece) ? piece.toString().length : piece.length;
  }
}
