// Dart code that is added to a library to do what dart:html did beyond forwarding. `web.` is the prefix of `package:web`.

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

export const PORT_EVENTS: string = `/// A port delivers nothing until it is started.
Stream<T> events<T extends web.Event>(String type) => Stream.multi((controller) {
      final stream = web.EventStreamProvider<T>(type).forTarget(this);
      controller.onCancel = stream.listen(controller.addSync).cancel;
      if (type == 'message') start();
    }, isBroadcast: true);`;

export const SHARED_LISTENER: string = `/// The browser tells listeners apart by identity, and each toJS makes a new one.
class _Listener {
  _Listener(this.handler);

  /// Each lives for as long as the browser holds its [js].
  static final all = <WeakReference<_Listener>>[];

  final void Function(web.Event) handler;
  late final JSFunction js = ((web.Event event) => handler(event)).toJS;
}

extension on void Function(web.Event) {
  JSFunction get asListener {
    _Listener.all.removeWhere((entry) => entry.target == null);
    for (final entry in _Listener.all) {
      if (entry.target case final known? when known.handler == this) return known.js;
    }
    final listener = _Listener(this);
    _Listener.all.add(WeakReference(listener));
    return listener.js;
  }
}`;

export const PREFIXED_STYLE: string = `/// The name under which this browser knows a CSS property.
String _prefixed(String name) => [name, '-webkit-$name', '-moz-$name']
    .firstWhere((one) => web.CSS.supports(one, 'initial'), orElse: () => name);`;

/** A list of the children of a node that can be changed. `items` is the browser's live collection of them. */
function childrenView(name: string, item: string, items: string): string {
  return `/// The ${items} of [parent], as a list that can be changed.
class ${name} extends ListBase<${item}> {
  ${name}(this.parent);

  final ${item} parent;

  @override
  int get length => parent.${items}.length;

  @override
  set length(int value) {
    while (length > value) {
      parent.removeChild(last);
    }
  }

  @override
  Iterator<${item}> get iterator => toList().iterator;

  @override
  ${item} operator [](int index) =>
      parent.${items}.item(RangeError.checkValidIndex(index, this))!;

  @override
  void operator []=(int index, ${item} value) =>
      parent.replaceChild(value, this[index]);

  @override
  void add(${item} element) => parent.appendChild(element);

  @override
  void addAll(Iterable<${item}> iterable) => insertAll(length, iterable);

  @override
  void insert(int index, ${item} element) => insertAll(index, [element]);

  @override
  void insertAll(int index, Iterable<${item}> iterable) {
    final next = index == length ? null : this[index];
    for (final child in iterable.toList()) {
      parent.insertBefore(child, next);
    }
  }

  @override
  ${item} removeAt(int index) {
    final child = this[index];
    parent.removeChild(child);
    return child;
  }

  @override
  void removeWhere(bool Function(${item}) test) {
    for (final child in this) {
      if (test(child)) parent.removeChild(child);
    }
  }

  @override
  void retainWhere(bool Function(${item}) test) =>
      removeWhere((child) => !test(child));

  @override
  void clear() => parent.textContent = '';

  @override
  bool remove(Object? element) {
    final index = indexOf(element);
    if (index >= 0) removeAt(index);
    return index >= 0;
  }
}`;
}

export const NODE_LIST: string = childrenView('_NodeList', 'web.Node', 'childNodes');
export const CHILD_LIST: string = childrenView('_ChildList', 'web.Element', 'children');
