// A few signatures in the form that package:web has them.
import 'dart:async';
import 'dart:collection';
import 'dart:js_interop';

@JS() external Window get window;
@JS() external Document get document;

extension type EventTarget._(JSObject _) implements JSObject {
  external void addEventListener(String type, JSFunction? callback, [JSAny options]);
  external void removeEventListener(String type, JSFunction? callback, [JSAny options]);
  external bool dispatchEvent(Event event);
}

extension type EventInit._(JSObject _) implements JSObject {
  external factory EventInit({bool bubbles, bool cancelable});
}

extension type Event._(JSObject _) implements JSObject {
  external factory Event(String type, [EventInit eventInitDict]);
  external EventTarget? get target;
  external void preventDefault();
}

extension type MouseEvent._(JSObject _) implements Event {
  external int get clientX;
  external int get clientY;
}

extension type ProgressEvent._(JSObject _) implements Event {}

extension type MessageEvent._(JSObject _) implements Event {
  external JSAny? get data;
}

extension type Node._(JSObject _) implements EventTarget {
  external String? textContent;
  external Element? get parentElement;
  external Node? get parentNode;
  external String? get nodeValue;
  external NodeList get childNodes;
  external Node insertBefore(Node node, Node? child);
  external Node replaceChild(Node node, Node child);
  external Node appendChild(Node node);
  external Node removeChild(Node child);
}

extension type Element._(JSObject _) implements Node {
  external void scrollIntoView();
  external JSAny innerHTML;
  external String get localName;
  external HTMLCollection get children;
  external String? getAttribute(String name);
  external void setAttribute(String name, String value);
  external void append([JSAny nodes]);
  external void remove();
}

extension type NodeList._(JSObject _) implements JSObject {
  external int get length;
  external Node? item(int index);
}

extension type HTMLAreaElement._(JSObject _) implements HTMLElement {}

extension type HTMLCollection._(JSObject _) implements JSObject {
  external int get length;
  external Element? item(int index);
}

extension type HTMLElement._(JSObject _) implements Element {
  external CSSStyleDeclaration get style;
  external void click();
}

extension type HTMLDivElement._(JSObject _) implements HTMLElement {
  HTMLDivElement() : _ = document.createElement('div');
}

extension type HTMLAnchorElement._(JSObject _) implements HTMLElement {
  HTMLAnchorElement() : _ = document.createElement('a');
  external String href;
  external String download;
}

extension type HTMLInputElement._(JSObject _) implements HTMLElement {
  HTMLInputElement() : _ = document.createElement('input');
  external String type;
  external FileList? files;
  external String value;
}

extension type HTMLOptionElement._(JSObject _) implements HTMLElement {
  external String value;
}

extension type HTMLSelectElement._(JSObject _) implements HTMLElement {
  external HTMLCollection get options;
  external Element item(int index);
}

extension type CSSStyleDeclaration._(JSObject _) implements JSObject {
  external String width;
  external void setProperty(String name, String value);
}

extension type CSS._(JSObject _) implements JSObject {
  external static bool supports(String property, String value);
}

extension type Document._(JSObject _) implements Node {
  external HTMLElement? get body;
  external Element createElement(String localName);
  external Element? querySelector(String selectors);
}

extension type BlobPropertyBag._(JSObject _) implements JSObject {
  external factory BlobPropertyBag({String type});
}

extension type Blob._(JSObject _) implements JSObject {
  external factory Blob([JSArray<JSAny> blobParts, BlobPropertyBag options]);
  external int get size;
}

extension type File._(JSObject _) implements Blob {
  external String get name;
}

extension type FileList._(JSObject _) implements JSObject {
  external int get length;
  external File? item(int index);
}

extension type FileReader._(JSObject _) implements EventTarget {
  external factory FileReader();
  external JSAny? get result;
  external void readAsDataURL(Blob blob);
}

extension type URL._(JSObject _) implements JSObject {
  external static String createObjectURL(JSObject obj);
  external static void revokeObjectURL(String url);
}

extension type Storage._(JSObject _) implements JSObject {
  external int get length;
  external String? key(int index);
  external String? getItem(String key);
  external void setItem(String key, String value);
  external void removeItem(String key);
  external void clear();
}

extension type ShareData._(JSObject _) implements JSObject {
  external factory ShareData({String title, String text});
}

extension type Navigator._(JSObject _) implements JSObject {
  external JSArray<JSString> get languages;
  external JSPromise<JSAny?> share([ShareData data]);
}

extension type Window._(JSObject _) implements EventTarget {
  external Storage get localStorage;
  external Navigator get navigator;
  external int get innerWidth;
  external JSAny? get opener;
  external JSObject operator [](String name);
  external double get devicePixelRatio;
  external void postMessage(JSAny? message, [JSAny optionsOrTargetOrigin]);
}

class EventStreamProvider<T extends Event> {
  const EventStreamProvider(String name);
  external Stream<T> forTarget(EventTarget? target);
  external Stream<T> forElement(Element element);
}

abstract final class EventStreamProviders {
  static const EventStreamProvider<ProgressEvent> loadEvent = EventStreamProvider<ProgressEvent>('load');
}

extension ElementEventGetters on Element {
  external Stream<MouseEvent> get onClick;
}

abstract class JSImmutableListWrapper<T extends JSObject, U extends JSObject> implements List<U> {
  external factory JSImmutableListWrapper(T original);
}
