import type { Cascade, Expression, RecordLiteral } from '../../syntax/ast.ts';
import { Since } from '../../syntax/dart-versions.ts';
import { flatten } from '../futures.ts';
import { Solver } from '../solver.ts';
import { demote, instantiate, withoutNullability } from '../substitute.ts';
import { isBottom, isSubtype, nonNull } from '../subtype.ts';
import {
  type DartType,
  futureOrValue,
  HOLE,
  haveSameShape,
  isCore,
  NEVER,
  NULL,
  nullable,
  recordType,
  UNKNOWN,
} from '../type.ts';
import {
  callableType,
  inferCall,
  inferIdentifier,
  inferInstantiation,
  inferProperty,
  inferShorthand,
  noteCallTearOff,
} from './access.ts';
import { inferAssignment, inferIncrement, inferIndex } from './assignments.ts';
import type { Body, Typed } from './body.ts';
import { inferCollection } from './collections.ts';
import type { Role } from './demands.ts';
import { functionContext, inferFunction } from './functions.ts';
import { Reference } from './local-variable.ts';
import { boolWith, inferBinary, inferCondition, inferConditional, inferOperand, inferTypeTest } from './operators.ts';
import { selfReceiver, stateIfNull, useMember } from './receivers.ts';
import { inferPatternAssignment, inferSwitchExpression } from './switches.ts';

/**
 * Infers a whole expression. `context` is the type that its place expects, with holes for what is open.
 * `shorthandContext` differs from it right of `==`.
 */
export function infer(body: Body, node: Expression, context: DartType, shorthandContext: DartType = context): Typed {
  const depth = body.shortCircuits.length;
  const outer = body.shorthandContext;
  body.shorthandContext = shorthandContext;
  let typed = inferLink(body, node, context);
  body.shorthandContext = outer;
  if (body.shortCircuits.length > depth) typed = settle(body, node, typed, depth);
  return context.kind === 'hole' ? typed : coerce(body, node, typed, context);
}

/** Infers an expression whose value must be assignable to `expected`. */
export function inferAs(body: Body, node: Expression, expected: DartType, role: Role): Typed {
  const typed = infer(body, node, expected);
  body.demands.expect(node, typed.type, expected, role);
  return typed;
}

/** Infers an expression that a null-aware chain may run on through. */
export function inferLink(body: Body, node: Expression, context: DartType): Typed {
  let typed = inferByKind(body, node, context);
  if (body.version < Since.nullSafety) typed = { ...typed, type: withoutNullability(typed.type) };
  body.facts.types.set(node, typed.type);
  if (isBottom(typed.type)) body.flow = body.flow.unreachable();
  return typed;
}

/** Ends the null-aware chains that were opened since `depth`. */
export function settle(body: Body, node: Expression, typed: Typed, depth: number): Typed {
  for (const skipped of body.shortCircuits.splice(depth)) body.flow = body.flow.join(skipped);
  const type = body.version < Since.nullSafety ? typed.type : nullable(typed.type);
  body.facts.types.set(node, type);
  return { type };
}

/** Where a function is expected, an object's `call` is torn off and a generic function is instantiated. */
function coerce(body: Body, node: Expression, typed: Typed, context: DartType): Typed {
  const expected = functionContext(context);
  if (!expected && !isCore(context, 'Function')) return typed;
  let { type } = typed;
  noteCallTearOff(body, node, type);
  if (type.kind === 'interface' && !type.nullable && !type.info.coreName && node.kind !== 'cascade') {
    const call = callableType(body, type);
    if (call.kind === 'function') type = call;
  }
  if (type.kind === 'function' && type.typeParameters.length > 0 && expected?.typeParameters.length === 0) {
    const solver = new Solver(body.world, type.typeParameters);
    solver.constrain(solver.open({ ...type, typeParameters: [] }), expected);
    type = instantiate(type, solver.final());
    body.facts.types.set(node, type);
  }
  return type === typed.type ? typed : { type };
}

function integerType({ world }: Body, context: DartType): DartType {
  const [int, double] = [world.core('int'), world.core('double')];
  return !isSubtype(int, context) && isSubtype(double, context) ? double : int;
}

