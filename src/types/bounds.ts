// Least upper and greatest lower bounds.
import { depthsAbove, inherits, isIncomplete } from './hierarchy.ts';
import { mapLeaves } from './substitute.ts';
import {
  alignTypeParameters,
  isBottom,
  isNonNullable,
  isNull,
  isObject,
  isSameType,
  isSubtype,
  isTop,
  nonNull,
} from './subtype.ts';
import { asInstanceOf } from './supertypes.ts';
import {
  boundOf,
  containsHole,
  containsType,
  type DartType,
  type FunctionType,
  futureOrValue,
  haveSameShape,
  type InterfaceType,
  isCore,
  NEVER,
  NULL,
  namedParameter,
  nullable,
  type ParameterType,
  resolveToBound,
  UNKNOWN,
  type VariableType,
  variableType,
  withoutQuestion,
} from './type.ts';
import type { World } from './world.ts';

/** Orders two top types: `void`, `dynamic`, `Object`, and after those the one with fewer `?` and `FutureOr`. */
function isMoreTop(a: DartType, b: DartType): boolean {
  const rank = (type: DartType): number =>
    type.kind === 'void' ? 4 : type.kind === 'dynamic' ? 3 : type.nullable ? 0 : isCore(type, 'Object') ? 2 : 1;
  if (a.nullable && b.nullable) return isMoreTop(withoutQuestion(a), withoutQuestion(b));
  const [first, second] = [a, b].map(futureOrValue);
  return first && second && rank(a) === rank(b) ? isMoreTop(first, second) : rank(a) >= rank(b);
}

/** A subtype test that a hole cannot pass by standing for anything. */
function isKnownSubtype(sub: DartType, sup: DartType): boolean {
  return !containsHole(sub) && !containsHole(sup) && isSubtype(sub, sup);
}

export function upperBound(world: World, a: DartType, b: DartType): DartType {
  if (a === b || b.kind === 'hole') return a;
  if (a.kind === 'hole') return b;
  if (a.kind === 'unknown' || b.kind === 'unknown') return UNKNOWN;
  if (isTop(a) || isTop(b)) return !isTop(b) || (isTop(a) && isMoreTop(a, b)) ? a : b;
  if (isBottom(a)) return b;
  if (isBottom(b)) return a;
  if (a.kind === 'variable' && a.promoted) return variableBound(world, a, b);
  if (b.kind === 'variable' && b.promoted) return variableBound(world, b, a);
  if (isNull(a)) return isSubtype(NULL, b) ? b : nullable(b);
  if (isNull(b)) return isSubtype(NULL, a) ? a : nullable(a);
  if (isObject(a)) return isNonNullable(b) ? a : nullable(a);
  if (isObject(b)) return isNonNullable(a) ? b : nullable(b);
  if (a.nullable || b.nullable) return nullable(upperBound(world, withoutQuestion(a), withoutQuestion(b)));
  if (a.kind === 'variable') return variableBound(world, a, b);
  if (b.kind === 'variable') return variableBound(world, b, a);
  if (a.kind === 'function' && b.kind === 'function')
    return combineFunctions(world, a, b, true) ?? world.core('Function');
  if (a.kind === 'record' && b.kind === 'record' && haveSameShape(a, b)) {
    return {
      ...a,
      fields: a.fields.map((field, index) => ({ ...field, type: upperBound(world, field.type, b.fields[index].type) })),
    };
  }
  if (futureOrValue(a) || futureOrValue(b)) {
    const awaited = (type: DartType): DartType =>
      isCore(type, 'Future') ? (type as InterfaceType).arguments[0] : (futureOrValue(type) ?? type);
    return world.core('FutureOr', upperBound(world, awaited(a), awaited(b)));
  }
  const asClass = (type: DartType): DartType =>
    type.kind === 'interface' ? type : world.core(type.kind === 'function' ? 'Function' : 'Record');
  const [left, right] = [asClass(a), asClass(b)];
  return left.kind === 'interface' && right.kind === 'interface' ? classBound(world, left, right) : UNKNOWN;
}

/** As in `X extends void Function<T extends X>()`. Closing such a bound over `X` is not implemented. */
function recursInBounds({ parameter }: VariableType): boolean {
  const isSelf = (part: DartType): boolean => part.kind === 'variable' && part.parameter === parameter;
  const boundsSelf = (part: DartType): boolean =>
    part.kind === 'function' && part.typeParameters.some(({ bound }) => bound && containsType(bound, isSelf));
  return parameter.bound !== undefined && containsType(parameter.bound, boundsSelf);
}

function variableBound(world: World, variable: VariableType, other: DartType): DartType {
  const plain = variableType(variable.parameter);
  const isSameVariable = other.kind === 'variable' && other.parameter === variable.parameter;
  if (!isSameVariable && [variable, other].some((type) => resolveToBound(type)?.kind === 'unknown')) return UNKNOWN;
  if (variable.promoted && other.kind === 'variable' && other.promoted && isSameType(variable, other)) return variable;
  if (isKnownSubtype(plain, other)) return other;
  if (isKnownSubtype(other, plain)) return plain;
  if (recursInBounds(variable)) return UNKNOWN;
  const closed = mapLeaves(boundOf(variable) ?? world.top, (leaf, isCovariant) =>
    leaf.kind === 'variable' && leaf.parameter === variable.parameter ? (isCovariant ? world.top : NEVER) : undefined,
  );
  return upperBound(world, closed, other);
}

