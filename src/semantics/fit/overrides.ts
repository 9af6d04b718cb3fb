// Members that no longer fit what they override, and members that a class fails to implement.

import { Token } from '../../../wasm-runtime/token.ts';
import { has, isAssignable, Modifier } from '../../syntax/declaration-ast.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import { unimplementedNames } from '../../types/hierarchy.ts';
import type { Member } from '../../types/member.ts';
import type { InheritedMember } from '../../types/member-lookup.ts';
import { lookupMember } from '../../types/member-lookup.ts';
import { spell } from '../../types/spell.ts';
import { alignTypeParameters, functionFits, isSubtype } from '../../types/subtype.ts';
import { allSupertypes } from '../../types/supertypes.ts';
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

function fitsOverridden(member: Member, overridden: InheritedMember, isSetter: boolean): boolean {
  const [own, other] = [member.type, overridden.type];
  const isMethod = ({ node }: Member): boolean => node.kind === 'method' || node.kind === 'operator';
  if (isMethod(member) !== isMethod(overridden.member)) return false;
  if (isPartlyUnknown(own) || isPartlyUnknown(other) || (isSetter ? isSubtype(other, own) : isSubtype(own, other)))
    return true;
  if (!member.owner || !takesNarrower(member.owner, member.name, isSetter)) return false;
  if (isSetter) return isSubtype(own, other);
  const aligned =
    isMethod(member) && own.kind === 'function' && other.kind === 'function' && alignTypeParameters(own, other);
  return Boolean(
    aligned &&
      isSubtype(aligned[0].returns, aligned[1].returns) &&
      functionFits(...aligned, (a, b) => isSubtype(a, b) || isSubtype(b, a)),
  );
}

export function overrideMisfits(member: Member): Misfit[] {
  const { owner, name, node, library } = member;
  // A member of an extension type hides the one above it, and need not fit it.
  if (!owner || !member.isInstanceMember || owner.node.kind.startsWith('extension')) return [];
  const halves = node.kind === 'variable' && isAssignable(node) ? [false, true] : [node.kind === 'setter'];
  for (const supertype of owner.supertypes.get().all) {
    for (const isSetter of halves) {
      const overridden = lookupMember(supertype, { name, isSetter, library });
      if (
        !overridden ||
        overridden.member === member ||
        isOutline(overridden.member.library) ||
        fitsOverridden(member, overridden, isSetter)
      )
        continue;
      const message = `'${name}' has the type '${spell(member.type)}', so it cannot override the '${spell(overridden.type)}' of '${overridden.member.owner?.name}'`;
      return [{ kind: 'override', place: tokenAt(node.nameToken), message }];
    }
  }
  return [];
}

const NAMED_AT_MOST = 3;

export function unimplementedMisfits(info: ClassInfo): Misfit[] {
  const { node, library } = info;
  const isConcrete = node.kind === 'enum' || (node.kind === 'class' && !has(node, Modifier.Abstract | Modifier.Sealed));
  if (!isConcrete || mayHideMember(info)) return [];
  // With a `noSuchMethod` of its own, the compiler forwards what is missing to it.
  const forwarder = lookupMember(info.thisType, { name: 'noSuchMethod', isSetter: false, library });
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

/** The hierarchy kernel knows a field by its getter only, and not what the compiler adds to an enum. */
function isProvided(info: ClassInfo, name: string): boolean {
  if (info.node.kind === 'enum' && name === 'index') return true;
  return (
    /\w=$/.test(name) &&
    [...allSupertypes(info.thisType).keys()].some((one) => one.declared(name.slice(0, -1), true)?.isAbstract === false)
  );
}
