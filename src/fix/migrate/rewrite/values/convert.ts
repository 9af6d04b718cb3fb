// Turns a value of one type into one of another, across the boundary to JavaScript or on either side of it.
import { annotationsOf } from '../../../../semantics/interop/annotations.ts';
import { isInteropType } from '../../../../semantics/interop/js-types.ts';
import { coreArguments } from '../../../../types/futures.ts';
import { nonNull } from '../../../../types/subtype.ts';
import {
  containsType,
  type DartType,
  DYNAMIC,
  type FunctionType,
  isCore,
  nullable,
  withoutFutureOr,
  withoutQuestion,
} from '../../../../types/type.ts';
import {
  AS_TYPE_ARGUMENT,
  DART_VALUE,
  LIST_VIEW,
  RECTANGLE_VIEW,
  REQUEST_VIEW,
  STORAGE_VIEW,
  TEXT_OR_BYTES,
  WHOLE_NUMBER,
  WITH_INTS,
} from '../../mapping/adapters.ts';
import { isPrimitive, isVague, likeNullable, typedDataInJs } from '../../mapping/counterparts.ts';
import { classesOf, isLegacy, isWeb } from '../../mapping/legacy.ts';
import { NOTES } from '../../mapping/notes.ts';
import { binary, castTo, closed, followedBy, primary, select, typeOfValue, type Value } from '../../text/snippet.ts';
import { UNNAMED, WEB, type Writer } from '../../text/writer.ts';

export function nameOfType(type: DartType): string {
  return type.kind === 'interface' ? type.info.name : '';
}

function isJsNamed({ types }: Writer, type: DartType, name: string): boolean {
  return (
    types.isJs(type) && classesOf(type).some((info) => info.name === name && info.library.sdkName === 'js_interop')
  );
}

export function argumentOf(type: DartType): DartType {
  return (type.kind === 'interface' && type.arguments[0]) || DYNAMIC;
}

export function cast(writer: Writer, value: Value, type: DartType): Value | undefined {
  const source = writer.type(type);
  return value.isSection || source.includes(UNNAMED) ? undefined : { ...castTo(value, source), type };
}

/** Casts unless the value has the type already. A null stays only if `keepsNull`. */
function narrowed(writer: Writer, value: Value, type: DartType, keepsNull: boolean): Value | undefined {
  if (writer.types.fits(withoutQuestion(value.type), type)) return keepsNull ? value : notNull(writer, value);
  return cast(writer, value, keepsNull && typeOfValue(value).nullable ? nullable(type) : type);
}

function notNull({ types }: Writer, value: Value): Value {
  return typeOfValue(value).nullable
    ? { ...followedBy(closed(value), '!'), type: nonNull(types.world, value.type) }
    : value;
}

/** Each element, or the result, converted by a closure. */
function mapped(writer: Writer, value: Value, method: 'map' | 'then', from: DartType, to: DartType): Value | undefined {
  const name = method === 'map' ? 'item' : 'value';
  const inner = convert(
    writer,
    { ...primary(name), type: from, origin: value.origin, keepsDoubles: value.keepsDoubles },
    to,
  );
  if (!inner) return undefined;
  const result = writer.types.world.core(method === 'map' ? 'List' : 'Future', inner.text === name ? from : to);
  if (inner.text === name) return { ...value, type: likeNullable(result, value.type) };
  const typeArgument = to.kind === 'dynamic' ? '<dynamic>' : '';
  return select(
    value,
    `${method}${typeArgument}((${name}) => ${inner.text})${method === 'map' ? '.toList()' : ''}`,
    result,
  );
}

/** What `item(index)` gives, if this is one of the browser's own collections. */
export function itemTypeOf({ types }: Writer, type: DartType): DartType | undefined {
  const item = types.memberOn(type, 'item')?.type;
  return item?.kind === 'function' && types.memberOn(type, 'length') ? withoutQuestion(item.returns) : undefined;
}

function collectionAsList(writer: Writer, value: Value, item: DartType, wanted: DartType): Value {
  const { types } = writer;
  const on = writer.type(withoutQuestion(value.type));
  const isNarrowed = types.isJs(wanted) && !types.fits(item, wanted);
  const element = isNarrowed ? withoutQuestion(wanted) : item;
  const name = isNarrowed ? `as${nameOfType(element)}s` : 'asList';
  const view = LIST_VIEW.find(({ since, wraps }) => writer.hasWeb(since) && (!wraps || types.isJs(item)));
  const body = writer.code(view?.source ?? '').replaceAll('$T', writer.type(element));
  writer.help(on, `List<${writer.type(element)}> get ${name} => ${body};`);
  return select(value, name, types.world.core('List', element));
}

