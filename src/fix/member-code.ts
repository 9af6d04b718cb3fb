import type { FixContext } from '../../rules/fix.ts';
import type { Library, SourceFile } from '../program/library.ts';
import type { Node } from '../syntax/ast.ts';
import { walk } from '../syntax/walk.ts';
import type { BodyFacts } from '../types/infer/body.ts';
import { codeOf, inferMember } from '../types/infer/members.ts';
import type { Member } from '../types/member.ts';
import type { DartType } from '../types/type.ts';
import type { World } from '../types/world.ts';
import { TypeSource } from './type-source.ts';

/** In the order of the source, which no fix changes. */
export function membersOf(world: World, library: Library): Member[] {
  return world.names.allDeclarations(library).flatMap((declaration) => {
    const entity = world.entityOf(declaration);
    return entity.entity === 'class' ? entity.members : entity.entity === 'member' ? [entity] : [];
  });
}

export function namesDeclaredBy(node: Node): string[] {
  if (node.kind === 'catch') return node.names.map(({ name }) => name);
  const declares = ['localVariable', 'localFunction', 'parameter', 'typeParameter', 'variablePattern'].includes(
    node.kind,
  );
  return declares && 'name' in node ? [node.name] : [];
}

/** A member's code as a tree that can be walked both ways, with its types. */
export class MemberCode implements FixContext {
  readonly world: World;
  readonly file: SourceFile;
  readonly roots: readonly Node[];
  readonly facts: BodyFacts;
  readonly nodes: Node[] = [];
  private readonly parents: Map<Node, Node | undefined> = new Map();
  private readonly children: Map<Node | undefined, Node[]> = new Map();

  constructor(readonly member: Member) {
    this.world = member.scope.world;
    this.file = member.scope.file;
    this.roots = codeOf(member);
    this.facts = inferMember(member, this.roots);
    for (const root of this.roots) {
      walk(root, (node, parent) => {
        this.nodes.push(node);
        this.parents.set(node, parent);
        this.children.set(node, []).get(parent)?.push(node);
      });
    }
  }

  readonly parentOf = (node: Node): Node | undefined => this.parents.get(node);

  childrenOf(node: Node): readonly Node[] {
    return this.children.get(node) ?? [];
  }

  readonly sourceOf = (type: DartType): string | undefined => {
    const { node, scope } = this.member;
    const parameters = 'parameters' in node ? node.parameters : [];
    return new TypeSource(scope, new Set([...parameters, ...this.nodes].flatMap(namesDeclaredBy))).of(type);
  };
}
