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
Object? _dartValue(JSAny? value) {
  if (value.isA<JSArray>()) {
    return [for (final item in (value as JSArray).toDart) _dartValue(item)];
  }
  final isCopied = value == null ||
      !(value.typeofEquals('object') || value.typeofEquals('function')) ||
      value.isA<JSTypedArray>() ||
      value.isA<JSArrayBuffer>() ||
      value.isA<JSDataView>() ||
      value.instanceOfString('Date');
  return isCopied ? _withInts(value.dartify(), {}) : value;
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

export const CHILD_LIST: string = `/// The child elements of [parent], as a list that can be changed.
class _ChildList extends ListBase<web.Element> {
  _ChildList(this.parent);

  final web.Element parent;

  @override
  int get length => parent.childElementCount;

  @override
  set length(int value) {
    while (length > value) {
      last.remove();
    }
  }

  @override
  Iterator<web.Element> get iterator => toList().iterator;

  @override
  web.Element operator [](int index) => parent.children.item(index)!;

  @override
  void operator []=(int index, web.Element value) =>
      parent.replaceChild(value, this[index]);

  @override
  void add(web.Element element) => parent.appendChild(element);

  @override
  void insert(int index, web.Element element) =>
      parent.insertBefore(element, parent.children.item(index));

  @override
  web.Element removeAt(int index) => this[index]..remove();

  @override
  void removeWhere(bool Function(web.Element) test) {
    for (final element in this) {
      if (test(element)) element.remove();
    }
  }

  @override
  void retainWhere(bool Function(web.Element) test) =>
      removeWhere((element) => !test(element));

  @override
  void clear() => parent.textContent = '';

  @override
  bool remove(Object? element) {
    final index = indexOf(element);
    if (index >= 0) removeAt(index);
    return index >= 0;
  }
}`;
