// What a generic member does with values, read from its signature alone: it cannot make a `T`, so each `T` that it
// hands out is one that it was given. This covers the collections, futures and streams, and any class like them.
import type { Member } from '../../../types/member.ts';
import type { DartType, TypeParameter } from '../../../types/type.ts';
import { isCore } from '../../../types/type.ts';
import { unwrap } from '../../interop/js-types.ts';
import type { End, KnownMember } from '../known-members.ts';
import type { Path } from '../paths.ts';
import { argument, RETURNED, recordField } from '../paths.ts';
import { awaited, portsOf, selectorOfArgument } from '../shape.ts';
import type { Port } from '../summary.ts';
import { RECEIVER, RESULT } from '../summary.ts';

type Flows = NonNullable<KnownMember['flows']>;

export interface Signature {
  parameters: [Port, DartType][];
  returns: DartType | undefined;
}

/** As it is declared. `isWrite` asks for a variable's setter. */
export function signatureOf(member: Member, isWrite: boolean): Signature {
  const { node, type, owner, isInstanceMember } = member;
  const receiverType = owner?.node.kind === 'extension' ? owner.underlying.get() : owner?.thisType;
  const receiver: [Port, DartType][] = isInstanceMember && receiverType ? [[RECEIVER, receiverType]] : [];
  if (isWrite) return { parameters: [...receiver, ['0', type]], returns: undefined };
  const isCalled = node.kind === 'method' || node.kind === 'operator' || node.kind === 'constructor';
  return isCalled && type.kind === 'function'
    ? { parameters: [...receiver, ...portsOf(type)], returns: type.returns }
    : { parameters: receiver, returns: type };
}

interface Mention {
  variable: TypeParameter;
  end: End;
  /** The member gets a value here, rather than giving one. */
  isGiven: boolean;
}

function mentionsIn(written: DartType, port: Port, path: Path, isGiven: boolean): Mention[] {
  const type = unwrap(written);
  const result = awaited(type);
  if (result) return mentionsIn(result, port, path, isGiven);
  const within = (part: DartType, selector: string, isFlipped = false): Mention[] =>
    mentionsIn(part, port, [...path, selector], isGiven !== isFlipped);
  switch (type.kind) {
    case 'variable':
      return [{ variable: type.parameter, end: [port, ...path], isGiven }];
    case 'interface':
      return type.arguments.flatMap((part, index) => within(part, selectorOfArgument(type.info, index)));
    case 'function':
      return [
        ...portsOf(type).flatMap(([name, part]) => within(part, argument(name), true)),
        ...within(type.returns, RETURNED),
      ];
    case 'record':
      return type.fields.flatMap(({ name, type: part }) => within(part, recordField(name)));
    default:
      return [];
  }
}

const KEEPERS_WITH_RESULT: readonly string[] = ['putIfAbsent', 'update'];

/** A member that takes a `T` and has nothing to say of it has kept it. */
function keepsArguments({ name }: Member, returns: DartType | undefined): boolean {
  const result = returns && (awaited(returns) ?? returns);
  const saysNothing = !result || result.kind === 'void' || result.kind === 'dynamic' || isCore(result, 'bool');
  return saysNothing || KEEPERS_WITH_RESULT.includes(name);
}

export function signatureFlows(member: Member, { parameters, returns }: Signature): Flows {
  const mentions = [
    ...parameters.flatMap(([port, type]) => mentionsIn(type, port, [], true)),
    ...(returns ? mentionsIn(returns, RESULT, [], false) : []),
  ];
  const keeps = keepsArguments(member, returns);
  const isGetter = member.node.kind === 'getter' || member.node.kind === 'variable';
  return mentions.flatMap(({ variable, end: from, isGiven }) =>
    mentions.flatMap((other): Flows => {
      const to = other.end;
      if (!isGiven || other.variable !== variable) return [];
      if (other.isGiven) return keeps && to[0] === RECEIVER && from[0] !== RECEIVER ? [[from, to, 'write']] : [];
      // The returned function passes its argument on to the given one, so both are called with the same.
      if (from[0] === RESULT) return to[0] === RESULT ? [] : [[to, from, 'view']];
      return [[from, to, to[0] !== RESULT ? 'write' : isGetter ? 'view' : 'copy']];
    }),
  );
}

/** Whether the type has one of the class's own type variables in it. */
export function mentionsClassVariable({ owner }: Member, type: DartType): boolean {
  return mentionsIn(type, '', [], true).some(({ variable }) => owner?.typeParameters.includes(variable));
}
