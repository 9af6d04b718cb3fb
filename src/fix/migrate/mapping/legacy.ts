// What the sources of the legacy libraries say about their own declarations.

import type { Finding } from '../../../findings/schema.ts';
import { DART2JS_ONLY } from '../../../program/conditions.ts';
import { isPackageJs, type Library } from '../../../program/library.ts';
import { isLegacyWebLibrary } from '../../../semantics/interop/libraries.ts';
import type { ClassInfo } from '../../../types/class-info.ts';
import type { Member } from '../../../types/member.ts';
import { allSupertypes } from '../../../types/supertypes.ts';
import { type DartType, resolveToBound } from '../../../types/type.ts';
import { MEMBER_NAMES } from './names.ts';

export const PACKAGE_WEB: string = 'package:web/web.dart';

const JS_URIS = ['dart:js', 'dart:js_util', 'package:js/js.dart', 'package:js/js_util.dart'];

export function isLegacyUri(uri: string): boolean {
  return JS_URIS.includes(uri) || DART2JS_ONLY.some((name) => uri === `dart:${name}`);
}

export function isLegacyImport({ library }: Finding): boolean {
  return library !== undefined && isLegacyUri(library);
}

/** `dart:html` or a related library, whose names move to `package:web`. */
export function isDomUri(uri: string): boolean {
  return isLegacyUri(uri) && !JS_URIS.includes(uri);
}

export function isLegacy(library: Library): boolean {
  return isLegacyWebLibrary(library) || isPackageJs(library) || library.sdkName === '_js_annotations';
}

export function isDom(library: Library): boolean {
  return library.sdkName !== undefined && isDomUri(`dart:${library.sdkName}`);
}

export function isWeb(library: Library): boolean {
  return library.package?.name === 'web';
}

/** The string that an annotation such as `@JSName('x')` is given. */
export function annotationText({ node, scope }: ClassInfo | Member, name: string): string | undefined {
  const value = node.metadata.find(({ names }) => names.at(-1) === name)?.arguments?.[0]?.value;
  return value && scope.file.unit.tokens.stringValue(value);
}

export function isDeprecated({ node }: ClassInfo | Member): boolean {
  return node.metadata.some(({ names }) => names[0].toLowerCase() === 'deprecated');
}

export function sourceOf({ node, scope }: Member): string {
  return scope.file.unit.tokens.source(node);
}

/** It is JavaScript's own member, with no Dart code in between. */
export function isNative(member: Member): boolean {
  return /\snative\s*;$/.test(sourceOf(member));
}

/** The names that JavaScript has for a class, or none if it exists only in Dart. */
export function nativeNamesOf(info: ClassInfo): string[] {
  return annotationText(info, 'Native')?.split(',') ?? [];
}

/** The names that a member may have in JavaScript, likeliest first. A wrapper has that of the member it wraps. */
export function jsNamesOf(member: Member): string[] {
  const { name, owner } = member;
  const twins = [name, `_${name}`, `_${name}_1`, `_get_${name}`].flatMap((one) => owner?.declared(one) ?? []);
  const annotated = [member, ...twins].flatMap((one) => annotationText(one, 'JSName') ?? []);
  return [...new Set([...annotated, MEMBER_NAMES[`${owner?.name}.${name}`] ?? name])];
}

/** The class of a type and all its supertypes, nearest first. */
export function classesOf(type: DartType | undefined): ClassInfo[] {
  const bound = type && resolveToBound(type);
  return bound?.kind === 'interface' ? [...allSupertypes(bound).keys()] : [];
}

export function legacyNamesOf(type: DartType | undefined): string[] {
  return classesOf(type).flatMap(({ library, name }) => (isLegacy(library) ? name : []));
}
