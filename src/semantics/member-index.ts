// Look-up tables over one member's code. They are built in one pass, because rules ask about every expression, and a
// search each time would be quadratic.

import type { Node, Pattern, Property } from '../syntax/ast.ts';
import { walk } from '../syntax/walk.ts';
import type { BodyFacts } from '../types/infer/body.ts';
import type { LocalVariable } from '../types/infer/local-variable.ts';
import { codeOf } from '../types/infer/members.ts';
import type { Code } from './code.ts';

interface MemberIndex {
  nodes: readonly Node[];
  /** The first pattern that binds a variable. */
  patterns: Map<LocalVariable, Pattern>;
  /** For the `e` of `items.map((e) => ...)`, by its token, the `items.map` that is given the closure. */
  closureTakers: Map<number, Property>;
  /** The block that a `catch` guards, by the token of its exception. */
  guardedBlocks: Map<number, Node>;
  /** The collections that get new elements. */
  writtenInto: Set<LocalVariable>;
}

const WRITERS = 'add addAll addEntries insert putIfAbsent update updateAll'.split(' ');

/** Computes a value at most once for each member. */
export function perMember<Result>(compute: (context: Code) => Result): (context: Code) => Result {
  const results = new WeakMap<BodyFacts, Result>();
  return (context) => {
    const result = results.get(context.facts) ?? compute(context);
    results.set(context.facts, result);
    return result;
  };
}

export function nodesBelow(...roots: readonly Node[]): Node[] {
  const nodes: Node[] = [];
  for (const root of roots) walk(root, (node) => nodes.push(node));
  return nodes;
}

function addNode(index: MemberIndex, { locals }: BodyFacts, node: Node): void {
  if (node.kind === 'variablePattern') {
    const variable = locals.get(node);
    if (variable && !index.patterns.has(variable)) index.patterns.set(variable, node);
  } else if (node.kind === 'call' && node.callee.kind === 'property') {
    for (const { value } of node.arguments) {
      const last = value.kind === 'function' ? value.parameters.at(-1) : undefined;
      if (last) index.closureTakers.set(last.start, node.callee);
    }
  } else if (node.kind === 'try') {
    for (const { names } of node.catches) if (names.length > 0) index.guardedBlocks.set(names[0].start, node.body);
  } else {
    const place = node.kind === 'assignment' && node.target.kind === 'index' ? node.target : undefined;
    const writer = place ?? (node.kind === 'property' && WRITERS.includes(node.name) ? node : undefined);
    const variable = writer && locals.get(writer.target);
    if (variable) index.writtenInto.add(variable);
  }
}

export const memberIndex: (context: Code) => MemberIndex = perMember(({ facts, member }) => {
  const nodes = nodesBelow(...codeOf(member));
  const index: MemberIndex = {
    nodes,
    patterns: new Map(),
    closureTakers: new Map(),
    guardedBlocks: new Map(),
    writtenInto: new Set(),
  };
  for (const node of nodes) addNode(index, facts, node);
  return index;
});
