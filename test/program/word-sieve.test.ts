import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { WordSieve } from '../../src/program/word-sieve.ts';

test('it never passes over one of its words', async () => {
  const property = fc.property(fc.int32Array(), fc.array(fc.nat()), fc.nat(), (values, picks, from) => {
    const words = picks.map((pick) => values[pick % values.length]);
    const sieve = new WordSieve();
    for (const word of words) sieve.add(word);
    const start = from % (values.length + 1);
    const found = sieve.next(values, start, values.length);
    expect(values.subarray(start, found).filter((value) => words.includes(value))).toHaveLength(0);
  });
  await fc.assert(property, { seed: 1 });
});

test('it passes over other words, up to the end that it is given', () => {
  const sieve = new WordSieve();
  sieve.add(-7);
  const values = Int32Array.of(1, 2, -7, 3, 4, -7);
  expect([sieve.next(values, 0, 6), sieve.next(values, 3, 5)]).toEqual([2, 5]);
});
