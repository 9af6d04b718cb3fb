// The type of a declaration: as written, else from what it overrides, else from its initializer.
import type { Parameter } from '../syntax/ast.ts';
import type { ConstructorDeclaration, FunctionDeclaration, VariableDeclaration } from '../syntax/declaration-ast.ts';
import type { ClassInfo } from './class-info.ts';
import { lookupSuperConstructor } from './constructors.ts';
import { isIncomplete } from './hierarchy.ts';
import { inferInitializer, variableTypeFor } from './infer/members.ts';
import type { Member } from './member.ts';
import { inheritedMember } from './member-lookup.ts';
import { counterpartOf, functionType, resolveType } from './resolve-type.ts';
import { asVariables, instantiate } from './substitute.ts';
import { isNull } from './subtype.ts';
import { type DartType, DYNAMIC, UNKNOWN, VOID } from './type.ts';
import { withinSizeLimit } from './type-size.ts';

/** Undefined where the member overrides nothing. Accessors also take the type of the other half of their pair. */
function overriddenType(member: Member): DartType | undefined {
  const { owner, name, library, node } = member;
  if (!owner || !member.isInstanceMember || owner.node.kind.startsWith('extension')) return undefined;
  const typeOf = (isSetter: boolean): DartType | undefined =>
    inheritedMember(owner.supertypes.get().all, { name, isSetter, library })?.type;
  const isSetter = node.kind === 'setter';
  return typeOf(isSetter) ?? typeOf(!isSetter) ?? (isIncomplete(owner) ? UNKNOWN : undefined);
}

function variableType(member: Member, node: VariableDeclaration): DartType {
  if (node.type) return resolveType(node.type, member.scope);
  const overridden = overriddenType(member);
  if (overridden) return overridden;
  const { unit } = member.scope.file;
  const declaring = node.isPrimary
    ? member.owner?.node.primary?.parameters.find(({ name }) => name === node.name)
    : undefined;
  const initializer = node.initializer ? unit.parseInitializer(node.initializer) : declaring?.defaultValue;
  if (!initializer) return node.isPrimary ? member.scope.world.top : DYNAMIC;
  const type = withinSizeLimit(inferInitializer(member, initializer));
  return node.isPrimary && isNull(type) ? member.scope.world.top : variableTypeFor(type);
}

function methodType(member: Member, node: FunctionDeclaration): DartType {
  const { scope, typeParameters } = member;
  const isComplete = node.returnType && node.parameters.every((parameter) => parameter.type);
  const found = isComplete ? undefined : overriddenType(member);
  const overridden =
    found?.kind === 'function' && found.typeParameters.length === typeParameters.length
      ? instantiate(found, asVariables(typeParameters))
      : undefined;
  const omitted = found?.kind === 'unknown' ? UNKNOWN : DYNAMIC;
  const returns = node.returnType
    ? resolveType(node.returnType, scope)
    : node.name === '[]='
      ? VOID
      : (overridden?.returns ?? omitted);
  return functionType(typeParameters, returns, node.parameters, (parameter, index) =>
    parameter.type
      ? () => resolveType(parameter.type, scope)
      : ((overridden && counterpartOf(parameter, index, overridden)?.type) ?? omitted),
  );
}

/** The name in the `super(...)` or `super.name(...)` of an initializer list. */
export function superConstructorName({ initializers }: ConstructorDeclaration): string {
  const call = initializers.find((initializer) => initializer.kind === 'call');
  return call?.callee.kind === 'property' && call.callee.name !== 'new' ? call.callee.name : '';
}

function constructorType(member: Member, owner: ClassInfo, node: ConstructorDeclaration): DartType {
  const forwarded = node.parameters.filter((parameter) => parameter.forwardsTo === 'super');
  const typeOf = (parameter: Parameter): DartType | (() => DartType) => {
    if (parameter.type) return () => resolveType(parameter.type, member.scope);
    if (parameter.forwardsTo === 'super') {
      const target = lookupSuperConstructor(owner, superConstructorName(node));
      return (target && counterpartOf(parameter, forwarded.indexOf(parameter), target.type)?.type) ?? UNKNOWN;
    }
    const initializesField =
      parameter.forwardsTo === 'this' || (node.isPrimary && (parameter.keyword || owner.node.kind === 'extensionType'));
    return initializesField ? () => owner.declared(parameter.name)?.type ?? UNKNOWN : DYNAMIC;
  };
  return functionType([], owner.thisType, node.parameters, typeOf);
}

export function memberType(member: Member): DartType {
  const { node, owner, scope } = member;
  switch (node.kind) {
    case 'variable':
      return variableType(member, node);
    case 'enumValue':
      return owner?.typeParameters.length === 0 ? owner.thisType : inferInitializer(member, node.creation);
    case 'constructor':
      return owner ? constructorType(member, owner, node) : UNKNOWN;
    case 'getter':
    case 'setter': {
      const written = node.kind === 'getter' ? node.returnType : node.parameters[0]?.type;
      return written ? resolveType(written, scope) : (overriddenType(member) ?? DYNAMIC);
    }
    default:
      return methodType(member, node);
  }
}
