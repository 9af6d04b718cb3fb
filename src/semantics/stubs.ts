// A stub is a member that does nothing but throw.
import type { Node, Unary } from '../syntax/ast.ts';
import type { MemberDeclaration } from '../syntax/declaration-ast.ts';
import type { Unit } from '../syntax/unit.ts';
import { nodesBelow } from './member-index.ts';

function asThrow(node: Node | undefined): Unary | undefined {
  const inner = node?.kind === 'expressionStatement' ? node.expression : node?.kind === 'return' ? node.value : node;
  return inner?.kind === 'throw' ? inner : undefined;
}

/** The `throw` that every run of the declaration gets to, as told from its syntax. */
export function unconditionalThrowIn(unit: Unit, node: MemberDeclaration): Unary | undefined {
  if (node.kind === 'enumValue') return undefined;
  if (node.kind === 'variable') return node.initializer && asThrow(unit.parseInitializer(node.initializer));
  const content = node.body && unit.parseBody(node.body);
  if (content?.kind !== 'block') return asThrow(content);
  for (const statement of content.statements) {
    const thrown = asThrow(statement);
    if (thrown || nodesBelow(statement).some(({ kind }) => kind === 'return')) return thrown;
  }
  return undefined;
}