/** Under Wasm a number from JavaScript is a double, and 7 would print as 7.0. */
export function intIfWhole(writer: Writer, value: Value): Value {
  writer.help('', WHOLE_NUMBER);
  return select(value, 'intIfWhole', writer.types.world.core('num'));
}

function dartified(writer: Writer, value: Value): Value {
  if (value.origin !== 'data') writer.notes.add(NOTES.dartify);
  const type = writer.types.world.top;
  const holdsNoNumber = /^JS.+Array$|Buffer/.test(nameOfType(value.type));
  if (value.keepsDoubles || holdsNoNumber) return { ...followedBy(value, '.dartify()'), type };
  writer.help('JSAny?', 'Object? get dartData => _withInts(dartify(), {});');
  writer.help('', WITH_INTS);
  return { ...followedBy(value, '.dartData'), type };
}

/** As `dart:js` and `package:js` gave it: an object is no map. */
function keepingObjects(writer: Writer, value: Value): Value {
  writer.notes.add(NOTES.dartify);
  writer.help('JSAny?', writer.code(DART_VALUE));
  return { ...followedBy(value, '.dartValue'), type: writer.types.world.top };
}

/** Its items may be objects whose identity matters. They are not converted, and value flow reports any misuse. */
function isOpaqueList({ type, origin }: Value): boolean {
  return isCore(type, 'List') && nameOfType(argumentOf(type)) === 'JSAny' && origin !== 'data';
}

/** An instance of one of the browser's classes. It is no array, and `dartify` does not copy it. */
function isBrowserObject(type: DartType): boolean {
  return type.kind === 'interface' && isWeb(type.info.library) && !dictionaryFields(type);
}

function listToDart(writer: Writer, value: Value, to: DartType, element: DartType): Value | undefined {
  const { types } = writer;
  const item = itemTypeOf(writer, value.type);
  if (item) return collectionAsList(writer, value, item, element);
  if (isBrowserObject(value.type)) return undefined;
  const isArray = isJsNamed(writer, value.type, 'JSArray');
  if (!isArray && isVague(element) && value.origin === 'data') return cast(writer, dartified(writer, value), to);
  const wanted = isArray && isVague(element) ? argumentOf(value.type) : types.inJs(element);
  const array = narrowed(writer, value, types.js('JSArray', wanted), to.nullable);
  if (!array) return undefined;
  const list = { ...select(array, 'toDart', types.world.core('List', argumentOf(array.type))), origin: value.origin };
  return isOpaqueList(list) && isVague(element) ? list : mapped(writer, list, 'map', argumentOf(array.type), element);
}

function vagueFromJs(writer: Writer, value: Value, to: DartType): Value | undefined {
  const { types } = writer;
  const name = nameOfType(value.type);
  const plain = { JSString: 'String', JSBoolean: 'bool', JSNumber: 'num' }[name];
  if (plain && (plain !== 'num' || value.keepsDoubles))
    return toDart(writer, value, likeNullable(types.world.core(plain), typeOfValue(value)));
  if (value.origin === 'object' && !plain) return value;
  if (value.origin === 'bytes') {
    writer.help('JSAny?', TEXT_OR_BYTES);
    return { ...followedBy(value, '.textOrBytes'), type: types.world.top };
  }
  if (name === 'JSPromise') return toDart(writer, value, likeNullable(types.world.core('Future', DYNAMIC), value.type));
  const isCopied =
    name === 'JSAny' ||
    name === 'JSNumber' ||
    (name === 'JSObject' && value.origin === 'data') ||
    /^JS.*(Array|Buffer)/.test(name);
  if (!isCopied) return value;
  const mayHoldObjects = ['JSAny', 'JSArray'].includes(name) && value.origin !== 'data' && !value.keepsDoubles;
  const result = mayHoldObjects ? keepingObjects(writer, value) : dartified(writer, value);
  return to.kind === 'dynamic' || to.nullable ? result : notNull(writer, result);
}

/** A `package:js` class that does not move, such as a dependency's. */
function isForeignJs({ types }: Writer, type: DartType): boolean {
  return type.kind === 'interface' && annotationsOf(type.info).js === 'old' && !types.isJs(type);
}

