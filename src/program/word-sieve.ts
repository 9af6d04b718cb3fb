/**
 * Passes over the tokens that are none of some words, at a bit test each. A few others get through too. It is no kernel,
 * as Wasm would need a copy of each file's tokens, which costs about as much as the loop would save.
 */
export class WordSieve {
  /** By a hash's top eleven bits, and then its low five. */
  private readonly bits: Int32Array = new Int32Array(1 << 11);

  add(word: number): void {
    this.bits[word >>> 21] |= 1 << word;
  }

  /** The first token from `start` whose value may be one of the words, or `end`. */
  next(values: Int32Array, start: number, end: number): number {
    const { bits } = this;
    let at = start;
    while (at < end && (bits[values[at] >>> 21] & (1 << values[at])) === 0) at++;
    return at;
  }
}
