// Small helper functions whose effect belongs to their caller: those that test a value, and those that repair one.
import type { Call, Expression, Node } from '../../../syntax/ast.ts';
import { codeOf } from '../../../types/infer/members.ts';
import type { Member } from '../../../types/member.ts';
import type { DartType } from '../../../types/type.ts';
import { isCore } from '../../../types/type.ts';
import type { Code } from '../../code.ts';
import { factsOf } from '../../code.ts';
import { isInteropMemberNamed, isInteropType } from '../../interop/js-types.ts';
import { nodesBelow } from '../../member-index.ts';
import { isOpaque } from '../member-ids.ts';

const ROUNDERS: readonly string[] = ['toInt', 'toDartInt', 'round', 'truncate', 'floor', 'ceil'];
const MAX_PREDICATE_TOKENS = 200;

export function roundsNumber(node: Node): boolean {
  return node.kind === 'property' && ROUNDERS.includes(node.name);
}

/** A call such as `isPrimitive(value)`. */
export interface Predicate {
  subject: Expression;
  /** The Dart types that it tests for. */
  types: DartType[];
  asksJs: boolean;
}

export function predicateAt({ facts }: Code, node: Call): Predicate | undefined {
  const member = node.arguments.length === 1 && isCore(facts.typeOf(node), 'bool') && facts.members.get(node.callee);
  if (!member || isOpaque(member.library) || member.node.kind !== 'method') return undefined;
  if (member.node.end - member.node.start > MAX_PREDICATE_TOKENS) return undefined;
  const nodes = nodesBelow(...codeOf(member));
  if (!nodes.some((one) => one.kind === 'is' || (one.kind === 'property' && one.name === 'isA'))) return undefined;
  const inside = factsOf(member);
  const tested = nodes.flatMap((one) => (one.kind === 'is' && !one.negated && inside.writtenTypes.get(one.type)) || []);
  const asksJs =
    tested.some(isInteropType) ||
    nodes.some(
      (one) => one.kind === 'property' && isInteropMemberNamed(inside.members.get(one), 'isA', 'typeofEquals'),
    );
  return { subject: node.arguments[0].value, types: tested.filter((type) => !isInteropType(type)), asksJs };
}

/** Whether a member assigns to an index, and rounds a number: it is taken to repair the collection that it is given. */
export function repairsInPlace(member: Member): boolean {
  const { node, library, scope } = member;
  if (isOpaque(library) || node.kind !== 'method' || !node.body) return false;
  const returns = member.type.kind === 'function' ? member.type.returns : undefined;
  if (returns?.kind !== 'void') return false;
  const nodes = nodesBelow(scope.file.unit.parseBody(node.body));
  return nodes.some(roundsNumber) && nodes.some((one) => one.kind === 'assignment' && one.target.kind === 'index');
}

/** The indexes at which a helper assigns to its first parameter; undefined if it may change that in any other way. */
export function indexesAssignedBy(member: Member): Expression[] | undefined {
  const name = member.node.kind === 'method' ? member.node.parameters?.[0]?.name : undefined;
  const isParameter = (node: Node): boolean => node.kind === 'identifier' && node.name === name;
  const nodes = nodesBelow(...codeOf(member));
  const targets = nodes.flatMap((one) => (one.kind === 'assignment' && one.target.kind === 'index' ? one.target : []));
  const indexings = nodes.filter((one) => one.kind === 'index' && isParameter(one.target));
  const isOnlyIndexed = nodes.filter(isParameter).length === indexings.length;
  return isOnlyIndexed && targets.every(({ target }) => isParameter(target))
    ? targets.map(({ index }) => index)
    : undefined;
}
