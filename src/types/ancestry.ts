// The set of a class's supertypes, which the hierarchy kernel keeps.
import type { Ancestries } from '../../wasm-runtime/hierarchy-graph.ts';
import { outlineWord } from '../syntax/class-body.ts';
import type { ClassInfo } from './class-info.ts';
import type { InterfaceType } from './type.ts';

/** The classes of one world that have an ancestry, by their numbers in the kernel. */
export interface ClassTable {
  kernel: Ancestries;
  classes: ClassInfo[];
}

export interface Parent {
  type: InterfaceType;
  ancestry: Ancestry;
}

/** A class and all its supertypes. */
export class Ancestry {
  /** Some supertype does not resolve, or the hierarchy has a cycle: the class may have any member. */
  readonly isIncomplete: boolean;
  /** What `asInstanceOf` has worked out, in terms of the class's own type parameters. */
  instances: Map<ClassInfo, InterfaceType> | undefined;
  private readonly table: ClassTable;
  /** Higher than that of any supertype. */
  readonly number: number;

  constructor(
    readonly info: ClassInfo,
    /** The direct supertypes, but for those that close a cycle. */
    readonly parents: readonly Parent[],
    lacksParent: boolean,
  ) {
    this.isIncomplete = lacksParent || parents.some(({ ancestry }) => ancestry.isIncomplete);
    this.table = info.world.classTable;
    const { memberWords } = info.scope.file.unit.bodyOf(info.node);
    this.number = this.table.kernel.add(
      parents.map(({ ancestry }) => ancestry.number),
      memberWords,
    );
    this.table.classes[this.number] = info;
    info.number = this.number;
  }

  has(info: ClassInfo): boolean {
    const { kernel, classes } = this.table;
    return info.number >= 0 && classes[info.number] === info && kernel.inherits(this.number, info.number);
  }

  /** The classes that declare a member of this name. Some whose member is overridden are left out. */
  declarers(name: string, declares: (info: ClassInfo) => boolean): ClassInfo[] {
    const { kernel, classes } = this.table;
    const word = outlineWord(name);
    const found: ClassInfo[] = [];
    let candidates = kernel.declarers(this.number, word, false);
    for (let index = 0; index < candidates.length;) {
      const candidate = candidates[index++];
      const info = classes[candidate >> 1];
      if (declares(info)) {
        found.push(info);
      } else if (candidate & 1) {
        candidates = kernel.declarers(candidate >> 1, word, true);
        index = 0;
      }
    }
    return found;
  }
}
