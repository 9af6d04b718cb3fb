// The compiler writes a call to JavaScript at each use of an external function, so there is nothing to tear off.

import { ancestorsOf, type Code, factsOf, isCalled, typedCode } from '../../src/semantics/code.ts';
import { annotationValue, entityNamedIn } from '../../src/semantics/interop/annotation-values.ts';
import { annotationsOf } from '../../src/semantics/interop/annotations.ts';
import { bindingOf, jsOfLibrary } from '../../src/semantics/interop/bindings.ts';
import { nodesOf } from '../../src/semantics/member-index.ts';
import type { Expression, Node, Span } from '../../src/syntax/ast.ts';
import { has, Modifier } from '../../src/syntax/declaration-ast.ts';
import type { Alias } from '../../src/types/alias.ts';
import type { ClassInfo } from '../../src/types/class-info.ts';
import { codeOf } from '../../src/types/infer/members.ts';
import type { Member } from '../../src/types/member.ts';
import { displayName } from '../../src/types/spell.ts';
import { substituteFrom } from '../../src/types/substitute.ts';
import { isSubtype } from '../../src/types/subtype.ts';
import { Token } from '../../wasm-runtime/token.ts';
import type { CodeContext, TypedContext } from '../rule.ts';
import { reject } from './diagnostic.ts';
import { constantAround, placeOf } from './places.ts';

function mustBeCalled(member: Member): boolean {
  const { node, owner, library } = member;
  if ((node.kind !== 'method' && node.kind !== 'constructor') || !has(node, Modifier.External)) return false;
  // Such a member is an error where it is declared, and the compiler says no more of it.
  if (member.isInstanceMember && owner?.node.kind === 'class') return false;
  // The SDK's other externals have a body in Dart, which the compiler supplies.
  if (library.sdkName !== undefined && owner?.node.kind !== 'extensionType' && !annotationsOf(member).js) return false;
  return bindingOf(member)?.isStatic ?? (!owner && jsOfLibrary(member) === 'new');
}

function rejectTearOff(context: TypedContext, place: Span, member: Member): void {
  reject(context, place, `external '${displayName(member)}' cannot be torn off`, 'Wrap it in a closure that calls it.');
}

/** Whether a generic typedef is only another name for its class, with the same parameters and bounds. */
function onlyRenames(alias: Alias): boolean {
  const type = alias.type.get();
  if (type.kind !== 'interface' || type.arguments.length !== alias.typeParameters.length) return false;
  return alias.typeParameters.every((parameter, index) => {
    const argument = type.arguments[index];
    const [own, other] = [parameter, type.info.typeParameters[index]].map(
      ({ bound }) => bound ?? alias.scope.world.top,
    );
    return (
      argument.kind === 'variable' && argument.parameter === parameter && isSubtype(substituteFrom(type, other), own)
    );
  });
}

/** A constructor that is torn off through any other generic typedef gets a function of its own, which calls it. */
export function isWrappedByTypedef(context: Code, node: Expression): boolean {
  const type = context.facts.typeOf(node);
  if (node.kind !== 'property' || type.kind !== 'function' || type.typeParameters.length === 0) return false;
  if (!context.facts.constructed.has(node) || isCalled(context, node)) return false;
  const { target } = node;
  const prefix = target.kind === 'property' && target.target.kind === 'identifier' ? target.target.name : undefined;
  const named = 'name' in target ? context.member.scope.lookupType(target.name, prefix) : undefined;
  return named?.entity === 'alias' && !onlyRenames(named);
}

/** The compiler drops a local constant, and puts its value wherever it is used. */
function usesOfLocalConstant(context: CodeContext, node: Node): Node[] | undefined {
  for (const [parent, child] of ancestorsOf(context, node)) {
    if (parent.kind !== 'localVariables') continue;
    if (context.file.unit.tokens.kinds[parent.start] !== Token.Const) return undefined;
    return nodesOf(context).filter((use) => context.facts.locals.get(use as Expression)?.token === child.start);
  }
  return undefined;
}

/** The compiler puts a constant's value wherever it is used, and rejects a tear-off in it each time. */
function tearOffIn(constant: Member): Member | undefined {
  if (constant.node.kind !== 'variable' || !has(constant.node, Modifier.Const) || constant.owner) return undefined;
  const [value] = codeOf(constant);
  const named = value?.kind === 'identifier' || value?.kind === 'property' ? value : undefined;
  const used = named && factsOf(constant).members.get(named);
  return used && mustBeCalled(used) && !isWrappedByTypedef(typedCode(constant), named) ? used : undefined;
}

export function checkTearOff(context: CodeContext, node: Expression, member: Member): void {
  const held = tearOffIn(member);
  if (held) return rejectTearOff(context, placeOf(context, constantAround(context, node)), held);
  if (isCalled(context, node) || !mustBeCalled(member) || isWrappedByTypedef(context, node)) return;
  const uses = member.isInstanceMember
    ? [node]
    : (usesOfLocalConstant(context, node) ?? [constantAround(context, node)]);
  for (const use of uses) rejectTearOff(context, placeOf(context, use), member);
}

/** An object that stands for its `call` method. */
export function checkCallTearOff(context: CodeContext, node: Expression, member: Member): void {
  if (!mustBeCalled(member)) return;
  const parent = context.parentOf(node);
  const isBranch = parent?.kind === 'conditional' && context.facts.callTearOffs.has(parent.whenTrue);
  if (isBranch && node === parent.whenFalse) return;
  const holder =
    parent?.kind === 'assignment' ? parent.target : isBranch || parent?.kind === 'localVariable' ? parent : node;
  rejectTearOff(context, placeOf(context, holder), member);
}

/** A tear-off that an annotation keeps in a field. */
export function checkAnnotations(context: TypedContext, { node, scope }: ClassInfo | Member): void {
  for (const annotation of node.metadata) {
    for (const { value } of annotation.arguments ?? []) {
      const member = entityNamedIn(value, scope);
      if (member?.entity !== 'member' || !mustBeCalled(member)) continue;
      const holder = annotationValue(annotation, scope)?.source;
      if (
        holder?.entity === 'class' &&
        holder.members.some((one) => one.isInstanceMember && one.node.kind === 'variable')
      )
        rejectTearOff(context, { start: annotation.start + 1, end: annotation.end }, member);
    }
  }
}
