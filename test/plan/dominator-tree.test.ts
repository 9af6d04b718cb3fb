import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { DominatorTree } from '../../src/plan/dominator-tree.ts';

const NODES = Array.from({ length: 12 }, (_, index) => index);

function reachedWithout(removed, entries, successorsOf) {
  const reached = new Set(entries.filter((entry) => entry !== removed));
  for (const node of reached) for (const next of successorsOf(node)) if (next !== removed) reached.add(next);
  return reached;
}

test('a node dominates just what its removal makes unreachable', async () => {
  const node = fc.constantFrom(...NODES);
  const edges = fc.array(fc.tuple(node, node), { maxLength: 30, size: 'max' });
  const property = fc.property(fc.array(node, { maxLength: 2 }), edges, (entries, pairs) => {
    const successorsOf = (from) => pairs.filter((pair) => pair[0] === from).map((pair) => pair[1]);
    const tree = new DominatorTree(entries, successorsOf);
    const all = reachedWithout(undefined, entries, successorsOf);
    const survivors = NODES.map((removed) => reachedWithout(removed, entries, successorsOf));
    for (const below of NODES) {
      const expected = NODES.filter((above) => all.has(below) && !survivors[above].has(below));
      expect(NODES.filter((above) => tree.dominates(above, below))).toEqual(expected);
      expect(tree.dominatorsOf(below).sort((a, b) => a - b)).toEqual(expected);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

test('a chain of 50,000 with links back needs no stack', () => {
  const last = 50_000;
  const tree = new DominatorTree([0], (node) => (node < last ? [node + 1, node >> 1] : [1]));
  expect(tree.dominatorsOf(last)).toHaveLength(last + 1);
  expect(tree.dominatorsOf(3)).toEqual([3, 2, 1, 0]);
});
