import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { lowerKernel } from '../../src/lowering/kernels.ts';
import { readKernelSource } from '../../src/project/installed-files.ts';
import { WasmHierarchyWalker } from '../../wasm-runtime/hierarchy-host.ts';
import { twinHierarchyWalker } from '../../wasm-runtime/twins/hierarchy.ts';

const walker = new WasmHierarchyWalker(lowerKernel('hierarchy', readKernelSource).binary);

// The first four want the same slot of any table.
const WORDS = [0, 1 << 20, 1 << 21, -(2 ** 31), 2, 6, -2];
const hierarchies = fc.array(
  fc.record({
    picks: fc.array(fc.nat(), { maxLength: 4 }),
    words: fc.array(fc.constantFrom(...WORDS), { maxLength: 5 }),
  }),
  { maxLength: 40, size: 'max' },
);

function allDeclarers(ancestries, heir, word, skipsHeir = false) {
  const found = ancestries.declarers(heir, word, skipsHeir);
  return found.at(-1) & 1 ? [...found, ...allDeclarers(ancestries, found.at(-1) >> 1, word, true)] : found;
}

test('the kernel equals its twin, and both meet the definitions', async () => {
  const property = fc.property(hierarchies, (classes) => {
    const [kernel, twin] = [walker.newAncestries(), twinHierarchyWalker.newAncestries()];
    const above = [];
    for (const [heir, { picks, words }] of classes.entries()) {
      const parents = heir === 0 ? [] : picks.map((pick) => pick % heir);
      above.push(new Set([heir, ...parents.flatMap((parent) => [...above[parent]])]));
      for (const one of [kernel, twin]) expect(one.add(parents, Int32Array.from(words))).toBe(heir);
    }
    const numbers = [...classes.keys()];
    for (const heir of numbers) {
      const ancestors = numbers.filter((other) => above[heir].has(other));
      for (const one of [kernel, twin]) expect(numbers.filter((other) => one.inherits(heir, other))).toEqual(ancestors);
      for (const word of WORDS) {
        const found = allDeclarers(kernel, heir, word);
        expect(found).toEqual(allDeclarers(twin, heir, word));
        expect(found.map((one) => one >> 1).sort((a, b) => a - b)).toEqual(
          ancestors.filter((other) => classes[other].words.includes(word)),
        );
        // What comes after a stop can be left out, as it is overridden.
        const stop = found.findIndex((one) => one & 1);
        if (stop >= 0) expect(found.slice(stop).every((one) => above[found[stop] >> 1].has(one >> 1))).toBe(true);
      }
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 100 });
});

test('the kernel equals its twin on hierarchies so deep that it takes shortcuts', async () => {
  // Mostly a chain, with side branches that join it again.
  const step = fc.record({ back: fc.array(fc.constantFrom(1, 1, 1, 2, 3, 9), { maxLength: 2 }), word: fc.nat(150) });
  const property = fc.property(fc.array(step, { minLength: 400, maxLength: 400 }), (steps) => {
    const [fromKernel, fromTwin] = [walker, twinHierarchyWalker].map((one) => {
      const ancestries = one.newAncestries();
      for (const [heir, { back, word }] of steps.entries()) {
        const parents = [2, ...back].map((distance) => heir - distance).filter((parent) => parent >= 0);
        ancestries.add(parents, Int32Array.of(word * 2));
      }
      const numbers = [...steps.keys()];
      return numbers
        .filter((heir) => heir % 13 === 0)
        .map((heir) =>
          numbers.map((n) => [ancestries.inherits(heir, n), allDeclarers(ancestries, heir, n * 2)]).join(' '),
        );
    });
    expect(fromKernel).toEqual(fromTwin);
  });
  await fc.assert(property, { seed: 3, numRuns: 5 });
});

test('its memory grows for many classes, many parents and many members', () => {
  const ancestries = walker.newAncestries();
  const roots = Array.from({ length: 20_000 }, () => ancestries.add([], Int32Array.of(2)));
  const heir = ancestries.add(
    roots,
    Int32Array.from({ length: 65_537 }, (_, index) => index * 4),
  );
  expect(ancestries.declarers(heir, 2, false)).toHaveLength(roots.length);
  expect(ancestries.declarers(heir, 65_536 * 4, false)).toEqual([heir * 2 + 1]);
});
