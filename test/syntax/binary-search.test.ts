import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { firstAtLeast } from '../../src/syntax/binary-search.ts';

test('finds what a search from the start finds', async () => {
  const small = fc.integer({ min: -5, max: 20 });
  await fc.assert(
    fc.property(fc.array(small), small, (numbers, key) => {
      const sorted = numbers.toSorted((a, b) => a - b);
      const expected = sorted.filter((number) => number < key).length;
      expect(firstAtLeast(Int32Array.from(sorted), key)).toBe(expected);
      const boxes = sorted.map((at) => ({ at }));
      expect(firstAtLeast(boxes, key, (box) => box.at)).toBe(expected);
    }),
    { seed: 1 },
  );
});
