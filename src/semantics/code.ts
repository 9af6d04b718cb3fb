import type { SourceFile } from '../program/library.ts';
import type { Expression, Node } from '../syntax/ast.ts';
import type { BodyFacts } from '../types/infer/body.ts';
import type { Member } from '../types/member.ts';
import type { World } from '../types/world.ts';

/** One member's code after inference: what the questions of this layer are asked about. */
export interface Code {
  world: World;
  file: SourceFile;
  member: Member;
  facts: BodyFacts;
  parentOf(node: Node): Node | undefined;
}

export function isCalled({ parentOf }: Pick<Code, 'parentOf'>, node: Expression): boolean {
  const parent = parentOf(node);
  return parent?.kind === 'call' && parent.callee === node;
}

/** Each node above this one, nearest first, with the child that leads down to it. */
export function* ancestorsOf({ parentOf }: Code, node: Node): Generator<[parent: Node, child: Node]> {
  for (let child = node, parent = parentOf(node); parent; child = parent, parent = parentOf(parent))
    yield [parent, child];
}

/** The use of a member on some value. */
export interface Access {
  name: string;
  receiver: Expression;
}

/**
 * Sees `value.name`, a bare `name` that means `this.name`, and the `name:` of an object pattern alike. The receiver of
 * the last two is not in the source, but has its type in `facts`.
 */
export function accessAt({ facts }: Pick<Code, 'facts'>, node: Node): Access | undefined {
  if (node.kind === 'property') return { name: node.name, receiver: node.target };
  if (node.kind !== 'identifier') return undefined;
  const receiver = facts.implicitReceivers.get(node);
  return receiver && { name: node.name, receiver };
}
