// The signatures of external members that are bound to JavaScript.

import { annotationsOf } from '../../src/semantics/interop/annotations.ts';
import type { Binding } from '../../src/semantics/interop/bindings.ts';
import { ALLOWED_TYPES_HELP, isAllowed, isInvalid } from '../../src/semantics/interop/boundary-types.ts';
import { Since } from '../../src/syntax/dart-versions.ts';
import {
  type ConstructorDeclaration,
  type FunctionDeclaration,
  has,
  Modifier,
} from '../../src/syntax/declaration-ast.ts';
import type { Member } from '../../src/types/member.ts';
import { resolveType } from '../../src/types/resolve-type.ts';
import { displayName, spell } from '../../src/types/spell.ts';
import type { DartType } from '../../src/types/type.ts';
import type { TypedContext } from '../rule.ts';
import { caution, checkedSince, reject } from './diagnostic.ts';

/** Interop members override nothing, so their types are as written. */
function signatureTypes({ node, scope }: Member): DartType[] {
  if (node.kind === 'enumValue') return [];
  if (node.kind === 'variable') return [resolveType(node.type, scope)];
  const types = node.parameters.map((parameter) => resolveType(parameter.type, scope));
  const returnsValue = node.kind !== 'constructor' && node.kind !== 'setter' && node.name !== '[]=';
  if (returnsValue) types.push(resolveType(node.returnType, scope));
  return types;
}

function checkTypes(context: TypedContext, member: Member): void {
  const types = signatureTypes(member);
  if (types.every(isAllowed) || types.some(isInvalid)) return;
  const offending = [...new Set(types.filter((type) => !isAllowed(type)).map((type) => `'${spell(type)}'`))].join(', ');
  const { kind, nameToken } = member.node;
  const role = kind === 'variable' || kind === 'getter' || kind === 'setter' ? 'has the type' : 'has in its signature';
  reject(
    context,
    nameToken,
    `external '${displayName(member)}' ${role} ${offending}, which cannot cross to JavaScript`,
    ALLOWED_TYPES_HELP,
  );
}

function checkOperator(context: TypedContext, member: Member): void {
  const { name, node, owner } = member;
  const isIndexing = (name === '[]' || name === '[]=') && owner?.node.kind.startsWith('extension');
  if (!isIndexing) {
    reject(
      context,
      node.nameToken,
      `operator ${name.replace('unary', '')} cannot be external: only [] and []= of extensions and extension types can`,
      'Give the operator a Dart body that calls an external method.',
    );
  }
  if (annotationsOf(member).jsName) {
    reject(context, node.nameToken, `operator ${name} cannot be renamed with @JS`, 'Remove the annotation.');
  }
}

function checkParameters(
  context: TypedContext,
  member: Member,
  node: FunctionDeclaration | ConstructorDeclaration,
  binding: Binding,
): void {
  const { owner } = member;
  const named = node.parameters.find((parameter) => parameter.isNamed);
  const positional = node.parameters[0]?.isNamed === false ? node.parameters[0] : undefined;
  const isLiteral =
    node.kind === 'constructor' &&
    owner !== undefined &&
    (owner.node.kind === 'extensionType'
      ? named !== undefined
      : has(node, Modifier.Factory) && annotationsOf(owner).isAnonymous === true);
  if (isLiteral && positional) {
    reject(
      context,
      positional.nameToken,
      `'${displayName(member)}' makes an object literal, so '${positional.name}' cannot be positional`,
      'Make every parameter named.',
    );
  } else if (!isLiteral && named) {
    reject(
      context,
      named.nameToken,
      `external '${displayName(member)}' cannot have the named parameter '${named.name}'`,
      'Make it positional, or pass an options object made by an object literal constructor.',
    );
  }
  for (const { defaultValue, name, nameToken } of binding.isStatic ? node.parameters : []) {
    if (defaultValue)
      caution(
        context,
        nameToken,
        `the default value of '${name}' is ignored, as '${displayName(member)}' is external`,
        'Remove the default value, or pass it from a Dart wrapper.',
      );
  }
}

export function checkExternal(context: TypedContext, member: Member, binding: Binding): void {
  const { node, owner } = member;
  if (node.kind === 'operator') checkOperator(context, member);
  if ('parameters' in node && node.parameters.length > 0) checkParameters(context, member, node, binding);
  if (binding.checksTypes) checkTypes(context, member);
  if (owner?.node.kind === 'extension' && has(node, Modifier.Static)) {
    reject(
      context,
      node.nameToken,
      `'${member.name}' cannot be external and static in an extension`,
      'Declare it in the interop type itself, or at top level.',
    );
  }
  if (node.metadata.length === 0 || !owner) return;
  const { js, jsName } = annotationsOf(member);
  if (js && node.kind === 'constructor' && owner.node.kind === 'extensionType') {
    reject(
      checkedSince(Since.rejectsJsOnConstructors, context),
      node.nameToken,
      `the constructor '${displayName(member)}' cannot have @JS`,
      'Remove the annotation, which never had an effect; put it on the extension type to rename the class.',
    );
  }
  if (
    jsName?.includes('.') &&
    has(node, Modifier.Static | Modifier.Factory) &&
    annotationsOf(owner).js === 'old' &&
    !owner.node.kind.startsWith('extension')
  ) {
    reject(
      context,
      node.nameToken,
      `the JS name '${jsName}' of the static member '${displayName(member)}' cannot hold a dot`,
      'Declare it at top level, or in an extension type.',
    );
  }
}
