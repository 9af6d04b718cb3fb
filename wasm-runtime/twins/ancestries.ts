import type { Ancestries } from '../hierarchy-graph.ts';

interface Class {
  number: number;
  parents: Class[];
  words: Set<number>;
  /** The largest parent. */
  base: Class | undefined;
  /** The class itself, and then the supertypes that its base lacks. */
  added: Class[];
  size: number;
}

function inherits(heir: Class | undefined, ancestor: Class): boolean {
  for (let part = heir; part && part.number >= ancestor.number; part = part.base)
    if (part.added.includes(ancestor)) return true;
  return false;
}

/** The kernel's baseline. It shares lists between classes in the same way, but has no shortcuts for very long ones. */
export class TwinAncestries implements Ancestries {
  private readonly classes: Class[] = [];

  add(parentNumbers: readonly number[], memberWords: Int32Array): number {
    const parents = parentNumbers.map((number) => this.classes[number]);
    let base: Class | undefined;
    for (const parent of parents) if (!base || parent.size > base.size) base = parent;
    const words = new Set<number>();
    for (let index = 0; index < memberWords.length; index++) words.add(memberWords[index] | 1);
    const added: Class[] = [];
    const record: Class = { number: this.classes.length, parents, words, base, added, size: 0 };
    added.push(record);
    for (const child of added)
      for (const parent of child.parents) if (!inherits(base, parent) && !added.includes(parent)) added.push(parent);
    record.size = (base?.size ?? 0) + added.length;
    return this.classes.push(record) - 1;
  }

  inherits(heir: number, ancestor: number): boolean {
    return inherits(this.classes[heir], this.classes[ancestor]);
  }

  declarers(heir: number, word: number, skipsHeir: boolean): readonly number[] {
    const found: number[] = [];
    for (let part: Class | undefined = this.classes[heir]; part; part = part.base) {
      for (let index = skipsHeir && part.number === heir ? 1 : 0; index < part.added.length; index++) {
        const { number, words } = part.added[index];
        if (!words.has(word | 1)) continue;
        found.push(number * 2 + (index === 0 ? 1 : 0));
        if (index === 0) return found;
      }
    }
    return found;
  }
}
