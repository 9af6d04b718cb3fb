import type { Ancestries } from './hierarchy-graph.ts';
import type { Kernel } from './kernel.ts';

export interface AncestriesExports {
  addClass(number: number, parents: number, words: number, record: number): number;
  inherits(heir: number, ancestor: number): number;
  declarers(heir: number, word: number, skipsHeir: boolean, output: number): number;
}

const NO_CLASSES: readonly number[] = [];

/** The classes stay in the kernel's memory. Its calls are counted but not timed: most are shorter than a look at the clock. */
export class WasmAncestries implements Ancestries {
  /** By class. */
  private readonly records: number[] = [];
  /** Address 0 ends a list. */
  private free = 4;

  constructor(private readonly kernel: Kernel<AncestriesExports>) {}

  add(parents: readonly number[], memberWords: Int32Array): number {
    const { kernel, records, free } = this;
    const wordsAt = free + parents.length * 4;
    const record = wordsAt + memberWords.length * 4;
    // The record with a shortcut, a table that is at least a quarter full, and a link and an answer for each class.
    kernel.reserve(record + 1100 + memberWords.length * 16 + records.length * 12);
    const { words } = kernel;
    for (let index = 0; index < parents.length; index++) words[free / 4 + index] = records[parents[index]];
    words.set(memberWords, wordsAt / 4);
    kernel.timing.calls++;
    this.free = kernel.exports.addClass(records.length, free, wordsAt, record);
    return records.push(record) - 1;
  }

  inherits(heir: number, ancestor: number): boolean {
    const { kernel, records } = this;
    kernel.timing.calls++;
    return kernel.exports.inherits(records[heir], records[ancestor]) !== 0;
  }

  declarers(heir: number, word: number, skipsHeir: boolean): readonly number[] {
    const { kernel, free } = this;
    kernel.timing.calls++;
    const end = kernel.exports.declarers(this.records[heir], word, skipsHeir, free);
    if (end === free) return NO_CLASSES;
    const found = [kernel.words[free / 4]];
    for (let at = free + 4; at < end; at += 4) found.push(kernel.words[at / 4]);
    return found;
  }
}
