// Function bodies, closures and local functions.
import type { Expression, FunctionBody, FunctionExpression, LocalFunction, Return, Yield } from '../../syntax/ast.ts';
import { greatestClosure, upperBound } from '../bounds.ts';
import { coreArguments, elementType, flatten, futureValue } from '../futures.ts';
import { counterpartOf, declareTypeParameters, functionType } from '../resolve-type.ts';
import { asVariables, demote, instantiate } from '../substitute.ts';
import { isSubtype } from '../subtype.ts';
import {
  type DartType,
  DYNAMIC,
  type FunctionType,
  futureOrValue,
  HOLE,
  isCore,
  NEVER,
  NULL,
  UNKNOWN,
  VOID,
  withoutFutureOr,
} from '../type.ts';
import type { Body, FunctionFrame } from './body.ts';
import { infer, inferAs } from './expressions.ts';
import { FlowState } from './flow.ts';
import { inferStatements } from './statements.ts';

function sequenceClass({ isAsync }: { isAsync: boolean }): 'Stream' | 'Iterable' {
  return isAsync ? 'Stream' : 'Iterable';
}

/** What `return` or `yield` must give for the function to return this. */
function valueContext(body: Body, node: FunctionBody, returns: DartType): DartType {
  const { world } = body;
  if (returns.kind === 'unknown') return returns;
  if (node.isGenerator)
    return coreArguments(world, futureOrValue(returns) ?? returns, sequenceClass(node))?.[0] ?? HOLE;
  return node.isAsync ? futureValue(world, returns) : returns;
}

function inferReturned(body: Body, value: Expression): DartType {
  const { frame, world } = body;
  const context = frame.context.kind === 'dynamic' ? HOLE : frame.context;
  const { type } = infer(body, value, frame.isAsync ? world.core('FutureOr', context) : context);
  const result = frame.isAsync ? flatten(world, type) : type;
  frame.returned.push(result);
  const allowed = greatestClosure(world, frame.context);
  if (frame.isDeclared && type.kind === 'void' && isCore(allowed, 'Object') && allowed.nullable)
    body.demands.badExits.push({ place: value, kind: 'void value', returns: allowed });
  // An `async` function may return a value of its result type, or a future of one. What a future holds is not cast.
  const isAwaited = frame.isAsync && !isSubtype(type, allowed) && !(frame.isDeclared && result.kind === 'dynamic');
  body.demands.expect(value, isAwaited ? result : type, allowed, 'return');
  return result;
}

/** Whether `return;` is right for this result type, and a value of this type right for a `void` result. */
function isNoValue(type: DartType): boolean {
  return ['void', 'dynamic', 'unknown', 'hole', 'never'].includes(type.kind);
}

export function inferReturn(body: Body, node: Return): void {
  const { frame, demands } = body;
  const returns = frame.context;
  if (node.value) {
    const type = inferReturned(body, node.value);
    if (frame.isDeclared && returns.kind === 'void' && !isNoValue(type))
      demands.badExits.push({ place: node.value, kind: 'value', returns });
  } else if (!frame.isGenerator) {
    frame.returned.push(NULL);
    if (frame.isDeclared ? !isNoValue(returns) : !isSubtype(NULL, returns))
      demands.badExits.push({ place: node, kind: 'bare return', returns });
  }
  body.flow = body.flow.unreachable();
}

export function inferYield(body: Body, { value, isStar }: Yield): void {
  const { frame, world } = body;
  const { type } = infer(body, value, isStar ? world.core(sequenceClass(frame), frame.context) : frame.context);
  const allowed = greatestClosure(world, frame.context);
  body.demands.expect(value, type, isStar ? world.core(sequenceClass(frame), allowed) : allowed, 'yield');
  frame.returned.push(isStar ? elementType(world, type, sequenceClass(frame)) : type);
}

