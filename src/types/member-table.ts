import type { Span } from '../syntax/ast.ts';
import type { ClassBody } from '../syntax/class-body.ts';
import { isAssignable, type MemberDeclaration } from '../syntax/declaration-ast.ts';
import type { ClassInfo } from './class-info.ts';
import { Member } from './member.ts';

/** Each search passes over the class's outline. After this many, it pays to parse all members. */
const MAX_SEARCHES = 256;

/** A class's own members. Most are never asked for, so each is parsed only when it is. */
export class MemberTable {
  private readonly body: ClassBody;
  private readonly byNode: Map<MemberDeclaration, Member> = new Map();
  private readonly getters: Map<string, MemberDeclaration | undefined> = new Map();
  private readonly setters: Map<string, MemberDeclaration> = new Map();
  private isComplete = false;
  private knownAll: Member[] | undefined;
  private knownConstructors: Map<string, Member> | undefined;

  constructor(private readonly owner: ClassInfo) {
    this.body = owner.scope.file.unit.bodyOf(owner.node);
  }

  get all(): readonly Member[] {
    this.knownAll ??= this.body.all.map((node) => this.memberOf(node));
    return this.knownAll;
  }

  where(test: (span: Span) => boolean): readonly Member[] {
    return this.knownAll ?? this.body.where(test).map((node) => this.memberOf(node));
  }

  get constructors(): ReadonlyMap<string, Member> {
    if (this.knownConstructors) return this.knownConstructors;
    this.knownConstructors = new Map();
    for (const node of this.body.near(undefined))
      if (node.kind === 'constructor') this.knownConstructors.set(node.name, this.memberOf(node));
    return this.knownConstructors;
  }

  named(name: string, isSetter: boolean): Member | undefined {
    if (!this.isComplete && !this.getters.has(name)) this.search(name);
    const node = (isSetter ? this.setters : this.getters).get(name);
    return node && this.memberOf(node);
  }

  private search(name: string): void {
    this.getters.set(name, undefined);
    this.isComplete = this.getters.size > MAX_SEARCHES;
    for (const node of this.isComplete ? this.body.all : this.body.near(name)) {
      if (node.kind === 'constructor' || (!this.isComplete && node.name !== name)) continue;
      if (node.kind !== 'setter') this.getters.set(node.name, node);
      if (node.kind === 'setter' || (node.kind === 'variable' && isAssignable(node))) this.setters.set(node.name, node);
    }
  }

  private memberOf(node: MemberDeclaration): Member {
    let member = this.byNode.get(node);
    if (!member) {
      member = new Member(node, this.owner.memberScope, this.owner);
      this.byNode.set(node, member);
    }
    return member;
  }
}
