// Where inference starts: the code of one member.

import type { Expression, Node, Parameter } from '../../syntax/ast.ts';
import { costs } from '../../syntax/costs.ts';
import { type ConstructorDeclaration, has, Modifier } from '../../syntax/declaration-ast.ts';
import type { ClassInfo } from '../class-info.ts';
import { knownSuperclass, lookupConstructor, lookupSuperConstructor } from '../constructors.ts';
import type { Member } from '../member.ts';
import { counterpartOf } from '../resolve-type.ts';
import { demote } from '../substitute.ts';
import { isNull } from '../subtype.ts';
import type { FunctionType } from '../type.ts';
import { type DartType, DYNAMIC, HOLE, UNKNOWN, VOID } from '../type.ts';
import { inferArguments } from './arguments.ts';
import { Body, type BodyFacts, MEMBER_PARAMETER, type Pace } from './body.ts';
import { infer, inferAs } from './expressions.ts';
import { inferFunctionBody } from './functions.ts';
import { typeNamedBy } from './receivers.ts';
import { inferStatement } from './statements.ts';

/** The type that a variable gets from its initializer. */
export function variableTypeFor(initializer: DartType): DartType {
  return isNull(initializer) ? DYNAMIC : demote(initializer);
}

/** The code of a member: default values, initializers and its body, parsed now if need be. */
export function codeOf({ node, scope }: Member): Node[] {
  const { unit } = scope.file;
  if (node.kind === 'enumValue') return [node.creation];
  if (node.kind === 'variable') return node.initializer ? [unit.parseInitializer(node.initializer)] : [];
  const code: Node[] = node.parameters.flatMap(({ defaultValue }) => (defaultValue ? [defaultValue] : []));
  if (node.kind === 'constructor') code.push(...node.initializers);
  if (node.body) code.push(unit.parseBody(node.body));
  return code;
}

function parameterType(member: Member, parameter: Parameter, index: number): DartType {
  const { type } = member;
  if (member.node.kind === 'setter') return type;
  return (type.kind === 'function' ? counterpartOf(parameter, index, type)?.type : undefined) ?? UNKNOWN;
}

/** The initializers of instance fields see the parameters of a primary constructor. */
function declarePrimaryParameters(body: Body, { owner, node, isInstanceMember }: Member): void {
  const primary = owner?.node.primary;
  const member = primary && owner.constructors.get(primary.name);
  if (
    !member ||
    !primary ||
    !isInstanceMember ||
    has(node, Modifier.Late) ||
    (node.kind === 'variable' && node.isPrimary)
  )
    return;
  for (const [index, parameter] of primary.parameters.entries())
    body.declare(parameter.name, parameterType(member, parameter, index), MEMBER_PARAMETER);
}

export function inferInitializer(member: Member, initializer: Expression): DartType {
  const body = new Body(member, [initializer], 'on demand');
  declarePrimaryParameters(body, member);
  return infer(body, initializer, HOLE).type;
}

/** The parameters of a super constructor that the `super.name` parameters leave to be passed. */
export function withoutForwarded(target: FunctionType, { parameters }: ConstructorDeclaration): FunctionType {
  const forwarded = parameters.filter(({ forwardsTo }) => forwardsTo === 'super');
  if (forwarded.length === 0) return target;
  const named = forwarded.flatMap((parameter) => (parameter.isNamed ? [counterpartOf(parameter, 0, target)] : []));
  return {
    ...target,
    positional: target.positional.slice(forwarded.length - named.length),
    named: target.named.filter((parameter) => !named.includes(parameter)),
  };
}

function inferInitializerList(body: Body, owner: ClassInfo, node: ConstructorDeclaration): void {
  for (const initializer of node.initializers) {
    if (initializer.kind === 'assert') {
      inferStatement(body, initializer);
    } else if (initializer.kind === 'assignment') {
      const field = 'name' in initializer.target ? owner.declared(initializer.target.name) : undefined;
      if (field) body.facts.members.set(initializer.target, field);
      inferAs(body, initializer.value, field?.type ?? UNKNOWN, 'assignment');
    } else {
      const { callee } = initializer;
      const name = callee.kind === 'property' && callee.name !== 'new' ? callee.name : '';
      const isRedirect = (callee.kind === 'property' ? callee.target : callee).kind === 'this';
      const target = isRedirect ? lookupConstructor(owner.thisType, name) : lookupSuperConstructor(owner, name);
      const holder = isRedirect ? owner : knownSuperclass(owner)?.info;
      if (target?.member) body.facts.members.set(callee, target.member);
      if (!target && holder)
        body.demands.misses.push({ kind: 'constructor', place: callee, name, owner: holder, isSetter: false });
      inferArguments(body, initializer, target ? withoutForwarded(target.type, node) : UNKNOWN, HOLE);
    }
  }
}

/** Infers all the code of a member, as `codeOf` gave it. */
export function inferMember(member: Member, code: readonly Node[], pace: Pace = 'at once'): BodyFacts {
  costs.membersTyped++;
  const { node, owner } = member;
  const body = new Body(member, code, pace);
  if (node.kind === 'variable' || node.kind === 'enumValue') {
    declarePrimaryParameters(body, member);
    for (const initializer of code)
      inferAs(
        body,
        initializer as Expression,
        node.kind === 'variable' && node.type ? member.type : HOLE,
        'assignment',
      );
    return body.facts;
  }
  // `this.x` and `super.x` are variables only in the initializer list; in the body the names mean the fields.
  const isForwarded = (parameter: Parameter): boolean =>
    parameter.forwardsTo !== undefined ||
    (node.kind === 'constructor' &&
      node.isPrimary &&
      (parameter.keyword !== undefined || owner?.node.kind === 'extensionType'));
  const declareParameters = (forwarded: boolean): void => {
    for (const [index, parameter] of node.parameters.entries()) {
      if (isForwarded(parameter) !== forwarded) continue;
      const type = parameterType(member, parameter, index);
      if (parameter.defaultValue) inferAs(body, parameter.defaultValue, type, 'assignment');
      body.declare(parameter.name, type, MEMBER_PARAMETER).sources.push(undefined);
    }
  };
  declareParameters(false);
  if (node.kind === 'constructor' && owner) {
    body.inScope(() => {
      declareParameters(true);
      inferInitializerList(body, owner, node);
    });
  }
  const { type } = member;
  const returns =
    node.kind === 'getter'
      ? type
      : node.kind === 'setter' || (node.kind === 'constructor' && !has(node, Modifier.Factory))
        ? VOID
        : type.kind === 'function'
          ? type.returns
          : UNKNOWN;
  if (node.body) inferFunctionBody(body, node.body, returns, true);
  return body.facts;
}

/** The constructor that a redirecting factory stands for, as a function. */
export function inferRedirect(member: Member, redirect: Expression): { facts: BodyFacts; type: DartType } {
  const body = new Body(member, [redirect]);
  const { start, end } = redirect;
  const tearOff: Expression = typeNamedBy(body, redirect)
    ? { kind: 'property', start, end, target: redirect, name: 'new', nullAware: false }
    : redirect;
  return { facts: body.facts, type: infer(body, tearOff, member.type).type };
}
