// Matches arguments to parameters, and infers the type arguments of a generic call.
import type { Argument, Call, FunctionExpression } from '../../syntax/ast.ts';
import { Since } from '../../syntax/dart-versions.ts';
import { withoutParentheses } from '../../syntax/walk.ts';
import { counterpartOf } from '../resolve-type.ts';
import { Solver } from '../solver.ts';
import { instantiate, substitute } from '../substitute.ts';
import {
  containsType,
  type DartType,
  type FunctionType,
  HOLE,
  namedParameter,
  type ParameterType,
  type TypeParameter,
  UNKNOWN,
} from '../type.ts';
import { withinSizeLimit } from '../type-size.ts';
import type { Body } from './body.ts';
import { infer, inferAs } from './expressions.ts';
import { functionContext } from './functions.ts';

interface Passed {
  argument: Argument;
  /** Undefined for an argument too many. */
  parameter: ParameterType | undefined;
  /** Set if the argument is a closure, whose inference waits for the other arguments. */
  closure: FunctionExpression | undefined;
}

function pairUp(body: Body, args: readonly Argument[], callee: FunctionType): Passed[] {
  let position = 0;
  return args.map((argument) => {
    const parameter =
      argument.name === undefined ? callee.positional[position++] : namedParameter(callee, argument.name);
    const value = withoutParentheses(argument.value);
    const closure = value.kind === 'function' && body.version >= Since.horizontalInference ? value : undefined;
    return { argument, parameter, closure };
  });
}

function expectedOf({ parameter }: Passed): DartType {
  return parameter?.type ?? UNKNOWN;
}

function mentions(type: DartType, parameter: TypeParameter): boolean {
  return containsType(type, (part) => part.kind === 'variable' && part.parameter === parameter);
}

/** The type parameters that a closure needs for its untyped parameters, and those that it can tell about. */
function flowOf(
  passed: Passed,
  parameters: readonly TypeParameter[],
): { needs: TypeParameter[]; gives: TypeParameter[] } {
  const { closure } = passed;
  const parameter = expectedOf(passed);
  const expected = functionContext(parameter);
  const among = (types: DartType[]): TypeParameter[] =>
    parameters.filter((one) => types.some((type) => mentions(type, one)));
  if (!closure || !expected) return { needs: [], gives: among([parameter]) };
  const offered = (isTyped: boolean): DartType[] =>
    closure.parameters.flatMap((own, index) =>
      (own.type !== undefined) === isTyped ? [counterpartOf(own, index, expected)?.type ?? HOLE] : [],
    );
  return { needs: among(offered(false)), gives: among([expected.returns, ...offered(true)]) };
}

/** Where every closure waits for another: those that wait only for ones that wait for them in turn. */
function firstCycles(waiting: readonly Passed[], waitsFor: (one: Passed, other: Passed) => boolean): Passed[] {
  const awaited = new Map(waiting.map((one) => [one, new Set([one])]));
  for (const reached of awaited.values())
    for (const one of reached) for (const other of waiting) if (waitsFor(one, other)) reached.add(other);
  return waiting.filter((one) => [...(awaited.get(one) ?? [])].every((other) => awaited.get(other)?.has(one)));
}

/** Groups the arguments so that each closure comes after the arguments that decide its parameters' types. */
function inStages(passed: readonly Passed[], parameters: readonly TypeParameter[]): Passed[][] {
  if (!passed.some(({ closure }) => closure)) return [[...passed]];
  const closuresLast = (stage: readonly Passed[]): Passed[] => [
    ...stage.filter(({ closure }) => !closure),
    ...stage.filter(({ closure }) => closure),
  ];
  if (parameters.length === 0) return [closuresLast(passed)];
  const flows = new Map(passed.map((one) => [one, flowOf(one, parameters)]));
  const waitsFor = (one: Passed, other: Passed): boolean =>
    one !== other && (flows.get(one)?.needs.some((parameter) => flows.get(other)?.gives.includes(parameter)) ?? false);
  const stages: Passed[][] = [];
  for (let left = [...passed]; left.length > 0;) {
    const waiting = left;
    const ready = waiting.filter((one) => !waiting.some((other) => waitsFor(one, other)));
    const stage = ready.length > 0 ? ready : firstCycles(waiting, waitsFor);
    stages.push(closuresLast(stage));
    left = waiting.filter((one) => !stage.includes(one));
  }
  return stages;
}

function inferGenericCall(
  body: Body,
  node: Call,
  callee: FunctionType,
  context: DartType,
  types: Map<Argument, DartType>,
): DartType[] {
  const solver = new Solver(body.world, callee.typeParameters, body.version >= Since.inferenceUsingBounds);
  const open = solver.open({ ...callee, typeParameters: [] }) as FunctionType;
  if (context.kind !== 'dynamic') solver.constrain(open.returns, context);
  for (const stage of inStages(pairUp(body, node.arguments, open), solver.parameters)) {
    const known = solver.partial();
    for (const passed of stage) {
      const { argument } = passed;
      const parameter = expectedOf(passed);
      const { type } = infer(body, argument.value, substitute(parameter, solver.parameters, known));
      types.set(argument, type);
      solver.constrain(type, parameter);
    }
  }
  return solver.final().map(withinSizeLimit);
}

/** Infers the arguments of a call to a value of type `callee`, and returns the type of the result. */
export function inferArguments(body: Body, node: Call, callee: DartType, context: DartType): DartType {
  const written = body.resolveAll(node.typeArguments);
  if (callee.kind !== 'function' || (written && written.length !== callee.typeParameters.length)) {
    if (callee.kind === 'function') body.demands.invocations.push({ node, signature: callee, generic: callee });
    const isOpaque = callee.kind === 'dynamic' || callee.kind === 'never';
    for (const { value } of node.arguments) body.whenNeeded(value, () => infer(body, value, isOpaque ? HOLE : UNKNOWN));
    return isOpaque ? callee : UNKNOWN;
  }
  const isInferred = !written && callee.typeParameters.length > 0;
  const inferred = isInferred ? new Map<Argument, DartType>() : undefined;
  const typeArguments = inferred ? inferGenericCall(body, node, callee, context, inferred) : written;
  const instance = typeArguments ? instantiate(callee, typeArguments) : callee;
  if (typeArguments) body.facts.typeArguments.set(node, typeArguments);
  body.demands.invocations.push({ node, signature: instance, generic: callee });
  for (const passed of inStages(pairUp(body, node.arguments, instance), [])[0]) {
    const { value } = passed.argument;
    const type = inferred?.get(passed.argument);
    if (type) body.demands.expect(value, type, expectedOf(passed), 'argument');
    else body.whenNeeded(value, () => inferAs(body, value, expectedOf(passed), 'argument'));
  }
  return instance.returns;
}
