// Dart code that is added to a library to give a JS value its old interface. `web.` is the prefix of `package:web`.

/** How one of the browser's collections is seen as a `List<$T>`. */
export const LIST_VIEW: readonly { since: string; wraps: boolean; source: string }[] = [
  { since: '1.1.0', wraps: true, source: 'web.JSImmutableListWrapper(this)' },
  {
    since: '0',
    wraps: false,
    source: '[for (var i = 0; i < length; i++) item(i) as $T]',
  },
];

export const WHOLE_NUMBER: string = `extension on num {
  /// Wasm would write a whole double with a fraction.
  num get intIfWhole => this % 1 == 0 && abs() < 1e18 ? toInt() : toDouble();
}`;

export const RECTANGLE_VIEW: string = `Rectangle<num> get asRectangle {
  num exact(double value) => value % 1 == 0 ? value.toInt() : value;
  return Rectangle(exact(left), exact(top), exact(width), exact(height));
}`;

export const TEXT_OR_BYTES: string = `Object? get textOrBytes => isA<JSArrayBuffer>()
    ? (this as JSArrayBuffer).toDart.asUint8List()
    : (this as JSString?)?.toDart;`;

export const WITH_INTS: string = `/// Under Wasm, \`dartify\` makes every number a double, so 7 would print as 7.0.
Object? _withInts(Object? value, Set<Object> seen) {
  if (value is num) {
    return value % 1 == 0 && value.abs() < 1e18 ? value.toInt() : value;
  }
  if (value is Map && seen.add(value)) {
    value.updateAll((_, item) => _withInts(item, seen));
  } else if (value is List && value is! List<num> && seen.add(value)) {
    for (var i = 0; i < value.length; i++) {
      value[i] = _withInts(value[i], seen);
    }
  }
  return value;
}`;

export const DART_VALUE: string = `/// Primitives, bytes and arrays become Dart's. Other objects stay JavaScript's.
Object? get dartValue {
  if (isA<JSArray>()) return [for (final item in (this as JSArray).toDart) item.dartValue];
  final isBytes = isA<JSTypedArray>() || isA<JSArrayBuffer>() || isA<JSDataView>();
  final isObject = typeofEquals('object') || typeofEquals('function');
  if (isObject && !isBytes && !instanceOfString('Date')) return this;
  final data = dartify();
  return data is num && data % 1 == 0 && data.abs() < 1e18 ? data.toInt() : data;
}`;

export const AS_TYPE_ARGUMENT: string = `/// With [keep], an object stays JavaScript's if it can be a [T] as it is.
T _dartAs<T>(JSAny? value, bool keep) {
  if (keep && value.typeofEquals('object') && !value.isA<JSArray>()) {
    final kept = <Object?>[value].whereType<T>();
    if (kept.isNotEmpty) return kept.first;
  }
  final data = _withInts(value.dartify(), {});
  return (data is num && 0 is! T ? data.toDouble() : data) as T;
}`;

export const REQUEST_VIEW: string = `Future<JSAny?> get whenDone {
  final completer = Completer<JSAny?>.sync();
  onsuccess = (() => completer.complete(result)).toJS;
  onerror = ((web.Event event) => completer.completeError(event)).toJS;
  return completer.future;
}`;

export const ARRAY_VIEW: string = `/// The items of a JavaScript array as Dart values. Writes reach the array.
class _ArrayView<J extends JSAny?, T> extends ListBase<T> {
  _ArrayView(this.items, this.read, this.write);

  final List<J> items;
  final T Function(J) read;
  final J Function(T) write;

  @override
  int get length => items.length;

  @override
  set length(int value) => items.length = value;

  @override
  T operator [](int index) => read(items[index]);

  @override
  void operator []=(int index, T value) => items[index] = write(value);

  @override
  void add(T element) => items.add(write(element));
}`;

export const STORAGE_VIEW: string = `/// The entries of [storage], as a map that can be changed.
class _StorageMap extends MapBase<String, String> {
  _StorageMap(this.storage);

  final web.Storage storage;

  @override
  Iterable<String> get keys =>
      [for (var i = 0; i < storage.length; i++) storage.key(i)!];

  @override
  String? operator [](Object? key) =>
      key is String ? storage.getItem(key) : null;

  @override
  void operator []=(String key, String value) => storage.setItem(key, value);

  @override
  String? remove(Object? key) {
    final value = this[key];
    if (key is String) storage.removeItem(key);
    return value;
  }

  @override
  void clear() => storage.clear();
}`;
