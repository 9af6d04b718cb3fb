// Members that no longer fit what they override.

import { Token } from '../../../wasm-runtime/token.ts';
import type { Library } from '../../program/library.ts';
import { isAssignable } from '../../syntax/declaration-ast.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import type { Member } from '../../types/member.ts';
import type { InheritedMember, MemberQuery } from '../../types/member-lookup.ts';
import { inheritedMember, lookupMember } from '../../types/member-lookup.ts';
import { spell } from '../../types/spell.ts';
import { alignTypeParameters, functionFits, isSubtype } from '../../types/subtype.ts';
import { allSupertypes } from '../../types/supertypes.ts';
import type { InterfaceType } from '../../types/type.ts';
import type { CompileError } from './compile-error.ts';
import { tokenAt } from './compile-error.ts';
import { isOutline, isPartlyUnknown } from './unread-code.ts';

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

/** `owner` is the class that has both members. */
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
export function queriesFor({ name, node }: Member, library: Library): MemberQuery[] {
  const halves = node.kind === 'variable' && isAssignable(node) ? [false, true] : [node.kind === 'setter'];
  return halves.map((isSetter) => ({ name, isSetter, library }));
}

function describe({ member, type }: InheritedMember): string {
  return `'${member.owner?.name}.${member.name}' of type '${spell(type)}'`;
}

/** What is wrong with `own` overriding the members of its name in these supertypes. */
export function overrideFault(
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

/** A static member cannot have the name of an inherited one, nor a method that of a setter. */
function clashFault(owner: ClassInfo, member: Member): string | undefined {
  const { name, library, node } = member;
  const { all } = owner.supertypes.get();
  const inherited = (isSetter: boolean, supertypes = all): Member | undefined =>
    inheritedMember(supertypes, { name, isSetter, library })?.member;
  // A setter above a namesake method is that method's fault, and the search for one would pass every override.
  const lacksMethod = (type: InterfaceType): boolean => inherited(false, [type])?.node.kind !== 'method';
  const clashing =
    !member.isInstanceMember || node.kind === 'enumValue'
      ? (inherited(false) ?? inherited(true))
      : node.kind === 'method'
        ? inherited(true, all.filter(lacksMethod))
        : node.kind === 'setter' && inherited(false)?.node.kind === 'method'
          ? inherited(false)
          : undefined;
  return clashing && `'${name}' clashes with the inherited '${clashing.owner?.name}.${name}'`;
}

export function overrideErrors(member: Member): CompileError[] {
  const { owner, node, library } = member;
  // A member of an extension type hides the one above it, and need not fit it.
  if (!owner || node.kind === 'constructor' || owner.node.kind.startsWith('extension')) return [];
  const overriding = member.isInstanceMember ? queriesFor(member, library) : [];
  const message =
    overriding
      .map((query) => overrideFault(owner, { member, type: member.type }, owner.supertypes.get().all, query))
      .find(Boolean) ?? clashFault(owner, member);
  return message ? [{ kind: 'override', place: tokenAt(node.nameToken), message }] : [];
}