/** A Dart function that calls the JS one. A getter makes it, so that the value is read only once. */
function asDartFunction(writer: Writer, value: Value, to: FunctionType, keepsNull: boolean): Value | undefined {
  const { types } = writer;
  const { positional, returns } = to;
  const parameters = positional.map(({ type }, index) => ({ ...primary('abcd'.charAt(index)), type }));
  // The getter is declared where no type variable is in scope.
  if (containsType(to, (part) => part.kind === 'variable')) return undefined;
  if (!parameters.every(({ text }) => text) || !positional.every(({ isRequired }) => isRequired)) return undefined;
  const args = parameters.map((one) => convert(writer, one, types.anyJs)?.text);
  const call = primary(`callAsFunction(${(args.length > 0 ? ['null', ...args] : []).join(', ')})`);
  const result = convert(writer, { ...call, type: types.anyJs }, returns);
  const [source, js] = [writer.type(to), narrowed(writer, value, types.js('JSFunction'), keepsNull)];
  if (!result || !js || args.includes(undefined) || source.includes(UNNAMED)) return undefined;
  // Each signature needs a name of its own.
  const wordOf = (type: DartType): string =>
    writer
      .type(type)
      .replaceAll('?', 'OrNull')
      .replace(/(?:^|\W+)(\w?)/g, (_: string, first: string) => first.toUpperCase());
  const gives = returns.kind === 'void' ? 'Callback' : `To${wordOf(returns)}`;
  const name = `as${positional.map(({ type }) => wordOf(type)).join('')}${gives}`.replace(/^asTo(.*)/, 'as$1Getter');
  writer.help(
    'JSFunction',
    `${source} get ${name} =>\n    (${parameters.map(({ text }) => text).join(', ')}) => ${result.text};`,
  );
  return select(js, name, to);
}

function toDart(writer: Writer, value: Value, to: DartType): Value | undefined {
  const { types } = writer;
  const { world } = types;
  if (isVague(to)) return vagueFromJs(writer, value, to);
  const plain = withoutQuestion(to);
  const from = nameOfType(value.type);
  if ((from === 'JSArrayBuffer' || value.origin === 'bytes') && ['Uint8List', 'List'].includes(nameOfType(to))) {
    const buffer = narrowed(writer, value, types.js('JSArrayBuffer'), to.nullable);
    return buffer && select(buffer, 'toDart.asUint8List()', plain);
  }
  if (isPrimitive(to) || typedDataInJs(to)) {
    const js = narrowed(writer, value, types.inJs(plain), to.nullable);
    const getter = isCore(to, 'int')
      ? 'toDartInt'
      : isCore(to, 'double') || isCore(to, 'num')
        ? 'toDartDouble'
        : 'toDart';
    const result = js && select(js, getter, plain);
    return result && isCore(to, 'num') && !value.keepsDoubles ? intIfWhole(writer, result) : result;
  }
  if (isCore(to, 'Future') && from === 'IDBRequest') {
    writer.help(`${WEB}IDBRequest`, writer.code(REQUEST_VIEW));
    const future = select(value, 'whenDone', world.core('Future', types.anyJs));
    return mapped(writer, { ...future, origin: 'data' }, 'then', types.anyJs, argumentOf(to));
  }
  if (isCore(to, 'Future')) {
    const promise = narrowed(writer, value, types.js('JSPromise'), to.nullable);
    const result = promise && argumentOf(promise.type);
    if (!promise || !result) return undefined;
    const future = {
      ...select(promise, 'toDart', world.core('Future', result)),
      origin: value.origin,
      keepsDoubles: value.keepsDoubles,
    };
    return mapped(writer, future, 'then', result, argumentOf(to));
  }
  if (isCore(to, 'List') || isCore(to, 'Iterable')) return listToDart(writer, value, to, argumentOf(to));
  const args = to.kind === 'interface' ? to.arguments : [];
  if (nameOfType(to) === 'LinkedHashMap' && args.every(isVague)) return cast(writer, dartified(writer, value), to);
  // One that `toJS` has just made is meant for JavaScript, and a wrapper would undo that.
  const isExported = from === 'JSExportedDartFunction' || (from === 'JSFunction' && value.origin === 'object');
  if (plain.kind === 'function') return isExported ? undefined : asDartFunction(writer, value, plain, to.nullable);
  if (isForeignJs(writer, to)) {
    writer.notes.add(NOTES.foreign);
    const untyped = cast(writer, value, DYNAMIC);
    return untyped && cast(writer, untyped, to);
  }
  if (isCore(to, 'Map') && isBrowserObject(value.type)) {
    if (from !== 'Storage') return undefined;
    writer.help(`${WEB}Storage`, 'Map<String, String> get asMap => _StorageMap(this);');
    writer.help('', writer.code(STORAGE_VIEW));
    return select(value, 'asMap', world.core('Map', world.core('String'), world.core('String')));
  }
  if (isCore(to, 'Map')) {
    const wantsDoubles = args.some((one) => isCore(one, 'double'));
    const map = cast(
      writer,
      dartified(writer, wantsDoubles ? { ...value, keepsDoubles: true } : value),
      likeNullable(world.core('Map', DYNAMIC, DYNAMIC), to),
    );
    return !map || args.every(isVague)
      ? map
      : select(map, `cast<${args.map((one) => writer.type(one)).join(', ')}>()`, plain);
  }
  if (nameOfType(to) === 'Rectangle' && from.startsWith('DOMRect')) {
    writer.help(`${WEB}DOMRectReadOnly`, writer.code(RECTANGLE_VIEW));
    return select(value, 'asRectangle', plain);
  }
  return to.kind === 'variable' ? toTypeVariable(writer, value, to) : undefined;
}

