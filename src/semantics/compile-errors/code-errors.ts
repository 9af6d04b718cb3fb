// The compile errors in one member's code.
import type { Node } from '../../syntax/ast.ts';
import type { BodyFacts } from '../../types/infer/body.ts';
import type { Member } from '../../types/member.ts';
import { nodesBelow } from '../member-index.ts';
import { judgeInvocation } from './arguments.ts';
import { judgeAwait, judgeExit, judgeExpectation } from './assignability.ts';
import type { CompileError } from './compile-error.ts';
import { constantErrors } from './constant-code.ts';
import { exhaustivenessErrors } from './exhaustiveness.ts';
import { inaccessibleMembers } from './inaccessible-members.ts';
import { instantiationErrors } from './instantiation.ts';
import { ambiguousNames, judgeMiss, missingTypes } from './missing-names.ts';
import { superUseErrors } from './super-calls.ts';
import { Uncertainty } from './uncertainty.ts';
import { voidValueErrors } from './void-values.ts';

/** What is wrong with each demand, if anything, beside the demand itself. */
function judgeEach<Demand>(
  demands: readonly Demand[],
  judge: (demand: Demand) => CompileError[] | CompileError | undefined,
): [Demand, CompileError][] {
  const judged: [Demand, CompileError][] = [];
  for (const demand of demands) {
    const found = judge(demand);
    if (Array.isArray(found)) for (const error of found) judged.push([demand, error]);
    else if (found) judged.push([demand, found]);
  }
  return judged;
}

function unless<Demand>(
  judged: readonly [Demand, CompileError][],
  isUncertain: (demand: Demand) => boolean,
): CompileError[] {
  return judged.filter(([demand]) => !isUncertain(demand)).map(([, error]) => error);
}

/** The demands that inference noted and that are surely not met. */
function unmetDemands(member: Member, facts: BodyFacts, nodes: readonly Node[]): CompileError[] {
  const { demands } = facts;
  const misses = judgeEach(demands.misses, (miss) => judgeMiss(member.scope, miss));
  const values = judgeEach(demands.expectations, (expectation) => judgeExpectation(expectation, member.library));
  const calls = judgeEach(demands.invocations, (invocation) => judgeInvocation(facts, invocation));
  const exits = judgeEach(demands.badExits, judgeExit);
  const reads = judgeEach(demands.unassignedReads, (place) => ({
    kind: 'assignability',
    place,
    message: `'${place.name}' can be read here before it is assigned`,
  }));
  const uncertainty = new Uncertainty(
    member,
    facts,
    nodes,
    misses.map(([{ place }]) => place),
  );
  return [
    ...unless(misses, (miss) => uncertainty.coverMiss(miss)),
    ...unless(values, ({ node }) => uncertainty.coverValue(node)),
    ...unless(calls, ({ node }) => uncertainty.coverValue(node.callee)),
    ...unless(reads, (read) => uncertainty.coverValue(read)),
    ...unless(exits, (exit) => uncertainty.coverExit(exit)),
  ];
}

export function codeErrors(member: Member, code: readonly Node[], facts: BodyFacts): CompileError[] {
  const { scope } = member;
  const nodes = nodesBelow(...code);
  return [
    ...unmetDemands(member, facts, nodes),
    ...missingTypes(scope, nodes),
    ...ambiguousNames(scope, facts, nodes),
    ...inaccessibleMembers(member, facts, nodes),
    ...constantErrors(member, facts, code, nodes),
    ...voidValueErrors(facts, nodes),
    ...instantiationErrors(member, facts),
    ...superUseErrors(member, facts, nodes),
    ...exhaustivenessErrors(member, facts, nodes),
    ...nodes.flatMap(
      (node) => (node.kind === 'await' && judgeAwait(scope.world, node, facts.typeOf(node.operand))) || [],
    ),
  ];
}
