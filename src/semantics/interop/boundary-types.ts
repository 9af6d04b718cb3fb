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

/** A JS type, a `@staticInterop` class, or an extension type declared on one of those, and not on a type parameter. */
export function isStaticInteropType(type: DartType): boolean {
  const passed = new Set<ClassInfo>();
  for (let inner = type; inner.kind === 'interface' && !passed.has(inner.info); inner = inner.info.underlying.get()) {
    const { info } = inner;
    if (isJsClass(info)) return info.name.startsWith('JS');
    if (info.node.kind !== 'extensionType') return annotationsOf(info).isStaticInterop === true;
    passed.add(info);
  }
  return false;
}

export function isAllowed(type: DartType): boolean {
  const inner = unwrap(type);
  if (inner.kind === 'void' || (inner.kind === 'never' && inner.nullable)) return true;
  const bound = resolveToBound(inner);
  const target = bound && unwrap(bound);
  if (target?.kind !== 'interface') return false;
  if (inner.kind === 'interface' && PRIMITIVES.includes(inner.info.coreName ?? '')) return true;
  return isJsClass(target.info) || isStaticInteropType(target);
}
