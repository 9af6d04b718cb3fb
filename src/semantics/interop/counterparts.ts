// The Dart values that dart2js represents by JS values, and Wasm does not.
import { isSubtype, nonNull } from '../../types/subtype.ts';
import type { DartType } from '../../types/type.ts';
import type { World } from '../../types/world.ts';
import { eraseToJsTypes, jsType } from './js-types.ts';

const JS_TYPES: ReadonlyMap<string, string> = new Map([
  ['String', 'JSString'],
  ['bool', 'JSBoolean'],
  ['num', 'JSNumber'],
  ['int', 'JSNumber'],
  ['double', 'JSNumber'],
  ['List', 'JSArray'],
  ['Iterable', 'JSArray'],
  ['ByteBuffer', 'JSArrayBuffer'],
  ['ByteData', 'JSDataView'],
  ['TypedData', 'JSTypedArray'],
]);

/** The name of the JS type that dart2js uses for a Dart type. */
export function counterpartOf(type: DartType): string | undefined {
  if (type.kind !== 'interface' || type.info.library.sdkName === undefined) return undefined;
  const { name, library } = type.info;
  return JS_TYPES.get(name) ?? (library.sdkName === 'typed_data' ? `JS${name.replace(/List$/, 'Array')}` : undefined);
}

/** Whether, under dart2js, one value can have both types. */
export function coincideInJavaScript(world: World, js: DartType, dart: DartType): boolean {
  const name = counterpartOf(dart);
  const counterpart = name && jsType(world, name);
  if (!counterpart || counterpart.kind === 'unknown') return false;
  const erased = nonNull(world, eraseToJsTypes(world, js));
  return isSubtype(erased, counterpart) || isSubtype(counterpart, erased);
}
