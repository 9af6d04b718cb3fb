// Missing, extra and misnamed arguments, and type arguments that break their bounds.

import type { BodyFacts } from '../../types/infer/body.ts';
import type { Invocation } from '../../types/infer/demands.ts';
import { displayName, spell } from '../../types/spell.ts';
import { substitute } from '../../types/substitute.ts';
import { isSubtype } from '../../types/subtype.ts';
import type { DartType, FunctionType } from '../../types/type.ts';
import { futureOrValue, namedParameter } from '../../types/type.ts';
import type { CompileError } from './compile-error.ts';
import { isOutline, isPartlyUnknown } from './unread-code.ts';

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** What is wrong with passing this many positional arguments, and these named ones. */
export function shapeFaults(
  callee: string,
  signature: FunctionType,
  positional: number,
  names: readonly string[],
): string[] {
  const required = signature.positional.filter(({ isRequired }) => isRequired).length;
  const most = signature.positional.length;
  const limit = positional < required ? required : most;
  const takes = `${required === most ? '' : positional < required ? 'at least ' : 'at most '}${plural(limit, 'positional argument')}`;
  return [
    ...(positional < required || positional > most ? [`${callee} takes ${takes}, not ${positional}`] : []),
    ...names
      .filter((name) => !namedParameter(signature, name))
      .map((name) => `${callee} has no parameter named '${name}'`),
    ...names
      .filter((name, index) => names.indexOf(name) < index)
      .map((name) => `${callee} is given the argument '${name}' twice`),
    ...signature.named
      .filter(({ name, isRequired }) => isRequired && !names.includes(name))
      .map(({ name }) => `${callee} needs the argument '${name}'`),
  ];
}

function boundFaults(callee: string, { typeParameters }: FunctionType, typeArguments: readonly DartType[]): string[] {
  if (typeArguments.some((type) => isPartlyUnknown(type))) return [];
  return typeParameters.flatMap(({ name, bound }, index) => {
    const limit = bound && substitute(bound, typeParameters, typeArguments);
    if (!limit || isPartlyUnknown(limit) || isSubtype(typeArguments[index], limit)) return [];
    return [
      `the type argument '${name}' of ${callee} must be a subtype of '${spell(limit)}', which '${spell(typeArguments[index])}' is not`,
    ];
  });
}

export function judgeInvocation(facts: BodyFacts, { node, signature, generic }: Invocation): CompileError[] {
  const member = facts.members.get(node.callee);
  const constructed = facts.constructed.get(node.callee);
  const name = member ? displayName(member) : constructed?.name;
  const callee = name ? `'${name}'` : 'the function';
  const typeArguments = facts.typeArguments.get(node);
  const names = node.arguments.flatMap((argument) => argument.name ?? []);
  const home = member?.library ?? constructed?.library;
  // An outline may lack a parameter that a later SDK added.
  const faults =
    home && isOutline(home) ? [] : shapeFaults(callee, signature, node.arguments.length - names.length, names);
  // Where a `FutureOr` breaks a bound, the compiler may infer another type argument than we do.
  const isSettled = node.typeArguments !== undefined || !typeArguments?.some(futureOrValue);
  if (typeArguments) faults.push(...(isSettled ? boundFaults(callee, generic, typeArguments) : []));
  else if (node.typeArguments)
    faults.push(
      `${callee} takes ${plural(generic.typeParameters.length, 'type argument')}, not ${node.typeArguments.length}`,
    );
  return faults.map((message) => ({ kind: 'arguments', place: node, message }));
}
