// What a constructor asks of its superclass, its fields and its target without a call in the source.

import type { Expression, Span } from '../../syntax/ast.ts';
import type { ConstructorDeclaration } from '../../syntax/declaration-ast.ts';
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import { lookupSuperConstructor } from '../../types/constructors.ts';
import { isIncomplete } from '../../types/hierarchy.ts';
import { inferRedirect } from '../../types/infer/members.ts';
import type { Member } from '../../types/member.ts';
import { superConstructorName } from '../../types/member-types.ts';
import { counterpartOf, resolveType } from '../../types/resolve-type.ts';
import { displayName, spell } from '../../types/spell.ts';
import { isSubtype } from '../../types/subtype.ts';
import type { ParameterType } from '../../types/type.ts';
import { shapeFaults } from './arguments.ts';
import { judgeExpectation } from './assignability.ts';
import type { CompileError } from './compile-error.ts';
import { tokenAt } from './compile-error.ts';
import { instantiationErrors } from './instantiation.ts';
import { judgeMiss } from './missing-names.ts';
import { isOutline, isPartlyUnknown } from './unread-code.ts';

/** `declared` is undefined for the implicit constructor, which only the SDK's `Object` has as a constant one. */
export function isConstConstructor(info: ClassInfo, declared: Member | undefined): boolean {
  return (
    info.node.kind === 'enum' || (declared ? has(declared.node, Modifier.Const) : info.library.sdkName !== undefined)
  );
}

/** The fields of a mixin would have to be set by a constructor, and it has none. */
function mixinFieldErrors(owner: ClassInfo, place: Span): CompileError[] {
  const hasField = (one: Member): boolean =>
    one.node.kind === 'variable' && one.isInstanceMember && !has(one.node, Modifier.Abstract | Modifier.External);
  return owner.supertypes
    .get()
    .mixins.filter(({ info }) => !isOutline(info.library) && info.members.some(hasField))
    .map(({ info }) => ({
      kind: 'constant',
      place,
      message: `a constant cannot have the fields of the mixin '${info.name}'`,
    }));
}

/** `node` is undefined for the implicit one. A written `super(...)` is checked as a call. */
function superCallErrors(owner: ClassInfo, node: ConstructorDeclaration | undefined): CompileError[] {
  const superclass = owner.supertypes.get().superclass?.info;
  if (!superclass || owner.node.kind !== 'class' || isIncomplete(owner) || isOutline(superclass.library)) return [];
  const place = tokenAt((node ?? owner.node).nameToken);
  const target = lookupSuperConstructor(owner, node ? superConstructorName(node) : '');
  const isWritten = node?.initializers.some(({ kind }) => kind === 'call');
  if (!target)
    return isWritten
      ? []
      : [{ kind: 'constructor', place, message: `'${superclass.name}' has no unnamed constructor` }];
  if (target.member && has(target.member.node, Modifier.Factory))
    return [
      {
        kind: 'constructor',
        place,
        message: `'${displayName(target.member)}' is a factory, so no subclass can call it`,
      },
    ];
  if (node && has(node, Modifier.Const) && !isConstConstructor(superclass, target.member))
    return [
      {
        kind: 'constant',
        place,
        message: `a const constructor cannot call that of '${superclass.name}', which is none`,
      },
    ];
  const forwarded = node?.parameters.filter(({ forwardsTo }) => forwardsTo === 'super') ?? [];
  const names = forwarded.flatMap(({ name, isNamed }) => (isNamed ? [name.replace(/^_/, '')] : []));
  const optional = (parameters: readonly ParameterType[]): ParameterType[] =>
    parameters.map(({ name, type }) => ({ name, type, isRequired: false }));
  const { type } = target;
  const signature = isWritten ? { ...type, positional: optional(type.positional), named: optional(type.named) } : type;
  return shapeFaults(`the constructor of '${superclass.name}'`, signature, forwarded.length - names.length, names).map(
    (message) => ({ kind: 'arguments', place, message }),
  );
}

export function implicitConstructorErrors(info: ClassInfo): CompileError[] {
  if (info.node.kind === 'enum') return mixinFieldErrors(info, tokenAt(info.node.nameToken));
  return info.constructors.size === 0 && !info.node.isAlias ? superCallErrors(info, undefined) : [];
}

/** A `this.x` or `super.x` with a type of its own must fit what it is passed on to. */
function forwardingErrors({ scope }: Member, owner: ClassInfo, node: ConstructorDeclaration): CompileError[] {
  const toSuper = node.parameters.filter(({ forwardsTo }) => forwardsTo === 'super');
  return node.parameters.flatMap((parameter): CompileError[] => {
    const { forwardsTo, name } = parameter;
    const field = forwardsTo === 'this' ? owner.declared(name) : undefined;
    if (forwardsTo === 'this' && !field)
      return [{ kind: 'member', place: parameter, message: `'${owner.name}' has no field '${name}'` }];
    const target = forwardsTo === 'super' ? lookupSuperConstructor(owner, superConstructorName(node))?.type : undefined;
    const expected = field?.type ?? (target && counterpartOf(parameter, toSuper.indexOf(parameter), target)?.type);
    if (!parameter.type || !expected) return [];
    const error = judgeExpectation(
      {
        node: parameter,
        actual: resolveType(parameter.type, scope),
        expected,
        role: field ? 'assignment' : 'argument',
      },
      scope.library,
    );
    return error ? [error] : [];
  });
}

/** `factory A() = B.named;` */
function redirectErrors(member: Member, redirect: Expression): CompileError[] {
  const { facts, type } = inferRedirect(member, redirect);
  const misses = facts.demands.misses.flatMap((miss) => judgeMiss(member.scope, miss) ?? []);
  const [[named, target] = []] = facts.constructed;
  if (
    named &&
    target &&
    has(member.node, Modifier.Const) &&
    !isOutline(target.library) &&
    !isConstConstructor(target, facts.members.get(named))
  )
    return [{ kind: 'constant', place: redirect, message: 'a const factory must redirect to a const constructor' }];
  misses.push(...instantiationErrors(member, facts));
  const own = member.type;
  if (
    type.kind !== 'function' ||
    type.typeParameters.length > 0 ||
    isPartlyUnknown(type) ||
    isPartlyUnknown(own) ||
    isSubtype(type, own)
  )
    return misses;
  return [
    {
      kind: 'assignability',
      place: redirect,
      message: `a constructor of type '${spell(own)}' cannot redirect to one of type '${spell(type)}'`,
    },
  ];
}

export function constructorErrors(member: Member): CompileError[] {
  const { node, owner } = member;
  if (node.kind !== 'constructor' || !owner) return [];
  if (node.redirect) return redirectErrors(member, node.redirect);
  if (has(node, Modifier.Factory | Modifier.External)) return [];
  const redirects = node.initializers.some(
    (one) => one.kind === 'call' && (one.callee.kind === 'property' ? one.callee.target : one.callee).kind === 'this',
  );
  if (redirects) return [];
  return [
    ...superCallErrors(owner, node),
    ...forwardingErrors(member, owner, node),
    ...(has(node, Modifier.Const) && owner.node.kind === 'class'
      ? mixinFieldErrors(owner, tokenAt(node.nameToken))
      : []),
  ];
}
