// Random types, with the declarations that they need.
import type { Fragment } from './fragment.ts';

const PRIMITIVES = ['int', 'double', 'num', 'String', 'bool'];
const JS_VALUES = ['JSAny', 'JSString', 'JSNumber', 'JSBoolean', 'JSSymbol', 'JSBigInt'];
const JS_OBJECTS = ['JSObject', 'JSFunction', 'JSArray', 'JSUint8Array', 'JSArrayBuffer', 'JSBoxedDartObject'];
const DART_TYPES = ['Object', 'dynamic', 'Function', 'DateTime', 'BigInt', 'Map<String, int>', '(int, String)'];

function perhapsNullable({ random }: Fragment, type: string): string {
  return random.chance(0.25) && !/\?$|^dynamic$/.test(type) ? `${type}?` : type;
}

function perhapsAliased(fragment: Fragment, type: string): string {
  return fragment.random.chance(0.1) ? fragment.declare('Alias', (name) => `typedef ${name} = ${type};`) : type;
}

/** An extension type or a `@staticInterop` class over a JS object. */
export function userType(fragment: Fragment): string {
  const { random } = fragment;
  return random.oneOf(
    () => fragment.declare('Box', (name) => `extension type ${name}(JSObject _) implements JSObject {}`),
    () => fragment.declare('Box', (name) => `extension type ${name}(${random.pick(JS_OBJECTS)} _) {}`),
    () => fragment.declare('Box', (name) => `@JS('Map')\nextension type ${name}._(JSObject _) implements JSAny {}`),
    () => fragment.declare('Box', (name) => `extension type ${name}(${userType(fragment)} _) {}`),
    () => fragment.declare('Static', (name) => `@JS()\n@staticInterop\nclass ${name} {}`),
  );
}

/** A subtype of `JSAny`. */
export function jsType(fragment: Fragment): string {
  const { random } = fragment;
  const type = random.oneOf(
    () => random.pick(JS_VALUES),
    () => random.pick(JS_VALUES),
    () => random.pick(JS_OBJECTS),
    () => `${random.pick(['JSArray', 'JSPromise'])}<${perhapsNullable(fragment, jsType(fragment))}>`,
    () => {
      const inner = random.pick([...JS_VALUES, ...JS_OBJECTS]);
      return fragment.declare('Wrap', (name) => `extension type ${name}(${inner} _) implements ${inner} {}`);
    },
  );
  return perhapsAliased(fragment, type);
}

export function dartType(fragment: Fragment): string {
  const { random } = fragment;
  return random.oneOf(
    () => random.pick(DART_TYPES),
    () => random.pick(DART_TYPES),
    () => `${random.pick(['List', 'Future', 'Iterable'])}<${anyType(fragment)}>`,
    () => `void Function(${random.pick(PRIMITIVES)})`,
    () => fragment.declare('Plain', (name) => `class ${name} {}`),
    () => fragment.declare('Choice', (name) => `enum ${name} { one, two }`),
    () => fragment.declare('Wrap', (name) => `extension type ${name}(${dartType(fragment)} _) {}`),
  );
}

function genericWrapper(fragment: Fragment): string {
  const [bound, argument] = fragment.random.oneOf(
    () => [' extends JSAny?', jsType(fragment)],
    () => [' extends JSAny', jsType(fragment)],
    () => ['', jsType(fragment)],
    () => [' extends num', 'int'],
  );
  const representation = fragment.random.pick(['T', 'T', 'JSObject', 'int', 'ExternalDartReference<T>']);
  return `${fragment.declare('Generic', (name) => `extension type ${name}<T${bound}>(${representation} _) {}`)}<${argument}>`;
}

/** A type that can mostly, but not always, stand in an interop signature. */
export function boundaryType(fragment: Fragment): string {
  const { random } = fragment;
  if (random.chance(0.05)) return perhapsNullable(fragment, dartType(fragment));
  if (random.chance(0.06)) return genericWrapper(fragment);
  const type = random.oneOf(
    () => random.pick(PRIMITIVES),
    () => perhapsAliased(fragment, random.pick(PRIMITIVES)),
    () => jsType(fragment),
    () => jsType(fragment),
    () => userType(fragment),
    () => `ExternalDartReference<${dartType(fragment)}>`,
    () => fragment.declare('Wrap', (name) => `extension type ${name}(${boundaryType(fragment)} _) {}`),
  );
  return perhapsNullable(fragment, type);
}

export function anyType(fragment: Fragment): string {
  const { random } = fragment;
  const type = random.oneOf(
    () => random.pick(PRIMITIVES),
    () => random.pick(['Object', 'dynamic']),
    () => jsType(fragment),
    () => jsType(fragment),
    () => userType(fragment),
    () => dartType(fragment),
  );
  return perhapsNullable(fragment, type);
}
