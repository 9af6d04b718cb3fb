// A few signatures in the form that dart:html has them: classes with their JavaScript names, and native members.
import 'dart:async';
import 'dart:math';
import 'dart:typed_data';

export 'dart:math' show Point, Rectangle;

class Native { const Native(String names); }
class JSName { const JSName(String name); }

typedef EventListener = dynamic Function(Event event);

external Window get window;
external HtmlDocument get document;
external Element? querySelector(String selectors);

class EventStreamProvider<T extends Event> {
  const EventStreamProvider(String name);
  external Stream<T> forTarget(EventTarget? target);
  external ElementStream<T> forElement(Element element);
}

abstract class ElementStream<T extends Event> implements Stream<T> {}

@Native('EventTarget')
class EventTarget {
  external void addEventListener(String type, EventListener? listener, [bool? useCapture]);
  external void removeEventListener(String type, EventListener? listener, [bool? useCapture]);
  bool dispatchEvent(Event event) native;
}

@Native('Event')
class Event {
  external factory Event(String type, {bool canBubble = true, bool cancelable = true});
  external EventTarget? get target;
  void preventDefault() native;
}

@Native('MouseEvent')
class MouseEvent extends Event {
  external Point get client;
}

@Native('ProgressEvent')
class ProgressEvent extends Event {}

@Native('MessageEvent')
class MessageEvent extends Event {
  external dynamic get data;
}

@Native('Node')
class Node extends EventTarget {
  @JSName('textContent')
  String? get text native;
  @JSName('textContent')
  set text(String? value) native;
  @JSName('parentElement')
  Element? get parent native;
  @JSName('appendChild')
  Node append(Node node) native;
  external void remove();
  external List<Node> get nodes;
}

@Native('Element')
class Element extends Node {
  external factory Element.tag(String tag);
  static const EventStreamProvider<MouseEvent> clickEvent = EventStreamProvider<MouseEvent>('click');
  ElementStream<MouseEvent> get onClick => clickEvent.forElement(this);
  external List<Element> get children;
  external Map<String, String> get attributes;
  external set innerHtml(String? markup);
  CssStyleDeclaration get style native;
  void click() native;
  external void scrollIntoView([ScrollAlignment? alignment]);
}

class ScrollAlignment {
  const ScrollAlignment._();
  static const CENTER = ScrollAlignment._();
}

@Native('HTMLElement')
class HtmlElement extends Element {}

@Native('HTMLDivElement')
class DivElement extends HtmlElement {
  factory DivElement() => document.createElement('div') as DivElement;
}

@Native('HTMLAnchorElement')
class AnchorElement extends HtmlElement {
  factory AnchorElement({String? href}) => document.createElement('a') as AnchorElement;
  set download(String? value) native;
}

abstract class InputElementBase implements Element {}

@Native('HTMLInputElement')
class InputElement extends HtmlElement implements FileUploadInputElement {
  external factory InputElement({String? type});
  String? get value native;
}

@Native('HTMLOptionElement')
class OptionElement extends HtmlElement {
  String get value native;
}

@Native('HTMLSelectElement')
class SelectElement extends HtmlElement {
  external List<OptionElement> get options;
  OptionElement item(int index) native;
}

abstract class FileUploadInputElement implements InputElementBase {
  factory FileUploadInputElement() => InputElement(type: 'file');
  List<File>? files;
}

@Native('CSSStyleDeclaration')
class CssStyleDeclaration {
  external set width(String? value);
  external void setProperty(String name, String? value);
  set boxOrient(String value) => setProperty('box-orient', value);
}

@Native('HTMLDocument')
class HtmlDocument extends Node {
  HtmlElement? get body native;
  external Element createElement(String tag);
}

@Native('Blob')
class Blob {
  external factory Blob(List blobParts, [String? type]);
}

@Native('File')
class File extends Blob {
  String get name native;
}

@Native('FileReader')
class FileReader extends EventTarget {
  external factory FileReader();
  external static bool get supported;
  static const EventStreamProvider<ProgressEvent> loadEvent = EventStreamProvider<ProgressEvent>('load');
  Stream<ProgressEvent> get onLoad => loadEvent.forTarget(this);
  external Object? get result;
  @JSName('readAsDataURL')
  void readAsDataUrl(Blob blob) native;
}

@Native('URL')
class Url {
  external static String createObjectUrlFromBlob(Blob blob);
  external static void revokeObjectUrl(String url);
}

@Native('Storage')
abstract class Storage implements Map<String, String> {
  external String? operator [](Object? key);
  external void operator []=(String key, String value);
}

@Native('Navigator')
class Navigator {
  List<String>? get languages native;
  String? get vendorSecret native;
  external Future share([Map? data]);
}

@Native('Window')
class Window extends EventTarget {
  static const EventStreamProvider<MessageEvent> messageEvent = EventStreamProvider<MessageEvent>('message');
  Stream<MessageEvent> get onMessage => messageEvent.forTarget(this);
  Storage get localStorage native;
  Navigator get navigator native;
  int? get innerWidth native;
  external Window? get opener;
  num get devicePixelRatio native;
  external void postMessage(dynamic message, String targetOrigin);
}