function inferRecord(body: Body, node: RecordLiteral, context: DartType): Typed {
  const shape = recordType(node.fields.map(({ name }) => ({ name, type: HOLE })));
  const asked = futureOrValue(context) ?? context;
  const expected = asked.kind === 'record' && haveSameShape(asked, shape) ? asked : shape;
  let position = 0;
  const fields = node.fields.map(({ name, value }) => {
    const key = name ?? `$${++position}`;
    const fieldContext =
      context.kind === 'unknown' ? UNKNOWN : (expected.fields.find((field) => field.name === key)?.type ?? HOLE);
    const { type } = infer(body, value, fieldContext);
    // A `dynamic` field is cast to what the context expects.
    if (type.kind === 'dynamic') body.demands.expect(value, type, fieldContext, 'element');
    return { name, type: type.kind === 'dynamic' && fieldContext.kind !== 'hole' ? fieldContext : demote(type) };
  });
  return { type: recordType(fields) };
}

function inferCascade(body: Body, node: Cascade, context: DartType): Typed {
  const { world, cascadeReceiver } = body;
  const target = infer(body, node.target, functionContext(context) ? HOLE : context, body.shorthandContext);
  const skipped = node.nullAware ? stateIfNull(body, target.type) : undefined;
  if (skipped) body.flow = body.flow.promoteToNonNull(world, target.reference);
  const type = skipped ? nonNull(world, target.type) : target.type;
  // The sections see the target's value, and what is known about its properties, even if its variable changes.
  const reference = new Reference(type, target.reference && body.flow.versionOf(target.reference));
  for (const section of node.sections) {
    body.cascadeReceiver = { type, reference };
    infer(body, section, HOLE);
  }
  body.cascadeReceiver = cascadeReceiver;
  body.flow = body.flow.join(skipped);
  return { type: target.type };
}

function inferByKind(body: Body, node: Expression, context: DartType): Typed {
  const { world } = body;
  switch (node.kind) {
    case 'identifier':
      return inferIdentifier(body, node);
    case 'property':
      return inferProperty(body, node);
    case 'call':
      return inferCall(body, node, context);
    case 'index':
      return inferIndex(body, node);
    case 'instantiation':
      return inferInstantiation(body, node);
    case 'shorthand':
      return inferShorthand(body, node);
    case 'int':
      return { type: integerType(body, context) };
    case 'double':
      return { type: world.core('double') };
    case 'null':
      return { type: NULL };
    case 'symbol':
      return { type: world.core('Symbol') };
    case 'bool':
      return boolWith(body, { whenTrue: body.flow, whenFalse: body.flow.unreachable() }, !node.value);
    case 'string':
      for (const part of node.interpolations) infer(body, part, HOLE);
      return { type: world.core('String') };
    case 'this':
    case 'super':
      return selfReceiver(body);
    case 'cascadeReceiver':
      return body.cascadeReceiver;
    case 'parenthesized':
      return infer(body, node.inner, context);
    case 'record':
      return inferRecord(body, node, context);
    case 'list':
    case 'setOrMap':
      return { type: inferCollection(body, node, context) };
    case 'function':
      return { type: inferFunction(body, node, context) };
    case 'nonNull': {
      const { type, reference } = inferLink(body, node.operand, nullable(context));
      body.flow = body.flow.promoteToNonNull(world, reference);
      return { type: nonNull(world, type) };
    }
    case 'await': {
      const expected =
        futureOrValue(context) || context.kind === 'unknown'
          ? context
          : world.core('FutureOr', context.kind === 'dynamic' ? HOLE : context);
      return { type: flatten(world, infer(body, node.operand, expected).type) };
    }
    case 'throw':
      body.demands.expect(node.operand, infer(body, node.operand, HOLE).type, world.core('Object'), 'throw');
      return { type: NEVER };
    case 'rethrow':
      return { type: NEVER };
    case 'not':
      return boolWith(body, inferCondition(body, node.operand), true);
    case 'prefix': {
      if (node.operand.kind === 'int') return infer(body, node.operand, node.operator === '-' ? context : HOLE);
      const name = node.operator === '-' ? 'unary-' : '~';
      const { type } = useMember(body, node, inferOperand(body, node.operand), name);
      return { type: type.kind === 'function' ? type.returns : type };
    }
    case 'increment':
      return inferIncrement(body, node);
    case 'binary':
      return inferBinary(body, node, context);
    case 'is':
    case 'as':
      return inferTypeTest(body, node);
    case 'conditional':
      return inferConditional(body, node, context);
    case 'assignment':
      return inferAssignment(body, node, context);
    case 'patternAssignment':
      return { type: inferPatternAssignment(body, node) };
    case 'cascade':
      return inferCascade(body, node, context);
    case 'switchExpression':
      return { type: inferSwitchExpression(body, node, context) };
    // `matchPattern` types the matched value; it is no part of any expression.
    case 'matchedValue':
    case 'invalid':
      return { type: UNKNOWN };
  }
}
