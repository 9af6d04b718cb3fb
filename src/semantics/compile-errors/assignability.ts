// Values that are not assignable to their place.

import type { Library } from '../../program/library.ts';
import type { Unary } from '../../syntax/ast.ts';
import { coreArguments } from '../../types/futures.ts';
import type { BadExit, Expectation, Role } from '../../types/infer/demands.ts';
import { lookupMember } from '../../types/member-lookup.ts';
import { spell } from '../../types/spell.ts';
import { isSubtype } from '../../types/subtype.ts';
import type { DartType } from '../../types/type.ts';
import { isCore, nullable, resolveToBound, withoutFutureOr, withoutQuestion } from '../../types/type.ts';
import type { World } from '../../types/world.ts';
import type { CompileError } from './compile-error.ts';
import { isPartlyUnknown } from './unread-code.ts';

/** What follows "a value of type 'T' cannot be", given the type that is wanted. */
const USES: Readonly<Record<Role, (wanted: string) => string>> = {
  argument: (wanted) => `passed as ${wanted}`,
  assignment: (wanted) => `assigned to ${wanted}`,
  return: (wanted) => `returned as ${wanted}`,
  yield: (wanted) => `yielded as ${wanted}`,
  condition: (wanted) => `used as a condition, which needs ${wanted}`,
  element: (wanted) => `put in a collection of ${wanted}`,
  spread: (wanted) => `spread, which needs ${wanted}`,
  iterable: (wanted) => `looped over, which needs ${wanted}`,
  pattern: (wanted) => `matched by a pattern for ${wanted}`,
  throw: () => 'thrown, as it can be null',
};

/** Inference applies these conversions where it knows the place's type early enough. This covers the other places. */
function mayBeConverted(actual: DartType, expected: DartType, library: Library): boolean {
  const wanted = withoutFutureOr(expected);
  const bound = resolveToBound(actual);
  if (wanted.kind !== 'function' && !isCore(wanted, 'Function')) return false;
  if (bound?.kind === 'function')
    return wanted.kind === 'function' && bound.typeParameters.length > wanted.typeParameters.length;
  const call =
    bound?.kind === 'interface' && !bound.nullable
      ? lookupMember(bound, { name: 'call', isSetter: false, library })
      : undefined;
  return (
    call?.member.node.kind === 'method' &&
    (isSubtype(call.type, expected) || mayBeConverted(call.type, expected, library))
  );
}

export function isAssignableType(actual: DartType, expected: DartType, library: Library): boolean {
  return (
    actual.kind === 'dynamic' ||
    isSubtype(actual, expected) ||
    isPartlyUnknown(actual) ||
    isPartlyUnknown(expected) ||
    mayBeConverted(actual, expected, library)
  );
}

/** Two types that are spelled alike are told apart by their libraries. */
function spellApart(type: DartType, other: DartType): string {
  const isNamesake = type.kind === 'interface' && spell(type) === spell(other);
  return `'${spell(type)}'${isNamesake ? ` (of ${type.info.library.uri})` : ''}`;
}

export function judgeExpectation(
  { node, actual, expected, role }: Expectation,
  library: Library,
): CompileError | undefined {
  if (isAssignableType(actual, expected, library)) return undefined;
  const wanted =
    role === 'iterable' || role === 'spread' ? `'${spell(expected).replace(/<.*/, '')}'` : spellApart(expected, actual);
  return {
    kind:
      isSubtype(actual, nullable(expected)) || isSubtype(withoutQuestion(actual), expected)
        ? 'nullable'
        : 'assignability',
    place: node,
    message: `a value of type ${spellApart(actual, expected)} cannot be ${USES[role](wanted)}`,
  };
}

export function judgeExit({ place, kind, returns }: BadExit): CompileError | undefined {
  if (isPartlyUnknown(returns)) return undefined;
  const message = {
    value: "a function that returns 'void' cannot return a value",
    'void value': `a value of type 'void' cannot be returned as '${spell(returns)}'`,
    'bare return': `this return needs a value of type '${spell(returns)}'`,
    end: `the function can end here without returning a value of type '${spell(returns)}'`,
  }[kind];
  return { kind: 'assignability', place, message };
}

/** An extension type can be awaited only if it implements `Future`, which `JSPromise` does not. */
export function judgeAwait(world: World, node: Unary, operand: DartType): CompileError | undefined {
  const bound = resolveToBound(operand);
  if (bound?.kind !== 'interface' || bound.info.node.kind !== 'extensionType' || isPartlyUnknown(bound))
    return undefined;
  if (coreArguments(world, bound, 'Future')) return undefined;
  return {
    kind: 'await',
    place: node,
    message: `a value of type '${spell(operand)}' cannot be awaited, as it is not a Future`,
  };
}
