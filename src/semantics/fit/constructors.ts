// What a constructor asks of its superclass, its fields and its target without a call in the source.

import type { Expression } from '../../syntax/ast.ts';
import type { ConstructorDeclaration } from '../../syntax/declaration-ast.ts';
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import { lookupSuperConstructor } from '../../types/constructors.ts';
import { isIncomplete } from '../../types/hierarchy.ts';
import { inferRedirect } from '../../types/infer/members.ts';
import type { Member } from '../../types/member.ts';
import { superConstructorName } from '../../types/member-types.ts';
import { counterpartOf, resolveType } from '../../types/resolve-type.ts';
import { spell } from '../../types/spell.ts';
import { isSubtype } from '../../types/subtype.ts';
import type { ParameterType } from '../../types/type.ts';
import { shapeFaults } from './arguments.ts';
import { judgeExpectation } from './assignability.ts';
import { isOutline, isPartlyUnknown } from './blind-spots.ts';
import type { Misfit } from './misfit.ts';
import { tokenAt } from './misfit.ts';
import { judgeMiss } from './missing-names.ts';

/** `constructor` is undefined for the implicit one. A written `super(...)` is checked as a call. */
function superCallMisfits(owner: ClassInfo, node: ConstructorDeclaration | undefined): Misfit[] {
  const superclass = owner.supertypes.get().superclass?.info;
  if (!superclass || owner.node.kind !== 'class' || isIncomplete(owner) || isOutline(superclass.library)) return [];
  const place = tokenAt((node ?? owner.node).nameToken);
  const target = lookupSuperConstructor(owner, node ? superConstructorName(node) : '');
  const isWritten = node?.initializers.some(({ kind }) => kind === 'call');
  if (!target)
    return isWritten
      ? []
      : [{ kind: 'constructor', place, message: `'${superclass.name}' has no unnamed constructor` }];
  const forwarded = node?.parameters.filter(({ forwardsTo }) => forwardsTo === 'super') ?? [];
  const names = forwarded.flatMap(({ name, isNamed }) => (isNamed ? [name.replace(/^_/, '')] : []));
  const optional = (parameters: readonly ParameterType[]): ParameterType[] =>
    parameters.map((one) => ({ ...one, isRequired: false }));
  const { type } = target;
  const signature = isWritten ? { ...type, positional: optional(type.positional), named: optional(type.named) } : type;
  return shapeFaults(`the constructor of '${superclass.name}'`, signature, forwarded.length - names.length, names).map(
    (message) => ({ kind: 'arguments', place, message }),
  );
}

export function implicitConstructorMisfits(info: ClassInfo): Misfit[] {
  return info.constructors.size === 0 && !info.node.isAlias ? superCallMisfits(info, undefined) : [];
}

/** A `this.x` or `super.x` with a type of its own must fit what it is passed on to. */
function forwardingMisfits({ scope }: Member, owner: ClassInfo, node: ConstructorDeclaration): Misfit[] {
  const toSuper = node.parameters.filter(({ forwardsTo }) => forwardsTo === 'super');
  return node.parameters.flatMap((parameter): Misfit[] => {
    const { forwardsTo, name } = parameter;
    const field = forwardsTo === 'this' ? owner.declared(name) : undefined;
    if (forwardsTo === 'this' && !field)
      return [{ kind: 'member', place: parameter, message: `'${owner.name}' has no field '${name}'` }];
    const target = forwardsTo === 'super' ? lookupSuperConstructor(owner, superConstructorName(node))?.type : undefined;
    const expected = field?.type ?? (target && counterpartOf(parameter, toSuper.indexOf(parameter), target)?.type);
    if (!parameter.type || !expected) return [];
    const misfit = judgeExpectation(
      {
        node: parameter,
        actual: resolveType(parameter.type, scope),
        expected,
        role: field ? 'assignment' : 'argument',
      },
      scope.library,
    );
    return misfit ? [misfit] : [];
  });
}

/** `factory A() = B.named;` */
function redirectMisfits(member: Member, redirect: Expression): Misfit[] {
  const { facts, type } = inferRedirect(member, redirect);
  const misses = facts.demands.misses.flatMap((miss) => judgeMiss(member.scope, miss) ?? []);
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

export function constructorMisfits(member: Member): Misfit[] {
  const { node, owner } = member;
  if (node.kind !== 'constructor' || !owner) return [];
  if (node.redirect) return redirectMisfits(member, node.redirect);
  if (has(node, Modifier.Factory | Modifier.External)) return [];
  const redirects = node.initializers.some(
    (one) => one.kind === 'call' && (one.callee.kind === 'property' ? one.callee.target : one.callee).kind === 'this',
  );
  return redirects ? [] : [...superCallMisfits(owner, node), ...forwardingMisfits(member, owner, node)];
}
