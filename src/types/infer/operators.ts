// Binary operators, conditions, and type tests.
import type { Binary, Conditional, Expression, TypeTest } from '../../syntax/ast.ts';
import { Since } from '../../syntax/dart-versions.ts';
import { greatestClosure, upperBound } from '../bounds.ts';
import { isBottom, isNonNullable, isNull, isSubtype, isTop, nonNull } from '../subtype.ts';
import { containsUnknown, type DartType, HOLE, NULL, nullable, UNKNOWN } from '../type.ts';
import type { Body, Typed } from './body.ts';
import { infer, inferAs, settle } from './expressions.ts';
import { type FlowState, factor } from './flow.ts';
import type { Reference } from './local-variable.ts';
import { numericContext, numericResult } from './numbers.ts';
import { inferReceiver, type Receiver, useMember } from './receivers.ts';

export interface Outcomes {
  whenTrue: FlowState;
  whenFalse: FlowState;
}

function outcomesOf(body: Body, typed: Typed): Outcomes {
  return { whenTrue: typed.whenTrue ?? body.flow, whenFalse: typed.whenFalse ?? body.flow };
}

export function inferCondition(body: Body, node: Expression): Outcomes {
  return outcomesOf(body, inferAs(body, node, body.world.core('bool'), 'condition'));
}

export function boolWith(body: Body, { whenTrue, whenFalse }: Outcomes, isNegated = false): Typed {
  return {
    type: body.world.core('bool'),
    whenTrue: isNegated ? whenFalse : whenTrue,
    whenFalse: isNegated ? whenTrue : whenFalse,
  };
}

/** The type of an expression with several branches: their upper bound, or the context's type if only that fits. */
export function joinBranches(body: Body, branches: readonly DartType[], context: DartType): DartType {
  const bound = branches.reduce((joined, type) => upperBound(body.world, joined, type));
  if (context.kind === 'hole' || body.version < Since.contextUpperBounds) return bound;
  const allowed = greatestClosure(body.world, context);
  return !isSubtype(bound, allowed) && branches.every((type) => isSubtype(type, allowed)) ? allowed : bound;
}

export function inferConditional(body: Body, node: Conditional, context: DartType): Typed {
  const condition = inferCondition(body, node.condition);
  const inferBranch = (branch: Expression, start: FlowState): Outcomes & { type: DartType; end: FlowState } => {
    body.flow = start;
    const typed = infer(body, branch, context);
    return { type: typed.type, ...outcomesOf(body, typed), end: body.flow };
  };
  const first = inferBranch(node.whenTrue, condition.whenTrue);
  const second = inferBranch(node.whenFalse, condition.whenFalse);
  body.flow = first.end.join(second.end);
  const type = joinBranches(body, [first.type, second.type], context);
  return type.kind === 'interface' && type.info.coreName === 'bool'
    ? { type, whenTrue: first.whenTrue.join(second.whenTrue), whenFalse: first.whenFalse.join(second.whenFalse) }
    : { type };
}

/** The states in which a value is null, and is not. */
export function nullOutcomes(body: Body, type: DartType, references: readonly (Reference | undefined)[]): Outcomes {
  const { flow, world } = body;
  const cannotBeNull = isNonNullable(type) && body.version >= Since.soundFlowAnalysis;
  const notNull = references.reduce((state, reference) => state.promoteToNonNull(world, reference), flow);
  return { whenTrue: cannotBeNull ? flow.unreachable() : flow, whenFalse: isNull(type) ? flow.unreachable() : notNull };
}

/** The states in which a value of type `operand` passes a type test, and fails it. */
export function testOutcomes(
  body: Body,
  operand: DartType,
  tested: DartType,
  references: readonly (Reference | undefined)[],
): Outcomes {
  let whenTrue = body.flow;
  let whenFalse = body.flow;
  for (const reference of references) {
    if (!reference) continue;
    const rest = factor(body.flow.typeOf(reference), tested);
    whenTrue = whenTrue.promote(reference, tested, tested);
    whenFalse = whenFalse.promote(reference, isBottom(rest) ? body.flow.typeOf(reference) : rest, tested);
  }
  if (cannotPass(body, operand, tested)) whenTrue = whenTrue.unreachable();
  if (isDecidable(body, operand, tested) && isSubtype(operand, tested)) whenFalse = whenFalse.unreachable();
  return { whenTrue, whenFalse };
}

function isDecidable(body: Body, operand: DartType, tested: DartType): boolean {
  return body.version >= Since.soundFlowAnalysis && !containsUnknown(operand) && !containsUnknown(tested);
}

function cannotPass(body: Body, operand: DartType, tested: DartType): boolean {
  const isDisjoint = (isNull(tested) && isNonNullable(operand)) || (isNull(operand) && isNonNullable(tested));
  return isBottom(tested) || (isDisjoint && isDecidable(body, operand, tested));
}

