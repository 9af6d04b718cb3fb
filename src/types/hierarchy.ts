// Questions about the class graph, answered by the hierarchy kernel.
import { type ClassGraph, hasBit } from '../../wasm-runtime/hierarchy-graph.ts';
import { Lazy } from '../program/lazy.ts';
import { Ancestry, type Parent } from './ancestry.ts';
import type { ClassInfo } from './class-info.ts';
import type { Member } from './member.ts';

/** Some classes and all their supertypes, numbered for the kernel. */
interface NumberedClasses {
  graph: ClassGraph;
  numbers: ReadonlyMap<ClassInfo, number>;
  nameNumbers: ReadonlyMap<string, number>;
}

/** `tracks` picks the instance members whose names the walk follows. */
function numberClasses(roots: Iterable<ClassInfo>, tracks?: (member: Member) => boolean): NumberedClasses {
  const numbers = new Map<ClassInfo, number>();
  const nameNumbers = new Map<string, number>();
  const numberOf = <Key>(table: Map<Key, number>, key: Key): number => {
    if (!table.has(key)) table.set(key, table.size);
    return table.get(key) ?? 0;
  };
  for (const root of roots) numberOf(numbers, root);
  for (const info of numbers.keys())
    for (const supertype of info.supertypes.get().all) numberOf(numbers, supertype.info);

  const edges: number[][] = [];
  // Each `with` makes a class of its own, which counts towards depth. These are numbered after the declared ones.
  const applications: number[][] = [];
  for (const info of numbers.keys()) {
    const { superclass, mixins, constraints, interfaces } = info.supertypes.get();
    let inherited = superclass ? [numberOf(numbers, superclass.info) * 2 + 1] : [];
    for (const [index, mixin] of mixins.entries()) {
      inherited = [...inherited, numberOf(numbers, mixin.info) * 2 + 1];
      if (info.node.isAlias && index === mixins.length - 1) break;
      inherited = [(numbers.size + applications.push(inherited) - 1) * 2 + 1];
    }
    edges.push([...inherited, ...[...constraints, ...interfaces].map((type) => numberOf(numbers, type.info) * 2)]);
  }
  const names = [...numbers.keys()].map((info) =>
    (tracks ? info.members : [])
      .filter((member) => member.isInstanceMember && tracks?.(member))
      .map((member) => numberOf(nameNumbers, memberKey(member)) * 2 + (member.isAbstract ? 0 : 1)),
  );
  const [edgeStarts, flatEdges] = flatten([...edges, ...applications]);
  const [nameStarts, flatNames] = flatten([...names, ...applications.map((): number[] => [])]);
  return {
    graph: { edgeStarts, edges: flatEdges, nameStarts, names: flatNames, nameCount: nameNumbers.size },
    numbers,
    nameNumbers,
  };
}

function memberKey(member: Member): string {
  return member.node.kind === 'setter' ? `${member.name}=` : member.name;
}

function flatten(lists: readonly number[][]): [starts: Int32Array, items: Int32Array] {
  const starts = new Int32Array(lists.length + 1);
  for (const [index, list] of lists.entries()) starts[index + 1] = starts[index] + list.length;
  return [starts, Int32Array.from(lists.flat())];
}

/** The classes of one cycle. Each of them depends on the headers of all. */
export type Cycle = Lazy<ReadonlySet<ClassInfo> | undefined>;

function cycleOf(classes: readonly ClassInfo[]): Cycle {
  return new Lazy(() => {
    for (const info of classes) info.supertypes.get();
    return new Set(classes);
  }, undefined);
}

/** Finds the cycles above a class, and settles its supertypes from the top down, so that nothing recurses deeply. */
function placeWithSupertypes(root: ClassInfo): void {
  const numbers = new Map([[root, 0]]);
  const edges: number[][] = [];
  for (const info of numbers.keys()) {
    const above = info.supertypes.get().all.filter((type) => !type.info.isPlaced);
    for (const type of above) if (!numbers.has(type.info)) numbers.set(type.info, numbers.size);
    edges.push(above.map((type) => (numbers.get(type.info) ?? 0) * 2));
  }
  for (const info of numbers.keys()) info.isPlaced = true;
  if (edges[0].length === 0) return;
  const [edgeStarts, flatEdges] = flatten(edges);
  const noNames = { nameStarts: new Int32Array(edgeStarts.length), names: new Int32Array(0), nameCount: 0 };
  const { components, depths } = root.world.hierarchyWalker.walk({ edgeStarts, edges: flatEdges, ...noNames });
  const cycles = new Map<number, ClassInfo[]>();
  for (const [info, number] of numbers) {
    const component = components[number];
    if (!edges[number].some((edge) => components[edge >> 1] === component)) continue;
    if (!cycles.has(component)) cycles.set(component, []);
    cycles.get(component)?.push(info);
  }
  for (const classes of cycles.values()) {
    const cycle = cycleOf(classes);
    for (const info of classes) info.cycle = cycle;
  }
  for (const [info] of [...numbers].sort(([, a], [, b]) => depths[a] - depths[b]))
    if (info !== root) info.ancestry.get();
}

export function ancestryOf(info: ClassInfo): Ancestry {
  if (!info.isPlaced) placeWithSupertypes(info);
  const { all, hasUnknown } = info.supertypes.get();
  const cycle = info.cycle?.get();
  const parents: Parent[] = [];
  for (const type of all) {
    const ancestry = cycle?.has(type.info) ? undefined : type.info.ancestry.get();
    if (ancestry) parents.push({ type, ancestry });
  }
  return new Ancestry(info, parents, hasUnknown || parents.length < all.length);
}

/** The class and all its supertypes, each with its depth below `Object`. */
export function depthsAbove(info: ClassInfo): Map<ClassInfo, number> {
  const { graph, numbers } = numberClasses([info]);
  const { depths } = info.world.hierarchyWalker.walk(graph);
  return new Map([...numbers].map(([ancestor, number]) => [ancestor, depths[number]]));
}

/** Whether the class is the other one, or has it as a supertype. */
export function inherits(info: ClassInfo, other: ClassInfo | undefined): boolean {
  return other !== undefined && (info.ancestry.get()?.has(other) ?? false);
}

export function isIncomplete(info: ClassInfo): boolean {
  return info.ancestry.get()?.isIncomplete ?? true;
}

/** For each class, the tracked names that its interface has and its implementation lacks. Setters end in `=`. */
export function unimplementedNames(
  classes: readonly ClassInfo[],
  tracks: (member: Member) => boolean,
): Map<ClassInfo, string[]> {
  if (classes.length === 0) return new Map();
  const { graph, numbers, nameNumbers } = numberClasses(classes, tracks);
  const { interfaceNames, implementedNames } = classes[0].world.hierarchyWalker.walk(graph);
  const names = [...nameNumbers.keys()];
  const lacks = (row: number, name: number): boolean =>
    hasBit(interfaceNames, names.length, row, name) && !hasBit(implementedNames, names.length, row, name);
  return new Map(classes.map((info) => [info, names.filter((_, name) => lacks(numbers.get(info) ?? 0, name))]));
}
