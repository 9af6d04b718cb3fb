import { alignUp, Kernel, type KernelTiming } from './kernel.ts';

/** What the kernel and its twin both provide. */
export interface Splitter {
  /**
   * Where each match starts, from left to right and without overlap. The pattern is not empty.
   * The result is a view, valid until the next call.
   */
  findAll(text: string, pattern: string): Int32Array;
}

interface SplitExports {
  findAll(text: number, textSize: number, pattern: number, patternSize: number, shift: number, output: number): number;
}

/** How many positions one call searches, at least. It keeps iteration lazy and the kernel's memory small. */
export const SPLIT_WINDOW: number = 32768;

/** V8 answers at once for a string that it stores with one byte a character. */
const WIDE_CHARACTER = /[\u0100-\uffff]/;

/**
 * The matches of a text, a window at a time: where the window starts, and where its matches do within it.
 * These are copies, so searches may be interleaved.
 */
export function* searchWindows(
  splitter: Splitter,
  text: string,
  pattern: string,
): Iterable<{ from: number; starts: Int32Array }> {
  const positions = Math.max(SPLIT_WINDOW, pattern.length);
  for (let from = 0; from + pattern.length <= text.length;) {
    const starts = splitter.findAll(text.slice(from, from + positions + pattern.length - 1), pattern).slice();
    yield { from, starts };
    from += Math.max(positions, starts.length === 0 ? 0 : starts[starts.length - 1] + pattern.length);
  }
}

/** The split kernel. */
export class WasmSplitter implements Splitter {
  private readonly kernel: Kernel<SplitExports>;

  constructor(binary: Uint8Array) {
    this.kernel = new Kernel('split', binary);
  }

  get timing(): KernelTiming {
    return this.kernel.timing;
  }

  findAll(text: string, pattern: string): Int32Array {
    const { kernel } = this;
    const shift = WIDE_CHARACTER.test(pattern) || WIDE_CHARACTER.test(text) ? 1 : 0;
    const encoding = shift === 0 ? 'latin1' : 'utf16le';
    const textAt = alignUp(pattern.length << shift);
    const outputAt = alignUp(textAt + (text.length << shift));
    kernel.reserve(outputAt + text.length * 4 + 32);
    const patternSize = kernel.text.write(pattern, 0, encoding);
    const textSize = kernel.text.write(text, textAt, encoding);
    const count = kernel.timed(() => kernel.exports.findAll(textAt, textSize, 0, patternSize, shift, outputAt));
    return kernel.words.subarray(outputAt / 4, outputAt / 4 + count);
  }
}
