// The types that may cross the boundary to JavaScript.

import type { ClassInfo } from '../../types/class-info.ts';
import { containsType, type DartType, resolveToBound } from '../../types/type.ts';
import { annotationsOf } from './annotations.ts';
import { isJsClass, unwrap } from './js-types.ts';
import { isLegacyWebLibrary } from './libraries.ts';

const PRIMITIVES = ['bool', 'num', 'int', 'double', 'String'];

export const ALLOWED_TYPES_HELP: string =
  'Use a JS type (JSAny?, JSArray, JSFunction, an interop extension type), a primitive (bool, num, String) or void, and convert with toJS and toDart.';

/** A type that does not exist under Wasm, or that we cannot resolve. The import is reported, so its uses are not. */
export function isInvalid(type: DartType): boolean {
  return containsType(type, (part) => {
    const inner = unwrap(resolveToBound(part) ?? part);
    return (
      inner.kind === 'unknown' ||
      (inner.kind === 'interface' &&
        (isLegacyWebLibrary(inner.info.library) || annotationsOf(inner.info).js === 'unresolved'))
    );
  });
}

/** Follows declared representation types, without their type arguments, to a JS type or a class. */
function declaredCore(type: DartType): ClassInfo | undefined {
  const passed = new Set<ClassInfo>();
  for (let inner = type; inner.kind === 'interface' && !passed.has(inner.info); inner = inner.info.underlying.get()) {
    const { info } = inner;
    if (isJsClass(info) || info.node.kind !== 'extensionType') return info;
    passed.add(info);
  }
  return undefined;
}

/** A JS type, a `@staticInterop` class, or an extension type declared on one of those, and not on a type parameter. */
export function isStaticInteropType(type: DartType): boolean {
  const info = declaredCore(type);
  if (!info) return false;
  return isJsClass(info) ? info.name.startsWith('JS') : annotationsOf(info).isStaticInterop === true;
}

/** Also `ExternalDartReference` and what is declared on it, and a type variable with any of these as its bound. */
function isDeclaredOpaque(type: DartType): boolean {
  const bound = resolveToBound(type);
  const info = bound && declaredCore(bound);
  return info !== undefined && (isJsClass(info) || annotationsOf(info).isStaticInterop === true);
}

export function isAllowed(type: DartType): boolean {
  if (isDeclaredOpaque(type)) return true;
  const inner = unwrap(type);
  if (inner.kind === 'void' || (inner.kind === 'never' && inner.nullable)) return true;
  if (inner.kind !== 'interface') return isDeclaredOpaque(inner);
  // The compiler erases any other extension type whole, so a JS type that is its type argument is one no longer.
  return PRIMITIVES.includes(inner.info.coreName ?? '') || annotationsOf(inner.info).isStaticInterop === true;
}
