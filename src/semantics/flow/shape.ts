// A shape is what a static type tells the flow of values, as plain data: which values fit, and what they can hold.
import type { ClassInfo } from '../../types/class-info.ts';
import { inherits } from '../../types/hierarchy.ts';
import type { DartType, FunctionType, InterfaceType } from '../../types/type.ts';
import { futureOrValue, isCore, nullable, resolveToBound } from '../../types/type.ts';
import { isInteropType, isJsClass, isLegacyInterop, unwrap } from '../interop/js-types.ts';
import type { Path, Selector } from './paths.ts';
import { argument, ELEMENT, ENCODED, isElement, KEY, PRINTED, RETURNED, recordField, SENT } from './paths.ts';

/** Kinds of value, as bits. A JS value has the form of the Dart value that dart2js takes it for. */
export enum Form {
  None = 0,
  Text = 1,
  Int = 2,
  Double = 4,
  Bool = 8,
  List = 16,
  Map = 32,
  Bytes = 64,
  Function = 128,
  Date = 256,
  Other = 512,
  Number = Int | Double,
  Primitive = Text | Number | Bool,
  Collection = List | Map,
  Json = Text | Number | Bool | Collection,
  All = 1023,
}

export interface Shape {
  /** Of the type, for messages. */
  name: string;
  /** The Dart values that fit, and the JS values. */
  dart: Form;
  js: Form;
  /** `Object`, `dynamic` or a type variable: it can hold anything, at any path. */
  isWide?: true;
  /** A followed value can lie in it. Other places matter only where a wide one is filled from them. */
  carries?: true;
  parts?: Readonly<Record<Selector, Shape>>;
}

export const WIDE: Shape = { name: 'Object', dart: Form.All, js: Form.All, isWide: true, carries: true };

/** What has no value, or one of which nothing is known. No value is followed through it. */
export const OPAQUE: Shape = { name: '', dart: Form.None, js: Form.None };

const NUMBER: Shape = { name: 'num', dart: Form.Number, js: Form.None, carries: true };
const JSON_VALUE: Shape = { ...WIDE, dart: Form.Json, js: Form.None };
const TEXT: Shape = {
  name: 'String',
  dart: Form.Text,
  js: Form.None,
  carries: true,
  parts: { [PRINTED]: NUMBER, [ENCODED]: JSON_VALUE },
};

const DART_FORMS: ReadonlyMap<string, Form> = new Map([
  ['int', Form.Int],
  ['double', Form.Double],
  ['bool', Form.Bool],
  ['List', Form.List],
  ['Iterable', Form.List | Form.Bytes],
  ['Map', Form.Map],
  ['LinkedHashMap', Form.Map],
  ['DateTime', Form.Date],
]);

const JS_FORMS: ReadonlyMap<string, Form> = new Map([
  ['JSAny', Form.All & ~Form.Map & ~Form.Date],
  ['JSString', Form.Text],
  ['JSNumber', Form.Number],
  ['JSBoolean', Form.Bool],
  ['JSArray', Form.List],
  ['JSFunction', Form.Function],
  ['JSExportedDartFunction', Form.Function],
]);

/** By the name of a class of `dart:js_interop`. */
export function jsFormOf(name: string): Form {
  return JS_FORMS.get(name) ?? (/^JS(\w+Array|ArrayBuffer|DataView)$/.test(name) ? Form.Bytes : Form.Other);
}

function jsShape(type: DartType): Shape {
  const inner = unwrap(type);
  const name = type.kind === 'interface' ? type.info.name : 'JSAny';
  const js = inner.kind === 'interface' && isJsClass(inner.info) ? jsFormOf(inner.info.name) : Form.Other;
  // Where null fits, so does `undefined`.
  return { name, dart: Form.None, js, ...(type.nullable && { carries: true }) };
}

function holding(name: string, dart: Form, entries: readonly [Selector, Shape][]): Shape {
  const parts = entries.filter(([, part]) => part !== OPAQUE);
  const carries = dart === Form.Bytes || parts.some(([, part]) => part.carries);
  return {
    name,
    dart,
    js: Form.None,
    ...(carries && { carries }),
    ...(parts.length > 0 && { parts: Object.fromEntries(parts) }),
  };
}

