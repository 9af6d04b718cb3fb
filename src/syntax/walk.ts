import type { Expression, Node } from './ast.ts';
import { pushChildren } from './children.ts';

/** Visits a node and all below it, parents first. It keeps its own stack, as operator chains can be very deep. */
export function walk(root: Node, visit: (node: Node, parent: Node | undefined) => void): void {
  const nodes: Node[] = [root];
  const parents: (Node | undefined)[] = [undefined];
  for (let node = nodes.pop(); node; node = nodes.pop()) {
    visit(node, parents.pop());
    pushChildren(node, nodes);
    while (parents.length < nodes.length) parents.push(node);
  }
}

/** The roots and all below them, in the order of `walk`. */
export function nodesIn(roots: readonly Node[]): Node[] {
  const nodes: Node[] = [];
  const stack = roots.toReversed();
  for (let node = stack.pop(); node; node = stack.pop()) {
    nodes.push(node);
    pushChildren(node, stack);
  }
  return nodes;
}

export function withoutParentheses(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === 'parenthesized') inner = inner.inner;
  return inner;
}
