// The fit of one member's code.
import type { Node } from '../../syntax/ast.ts';
import type { BodyFacts } from '../../types/infer/body.ts';
import type { Miss } from '../../types/infer/demands.ts';
import type { Member } from '../../types/member.ts';
import { nodesBelow } from '../member-index.ts';
import { judgeInvocation } from './arguments.ts';
import { judgeAwait, judgeExit, judgeExpectation } from './assignability.ts';
import type { Misfit } from './misfit.ts';
import { ambiguousNames, judgeMiss, missingTypes } from './missing-names.ts';

/**
 * The first token after which promotion cannot be trusted: a statement of unknown type may be a call that never
 * returns, as in `if (value == null) fail();`.
 */
function firstUnknownExit(facts: BodyFacts, nodes: readonly Node[]): number {
  const mayExit = (node: Node): boolean =>
    (node.kind === 'expressionStatement' && facts.typeOf(node.expression).kind === 'unknown') ||
    (node.kind === 'switch' && facts.typeOf(node.subject).kind === 'unknown');
  return nodes.reduce((first, node) => (mayExit(node) ? Math.min(first, node.end) : first), Number.POSITIVE_INFINITY);
}

/** The types of variables at their declaration are never the result of a promotion. */
function mayLackPromotion(facts: BodyFacts, node: Node): boolean {
  return nodesBelow(node).some(
    (part) => (part.kind === 'identifier' && facts.locals.has(part)) || ('name' in part && part.name[0] === '_'),
  );
}

export function codeMisfits(member: Member, code: readonly Node[], facts: BodyFacts): Misfit[] {
  const { scope, library } = member;
  const { expectations, misses, invocations, badExits } = facts.demands;
  const nodes = nodesBelow(...code);
  const doubtFrom = firstUnknownExit(facts, nodes);
  const isCertain = (node: Node): boolean => node.start < doubtFrom || !mayLackPromotion(facts, node);
  const isMissCertain = ({ kind, place }: Miss): boolean => {
    if (place.start < doubtFrom || (kind !== 'member' && kind !== 'nullable')) return true;
    const use = nodes.findLast(({ start, end }) => start < place.start && end === place.end);
    const receiver = use?.kind === 'property' ? facts.typeOf(use.target) : undefined;
    // A promotion could only have helped a value that is nullable or has subtypes, which an interop type has not in a test.
    return kind === 'member' && receiver?.kind === 'interface' && receiver.info.node.kind === 'extensionType';
  };
  return [
    ...misses.filter(isMissCertain).map((miss) => judgeMiss(scope, miss)),
    ...missingTypes(scope, nodes),
    ...ambiguousNames(scope, facts, nodes),
    ...invocations.flatMap((invocation) => judgeInvocation(facts, invocation)),
    ...expectations.map((expectation) => {
      const misfit = judgeExpectation(expectation, library);
      return misfit && isCertain(expectation.node) ? misfit : undefined;
    }),
    ...badExits.filter(({ kind, place }) => kind !== 'end' || place.start < doubtFrom).map(judgeExit),
    ...nodes.map((node) =>
      node.kind === 'await' ? judgeAwait(scope.world, node, facts.typeOf(node.operand)) : undefined,
    ),
  ].filter((misfit) => misfit !== undefined);
}
