import * as fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { splitMap, splitTiming } from '../../src/doc-samples/split-map.ts';
import { lowerKernel } from '../../src/lowering/kernels.ts';
import { readKernelSource } from '../../src/project/installed-files.ts';
import { SPLIT_WINDOW, searchWindows, WasmSplitter } from '../../wasm-runtime/split-host.ts';
import { twinSplitter } from '../../wasm-runtime/twins/split.ts';

const { binary } = lowerKernel('split', readKernelSource);
const kernel = new WasmSplitter(binary);

const unit = fc.constantFrom('a', 'a', 'a', 'b', '\0', '\u6100', '\u0161', '\ud83d', '\ude00');
const oneByteUnit = fc.constantFrom('a', 'a', 'a', 'b', '\0', '\xe1', '\xff');
const textOf = (maxLength: number) =>
  fc.oneof(...[unit, oneByteUnit].map((unit) => fc.string({ unit, maxLength, size: 'max' })));

function expectEqualToTwin(text: string, pattern: string) {
  if (pattern === '') return;
  const found = [...searchWindows(kernel, text, pattern)].flatMap(({ from, starts }) =>
    Array.from(starts, (start) => from + start),
  );
  expect(found.join()).toBe(twinSplitter.findAll(text, pattern).join());
}

describe('the kernel equals its twin', () => {
  test('on short patterns', async () => {
    await fc.assert(fc.property(textOf(80), textOf(3), expectEqualToTwin), { seed: 1, numRuns: 2000 });
  });

  test('on long patterns among near misses', async () => {
    const property = fc.property(textOf(40), fc.nat(40), unit, (pattern, at, other) => {
      const nearMiss = pattern.slice(0, at) + other + pattern.slice(at + 1);
      expectEqualToTwin(nearMiss + pattern + nearMiss + pattern + pattern.slice(0, -1), pattern);
    });
    await fc.assert(property, { seed: 2, numRuns: 1000 });
  });

  test('where only the low byte of a character matches', () => {
    expect([...kernel.findAll('\u0161a', 'a')]).toEqual([1]);
    expect([...kernel.findAll('a', '\u0161')]).toEqual([]);
  });

  test('across the edge of a window', async () => {
    const property = fc.property(fc.nat(20), textOf(40), textOf(4), (before, text, pattern) =>
      expectEqualToTwin('.'.repeat(SPLIT_WINDOW - before) + text, pattern),
    );
    await fc.assert(property, { seed: 3, numRuns: 300 });
  });

  test.each([1, 3, SPLIT_WINDOW + 1])('where a pattern of length %i matches everywhere', (length) => {
    expectEqualToTwin('a'.repeat(SPLIT_WINDOW * 4), 'a'.repeat(length));
  });
});

describe('splitMap', () => {
  const callbacks = {
    onMatch: (match: string, start: number) => `${start}<${match}>`,
    onNonMatch: (nonMatch: string, start: number) => `${start}:${nonMatch}`,
  };

  test.each([
    ['a, b', ', ', '0:a 1<, > 3:b'],
    [',,', ',', '0: 0<,> 1: 1<,> 2:'],
    ['aaa', 'aa', '0: 0<aa> 2:a'],
    ['😀.', '.', '0:😀 2<.> 3:'],
    ['a', 'b', '0:a'],
    ['', 'a', '0:'],
    ['ab', '', '0: 0<> 0:a 1<> 1:b 2<> 2:'],
    ['a1B22', /[a-z]/i, '0: 0<a> 1:1 2<B> 3:22'],
    ['a1', /\d*/g, '0: 0<> 0:a 1<1> 2: 2<> 2:'],
    ['😀', /(?:)/u, '0: 0<> 0:😀 2<> 2:'],
  ])('%j at %s', (text, pattern, pieces) => expect([...splitMap(text, pattern, callbacks)].join(' ')).toBe(pieces));

  test('joined, it is `replaceAll`, for a string and for a RegExp', async () => {
    const marking = { onMatch: (match: string) => `<${match}>`, onNonMatch: (nonMatch: string) => nonMatch };
    const property = fc.property(textOf(60), textOf(3), (text, pattern) => {
      for (const form of [pattern, new RegExp(pattern)])
        expect([...splitMap(text, form, marking)].join('')).toBe(text.replaceAll(pattern, '<$&>'));
    });
    await fc.assert(property, { seed: 4, numRuns: 500 });
  });

  test('it searches and maps only as far as it is iterated', () => {
    const [onMatch, onNonMatch] = [vi.fn(), vi.fn()];
    const { calls } = splitTiming();
    const pieces = splitMap('a,'.repeat(SPLIT_WINDOW * 4), ',', { onMatch, onNonMatch });
    expect([onNonMatch.mock.calls, splitTiming().calls]).toEqual([[], calls]);
    pieces[Symbol.iterator]().next();
    expect([onNonMatch.mock.calls, onMatch.mock.calls, splitTiming().calls]).toEqual([[['a', 0]], [], calls + 1]);
  });

  test('results can be iterated again, and in turns', () => {
    const results = [splitMap('a,bb,'.repeat(20_000), ',', callbacks), splitMap('ccc--'.repeat(9000), '--', callbacks)];
    const expected = results.map((result) => [...result]);
    const iterators = results.map((result) => result[Symbol.iterator]());
    const seen: string[][] = [[], []];
    for (const _ of expected[0]) for (const side of [0, 1]) seen[side].push(iterators[side].next().value ?? '');
    expect(seen.map((pieces) => pieces.join(''))).toEqual(expected.map((pieces) => pieces.join('')));
  });

  test("a RegExp's lastIndex neither matters nor changes", () => {
    const pattern = Object.assign(/a/g, { lastIndex: 1 });
    expect([...splitMap('a', pattern, callbacks)]).toEqual(['0:', '0<a>', '1:']);
    expect(pattern.lastIndex).toBe(1);
  });

  test.each([
    ['onMatch must be a function', ['a', 'a']],
    ['onMatch must be a function', ['a', 'a', { onNonMatch: String }]],
    ['onNonMatch must be a function', ['a', 'a', { onMatch: String, onNonMatch: 'x' }]],
    ['the pattern must be a string or a RegExp', ['a', 1, callbacks]],
    ['the text must be a string', [null, 'a', callbacks]],
  ])('it throws at once: %s', (message, args) => {
    expect(() => splitMap(...args)).toThrow(TypeError);
    expect(() => splitMap(...args)).toThrow(message);
  });
});