function classBound(world: World, a: InterfaceType, b: InterfaceType): DartType {
  if (a.info === b.info)
    return { ...a, arguments: a.arguments.map((argument, index) => upperBound(world, argument, b.arguments[index])) };
  if (isSubtype(a, b)) return b;
  if (isSubtype(b, a)) return a;
  if (isIncomplete(a.info) || isIncomplete(b.info)) return UNKNOWN;
  const byDepth = new Map<number, InterfaceType[]>();
  for (const [info, depth] of depthsAbove(a.info)) {
    const type = inherits(b.info, info) ? asInstanceOf(a, info) : undefined;
    const other = type && asInstanceOf(b, info);
    if (type && other && isSameType(type, other)) byDepth.set(depth, [...(byDepth.get(depth) ?? []), type]);
  }
  const unique = [...byDepth].filter(([, types]) => types.length === 1).sort(([shallow], [deep]) => deep - shallow);
  return unique[0]?.[1][0] ?? (isNonNullable(a) && isNonNullable(b) ? world.core('Object') : world.top);
}

/** The upper or lower bound of two functions, if it is a function. */
function combineFunctions(
  world: World,
  first: FunctionType,
  second: FunctionType,
  isUpper: boolean,
): FunctionType | undefined {
  const aligned = alignTypeParameters(first, second);
  if (!aligned) return undefined;
  const [a, b] = aligned;
  const [outer, inner] = isUpper ? [upperBound, lowerBound] : [lowerBound, upperBound];
  const merge = (one: ParameterType, other: ParameterType | undefined): ParameterType[] => {
    if (!other) return isUpper ? [] : [{ name: one.name, type: one.type, isRequired: false }];
    const isRequired = isUpper ? one.isRequired || other.isRequired : one.isRequired && other.isRequired;
    return [{ name: one.name, type: inner(world, one.type, other.type), isRequired }];
  };
  const requiredCount = (type: FunctionType): number =>
    type.positional.filter((parameter) => parameter.isRequired).length;
  const dropsRequired = (from: FunctionType, other: FunctionType): boolean =>
    from.named.some((one) => one.isRequired && !namedParameter(other, one.name));
  if (isUpper && (requiredCount(a) !== requiredCount(b) || dropsRequired(a, b) || dropsRequired(b, a)))
    return undefined;
  const [longer, shorter] = a.positional.length >= b.positional.length ? [a, b] : [b, a];
  const positional = longer.positional.flatMap((parameter, index) => merge(parameter, shorter.positional[index]));
  const named = [
    ...a.named.flatMap((parameter) => merge(parameter, namedParameter(b, parameter.name))),
    ...b.named.flatMap((parameter) => (namedParameter(a, parameter.name) ? [] : merge(parameter, undefined))),
  ];
  if (named.length > 0 && positional.some((parameter) => !parameter.isRequired)) return undefined;
  return { ...first, returns: outer(world, a.returns, b.returns), positional, named };
}

export function lowerBound(world: World, a: DartType, b: DartType): DartType {
  if (a === b || b.kind === 'hole') return a;
  if (a.kind === 'hole') return b;
  if (a.kind === 'unknown' || b.kind === 'unknown') return UNKNOWN;
  if (isTop(a) || isTop(b)) return !isTop(a) || (isTop(b) && isMoreTop(b, a)) ? a : b;
  if (isBottom(a)) return a;
  if (isBottom(b)) return b;
  if (isNull(a) || isNull(b)) return isSubtype(NULL, a) && isSubtype(NULL, b) ? NULL : NEVER;
  if (isObject(a) || isObject(b)) {
    const other = nonNull(world, isObject(a) ? b : a);
    return isNonNullable(other) ? other : NEVER;
  }
  if (a.nullable || b.nullable) {
    const bound = lowerBound(world, withoutQuestion(a), withoutQuestion(b));
    return a.nullable && b.nullable ? nullable(bound) : bound;
  }
  if (a.kind === 'function' && b.kind === 'function') return combineFunctions(world, a, b, false) ?? NEVER;
  if (a.kind === 'record' && b.kind === 'record' && haveSameShape(a, b)) {
    return {
      ...a,
      fields: a.fields.map((field, index) => ({ ...field, type: lowerBound(world, field.type, b.fields[index].type) })),
    };
  }
  if (isSubtype(a, b) && (!containsHole(a) || !isSubtype(b, a))) return a;
  if (isSubtype(b, a)) return b;
  const [union, other] = futureOrValue(a) ? [a, b] : [b, a];
  const value = futureOrValue(union);
  if (!value) return NEVER;
  const wrapper = ['FutureOr', 'Future'].find((name) => isCore(other, name));
  return wrapper
    ? world.core(wrapper, lowerBound(world, value, (other as InterfaceType).arguments[0]))
    : lowerBound(world, value, other);
}

/** The widest type that a context admits. */
export function greatestClosure(world: World, context: DartType, top: DartType = world.top): DartType {
  return mapLeaves(context, (leaf, isCovariant) => (leaf.kind === 'hole' ? (isCovariant ? top : NEVER) : undefined));
}

export function leastClosure(world: World, context: DartType): DartType {
  return mapLeaves(context, (leaf, isCovariant) =>
    leaf.kind === 'hole' ? (isCovariant ? NEVER : world.top) : undefined,
  );
}