function toTypeVariable(writer: Writer, value: Value, to: DartType): Value {
  if (value.origin !== 'data') writer.notes.add(NOTES.dartify);
  const keepsObjects = value.origin !== 'data';
  writer.help('', WITH_INTS);
  writer.help('', AS_TYPE_ARGUMENT);
  writer.help('JSAny?', 'T dartAs<T>({bool keep = true}) => _dartAs<T>(this, keep);');
  return {
    ...followedBy(closed(value), `.dartAs<${writer.type(to)}>(${keepsObjects ? '' : 'keep: false'})`),
    type: to,
  };
}

/** `jsify` takes anything but a function, and decides when it runs. No extension applies to `dynamic`. */
export function jsified(writer: Writer, value: Value, to: DartType): Value | undefined {
  const { types } = writer;
  const isUntyped = value.type.kind === 'dynamic' || value.type.kind === 'unknown';
  const typed = isUntyped ? cast(writer, value, types.world.top) : value;
  if (!typed) return undefined;
  if (typeOfValue(value).nullable && !isVague(value.type) && !to.nullable) writer.notes.add(NOTES.notNull);
  return narrowed(writer, { ...followedBy(typed, '.jsify()'), type: types.anyJs }, withoutQuestion(to), to.nullable);
}

function toJs(writer: Writer, value: Value, to: DartType): Value | undefined {
  const { types } = writer;
  const { world } = types;
  const { type } = value;
  if (type.kind === 'function' || isCore(type, 'Function')) return undefined;
  const isSpecific = to.kind !== 'interface' || to.info.library.sdkName !== 'js_interop';
  if (isForeignJs(writer, type)) {
    writer.notes.add(NOTES.foreign);
    return jsified(writer, value, to);
  }
  const isObject = isSpecific || ['JSObject', 'JSFunction', 'JSPromise'].includes(nameOfType(to));
  if (isObject && (type.kind === 'dynamic' || type.kind === 'unknown')) return value;
  if (isObject && (isVague(type) || type.kind === 'variable')) return cast(writer, value, to);
  if (isPrimitive(type) || typedDataInJs(type)) {
    const js = select(value, 'toJS', withoutQuestion(types.inJs(type)));
    return types.fits(js.type, to) ? js : undefined;
  }
  const [element] = coreArguments(world, withoutQuestion(type), 'Iterable') ?? [];
  const wanted = isJsNamed(writer, to, 'JSArray') ? argumentOf(to) : types.anyJs;
  if (element && (types.isJs(element) || (isPrimitive(element) && nameOfType(to) === 'JSArray'))) {
    const isList = coreArguments(world, withoutQuestion(type), 'List') !== undefined;
    const items = mapped(writer, value, 'map', element, wanted);
    const list = items && (isList || items.text !== value.text ? items : select(value, 'toList()', items.type));
    return list && select(list, 'toJS', types.js('JSArray', wanted));
  }
  const isData =
    element || isVague(type) || ['unknown', 'variable'].includes(type.kind) || nameOfType(type) === 'TypedData';
  const isMap = coreArguments(world, withoutQuestion(type), 'Map') !== undefined;
  return isData || isMap || isCore(type, 'DateTime') ? jsified(writer, value, to) : undefined;
}

