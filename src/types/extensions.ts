import type { ClassInfo } from './class-info.ts';
import { candidateExtensions } from './extension-index.ts';
import type { InheritedMember, MemberQuery } from './member-lookup.ts';
import { Solver } from './solver.ts';
import { instantiateToBounds, substitute } from './substitute.ts';
import { isSubtype } from './subtype.ts';
import { containsUnknown, type DartType } from './type.ts';
import { withinSizeLimit } from './type-size.ts';
import type { World } from './world.ts';

/** An extension with the type arguments that a receiver gives it. */
export interface AppliedExtension {
  extension: ClassInfo;
  arguments: readonly DartType[];
}

export function applyExtension(extension: ClassInfo, receiver: DartType): AppliedExtension {
  if (extension.typeParameters.length === 0) return { extension, arguments: [] };
  const solver = new Solver(extension.world, extension.typeParameters);
  solver.toleratesGaps = false;
  solver.constrain(receiver, solver.open(extension.underlying.get()));
  return { extension, arguments: solver.final().map(withinSizeLimit) };
}

export function targetOf({ extension, arguments: args }: AppliedExtension): DartType {
  return substitute(extension.underlying.get(), extension.typeParameters, args);
}

export function extensionMember(
  { extension, arguments: args }: AppliedExtension,
  { name, isSetter }: MemberQuery,
): InheritedMember | undefined {
  const member = extension.declared(name, isSetter);
  return member?.isInstanceMember
    ? { member, type: substitute(member.type, extension.typeParameters, args) }
    : undefined;
}

function fits(applied: AppliedExtension, receiver: DartType): boolean {
  const { typeParameters } = applied.extension;
  const respectsBounds = typeParameters.every(
    ({ bound }, index) =>
      !bound || isSubtype(applied.arguments[index], substitute(bound, typeParameters, applied.arguments)),
  );
  return respectsBounds && isSubtype(receiver, targetOf(applied));
}

function isMoreSpecific(a: AppliedExtension, b: AppliedExtension): boolean {
  const [aInSdk, bInSdk] = [a, b].map(({ extension }) => extension.library.sdkName !== undefined);
  if (aInSdk !== bInSdk) return bInSdk;
  if (!isSubtype(targetOf(a), targetOf(b))) return false;
  if (!isSubtype(targetOf(b), targetOf(a))) return true;
  const [aRaw, bRaw] = [a, b].map(({ extension }) =>
    targetOf({ extension, arguments: instantiateToBounds(extension.typeParameters) }),
  );
  return isSubtype(aRaw, bRaw) && !isSubtype(bRaw, aRaw);
}

/** The extensions in scope that have the member and apply to the receiver. */
export function applicableExtensions(world: World, receiver: DartType, query: MemberQuery): AppliedExtension[] {
  return (
    candidateExtensions(world, receiver, query)
      .map((declaration) => world.classOf(declaration))
      .filter((extension) =>
        [false, true].some((isSetter) => extension.declared(query.name, isSetter)?.isInstanceMember),
      )
      .map((extension) => applyExtension(extension, receiver))
      // An extension on a type that does not resolve would seem to apply to everything.
      .filter((applied) => !containsUnknown(applied.extension.underlying.get()) && fits(applied, receiver))
  );
}

/** The member of the one most specific extension that applies. */
export function lookupExtensionMember(
  world: World,
  receiver: DartType,
  query: MemberQuery,
): InheritedMember | undefined {
  const applicable = applicableExtensions(world, receiver, query);
  if (applicable.length === 0) return undefined;
  const best = applicable.reduce((leader, other) => (isMoreSpecific(other, leader) ? other : leader));
  const beatsAll = applicable.every((other) => other === best || isMoreSpecific(best, other));
  return beatsAll ? extensionMember(best, query) : undefined;
}
