// Members that no longer fit what they override, and members that a class fails to implement.

import { Token } from '../../../wasm-runtime/token.ts';
import type { Library } from '../../program/library.ts';
import { has, isAssignable, Modifier } from '../../syntax/declaration-ast.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import { unimplementedNames } from '../../types/hierarchy.ts';
import type { Member } from '../../types/member.ts';
import type { InheritedMember, MemberQuery } from '../../types/member-lookup.ts';
import { lookupImplementation, lookupMember } from '../../types/member-lookup.ts';
import { spell } from '../../types/spell.ts';
import { alignTypeParameters, functionFits, isSubtype } from '../../types/subtype.ts';
import { allSupertypes } from '../../types/supertypes.ts';
import type { InterfaceType } from '../../types/type.ts';
import { isOutline, isPartlyUnknown, mayHideMember } from './blind-spots.ts';
import type { Misfit } from './misfit.ts';
import { tokenAt } from './misfit.ts';

function hasCovariant({ node, scope }: Member): boolean {
  const end = ('body' in node ? node.body?.start : node.nameToken) ?? node.end;
  return scope.file.unit.tokens.kinds.subarray(node.start, end).includes(Token.Covariant);
}

/** `covariant` is inherited, so it may stand on any declaration of the name above. */
function takesNarrower(owner: ClassInfo, name: string, isSetter: boolean): boolean {
  return [...allSupertypes(owner.thisType).keys()].some((info) => {
    const declared = info.declared(name, isSetter);
    return declared !== undefined && hasCovariant(declared);
  });
}

/** `owner` is the class in which the two meet. */
function fitsOverridden(
  owner: ClassInfo,
  { member, type: own }: InheritedMember,
  overridden: InheritedMember,
  isSetter: boolean,
): boolean {
  if (overridden.member === member || isOutline(overridden.member.library) || isOutline(member.library)) return true;
  const other = overridden.type;
  const isMethod = ({ node }: Member): boolean => node.kind === 'method' || node.kind === 'operator';
  if (isMethod(member) !== isMethod(overridden.member)) return false;
  if (isPartlyUnknown(own) || isPartlyUnknown(other) || (isSetter ? isSubtype(other, own) : isSubtype(own, other)))
    return true;
  if (!takesNarrower(owner, member.name, isSetter)) return false;
  if (isSetter) return isSubtype(own, other);
  const aligned =
    isMethod(member) && own.kind === 'function' && other.kind === 'function' && alignTypeParameters(own, other);
  return Boolean(
    aligned &&
      isSubtype(aligned[0].returns, aligned[1].returns) &&
      functionFits(...aligned, (a, b) => isSubtype(a, b) || isSubtype(b, a)),
  );
}

/** A variable that can be assigned is both a getter and a setter. */
function queriesFor({ name, node }: Member, library: Library): MemberQuery[] {
  const halves = node.kind === 'variable' && isAssignable(node) ? [false, true] : [node.kind === 'setter'];
  return halves.map((isSetter) => ({ name, isSetter, library }));
}

function describe({ member, type }: InheritedMember): string {
  return `'${member.owner?.name}.${member.name}' of type '${spell(type)}'`;
}

/** What is wrong with `own` taking the place of its namesakes in these supertypes. */
function overrideFault(
  owner: ClassInfo,
  own: InheritedMember,
  above: readonly InterfaceType[],
  query: MemberQuery,
): string | undefined {
  const overridden = above
    .map((supertype) => lookupMember(supertype, query))
    .find((other) => other && !fitsOverridden(owner, own, other, query.isSetter));
  return overridden && `${describe(own)} cannot override ${describe(overridden)}`;
}

export function overrideMisfits(member: Member): Misfit[] {
  const { owner, node, library } = member;
  // A member of an extension type hides the one above it, and need not fit it.
  if (!owner || !member.isInstanceMember || owner.node.kind.startsWith('extension')) return [];
  const message = queriesFor(member, library)
    .map((query) => overrideFault(owner, { member, type: member.type }, owner.supertypes.get().all, query))
    .find(Boolean);
  return message ? [{ kind: 'override', place: tokenAt(node.nameToken), message }] : [];
}

function isConcrete({ node }: ClassInfo): boolean {
  return node.kind === 'enum' || (node.kind === 'class' && !has(node, Modifier.Abstract | Modifier.Sealed));
}

function instanceQueries(holder: ClassInfo, library: Library): MemberQuery[] {
  return holder.members.flatMap((member) => (member.isInstanceMember ? queriesFor(member, library) : []));
}

/** A mixin's members override those of the superclass and of the mixins before it. */
function mixinFaults(info: ClassInfo): string[] {
  const { superclass, mixins } = info.supertypes.get();
  return mixins.flatMap((mixin, index) => {
    const below = [...mixins.slice(0, index), ...(superclass ? [superclass] : [])];
    return instanceQueries(mixin.info, info.library).flatMap((query) => {
      const own = lookupMember(mixin, query);
      return (own && overrideFault(info, own, below, query)) ?? [];
    });
  });
}

/** An implementation that a class inherits must fit the interfaces and abstract members that the class adds. */
function implementationFaults(info: ClassInfo): string[] {
  const { interfaces } = info.supertypes.get();
  const holders = new Set([info, ...interfaces.flatMap((type) => [...allSupertypes(type).keys()])]);
  return [...holders].flatMap((holder) =>
    instanceQueries(holder, info.library).flatMap((query) => {
      const own = lookupImplementation(info, query);
      if (!own || own.member.owner === info) return [];
      return overrideFault(info, own, holder === info ? [info.thisType] : interfaces, query) ?? [];
    }),
  );
}

/** Overrides that come about in a class's header, between members that are declared elsewhere. */
export function inheritedMisfits(info: ClassInfo): Misfit[] {
  if (mayHideMember(info)) return [];
  const faults = [...mixinFaults(info), ...(isConcrete(info) ? implementationFaults(info) : [])];
  return faults.map((message) => ({ kind: 'override', place: tokenAt(info.node.nameToken), message }));
}

const NAMED_AT_MOST = 3;

export function unimplementedMisfits(info: ClassInfo): Misfit[] {
  const { node, library } = info;
  if (!isConcrete(info) || mayHideMember(info)) return [];
  // With a `noSuchMethod` of its own, the compiler forwards what is missing to it.
  const forwarder = lookupImplementation(info, { name: 'noSuchMethod', isSetter: false, library });
  if (forwarder?.member.owner?.coreName !== 'Object') return [];
  const isRequired = (member: Member): boolean =>
    !isOutline(member.library) && (member.name[0] !== '_' || member.library === library);
  const lacked = (unimplementedNames([info], isRequired).get(info) ?? [])
    .filter((name) => !isProvided(info, name))
    .sort();
  if (lacked.length === 0) return [];
  const listed = lacked
    .slice(0, NAMED_AT_MOST)
    .map((name) => `'${name}'`)
    .join(', ');
  const more = lacked.length > NAMED_AT_MOST ? ` and ${lacked.length - NAMED_AT_MOST} more` : '';
  return [
    { kind: 'override', place: tokenAt(node.nameToken), message: `'${info.name}' does not implement ${listed}${more}` },
  ];
}

/** The hierarchy kernel knows neither the `index` that the compiler gives an enum, nor the setter of a field. */
function isProvided(info: ClassInfo, name: string): boolean {
  if (info.node.kind === 'enum' && name === 'index') return true;
  const [, field] = /^([\w$]+)=$/.exec(name) ?? [];
  return Boolean(field && lookupImplementation(info, { name: field, isSetter: true, library: info.library }));
}
