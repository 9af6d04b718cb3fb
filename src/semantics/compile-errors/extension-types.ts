// What a class may declare and an extension type may not, which a class that became one can still hold.
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import { isIncomplete } from '../../types/hierarchy.ts';
import type { Member } from '../../types/member.ts';
import { lookupMember } from '../../types/member-lookup.ts';
import { spell } from '../../types/spell.ts';
import { isSubtype } from '../../types/subtype.ts';
import { type CompileError, tokenAt } from './compile-error.ts';
import { queriesFor } from './overrides.ts';
import { isOutline, isPartlyUnknown } from './unread-code.ts';

const OBJECT_MEMBERS = ['toString', 'hashCode', 'runtimeType', 'noSuchMethod', '=='];

function memberFault(member: Member, owner: ClassInfo): string | undefined {
  const { node, name } = member;
  if (node.kind === 'constructor' || node.kind === 'enumValue') return undefined;
  const isRepeated = owner.members.some(
    (one) =>
      one.name === name &&
      one.node.kind === node.kind &&
      node.kind !== 'operator' &&
      one.node.nameToken < node.nameToken,
  );
  if (isRepeated) return `'${name}' is declared twice`;
  if (!member.isInstanceMember) return undefined;
  if (OBJECT_MEMBERS.includes(name)) return `'${name}' is a member of Object, which no extension may declare`;
  if (has(node, Modifier.External)) return undefined;
  if (node.kind === 'variable')
    return node.isPrimary ? undefined : `the field '${name}' must be external or static here`;
  return member.isAbstract ? `'${name}' needs a body, or must be external` : undefined;
}

/** For a member of an extension or an extension type. */
export function extensionMemberErrors(member: Member): CompileError[] {
  const { owner, node } = member;
  const message =
    (owner?.node.kind === 'extensionType' || owner?.node.kind === 'extension') && memberFault(member, owner);
  return message ? [{ kind: 'declaration', place: tokenAt(node.nameToken), message }] : [];
}

/** The names that two supertypes bring from different extension types, unless this one declares them itself. */
function clashes(info: ClassInfo): string[] {
  const { interfaces } = info.supertypes.get();
  if (interfaces.length < 2) return [];
  const queries = interfaces
    .filter((one) => !isOutline(one.info.library))
    .flatMap((one) => one.info.members)
    .filter(({ isInstanceMember, name }) => isInstanceMember && name[0] !== '_')
    .flatMap((member) => queriesFor(member, info.library));
  const clashing = queries.filter((query) => {
    const found = new Set(interfaces.flatMap((one) => lookupMember(one, query)?.member ?? []));
    const isOwn = info.declared(query.name) ?? info.declared(query.name, true);
    return !isOwn && found.size > 1 && [...found].every(({ owner }) => owner?.node.kind === 'extensionType');
  });
  return [...new Set(clashing.map(({ name }) => name))];
}

export function extensionTypeErrors(info: ClassInfo): CompileError[] {
  if (info.node.kind !== 'extensionType' || isIncomplete(info)) return [];
  const representation = info.underlying.get();
  const foreign = info.supertypes
    .get()
    .interfaces.filter((one) => one.info.node.kind !== 'extensionType' && one.info.coreName !== 'Object')
    .filter((one) => !isPartlyUnknown(one) && !isPartlyUnknown(representation) && !isSubtype(representation, one));
  return [
    ...foreign.map((one) => `'${info.name}' cannot implement '${spell(one)}', as '${spell(representation)}' does not`),
    ...clashes(info).map((name) => `'${info.name}' inherits '${name}' from two types, and must declare it itself`),
  ].map((message) => ({ kind: 'declaration', place: tokenAt(info.node.nameToken), message }));
}
