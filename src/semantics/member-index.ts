// What is worked out once for a member's code. Rules ask about every expression, so a search each time would be quadratic.

import type { Identifier, Node, Property, Shorthand } from '../syntax/ast.ts';
import { nodesIn } from '../syntax/walk.ts';
import type { BodyFacts } from '../types/infer/body.ts';
import { codeOf } from '../types/infer/members.ts';
import type { Member } from '../types/member.ts';
import type { Code } from './code.ts';

/** Computes a value at most once for each member. */
export function perMember<Result>(compute: (context: Code) => Result): (context: Code) => Result {
  const results = new WeakMap<BodyFacts, Result>();
  return (context) => results.getOrInsertComputed(context.facts, () => compute(context));
}

export function nodesBelow(...roots: readonly Node[]): Node[] {
  return nodesIn(roots);
}

export type Named = Identifier | Property | Shorthand;

export function isNamed(node: Node): node is Named {
  return node.kind === 'identifier' || node.kind === 'property' || node.kind === 'shorthand';
}

/** The expressions of a member that end in a name. A type or an argument's label is none. Nothing is typed to tell. */
export function usesOfName(member: Member, name: string): Named[] {
  return nodesIn(codeOf(member)).filter((node): node is Named => isNamed(node) && node.name === name);
}

/** All the nodes of a member's code, parents first. */
export const nodesOf: (context: Code) => readonly Node[] = perMember(({ member }) => nodesIn(codeOf(member)));

/** Below this many nodes, a search is quicker than an index. */
const MIN_INDEXED_NODES = 2000;

const nodesByStart: (context: Code) => Map<number, Node[]> = perMember((code) =>
  Map.groupBy(nodesOf(code), ({ start }) => start),
);

/** The nodes that begin at a token, parents first. */
export function nodesStartingAt(code: Code, token: number): readonly Node[] {
  const nodes = nodesOf(code);
  return nodes.length < MIN_INDEXED_NODES
    ? nodes.filter(({ start }) => start === token)
    : (nodesByStart(code).get(token) ?? []);
}

/** To judge a finding can take a pass over its member, which for thousands of them would be quadratic. */
const MAX_JUDGED_PLACES = 200;

const judgedPlaces: WeakMap<Member, Set<number>> = new WeakMap();

/** False for a place in a member that has had its share of proofs. Nothing is then claimed about it. */
export function mayJudge(member: Member, token: number): boolean {
  const places = judgedPlaces.getOrInsertComputed(member, () => new Set());
  return places.has(token) || (places.size < MAX_JUDGED_PLACES && places.add(token).size > 0);
}
