// Dart code that is added to a library to do what dart:html did beyond forwarding. `web.` is the prefix of `package:web`.

export const AS_NUM: string = `extension on double {
  /// An int if it is whole, which Wasm would otherwise write with a fraction.
  num get asNum => this % 1 == 0 && abs() < 1e15 ? toInt() : this;
}`;

export const NODE_TEXT: string = `String get asText {
  final isLink = isA<web.HTMLAnchorElement>() || isA<web.HTMLAreaElement>();
  if (!isLink && isA<web.Element>()) return (this as web.Element).localName;
  return nodeValue ?? toString();
}`;

export const FIRST_EVENT: string = `extension<T> on Stream<T> {
  /// As [first], but in time to prevent the event's default or to stop it.
  Future<T> get firstInDispatch {
    final completer = Completer<T>.sync();
    final subscription = listen(null, onError: completer.completeError, cancelOnError: true);
    subscription.onData((event) {
      subscription.cancel();
      completer.complete(event);
    });
    return completer.future;
  }
}`;

export const PORT_LISTENER: string = `/// A port delivers nothing until it is started.
void addListenerAndStart(String type, JSFunction? listener, [JSAny? options]) {
  addEventListener(type, listener, options ?? false.toJS);
  if (type == 'message') start();
}`;

export const NODE_LIST: string = `/// The child nodes of [parent], as a list that can be changed.
class _NodeList extends ListBase<web.Node> {
  _NodeList(this.parent);

  final web.Node parent;

  @override
  int get length => parent.childNodes.length;

  @override
  set length(int value) {
    while (length > value) {
      parent.removeChild(last);
    }
  }

  @override
  web.Node operator [](int index) =>
      parent.childNodes.item(RangeError.checkValidIndex(index, this))!;

  @override
  void operator []=(int index, web.Node value) =>
      parent.replaceChild(value, this[index]);

  @override
  void add(web.Node element) => parent.appendChild(element);

  @override
  void addAll(Iterable<web.Node> iterable) => insertAll(length, iterable);

  @override
  void insert(int index, web.Node element) => insertAll(index, [element]);

  @override
  void insertAll(int index, Iterable<web.Node> iterable) {
    final next = index == length ? null : this[index];
    for (final node in iterable.toList()) {
      parent.insertBefore(node, next);
    }
  }

  @override
  web.Node removeAt(int index) => parent.removeChild(this[index]);

  @override
  void removeWhere(bool Function(web.Node) test) {
    for (final node in toList()) {
      if (test(node)) parent.removeChild(node);
    }
  }

  @override
  void retainWhere(bool Function(web.Node) test) =>
      removeWhere((node) => !test(node));

  @override
  bool remove(Object? element) {
    final index = indexOf(element);
    if (index >= 0) removeAt(index);
    return index >= 0;
  }
}`;