export function inferTypeTest(body: Body, node: TypeTest): Typed {
  const { type, reference } = infer(body, node.operand, HOLE);
  const tested = body.resolve(node.type);
  if (node.kind === 'is') {
    const promoted = cannotPass(body, type, tested) ? [] : [reference];
    const outcomes = testOutcomes(body, type, tested, promoted);
    if (promoted[0]) body.flow = body.flow.withTest(promoted[0], tested);
    return boolWith(body, outcomes, node.negated);
  }
  body.flow = body.flow.promote(reference, tested, tested);
  if (reference && body.version < Since.soundFlowAnalysis && isTop(type) && isTop(tested))
    body.flow = body.flow.respell(reference, tested);
  return { type: tested };
}

/** The result of `left operator right`, for an operator that a class declares. `++` and `--` have no right operand. */
export function applyOperator(
  body: Body,
  node: Expression,
  left: Receiver,
  operator: string,
  rightNode: Expression | undefined,
  context: DartType,
): DartType {
  const { world } = body;
  const { type, member } = useMember(body, node, left, operator);
  const isBuiltIn = member?.owner?.coreName !== undefined;
  const declared = type.kind === 'function' ? type.positional[0]?.type : type.kind === 'unknown' ? UNKNOWN : HOLE;
  const rightContext =
    (isBuiltIn ? numericContext(world, operator, left.type, context) : undefined) ?? declared ?? UNKNOWN;
  const right = rightNode ? infer(body, rightNode, rightContext).type : world.core('int');
  if (rightNode) body.demands.expect(rightNode, right, declared ?? UNKNOWN, 'argument');
  return (
    (isBuiltIn ? numericResult(world, operator, left.type, right) : undefined) ??
    (type.kind === 'function' ? type.returns : type)
  );
}

/** `==`, `!=` or `identical`, with the left side inferred already. */
export function inferEquality(body: Body, left: Typed, rightNode: Expression, isNegated: boolean): Typed {
  const leftVersion = left.reference && body.flow.versionOf(left.reference);
  const right = infer(body, rightNode, HOLE, left.type);
  const isUnchanged = left.reference && body.flow.versionOf(left.reference) === leftVersion;
  const tested = isNull(right.type)
    ? { ...left, reference: isUnchanged ? left.reference : undefined }
    : isNull(left.type)
      ? right
      : undefined;
  return tested
    ? boolWith(body, nullOutcomes(body, tested.type, [tested.reference]), isNegated)
    : { type: body.world.core('bool') };
}

/** `left ?? right`, and the same in `??=`. */
export function inferIfNull(body: Body, left: Typed, inferRight: () => DartType, context: DartType): DartType {
  const { whenTrue, whenFalse } = nullOutcomes(body, left.type, [left.reference]);
  body.flow = whenTrue;
  const right = inferRight();
  // A type variable that is bounded by `Null` is always null too.
  if (left.type.kind !== 'variable' || !isSubtype(left.type, NULL)) body.flow = body.flow.join(whenFalse);
  return joinBranches(body, [nonNull(body.world, left.type), right], context);
}

function completeBinary(body: Body, node: Binary, left: Receiver, context: DartType): Typed {
  const { operator } = node;
  if (operator === '&&' || operator === '||') {
    body.demands.expect(node.left, left.type, body.world.core('bool'), 'condition');
    const first = outcomesOf(body, left);
    body.flow = operator === '&&' ? first.whenTrue : first.whenFalse;
    const { whenTrue, whenFalse } = inferCondition(body, node.right);
    const outcomes =
      operator === '&&'
        ? { whenTrue, whenFalse: whenFalse.join(first.whenFalse) }
        : { whenTrue: whenTrue.join(first.whenTrue), whenFalse };
    body.flow = outcomes.whenTrue.join(outcomes.whenFalse);
    return boolWith(body, outcomes);
  }
  if (operator === '==' || operator === '!=') return inferEquality(body, left, node.right, operator === '!=');
  if (operator !== '??') return { type: applyOperator(body, node, left, operator, node.right, context) };
  const rightContext = context.kind === 'hole' || context.kind === 'dynamic' ? left.type : context;
  return { type: inferIfNull(body, left, () => infer(body, node.right, rightContext).type, context) };
}

/** An operand of a declared operator: it may be `super` or an explicit extension, and it ends a null-aware chain. */
export function inferOperand(body: Body, node: Expression): Receiver {
  const depth = body.shortCircuits.length;
  const receiver = inferReceiver(body, node);
  return body.shortCircuits.length > depth ? settle(body, node, receiver, depth) : receiver;
}

/** A chain such as `a + b + c` leans left and can be very long, so it is inferred in a loop. */
export function inferBinary(body: Body, root: Binary, rootContext: DartType): Typed {
  const chain: { node: Binary; context: DartType }[] = [];
  let operand: Expression = root;
  let context = rootContext;
  for (; operand.kind === 'binary'; operand = operand.left) {
    chain.push({ node: operand, context });
    context = operand.operator === '??' ? nullable(context) : HOLE;
  }
  let typed: Receiver =
    chain[chain.length - 1].node.operator === '??' ? infer(body, operand, context) : inferOperand(body, operand);
  for (const link of chain.reverse()) {
    typed = completeBinary(body, link.node, typed, link.context);
    body.facts.types.set(link.node, typed.type);
  }
  return typed;
}
