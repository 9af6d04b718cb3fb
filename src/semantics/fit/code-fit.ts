// The fit of one member's code.
import type { Node } from '../../syntax/ast.ts';
import type { BodyFacts } from '../../types/infer/body.ts';
import type { Member } from '../../types/member.ts';
import { nodesBelow } from '../member-index.ts';
import { judgeInvocation } from './arguments.ts';
import { judgeAwait, judgeExit, judgeExpectation } from './assignability.ts';
import { Doubts } from './doubts.ts';
import type { Misfit } from './misfit.ts';
import { ambiguousNames, judgeMiss, missingTypes } from './missing-names.ts';
import { membersOutOfReach } from './out-of-reach.ts';

export function codeMisfits(member: Member, code: readonly Node[], facts: BodyFacts): Misfit[] {
  const { scope, library } = member;
  const { expectations, misses, invocations, badExits } = facts.demands;
  const nodes = nodesBelow(...code);
  const doubts = new Doubts(member, facts, nodes);
  const ofMisses = misses.flatMap((miss) => {
    const misfit = judgeMiss(scope, miss);
    return misfit && !doubts.coverMiss(miss) ? misfit : [];
  });
  const ofValues = expectations.flatMap((expectation) => {
    const misfit = judgeExpectation(expectation, library);
    return misfit && !doubts.coverValue(expectation.node) ? misfit : [];
  });
  const ofCalls = invocations.flatMap((invocation) => {
    const misfits = judgeInvocation(facts, invocation);
    return misfits.length > 0 && !doubts.coverValue(invocation.node.callee) ? misfits : [];
  });
  return [
    ...ofMisses,
    ...ofValues,
    ...ofCalls,
    ...missingTypes(scope, nodes),
    ...ambiguousNames(scope, facts, nodes),
    ...membersOutOfReach(member, facts, nodes),
    ...badExits.flatMap((exit) => (doubts.coverExit(exit) ? [] : (judgeExit(exit) ?? []))),
    ...nodes.flatMap(
      (node) => (node.kind === 'await' && judgeAwait(scope.world, node, facts.typeOf(node.operand))) || [],
    ),
  ];
}
