import { type ClassFacts, type ClassGraph, type HierarchyWalker, rowSize } from '../hierarchy-graph.ts';
import { TwinAncestries } from './ancestries.ts';

function addRow(rows: Uint8Array, size: number, row: number, from: number): void {
  for (let at = 0; at < size; at++) rows[row * size + at] |= rows[from * size + at];
}

/** Works out one component, once all that it can reach is done. */
function finish(graph: ClassGraph, facts: ClassFacts, members: readonly number[]): void {
  const { edgeStarts, edges, nameStarts, names } = graph;
  const { components, depths, interfaceNames, implementedNames } = facts;
  const size = rowSize(graph.nameCount);
  let leader = members[0];
  for (let index = 1; index < members.length; index++) leader = Math.min(leader, members[index]);
  for (let index = 0; index < members.length; index++) components[members[index]] = leader;
  for (let index = 0; index < members.length; index++) {
    const member = members[index];
    for (let at = nameStarts[member]; at < nameStarts[member + 1]; at++) {
      const name = names[at] >> 1;
      interfaceNames[leader * size + (name >> 3)] |= 1 << (name & 7);
      implementedNames[leader * size + (name >> 3)] |= (names[at] & 1) << (name & 7);
    }
    for (let at = edgeStarts[member]; at < edgeStarts[member + 1]; at++) {
      const supertype = edges[at] >> 1;
      if (components[supertype] === leader) continue;
      depths[leader] = Math.max(depths[leader], depths[supertype] + 1);
      addRow(interfaceNames, size, leader, supertype);
      if (edges[at] & 1) addRow(implementedNames, size, leader, supertype);
    }
  }
  for (let index = 0; index < members.length; index++) {
    if (members[index] === leader) continue;
    depths[members[index]] = depths[leader];
    addRow(interfaceNames, size, members[index], leader);
    addRow(implementedNames, size, members[index], leader);
  }
}

/** Tarjan's algorithm with its own stack, as in the kernel. */
function walk(graph: ClassGraph): ClassFacts {
  const { edgeStarts, edges } = graph;
  const count = edgeStarts.length - 1;
  const facts: ClassFacts = {
    components: new Int32Array(count),
    depths: new Int32Array(count),
    interfaceNames: new Uint8Array(count * rowSize(graph.nameCount)),
    implementedNames: new Uint8Array(count * rowSize(graph.nameCount)),
  };
  // A class's order is its place in `pending`, from 1: 0 before its visit.
  const orders = new Int32Array(count);
  const lowest = new Int32Array(count);
  const nextEdges = edgeStarts.slice();
  const pending: number[] = [];
  const path: number[] = [];
  for (let root = 0; root < count; root++) {
    if (orders[root] === 0) path.push(root);
    while (path.length > 0) {
      const current = path[path.length - 1];
      if (orders[current] === 0) orders[current] = lowest[current] = pending.push(current);
      if (nextEdges[current] < edgeStarts[current + 1]) {
        const supertype = edges[nextEdges[current]] >> 1;
        if (orders[supertype] === 0) {
          path.push(supertype);
          continue;
        }
        lowest[current] = Math.min(lowest[current], lowest[supertype]);
        nextEdges[current]++;
        continue;
      }
      path.pop();
      if (lowest[current] !== orders[current]) continue;
      const members = pending.splice(orders[current] - 1);
      finish(graph, facts, members);
      for (let index = 0; index < members.length; index++) lowest[members[index]] = count + 1;
    }
  }
  return facts;
}

/** The hierarchy walk in plain TypeScript: the kernel's baseline. */
export const twinHierarchyWalker: HierarchyWalker = { walk, newAncestries: () => new TwinAncestries() };
