import assert from 'node:assert';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { lowerKernel } from '../../src/lowering/kernels.ts';
import { readKernelSource } from '../../src/project/installed-files.ts';
import { hasBit } from '../../wasm-runtime/hierarchy-graph.ts';
import { WasmHierarchyWalker } from '../../wasm-runtime/hierarchy-host.ts';
import { twinHierarchyWalker } from '../../wasm-runtime/twins/hierarchy.ts';
import { factsByDefinition } from './hierarchy-definitions.ts';

const kernel = new WasmHierarchyWalker(lowerKernel('hierarchy', readKernelSource).binary);

function graphOf(classes, nameCount) {
  let edgeCount = 0;
  let names = 0;
  return {
    edgeStarts: Int32Array.from([0, ...classes.map((one) => (edgeCount += one.edges.length))]),
    edges: Int32Array.from(classes.flatMap((one) => one.edges)),
    nameStarts: Int32Array.from([0, ...classes.map((one) => (names += one.names.length))]),
    names: Int32Array.from(classes.flatMap((one) => one.names)),
    nameCount,
  };
}

test('the kernel and its twin meet the definitions on any graph, cycles included', async () => {
  const graphs = fc
    .tuple(fc.integer({ min: 1, max: 140 }), fc.oneof(fc.integer({ min: 1, max: 140 }), fc.constant(4200)), fc.nat(3))
    .chain(([count, nameCount, fanOut]) => {
      const one = fc.record({
        edges: fc.array(fc.nat(count * 2 - 1), { maxLength: fanOut }),
        names: fc.array(fc.nat(nameCount * 2 - 1), { maxLength: 3 }),
      });
      return fc.array(one, { minLength: count, maxLength: count }).map((classes) => graphOf(classes, nameCount));
    });
  await fc.assert(
    fc.property(graphs, (graph) => {
      const expected = factsByDefinition(graph);
      assert.deepStrictEqual(kernel.walk(graph), expected);
      assert.deepStrictEqual(twinHierarchyWalker.walk(graph), expected);
    }),
    { seed: 7, numRuns: 150 },
  );
});

test('only `extends` and `with` hand down an implementation', () => {
  const facts = kernel.walk(
    graphOf(
      [
        { edges: [], names: [1] },
        { edges: [1], names: [] },
        { edges: [0], names: [] },
      ],
      1,
    ),
  );
  expect([1, 2].map((row) => hasBit(facts.interfaceNames, 1, row, 0))).toEqual([true, true]);
  expect([1, 2].map((row) => hasBit(facts.implementedNames, 1, row, 0))).toEqual([true, false]);
});

test('a chain of 10,000 classes needs no call stack', () => {
  const chain = Array.from({ length: 10_000 }, (_, index) => ({
    edges: index < 9_999 ? [(index + 1) * 2] : [],
    names: [],
  }));
  expect(kernel.walk(graphOf(chain, 0)).depths[0]).toBe(9_999);
});
