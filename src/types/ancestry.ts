import { firstAtLeast } from '../syntax/binary-search.ts';

// The set of a class's supertypes. A subclass extends its parent's set in place, so a deep hierarchy costs no more than a wide one.
import type { ClassInfo } from './class-info.ts';
import type { InterfaceType } from './type.ts';

/** Up to this length, looking at each class is quicker than keeping an index. */
const SHORT_RUN = 32;

/** Classes in the order in which a line of subclasses added them. Each of those sees a prefix. */
class Run {
  readonly classes: ClassInfo[] = [];
  readonly positions: Map<ClassInfo, number> = new Map();
  private byMemberName: Map<string, number[]> | undefined;
  private indexedCount = 0;

  constructor(readonly before: Ancestry | undefined) {}

  /** The last position below `end` whose class may declare the name, or -1. */
  lastWith(name: string, end: number): number {
    if (end <= SHORT_RUN) return end - 1;
    this.byMemberName ??= new Map();
    for (; this.indexedCount < end; this.indexedCount++) {
      for (const member of this.classes[this.indexedCount].members) {
        const positions = this.byMemberName.get(member.name);
        if (positions) positions.push(this.indexedCount);
        else this.byMemberName.set(member.name, [this.indexedCount]);
      }
    }
    const positions = this.byMemberName.get(name) ?? [];
    return positions[firstAtLeast(positions, end) - 1] ?? -1;
  }
}

export interface Parent {
  type: InterfaceType;
  ancestry: Ancestry;
}

/** A class and all its supertypes. */
export class Ancestry {
  readonly size: number;
  /** Some supertype does not resolve, or the hierarchy has a cycle: the class may have any member. */
  readonly isIncomplete: boolean;
  /** What `asInstanceOf` has worked out, in terms of the class's own type parameters. */
  instances: Map<ClassInfo, InterfaceType> | undefined;
  private readonly run: Run;
  private readonly end: number;

  constructor(
    readonly info: ClassInfo,
    /** The direct supertypes, but for those that close a cycle. */
    readonly parents: readonly Parent[],
    lacksParent: boolean,
  ) {
    let base: Ancestry | undefined;
    for (const { ancestry } of parents) if (!base || ancestry.size > base.size) base = ancestry;
    const added = new Set<Ancestry>([this]);
    for (const child of added)
      for (const { ancestry } of child.parents) if (!base?.has(ancestry.info)) added.add(ancestry);
    this.run = base && base.end === base.run.classes.length ? base.run : new Run(base);
    for (const ancestor of [...added].reverse())
      this.run.positions.set(ancestor.info, this.run.classes.push(ancestor.info) - 1);
    this.end = this.run.classes.length;
    this.size = (base?.size ?? 0) + added.size;
    this.isIncomplete = lacksParent || parents.some(({ ancestry }) => ancestry.isIncomplete);
  }

  has(info: ClassInfo): boolean {
    for (let part: Ancestry | undefined = this; part; part = part.run.before) {
      const position = part.run.positions.get(info);
      if (position !== undefined && position < part.end) return true;
    }
    return false;
  }

  /** The classes that declare a member of this name. Some whose member is overridden are left out. */
  declarers(name: string, declares: (info: ClassInfo) => boolean): ClassInfo[] {
    const found: ClassInfo[] = [];
    for (let part: Ancestry | undefined = this; part; part = part.run.before) {
      const { run } = part;
      for (let at = run.lastWith(name, part.end); at >= 0; at = run.lastWith(name, at)) {
        const info = run.classes[at];
        if (!declares(info)) continue;
        found.push(info);
        // If this prefix is the class's own, all the rest are its supertypes.
        if (info.ancestry.get()?.run === run) return found;
      }
    }
    return found;
  }
}
