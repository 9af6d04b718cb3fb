/**
 * A class graph in flat arrays. Class `c` owns `edges[edgeStarts[c]..edgeStarts[c + 1]]`, and likewise for names.
 * An edge is `supertype * 2`, plus 1 if it hands down implementations (`extends`, `with`).
 * A name is `id * 2`, plus 1 if the class implements it rather than only declaring it.
 */
export interface ClassGraph {
  edgeStarts: Int32Array;
  edges: Int32Array;
  nameStarts: Int32Array;
  names: Int32Array;
  nameCount: number;
}

/** The sets are rows of bits, one row a class. The classes of a cycle share everything. */
export interface ClassFacts {
  /** The lowest class of each class's strongly connected component. */
  components: Int32Array;
  /** The length of the longest path to a class without supertypes. */
  depths: Int32Array;
  interfaceNames: Uint8Array;
  implementedNames: Uint8Array;
}

/** The classes of one program, numbered from 0 as they are added. A word's lowest bit is ignored. */
export interface Ancestries {
  add(parents: readonly number[], memberWords: Int32Array): number;
  /** A class inherits from itself. */
  inherits(heir: number, ancestor: number): boolean;
  /**
   * The classes at or above the heir that have the word, each as `class * 2`. The answer may stop at one that inherits
   * from all the rest, which then has 1 added. To go on, ask again with that one as the heir, and skip it.
   */
  declarers(heir: number, word: number, skipsHeir: boolean): readonly number[];
}

export interface HierarchyWalker {
  walk(graph: ClassGraph): ClassFacts;
  newAncestries(): Ancestries;
}

/** Slots in the kernel's memory that hold the address of each array. */
export enum HierarchyLayout {
  EdgeStarts = 0,
  Edges = 4,
  NameStarts = 8,
  Names = 12,
  Components = 16,
  Depths = 20,
  InterfaceNames = 24,
  ImplementedNames = 28,
  Scratch = 32,
  Data = 48,
}

/** Bytes in a row of this many bits: whole vectors. */
export function rowSize(bits: number): number {
  return ((bits + 127) >> 7) << 4;
}

export function hasBit(rows: Uint8Array, bitsPerRow: number, row: number, bit: number): boolean {
  return (rows[row * rowSize(bitsPerRow) + (bit >> 3)] & (1 << (bit & 7))) !== 0;
}
