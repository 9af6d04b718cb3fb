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
import { isPartlyUnknown } from './blind-spots.ts';
import type { Misfit } from './misfit.ts';

const PLACES: Readonly<Record<Role, string>> = {
  argument: 'passed as',
  assignment: 'assigned to',
  return: 'returned as',
  yield: 'yielded as',
  condition: 'a condition, which takes',
  element: 'an element of type',
  spread: 'spread, as that takes',
  iterable: 'looped over, as that takes',
  pattern: 'taken apart as',
  throw: 'thrown, as that takes',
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

export function judgeExpectation({ node, actual, expected, role }: Expectation, library: Library): Misfit | undefined {
  if (isAssignableType(actual, expected, library)) return undefined;
  const wanted =
    role === 'iterable' || role === 'spread' ? `'${spell(expected).replace(/<.*/, '')}'` : spellApart(expected, actual);
  return {
    kind:
      isSubtype(actual, nullable(expected)) || isSubtype(withoutQuestion(actual), expected)
        ? 'nullable'
        : 'assignability',
    place: node,
    message: `a value of type ${spellApart(actual, expected)} cannot be ${PLACES[role]} ${wanted}`,
  };
}

export function judgeExit({ place, kind, returns }: BadExit): Misfit | undefined {
  if (isPartlyUnknown(returns)) return undefined;
  const message = {
    value: "a function that returns 'void' cannot return a value",
    'bare return': `this return needs a value of type '${spell(returns)}'`,
    end: `the function can end here without returning its '${spell(returns)}'`,
  }[kind];
  return { kind: 'assignability', place, message };
}

/** An extension type can be awaited only if it implements `Future`, which `JSPromise` does not. */
export function judgeAwait(world: World, node: Unary, operand: DartType): Misfit | undefined {
  const bound = resolveToBound(operand);
  if (bound?.kind !== 'interface' || bound.info.node.kind !== 'extensionType' || isPartlyUnknown(bound))
    return undefined;
  if (coreArguments(world, bound, 'Future')) return undefined;
  return { kind: 'await', place: node, message: `a '${spell(operand)}' is no Future, so it cannot be awaited` };
}
