// Classes and extension types with interop annotations, and those that inherit from them.

import { annotationsOf, type InteropAnnotations } from '../../src/semantics/interop/annotations.ts';
import { isInvalid, isStaticInteropType } from '../../src/semantics/interop/boundary-types.ts';
import type { Span } from '../../src/syntax/ast.ts';
import { has, Modifier } from '../../src/syntax/declaration-ast.ts';
import type { ClassInfo } from '../../src/types/class-info.ts';
import { inferRedirect } from '../../src/types/infer/members.ts';
import type { Member } from '../../src/types/member.ts';
import { displayName, spell } from '../../src/types/spell.ts';
import { Token } from '../../wasm-runtime/token.ts';
import type { TypedContext } from '../rule.ts';
import { reject } from './diagnostic.ts';

const USE_EXTENSION_TYPE = 'Declare it as an extension type on JSObject.';

export function checkExtensionType(context: TypedContext, info: ClassInfo): void {
  const { js } = annotationsOf(info);
  const { name, node } = info;
  if (js === 'old') {
    reject(
      context,
      node.nameToken,
      `the extension type '${name}' has the @JS of package:js`,
      'Import @JS from dart:js_interop.',
    );
  } else if (js === 'new' && !isStaticInteropType(info.thisType) && !isInvalid(info.underlying.get())) {
    const message = `the extension type '${name}' has @JS, but wraps '${spell(info.underlying.get())}', which is no JS type`;
    reject(context, node.nameToken, message, 'Wrap JSObject or another interop type, or remove the annotation.');
  }
}

function hasImplementation(member: Member): boolean {
  return member.isInstanceMember && !member.isAbstract;
}

function checkSupertypes(context: TypedContext, info: ClassInfo, { js, isStaticInterop }: InteropAnnotations): void {
  const { name, node } = info;
  const { superclass, mixins, interfaces, constraints } = info.supertypes.get();
  // Either gets a superclass that the compiler makes, and which has no annotation.
  if (js && node.kind === 'enum')
    reject(context, node.nameToken, `the enum '${name}' cannot have @JS`, USE_EXTENSION_TYPE);
  else if (js && mixins.length > 0 && !node.isAlias)
    reject(
      context,
      node.nameToken,
      `the @JS class '${name}' mixes in '${mixins[0].info.name}'`,
      "Move the mixin's members into an extension.",
    );
  else if (js && constraints.length > 1)
    reject(context, node.nameToken, `the @JS mixin '${name}' has several superclass constraints`, USE_EXTENSION_TYPE);
  else if (js && node.isAlias && mixins.some((mixin) => mixin.info.members.some(hasImplementation)))
    reject(
      context,
      node.nameToken,
      `the @JS class '${name}' mixes in members that are not external`,
      "Move the mixin's members into an extension.",
    );
  const parents = (node.superclass && superclass ? [superclass] : constraints).filter(
    (parent) => parent.info.coreName !== 'Object',
  );
  const extended = node.superclass ? parents[0] : undefined;
  for (const supertype of [...parents, ...interfaces]) {
    if (isInvalid(supertype)) continue;
    const other = annotationsOf(supertype.info);
    const pair = `'${name}' ${supertype === extended ? 'extends' : 'implements'} '${supertype.info.name}'`;
    if (supertype === extended && js && !other.js) {
      reject(context, node.nameToken, `the @JS class ${pair}, a Dart class`, 'Extend only @JS classes.');
    } else if (supertype === extended && !js && other.js) {
      reject(context, node.nameToken, `the Dart class ${pair}, a @JS class`, 'Hold the JS object in a field instead.');
    }
    if (isStaticInterop && !other.isStaticInterop) {
      reject(
        context,
        node.nameToken,
        `the @staticInterop class ${pair}, which is not @staticInterop`,
        USE_EXTENSION_TYPE,
      );
    } else if (!isStaticInterop && other.isStaticInterop) {
      reject(
        context,
        node.nameToken,
        `${pair}, a @staticInterop class, without being one`,
        'Hold the JS object in a field, or make this an interop type too.',
      );
    }
  }
}

/** For a use of the constructor that a class has if it declares none. */
export function checkImplicitConstructor(context: TypedContext, place: Span | number, info: ClassInfo): void {
  if (info.node.kind === 'class' && annotationsOf(info).isStaticInterop)
    reject(
      context,
      place,
      `the @staticInterop class '${info.name}' has no constructor to use`,
      'Declare an external factory.',
    );
}

function checkMember(context: TypedContext, member: Member, { js, isStaticInterop }: InteropAnnotations): void {
  const { node } = member;
  const name = displayName(member);
  const isGenerative = node.kind === 'constructor' && !has(node, Modifier.Factory);
  if (js && node.kind === 'constructor' && node.redirect) {
    const { facts } = inferRedirect(member, node.redirect);
    const parameters = context.file.unit.tokens.kinds.indexOf(Token.OpenParen, node.nameToken);
    for (const [target, info] of facts.constructed)
      if (!facts.members.has(target)) checkImplicitConstructor(context, parameters, info);
  }
  if (!js && annotationsOf(member).js) {
    reject(
      context,
      node.nameToken,
      `'${name}' has @JS, but its class does not`,
      'Move it to top level or into an interop extension type.',
    );
  }
  if (js && isGenerative && !has(node, Modifier.External)) {
    reject(
      context,
      node.nameToken,
      `the constructor '${name}' of a @JS class is not external`,
      'Make it an external factory.',
    );
  } else if (js && member.isInstanceMember && 'body' in node && node.body) {
    reject(
      context,
      node.nameToken,
      `'${name}' has a body, but is an instance member of a @JS class`,
      'Move it into an extension.',
    );
  }
  if (isStaticInterop && isGenerative) {
    reject(
      context,
      node.nameToken,
      `the @staticInterop class has the generative constructor '${name}'`,
      'Make it an external factory.',
    );
  } else if (isStaticInterop && member.isInstanceMember) {
    reject(
      context,
      node.nameToken,
      `the @staticInterop class has the instance member '${name}'`,
      'Move it into an extension on the class.',
    );
  }
}

export function checkClass(context: TypedContext, info: ClassInfo): void {
  const annotations = annotationsOf(info);
  const { js, isStaticInterop, trustsTypes } = annotations;
  const { name, node } = info;
  if (js === 'unresolved') return;
  if (js === 'new' && !isStaticInterop)
    reject(
      context,
      node.nameToken,
      `the class '${name}' has the @JS of dart:js_interop, but not @staticInterop`,
      USE_EXTENSION_TYPE,
    );
  if (isStaticInterop && !js)
    reject(context, node.nameToken, `the class '${name}' has @staticInterop, but not @JS`, 'Add @JS().');
  if (trustsTypes)
    reject(
      context,
      node.nameToken,
      `the class '${name}' has @trustTypes, which only the SDK may use`,
      'Remove the annotation.',
    );
  if (trustsTypes && !isStaticInterop)
    reject(
      context,
      node.nameToken,
      `the class '${name}' has @trustTypes, but not @staticInterop`,
      'Remove the annotation.',
    );
  checkSupertypes(context, info, annotations);
  for (const member of js || isStaticInterop ? info.members : info.markedMembers)
    checkMember(context, member, annotations);
}
