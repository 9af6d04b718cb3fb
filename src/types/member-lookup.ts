// The members of a type's own interface.
import { Lazy } from '../program/lazy.ts';
import type { Library } from '../program/library.ts';
import type { ClassInfo } from './class-info.ts';
import { inherits } from './hierarchy.ts';
import type { Member } from './member.ts';
import { substituteFrom } from './substitute.ts';
import { isSubtype } from './subtype.ts';
import { asInstanceOf } from './supertypes.ts';
import { componentsOf, type DartType, type InterfaceType } from './type.ts';
import { withinSizeLimit } from './type-size.ts';

/** A member with its type as a subclass, or an instance, sees it. */
export interface InheritedMember {
  member: Member;
  type: DartType;
}

export interface MemberQuery {
  name: string;
  isSetter: boolean;
  /** The asker, who sees only its own private members. */
  library: Library;
}

function declaredBy(info: ClassInfo, { name, isSetter, library }: MemberQuery): Member | undefined {
  const member = name[0] === '_' && info.library !== library ? undefined : info.declared(name, isSetter);
  return member?.isInstanceMember ? member : undefined;
}

/** The member that a class gets from these supertypes: of those that nothing overrides, the most specific. */
export function inheritedMember(supertypes: readonly InterfaceType[], query: MemberQuery): InheritedMember | undefined {
  const declares = (info: ClassInfo): boolean => declaredBy(info, query) !== undefined;
  let candidates: InheritedMember[] = [];
  for (const supertype of supertypes) {
    for (const info of supertype.info.ancestry.get()?.declarers(query.name, declares) ?? []) {
      if (candidates.some(({ member }) => member.owner && inherits(member.owner, info))) continue;
      const member = declaredBy(info, query) as Member;
      candidates = candidates.filter((other) => !inherits(info, other.member.owner));
      candidates.push({ member, type: substituteFrom(asInstanceOf(supertype, info) ?? info.thisType, member.type) });
    }
  }
  const covers = (one: InheritedMember, other: InheritedMember): boolean =>
    query.isSetter ? isSubtype(other.type, one.type) : isSubtype(one.type, other.type);
  return candidates.find((one) => candidates.every((other) => covers(one, other))) ?? candidates[0];
}

function interfaceMember(info: ClassInfo, query: MemberQuery): InheritedMember | undefined {
  const own = declaredBy(info, query);
  if (own) return { member: own, type: own.type };
  const key = `${query.name} ${query.isSetter} ${query.name[0] === '_' ? query.library.path : ''}`;
  info.inherited ??= new Map();
  const lazy = info.inherited.get(key) ?? new Lazy(() => inheritedMember(info.supertypes.get().all, query), undefined);
  info.inherited.set(key, lazy);
  // A member whose type is still being inferred is asked again later.
  const found = lazy.get();
  if (found?.type.kind === 'unknown') info.inherited.delete(key);
  return found;
}

export function lookupMember(receiver: InterfaceType, query: MemberQuery): InheritedMember | undefined {
  const found = interfaceMember(receiver.info, query);
  if (!found || receiver.arguments.length === 0) return found;
  const type = substituteFrom(receiver, found.type);
  // Each link of a chain such as `a.next.next` can double the type.
  const isNested = receiver.arguments.some((argument) => componentsOf(argument).length > 0);
  return { member: found.member, type: isNested ? withinSizeLimit(type) : type };
}

/** The member that runs for an instance of exactly this class. Its superclasses must hold no cycle. */
export function lookupImplementation(info: ClassInfo, query: MemberQuery): InheritedMember | undefined {
  for (let holder: ClassInfo | undefined = info; holder; holder = holder.supertypes.get().superclass?.info) {
    const layers = [holder];
    // A mixin class can itself be `class A = Object with M`.
    for (let index = 0; index < layers.length; index++) {
      const layer = layers[index];
      const member = declaredBy(layer, query);
      // An outline leaves out every body, so its members only look abstract.
      if (member && (!member.isAbstract || layer.scope.file.isOutline))
        return { member, type: substituteFrom(asInstanceOf(info.thisType, layer) ?? layer.thisType, member.type) };
      for (const mixin of layer.supertypes.get().mixins) layers.splice(index + 1, 0, mixin.info);
    }
  }
  return undefined;
}

/** What `super.name` means in a class. */
export function lookupSuperMember(info: ClassInfo, query: MemberQuery): InheritedMember | undefined {
  const { superclass, mixins, constraints } = info.supertypes.get();
  return inheritedMember([...mixins.toReversed(), ...(superclass ? [superclass] : []), ...constraints], query);
}
