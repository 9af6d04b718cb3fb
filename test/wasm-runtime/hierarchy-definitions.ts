import { type ClassFacts, type ClassGraph, rowSize } from '../../wasm-runtime/hierarchy-graph.ts';

function toRows(sets: Iterable<number>[], bits: number): Uint8Array {
  const rows = new Uint8Array(sets.length * rowSize(bits));
  for (const [row, set] of sets.entries())
    for (const bit of set) rows[row * rowSize(bits) + (bit >> 3)] |= 1 << (bit & 7);
  return rows;
}

/** The facts by their definitions, with no regard for speed. */
export function factsByDefinition(graph: ClassGraph): ClassFacts {
  const classes = Array.from({ length: graph.edgeStarts.length - 1 }, (_, index) => index);
  const edges = classes.map((index) => [...graph.edges.subarray(graph.edgeStarts[index], graph.edgeStarts[index + 1])]);
  const names = classes.map((index) => [...graph.names.subarray(graph.nameStarts[index], graph.nameStarts[index + 1])]);

  function reach(start: number, follows: (from: number, edge: number) => boolean): Set<number> {
    const reached = new Set([start]);
    for (const from of reached) for (const edge of edges[from]) if (follows(from, edge)) reached.add(edge >> 1);
    return reached;
  }

  const supertypes = classes.map((index) => reach(index, () => true));
  const components = classes.map((index) =>
    Math.min(...[...supertypes[index]].filter((other) => supertypes[other].has(index))),
  );
  const implementers = classes.map((index) =>
    reach(index, (from, edge) => edge % 2 === 1 || components[from] === components[edge >> 1]),
  );

  // A class outside a cycle has more supertypes than any of its supertypes has.
  const depths = new Int32Array(classes.length);
  for (const index of classes.toSorted((a, b) => supertypes[a].size - supertypes[b].size)) {
    const above = [...supertypes[index]].filter((other) => components[other] !== components[index]);
    depths[index] = Math.max(-1, ...above.map((other) => depths[other])) + 1;
  }

  const namesIn = (owners: Set<number>, keeps: (name: number) => boolean): number[] =>
    [...owners].flatMap((owner) => names[owner].filter(keeps).map((name) => name >> 1));
  return {
    components: Int32Array.from(components),
    depths,
    interfaceNames: toRows(
      supertypes.map((owners) => namesIn(owners, () => true)),
      graph.nameCount,
    ),
    implementedNames: toRows(
      implementers.map((owners) => namesIn(owners, (name) => name % 2 === 1)),
      graph.nameCount,
    ),
  };
}
