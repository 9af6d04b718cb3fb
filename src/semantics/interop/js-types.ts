// What counts as a JS type, and what it erases to.

import type { ClassInfo } from '../../types/class-info.ts';
import type { Member } from '../../types/member.ts';
import { instantiateToBounds, substituteFrom } from '../../types/substitute.ts';
import {
  containsType,
  type DartType,
  type InterfaceType,
  interfaceType,
  nullable,
  resolveToBound,
  UNKNOWN,
} from '../../types/type.ts';
import type { World } from '../../types/world.ts';
import { annotationsOf } from './annotations.ts';
import { isLegacyWebLibrary } from './libraries.ts';

/** An extension type of `dart:js_interop`, `ExternalDartReference` included. */
export function isJsClass(info: ClassInfo): boolean {
  return info.node.kind === 'extensionType' && info.library.sdkName === 'js_interop';
}

export function isInteropMemberNamed(member: Member | undefined, ...names: string[]): member is Member {
  return member !== undefined && member.library.sdkName === 'js_interop' && names.includes(member.name);
}

/** Follows extension types down to a JS type or to something that is no extension type. */
export function unwrap(type: DartType): DartType {
  const passed: ClassInfo[] = [];
  let inner = type;
  while (inner.kind === 'interface' && inner.info.node.kind === 'extensionType' && !isJsClass(inner.info)) {
    // Meeting a class again is legal, as in `Box<Box<int>>`. Meeting it 32 steps later is taken for a cyclic declaration.
    if (passed.push(inner.info) > 32 && passed.indexOf(inner.info) < passed.length - 32) return UNKNOWN;
    const representation = substituteFrom(inner, inner.info.underlying.get());
    inner = inner.nullable ? nullable(representation) : representation;
  }
  return inner;
}

function isNewStaticInterop(info: ClassInfo): boolean {
  const { js, isStaticInterop } = annotationsOf(info);
  return js === 'new' && isStaticInterop === true;
}

/** A JS type, a user's interop type, or a type variable bounded by either. */
export function isInteropType(type: DartType): boolean {
  const bound = resolveToBound(type);
  const inner = bound && unwrap(bound);
  if (inner?.kind === 'variable') return inner !== type && isInteropType(inner);
  return inner?.kind === 'interface' && (isJsClass(inner.info) || isNewStaticInterop(inner.info));
}

/** Also looks into what extension types hold. */
export function containsInteropType(type: DartType): boolean {
  return containsType(type, (part) => {
    const inner = unwrap(part);
    return isInteropType(part) || (inner !== part && containsType(inner, isInteropType));
  });
}

/** A class of the old interop, whose run-time type under Wasm is not defined. */
export function isLegacyInterop(type: DartType): boolean {
  const bound = resolveToBound(type);
  if (bound?.kind !== 'interface') return false;
  const { js } = annotationsOf(bound.info);
  return js === 'old' || js === 'unresolved' || isLegacyWebLibrary(bound.info.library);
}

export function jsType(world: World, name: string): DartType {
  const info = world.sdkClass('js_interop', name);
  return info ? atBounds(info.thisType) : UNKNOWN;
}

function atBounds({ info, nullable: isNullable }: InterfaceType): InterfaceType {
  return interfaceType(info, instantiateToBounds(info.typeParameters), isNullable);
}

/** What is left of a type at run time, as far as JS types can be told apart statically. */
export function eraseToJsTypes(
  world: World,
  type: DartType,
  keepsUserTypes = false,
  open: readonly unknown[] = [],
): DartType {
  const erase = (part: DartType): DartType => eraseToJsTypes(world, part, keepsUserTypes, open);
  switch (type.kind) {
    case 'interface': {
      if (isJsClass(type.info) || (keepsUserTypes && isInteropType(type))) return atBounds(type);
      if (isNewStaticInterop(type.info)) return { ...jsType(world, 'JSObject'), nullable: type.nullable };
      if (type.info.node.kind !== 'extensionType') return { ...type, arguments: type.arguments.map(erase) };
      return open.length > MAX_UNWRAPPING
        ? UNKNOWN
        : eraseToJsTypes(world, unwrap(type), keepsUserTypes, [...open, type.info]);
    }
    case 'variable': {
      const bound = open.includes(type.parameter) ? undefined : (type.promoted ?? type.parameter.bound);
      return bound
        ? { ...type, promoted: eraseToJsTypes(world, bound, keepsUserTypes, [...open, type.parameter]) }
        : type;
    }
    case 'record':
      return { ...type, fields: type.fields.map((field) => ({ ...field, type: erase(field.type) })) };
    default:
      return type;
  }
}

/** Ends the erasure of an extension type that holds itself, as in `E(List<E> it)`. */
const MAX_UNWRAPPING = 8;