/** Returns the return type: the declared one, or the one that the body's own code implies. */
export function inferFunctionBody(body: Body, node: FunctionBody, returns: DartType, isDeclared: boolean): DartType {
  const { world, frame: outerFrame, jumpTargets } = body;
  const { isAsync, isGenerator, content } = node;
  const frame: FunctionFrame = {
    context: valueContext(body, node, returns),
    isAsync,
    isGenerator,
    isDeclared,
    returned: [],
  };
  const entry = body.flow;
  body.frame = frame;
  body.jumpTargets = [];
  if (content?.kind === 'block') {
    body.inScope(() => inferStatements(body, content.statements, isDeclared));
    if (!isGenerator && body.flow.isAsReachableAs(entry)) {
      // A closure in dead code never ends, so it returns `Never`.
      if (entry.isAsReachableAs(FlowState.START)) frame.returned.push(NULL);
      const place = { start: content.end - 1, end: content.end };
      if (!isSubtype(NULL, frame.context)) body.demands.badExits.push({ place, kind: 'end', returns: frame.context });
    }
  } else if (content) {
    inferReturned(body, content);
  }
  body.frame = outerFrame;
  body.jumpTargets = jumpTargets;
  if (isDeclared) return returns;

  const actual = frame.returned.reduce((bound, type) => upperBound(world, bound, type), NEVER);
  const allowed = greatestClosure(world, frame.context);
  const value = allowed.kind === 'void' ? VOID : isSubtype(actual, allowed) ? demote(actual) : allowed;
  if (isGenerator) return world.core(sequenceClass(node), value);
  return isAsync ? world.core('Future', flatten(world, value)) : value;
}

/** The function type that a context asks for, through `?` and `FutureOr`. */
export function functionContext(context: DartType): FunctionType | undefined {
  const value = withoutFutureOr(context);
  return value.kind === 'function' ? value : undefined;
}

/** `onSignature` hears the type before the body is inferred, so that a local function can call itself. */
export function inferFunction(
  body: Body,
  node: FunctionExpression,
  context: DartType,
  onSignature?: (type: DartType) => void,
): DartType {
  return body.deferred(node, () =>
    body.inScope(() => {
      const typeParameters = declareTypeParameters(node.typeParameters, body.scope);
      const asked = functionContext(context);
      const expected =
        asked?.typeParameters.length === typeParameters.length
          ? instantiate(asked, asVariables(typeParameters))
          : undefined;
      const omitted = context.kind === 'unknown' ? UNKNOWN : DYNAMIC;
      const written = node.returnType && body.resolve(node.returnType);
      const signature = functionType(typeParameters, written ?? UNKNOWN, node.parameters, (parameter, index) => {
        const offered = expected && counterpartOf(parameter, index, expected)?.type;
        const type = parameter.type
          ? body.resolve(parameter.type)
          : offered
            ? parameterFromContext(body, offered)
            : omitted;
        if (parameter.defaultValue) inferAs(body, parameter.defaultValue, type, 'assignment');
        return type;
      });
      for (const [index, parameter] of node.parameters.entries()) {
        body
          .declare(parameter.name, counterpartOf(parameter, index, signature)?.type ?? UNKNOWN, parameter.start)
          .sources.push(undefined);
      }
      onSignature?.(signature);
      const returns = inferFunctionBody(
        body,
        node.body,
        written ?? expected?.returns ?? (context.kind === 'unknown' ? UNKNOWN : HOLE),
        written !== undefined,
      );
      return { ...signature, returns };
    }),
  );
}

function parameterFromContext(body: Body, offered: DartType): DartType {
  const type = greatestClosure(body.world, offered);
  return type.kind !== 'unknown' && isSubtype(type, NULL) ? body.world.top : type;
}

export function inferLocalFunction(body: Body, node: LocalFunction): void {
  const variable = body.declare(node.name, UNKNOWN, node.start);
  const setType = (type: DartType): void => {
    variable.declaredType = type;
  };
  const type = inferFunction(body, node.function, HOLE, setType);
  // A call of itself must not see the result type that is inferred from it.
  if (!node.function.returnType) body.facts.pending.inferAll();
  setType(type);
}