function withinDart(writer: Writer, value: Value, to: DartType): Value | undefined {
  const { type } = value;
  const plain = withoutQuestion(to);
  if (isCore(type, 'Duration') && isPrimitive(to)) return select(value, 'inMilliseconds', plain);
  if (isCore(to, 'int') && isCore(type, 'double')) return select(value, 'round()', plain);
  if (isCore(to, 'int') && isCore(type, 'num')) return select(value, 'toInt()', plain);
  if (isCore(to, 'double') && (isCore(type, 'int') || isCore(type, 'num'))) return select(value, 'toDouble()', plain);
  if (isCore(to, 'String') && isPrimitive(type)) {
    const mayHaveFraction = isCore(type, 'double') || isCore(type, 'num');
    return select(mayHaveFraction ? intIfWhole(writer, value) : value, 'toString()', plain);
  }
  if (isCore(type, 'Future') && isCore(to, 'Future'))
    return mapped(writer, value, 'then', argumentOf(type), argumentOf(to));
  if (isCore(type, 'List') && (isCore(to, 'List') || isCore(to, 'Iterable')))
    return mapped(writer, value, 'map', argumentOf(type), argumentOf(to));
  return isCore(type, 'Object') ? cast(writer, value, to) : undefined;
}

/** The browser took a null for an empty string, or for false. */
export function withoutNull(writer: Writer, value: Value, isForBrowser: boolean): Value {
  if (!typeOfValue(value).nullable) return value;
  const fallback = isCore(value.type, 'String') ? writer.string('') : isCore(value.type, 'bool') ? 'false' : undefined;
  if (!isForBrowser) return notNull(writer, value);
  if (fallback === undefined) writer.notes.add(NOTES.notNull);
  return fallback === undefined
    ? notNull(writer, value)
    : { ...binary(value, '??', fallback), type: withoutQuestion(value.type) };
}

function convertKeepingNull(writer: Writer, value: Value, to: DartType): Value | undefined {
  const { types } = writer;
  const { type } = value;
  const isFromJs = types.isJs(type);
  if (
    [type, to].some((one) =>
      classesOf(one)
        .slice(0, 1)
        .some(({ library }) => isLegacy(library)),
    )
  )
    return undefined;
  if (isFromJs && isVague(to)) return toDart(writer, value, to);
  // What these hold may still need converting.
  const holdsJs = (isCore(type, 'Future') || isCore(type, 'List')) && nameOfType(argumentOf(type)).startsWith('JS');
  if (
    holdsJs &&
    !(isOpaqueList(value) && isVague(argumentOf(to))) &&
    (isVague(to) || nameOfType(to) === nameOfType(type)) &&
    type.kind === 'interface'
  )
    return withinDart(writer, value, isVague(to) ? { ...type, arguments: [DYNAMIC] } : to);
  if (type.kind === 'unknown' && nameOfType(to) === 'JSAny') return jsified(writer, value, to);
  if (types.fits(withoutQuestion(type), to) || type.kind === 'never') return value;
  if (types.isJs(to))
    return isFromJs
      ? cast(writer, value, typeOfValue(value).nullable ? to : withoutQuestion(to))
      : toJs(writer, value, to);
  if (type.kind === 'dynamic' || type.kind === 'unknown') return value;
  return isFromJs ? toDart(writer, value, to) : withinDart(writer, value, to);
}

/** Undefined if there is no way. `isForBrowser` says that the value goes into one of the browser's members. */
export function convert(writer: Writer, value: Value, wanted: DartType, isForBrowser = false): Value | undefined {
  if (['void', 'unknown', 'hole'].includes(wanted.kind)) return value;
  const isFuture = isCore(value.type, 'Future') || nameOfType(value.type) === 'JSPromise';
  const inner = withoutFutureOr(wanted);
  const to = inner !== wanted && isFuture ? writer.types.world.core('Future', inner) : inner;
  const takesNull = to.nullable || to.kind === 'dynamic' || to.kind === 'void';
  const isEarly = !takesNull && isForBrowser && isPrimitive(value.type);
  const result = convertKeepingNull(writer, isEarly ? withoutNull(writer, value, true) : value, to);
  if (!result || takesNull || result.type.kind === 'never') return result;
  return withoutNull(writer, result, isForBrowser);
}

/** A type of `package:web` that only describes an object literal, such as `BlobPropertyBag`. */
export function dictionaryFields(type: DartType): ReadonlyMap<string, DartType> | undefined {
  const made =
    type.kind === 'interface' && isInteropType(type) && isWeb(type.info.library)
      ? type.info.constructors.get('')?.type
      : undefined;
  if (made?.kind !== 'function' || made.named.length === 0) return undefined;
  return new Map(made.named.map(({ name, type: field }) => [name, field]));
}
