// The fit of one member's code.
import type { Node } from '../../syntax/ast.ts';
import type { BodyFacts } from '../../types/infer/body.ts';
import type { Member } from '../../types/member.ts';
import { nodesBelow } from '../member-index.ts';
import { judgeInvocation } from './arguments.ts';
import { judgeAwait, judgeExit, judgeExpectation, usedVoids } from './assignability.ts';
import { constantMisfits } from './constant-code.ts';
import { Doubts } from './doubts.ts';
import type { Misfit } from './misfit.ts';
import { ambiguousNames, judgeMiss, missingTypes } from './missing-names.ts';
import { membersOutOfReach } from './out-of-reach.ts';

/** What is wrong with each demand, if anything, beside the demand itself. */
function judgeEach<Demand>(
  demands: readonly Demand[],
  judge: (demand: Demand) => Misfit[] | Misfit | undefined,
): [Demand, Misfit][] {
  const judged: [Demand, Misfit][] = [];
  for (const demand of demands) {
    const found = judge(demand);
    if (Array.isArray(found)) for (const misfit of found) judged.push([demand, misfit]);
    else if (found) judged.push([demand, found]);
  }
  return judged;
}

function unless<Demand>(judged: readonly [Demand, Misfit][], isInDoubt: (demand: Demand) => boolean): Misfit[] {
  return judged.filter(([demand]) => !isInDoubt(demand)).map(([, misfit]) => misfit);
}

/** The demands that inference noted and that are surely not met. */
function unmetDemands(member: Member, facts: BodyFacts, nodes: readonly Node[]): Misfit[] {
  const { demands } = facts;
  const misses = judgeEach(demands.misses, (miss) => judgeMiss(member.scope, miss));
  const values = judgeEach(demands.expectations, (expectation) => judgeExpectation(expectation, member.library));
  const calls = judgeEach(demands.invocations, (invocation) => judgeInvocation(facts, invocation));
  const exits = judgeEach(demands.badExits, judgeExit);
  const doubts = new Doubts(
    member,
    facts,
    nodes,
    misses.map(([{ place }]) => place),
  );
  return [
    ...unless(misses, (miss) => doubts.coverMiss(miss)),
    ...unless(values, ({ node }) => doubts.coverValue(node)),
    ...unless(calls, ({ node }) => doubts.coverValue(node.callee)),
    ...unless(exits, (exit) => doubts.coverExit(exit)),
  ];
}

export function codeMisfits(member: Member, code: readonly Node[], facts: BodyFacts): Misfit[] {
  const { scope } = member;
  const nodes = nodesBelow(...code);
  return [
    ...unmetDemands(member, facts, nodes),
    ...missingTypes(scope, nodes),
    ...ambiguousNames(scope, facts, nodes),
    ...membersOutOfReach(member, facts, nodes),
    ...constantMisfits(member, facts, nodes),
    ...usedVoids(facts),
    ...nodes.flatMap(
      (node) => (node.kind === 'await' && judgeAwait(scope.world, node, facts.typeOf(node.operand))) || [],
    ),
  ];
}