const CONTAINERS: readonly string[] = ['Iterable', 'Map', 'Stream', 'Sink'];

/** A collection, a stream or a sink. What other generic classes hold is kept apart from elements. */
function isContainer(info: ClassInfo): boolean {
  const isKnown = ({ library }: ClassInfo): boolean =>
    library.sdkName !== undefined || library.package?.name === 'stream_channel';
  return (
    isKnown(info) ||
    CONTAINERS.some((name) => inherits(info, info.world.coreClass(name))) ||
    info.supertypes.get().all.some((above) => above.arguments.length > 0 && isKnown(above.info))
  );
}

/** The selector for what a class holds by one of its type arguments. */
export function selectorOfArgument(info: ClassInfo, index: number): Selector {
  const fromLast = info.typeParameters.length - 1 - index;
  return fromLast < 2 && isContainer(info) ? [ELEMENT, KEY][fromLast] : `t${fromLast}`;
}

export function portsOf({ positional, named }: FunctionType): [port: string, type: DartType][] {
  return [
    ...positional.map(({ type }, index): [string, DartType] => [String(index), type]),
    ...named.map(({ name, type }): [string, DartType] => [name, type]),
  ];
}

function classShape({ info, arguments: args }: InterfaceType, depth: number): Shape {
  const { sdkName } = info.library;
  const sdkClass = sdkName === undefined ? '' : info.name;
  if (sdkClass === 'String') return TEXT;
  if (sdkClass === 'num') return NUMBER;
  if (sdkClass === 'Function') return { ...WIDE, name: 'Function', dart: Form.Function, js: Form.None };
  // A subscription gives no event back, and is kept in fields everywhere.
  const held = sdkClass === 'StreamSubscription' ? [] : args;
  return holding(
    info.name,
    sdkName === 'typed_data' ? Form.Bytes : (DART_FORMS.get(sdkClass) ?? Form.Other),
    held.map((type, index) => [selectorOfArgument(info, index), shapeOf(type, depth + 1)]),
  );
}

const MAX_DEPTH = 5;

/** The result of a `Future` or `FutureOr`; undefined for any other type. */
export function awaited(type: DartType): DartType | undefined {
  return type.kind === 'interface' && isCore(type, 'Future') ? type.arguments[0] : futureOrValue(type);
}

export function shapeOf(written: DartType, depth = 0): Shape {
  if (depth > MAX_DEPTH) return OPAQUE;
  const bound = resolveToBound(written);
  if (!bound || bound.kind === 'dynamic' || isCore(bound, 'Object')) return WIDE;
  if (isInteropType(bound)) return jsShape(bound);
  const type = unwrap(bound);
  const result = awaited(type);
  if (result) return shapeOf(type.nullable ? nullable(result) : result, depth + 1);
  if (type !== bound) return shapeOf(type, depth + 1);
  switch (type.kind) {
    case 'interface':
      return isLegacyInterop(type) ? OPAQUE : classShape(type, depth);
    case 'function':
      return holding('Function', Form.Function, [
        ...portsOf(type).map(([port, part]): [Selector, Shape] => [argument(port), shapeOf(part, depth + 1)]),
        [RETURNED, shapeOf(type.returns, depth + 1)],
      ]);
    case 'record':
      return holding(
        'Record',
        Form.Other,
        type.fields.map(({ name, type: part }) => [recordField(name), shapeOf(part, depth + 1)]),
      );
    default:
      return OPAQUE;
  }
}

/** Undefined if nothing can lie at the path. */
export function shapeAt(shape: Shape, path: Path): Shape | undefined {
  let inner: Shape | undefined = shape;
  for (const selector of path) {
    if (!inner) break;
    const isHeld = isElement(selector) || selector === SENT;
    if (inner.isWide) return inner.dart & (isHeld ? Form.Collection : Form.All) ? WIDE : undefined;
    inner = inner.parts?.[isHeld ? ELEMENT : selector];
  }
  return inner;
}

export function isJs(shape: Shape): boolean {
  return shape.js !== Form.None && !shape.isWide;
}
