// Uses of an expression of type `void`. Assignability misses them, since `void` is a subtype of `Object?`.
import type { Expression, Node } from '../../syntax/ast.ts';
import type { BodyFacts } from '../../types/infer/body.ts';
import { isTop } from '../../types/subtype.ts';
import type { CompileError } from './compile-error.ts';

/** The operands whose value a node needs, and that have no expected type. */
function operandsOf(facts: BodyFacts, node: Node): readonly Expression[] {
  switch (node.kind) {
    case 'property':
    case 'cascade':
      return node.target.kind === 'cascadeReceiver' ? [] : [node.target];
    case 'index':
      return [node.target];
    case 'call':
      return facts.typeOf(node.callee).kind === 'dynamic' ? node.arguments.map(({ value }) => value) : [node.callee];
    case 'binary':
      return node.operator === '==' || node.operator === '!=' ? [node.left, node.right] : [node.left];
    case 'await':
    case 'nonNull':
    case 'is':
      return [node.operand];
    case 'string':
      return node.interpolations;
    default:
      return [];
  }
}

export function voidValueErrors(facts: BodyFacts, nodes: readonly Node[]): CompileError[] {
  const passed = facts.demands.expectations.filter(
    ({ node, actual, expected, role }) =>
      actual.kind === 'void' &&
      expected.kind !== 'void' &&
      isTop(expected) &&
      ['argument', 'assignment', 'element', 'yield'].includes(role) &&
      facts.types.has(node as Expression),
  );
  const operands = nodes.flatMap((node) => operandsOf(facts, node)).filter((one) => facts.typeOf(one).kind === 'void');
  return [...passed.map(({ node }) => node), ...operands].map((place) => {
    const called = place.kind === 'call' ? facts.members.get(place.callee) : undefined;
    const message = called
      ? `'${called.name}' has no result that could be used`
      : "a value of type 'void' cannot be used";
    return { kind: 'void', place, message };
  });
}
