// Proves that nothing can call a member. In doubt, and where the proof would be long, it is used.

import { wordHash } from '../../../wasm-runtime/word-filter.ts';
import type { Library } from '../../program/library.ts';
import { usesMember } from '../../program/readers.ts';
import { Since } from '../../syntax/dart-versions.ts';
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import { isIncomplete } from '../../types/hierarchy.ts';
import type { Member } from '../../types/member.ts';
import { allSupertypes } from '../../types/supertypes.ts';
import { classId, isOpaque, memberId } from '../flow/member-ids.ts';
import type { Callers } from './callers.ts';
import { isKept, type Roots } from './roots.ts';
import type { Site } from './sites.ts';

/** How many members and libraries one proof may look at. */
const PROOF_BUDGET = 120;

class ProofTooLong extends Error {}

/** A member is used, and a class is made. */
type Goal = Member | ClassInfo;

function isExtension({ node }: ClassInfo): boolean {
  return node.kind === 'extension' || node.kind === 'extensionType';
}

export class UnusedCode {
  private readonly known: Map<Goal, boolean> = new Map();
  /** In the present pass, the goals that are taken to be false until a use is found. */
  private assumed: Set<Goal> = new Set();
  private budget = 0;

  constructor(
    private readonly callers: Callers,
    private readonly roots: Roots,
  ) {}

  isUnused(member: Member): boolean {
    this.budget = PROOF_BUDGET;
    try {
      // A goal that turns out true may have been assumed false on the way, so the pass is repeated until none does.
      for (let size = -1; size !== this.known.size;) {
        size = this.known.size;
        this.assumed = new Set();
        if (this.holds(member)) return false;
      }
    } catch (error) {
      if (!(error instanceof ProofTooLong)) throw error;
      this.known.set(member, true);
      return false;
    }
    for (const goal of this.assumed) this.known.set(goal, false);
    return true;
  }

  private holds(goal: Goal): boolean {
    const known = this.known.get(goal);
    if (known !== undefined || this.assumed.has(goal)) return known ?? false;
    this.assumed.add(goal);
    const holds = isOpaque(goal.library) || (goal.entity === 'class' ? this.isMade(goal) : this.isUsed(goal));
    if (holds) this.known.set(goal, true);
    return holds;
  }

  private isUsed(member: Member): boolean {
    const { owner, node, name, library } = member;
    if (node.kind === 'enumValue') return true;
    if (owner && node.kind === 'constructor')
      return this.callers.withSubclasses(owner).some((info) => this.holds(info));
    if (!owner || isExtension(owner) || has(node, Modifier.Static)) {
      const id = memberId(member);
      const scope = owner ? 'dependents' : 'importers';
      return (
        this.roots.mayBeCalledUnseen(member) || this.isNamed(library, name, scope, ({ target = id }) => target === id)
      );
    }
    const made = this.callers.withSubclasses(owner);
    if (!made.some((info) => this.holds(info))) return false;
    // An initializer runs whenever an instance is made.
    if (
      node.kind === 'variable' ||
      made.some((info) => isIncomplete(info) || this.roots.mayBeCalledUnseen(member, info))
    )
      return true;
    const family = new Set(made.flatMap((info) => [info, ...allSupertypes(info.thisType).keys()]).map(classId));
    const mayRunIt = ({ target, receiver }: Site): boolean =>
      !target || receiver === 'super' || (receiver !== undefined && family.has(receiver));
    return this.isNamed(library, name, 'all', mayRunIt);
  }

  /** Whether any constructor of the class itself is used. A factory counts, as its own code may be the finding's. */
  private isMade(info: ClassInfo): boolean {
    const { node, name, library } = info;
    if (node.kind === 'mixin') return false;
    if (node.kind === 'enum' || isKept(info) || this.roots.offers(info) || this.mayNameConstructor(info)) return true;
    const id = classId(info);
    return this.isNamed(library, name, 'importers', ({ creates, target }) => creates === id || (!creates && !target));
  }

  /** Whether a typedef or a dot shorthand may stand for the class's name. */
  private mayNameConstructor(info: ClassInfo): boolean {
    const { callers } = this;
    const hasAlias = (library: Library): boolean =>
      library.files.some(({ declarations, unit }) =>
        declarations.some(
          ({ node }) =>
            node.kind === 'typedef' && unit.tokens.findWord(info.name).some((at) => at > node.start && at < node.end),
        ),
      );
    const importers = callers.librariesFor(info.library, info.name, 'importers');
    this.spend(importers.length);
    const names = new Set([...info.constructors.keys(), ''].map((name) => name || 'new'));
    const hasShorthand = (name: string): boolean =>
      callers
        .librariesFor(info.library, name, 'dependents')
        .some((library) => library.version >= Since.dotShorthands && usesMember(library, wordHash(name), true));
    return importers.some(hasAlias) || names.values().some(hasShorthand);
  }

  private isNamed(
    home: Library,
    word: string,
    scope: 'importers' | 'dependents' | 'all',
    matches: (site: Site) => boolean,
  ): boolean {
    const { callers } = this;
    for (const library of callers.librariesFor(home, word, scope)) {
      this.spend(1);
      for (const user of callers.spellersOf(library, word)) {
        this.spend(1);
        if (user.sites.some(matches) && this.holds(user.member)) return true;
      }
    }
    return false;
  }

  private spend(cost: number): void {
    this.budget -= cost;
    if (this.budget < 0) throw new ProofTooLong();
  }
}
