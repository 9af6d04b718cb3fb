import type { Splitter } from '../split-host.ts';

let starts: Int32Array = new Int32Array(0);

/** The search by the engine's own `indexOf`: the kernel's oracle and its baseline. */
export const twinSplitter: Splitter = {
  findAll(text: string, pattern: string): Int32Array {
    if (starts.length < text.length) starts = new Int32Array(text.length * 2);
    let count = 0;
    for (let at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + pattern.length)) starts[count++] = at;
    return starts.subarray(0, count);
  },
};
