// The legacy members that have no direct counterpart, and what to write instead. In all Dart here,
// `web.` is the prefix of `package:web`.
import { STORAGE_VIEW, WHOLE_NUMBER } from './adapters.ts';
import { DATABASE } from './database-idioms.ts';
import { CHILD_LIST, NODE_LIST, NODE_TEXT, PORT_EVENTS } from './dom-helpers.ts';
import { NOTES } from './notes.ts';

/**
 * One way to write the use of a member. In `to`, `$this` is the receiver, `$0` and `$name` are arguments, and `$value`
 * is what is assigned. The first idiom that suits the use is taken.
 */
export interface Idiom {
  /** `Class.member`, `Class.member=` or `Class.getter.member`. `[]` and `[]=` are members. */
  old: string;
  to?: string;
  /** The first version of `package:web` that it suits. */
  since?: string;
  /**
   * `unused`: nothing reads the result; `read`: something does. `only read`: nothing changes it. `added here`: unused, and the same function
   * put the argument there. `across origins`: the next member is one that any window allows. `may be null`: the last
   * argument.
   */
  when?:
    | 'unused'
    | 'read'
    | 'only read'
    | 'added here'
    | 'across origins'
    | 'may be null'
    | 'harmless markup'
    | 'trusted markup';
  /** The new result, as a class of `package:web` or `dart:js_interop`, if it differs from the old. */
  gives?: string;
  origin?: 'bytes' | 'data';
  /** A member to add to the receiver's type. Without `to`, the use stays as it is. */
  helper?: string;
  /** A declaration to add to the library. */
  declares?: string;
  note?: string;
  /** It needs a person, who is told this. */
  todo?: string;
}

const SANITISED = 'dart:html sanitised this markup, and package:web does not. Sanitise it, then';

const ELEMENTS: readonly Idiom[] = [
  { old: 'querySelector', to: 'web.document.querySelector($0)' },
  { old: 'querySelectorAll', to: 'web.document.querySelectorAll($0)', gives: 'NodeList' },
  { old: 'Element.tag', to: 'web.document.createElement($0)' },
  { old: 'Element.html', todo: `${SANITISED} set the innerHTML of a template element.` },
  // These two hold only text, which was never sanitised.
  { old: 'ScriptElement.innerHtml=', to: '$this.textContent = $value' },
  { old: 'StyleElement.innerHtml=', to: '$this.textContent = $value' },
  { old: 'Element.innerHtml=', when: 'harmless markup', to: '$this.innerHTML = $value' },
  { old: 'Element.innerHtml=', todo: `${SANITISED} set innerHTML; or set textContent.` },
  { old: 'Element.setInnerHtml', when: 'trusted markup', to: '$this.innerHTML = $0' },
  { old: 'Element.setInnerHtml', todo: `${SANITISED} set innerHTML.` },
  { old: 'Element.appendHtml', when: 'trusted markup', to: "$this.insertAdjacentHTML('beforeend', $0)" },
  { old: 'Element.appendHtml', todo: `${SANITISED} call insertAdjacentHTML.` },
  { old: 'Element.insertAdjacentHtml', when: 'trusted markup', to: '$this.insertAdjacentHTML($0, $1)' },
  { old: 'Element.insertAdjacentHtml', todo: `${SANITISED} call insertAdjacentHTML.` },
  { old: 'Element.createFragment', todo: `${SANITISED} set the innerHTML of a template element.` },
  { old: 'Element.appendText', to: '$this.append($0)' },
  {
    old: 'Element.scrollIntoView',
    to: '$this.reveal()',
    helper: `external void scrollIntoViewIfNeeded();

void reveal() =>
    has('scrollIntoViewIfNeeded') ? scrollIntoViewIfNeeded() : scrollIntoView();`,
  },
  { old: 'Element.scrollIntoView', todo: 'Pass ScrollIntoViewOptions(block: ...).' },
  { old: 'Node.remove', when: 'unused', to: '$this.remove()' },
  { old: 'Node.toString', to: '$this.asText', helper: NODE_TEXT },
  { old: 'Node.nodes.length', to: '$this.childNodes.length' },
  { old: 'Node.nodes', when: 'only read', to: '$this.childNodes', gives: 'NodeList' },
  {
    old: 'Node.nodes',
    to: '$this.nodeList',
    helper: 'List<web.Node> get nodeList => _NodeList(this);',
    declares: NODE_LIST,
  },
  { old: 'Element.append', when: 'unused', to: '$this.append($0)' },
  { old: 'Node.nodes.add', to: '$this.appendChild($0)' },
  { old: 'Node.nodes.clear', to: "$this.textContent = ''" },
  { old: 'Element.children.add', to: '$this.appendChild($0)' },
  { old: 'Element.children.clear', to: "$this.textContent = ''" },
  { old: 'Element.children.[]', to: '$this.children.item($0)!' },
  { old: 'Element.children.first', to: '$this.firstElementChild!' },
  { old: 'Element.children.last', to: '$this.lastElementChild!' },
  { old: 'Element.children.isEmpty', to: '$this.childElementCount == 0' },
  { old: 'Element.children.isNotEmpty', to: '$this.childElementCount > 0' },
  { old: 'Element.children.length', to: '$this.childElementCount' },
  { old: 'Element.children.remove', when: 'added here', to: '$0.remove()' },
  {
    old: 'Element.children.remove',
    when: 'unused',
    to: '$this.removeIfChild($0)',
    helper: 'void removeIfChild(web.Node? node) {\n  if (node?.parentNode == this) removeChild(node!);\n}',
  },
  {
    old: 'Element.children.addAll',
    to: '$this.appendAll($0)',
    helper:
      'void appendAll(Iterable<web.Node> nodes) {\n  for (final node in nodes.toList()) {\n    appendChild(node);\n  }\n}',
  },
  {
    old: 'Element.children=',
    to: '$this.childList = $value',
    helper:
      "set childList(List<web.Element> elements) {\n  final copy = elements.toList();\n  textContent = '';\n  for (final element in copy) {\n    appendChild(element);\n  }\n}",
  },
  {
    old: 'Element.children',
    when: 'only read',
    to: '$this.childElements',
    helper:
      'List<web.Element> get childElements =>\n    [for (var i = 0; i < children.length; i++) children.item(i)!];',
  },
  {
    old: 'Element.children',
    to: '$this.childList',
    helper: 'List<web.Element> get childList => _ChildList(this);',
    declares: CHILD_LIST,
  },
  { old: 'Element.classes', to: '$this.classList' },
  { old: 'Element.classes=', to: "$this.className = $value.join(' ')" },
  { old: 'Element.classes.clear', to: "$this.className = ''" },
  {
    old: 'CssClassSet.addAll',
    helper: 'void addAll(Iterable<String> names) {\n  for (final name in names) {\n    add(name);\n  }\n}',
  },
  {
    old: 'CssClassSet.removeAll',
    helper: 'void removeAll(Iterable<String> names) {\n  for (final name in names) {\n    remove(name);\n  }\n}',
  },
  {
    old: 'CssClassSet.add',
    when: 'read',
    to: '$this.addIfAbsent($0)',
    helper: 'bool addIfAbsent(String name) => !contains(name) && toggle(name);',
  },
  {
    old: 'CssClassSet.remove',
    when: 'read',
    to: '$this.removeIfPresent($0)',
    helper: 'bool removeIfPresent(Object? name) =>\n    name is String && contains(name) && !toggle(name);',
  },
  {
    old: 'CssClassSet.toggle',
    when: 'may be null',
    to: '$this.toggleOrSet($...)',
    helper: 'bool toggleOrSet(String name, [bool? isOn]) =>\n    isOn == null ? toggle(name) : toggle(name, isOn);',
  },
  { old: 'Element.attributes.[]', to: '$this.getAttribute($0)' },
  { old: 'Element.attributes.[]=', to: '$this.setAttribute($0, $value)' },
  { old: 'Element.attributes.containsKey', to: '$this.hasAttribute($0)' },
  { old: 'Element.attributes.remove', when: 'unused', to: '$this.removeAttribute($0)' },
  {
    old: 'Element.attributes.addAll',
    to: '$this.setAttributes($0)',
    helper:
      'void setAttributes(Map<String, String> values) =>\n    values.forEach((name, value) => setAttribute(name, value));',
  },
  { old: 'Element.attributes.keys', to: '$this.getAttributeNames().toDart.map((name) => name.toDart)' },
  { old: 'Element.attributes', todo: 'Use getAttribute, setAttribute and getAttributeNames.' },
  {
    old: 'Element.dataset.[]',
    to: '$this.getData($0)',
    helper:
      "String? getData(String key) => getAttribute('data-${key.replaceAllMapped(RegExp('(?!^)[A-Z]'), (m) => '-${m[0]}').toLowerCase()}');",
  },
  {
    old: 'Element.dataset.[]=',
    to: '$this.setData($0, $value)',
    helper:
      "void setData(String key, String value) => setAttribute('data-${key.replaceAllMapped(RegExp('(?!^)[A-Z]'), (m) => '-${m[0]}').toLowerCase()}', value);",
  },
  { old: 'Element.dataset', todo: "Use getAttribute and setAttribute with 'data-' names." },
  { old: 'Element.getComputedStyle', to: 'web.window.getComputedStyle($this)' },
  {
    old: 'Element.client',
    helper: 'Rectangle<int> get client =>\n    Rectangle(clientLeft, clientTop, clientWidth, clientHeight);',
  },
  {
    old: 'Element.offset',
    to: '($this as web.HTMLElement).offset',
    declares: `extension on web.HTMLElement {
  Rectangle<int> get offset =>
      Rectangle(offsetLeft, offsetTop, offsetWidth, offsetHeight);
}`,
  },
  // The browser's own collections are live, and would change under a loop that removes options.
  ...[
    ['options', 'optionList'],
    ['selectedOptions', 'selection'],
  ].map(([name, getter]) => ({
    old: `SelectElement.${name}`,
    to: `$this.${getter}`,
    helper: `List<web.HTMLOptionElement> get ${getter} => [
      for (var i = 0; i < ${name}.length; i++) ${name}.item(i) as web.HTMLOptionElement,
    ];`,
  })),
  { old: 'TableElement.addRow', to: '$this.insertRow()' },
  { old: 'TableSectionElement.addRow', to: '$this.insertRow()' },
  { old: 'TableRowElement.addCell', to: '$this.insertCell()' },
  ...['Fill', 'Stroke'].map((kind) => ({
    old: `CanvasRenderingContext2D.set${kind}ColorRgb`,
    helper: `void set${kind}ColorRgb(int red, int green, int blue, [num alpha = 1]) =>
    ${kind.toLowerCase()}Style = 'rgba($red, $green, $blue, $alpha)'.toJS;`,
  })),
  {
    old: 'CanvasElement.toBlob',
    to: '$this.encode($...)',
    helper: `Future<web.Blob> encode([String? type, num? quality]) {
  final completer = Completer<web.Blob>();
  void onBlob(web.Blob? blob) => completer.complete(blob);
  toBlob(onBlob.toJS, type ?? 'image/png', quality?.toJS);
  return completer.future;
}`,
  },
  { old: 'CanvasRenderingContext2D.drawImageScaled', to: '$this.drawImage($...)' },
  { old: 'CanvasRenderingContext2D.drawImageScaledFromSource', to: '$this.drawImage($...)' },
  {
    old: 'IFrameElement.contentWindow',
    since: '1.1.0',
    when: 'across origins',
    to: '$this.contentWindowCrossOrigin',
    gives: 'CrossOriginWindow?',
  },
];

const STORAGE_AS_MAP = `Map<String, String> toMap() => {
      for (var i = 0; i < length; i++) key(i)!: getItem(key(i)!)!,
    };`;

const STORAGE: readonly Idiom[] = [
  { old: 'Storage.[]', to: '$this.getItem($0)' },
  { old: 'Storage.[]=', to: '$this.setItem($0, $value)' },
  {
    old: 'Storage.[]=',
    to: '$this.asMap[$0] = $value',
    helper: 'Map<String, String> get asMap => _StorageMap(this);',
    declares: STORAGE_VIEW,
  },
  { old: 'Storage.remove', when: 'unused', to: '$this.removeItem($0)' },
  {
    old: 'Storage.remove',
    helper: 'String? remove(String key) {\n  final value = getItem(key);\n  removeItem(key);\n  return value;\n}',
  },
  { old: 'Storage.containsKey', to: '$this.getItem($0) != null' },
  { old: 'Storage.containsKey', helper: 'bool containsKey(String key) => getItem(key) != null;' },
  { old: 'Storage.keys', helper: 'List<String> get keys => [for (var i = 0; i < length; i++) key(i)!];' },
  { old: 'Storage.isEmpty', helper: 'bool get isEmpty => length == 0;' },
  { old: 'Storage.isNotEmpty', helper: 'bool get isNotEmpty => length > 0;' },
  {
    old: 'Storage.addAll',
    helper: 'void addAll(Map<String, String> items) =>\n    items.forEach((key, value) => setItem(key, value));',
  },
  {
    old: 'Storage.removeWhere',
    helper:
      'void removeWhere(bool Function(String, String) test) {\n  for (final name in [for (var i = 0; i < length; i++) key(i)!]) {\n    if (test(name, getItem(name)!)) removeItem(name);\n  }\n}',
  },
  {
    old: 'Storage.putIfAbsent',
    helper: `String putIfAbsent(String key, String Function() ifAbsent) {
  final value = getItem(key) ?? ifAbsent();
  setItem(key, value);
  return value;
}`,
  },
  {
    old: 'Storage.update',
    helper: `String update(String key, String Function(String) update, {String Function()? ifAbsent}) {
  final old = getItem(key);
  final value = old != null ? update(old) : ifAbsent?.call();
  if (value == null) throw ArgumentError.value(key, 'key', 'Not stored');
  setItem(key, value);
  return value;
}`,
  },
  { old: 'Storage.toString', to: '$this.toMap().toString()', helper: STORAGE_AS_MAP },
  ...['entries', 'values'].map((name) => ({
    old: `Storage.${name}`,
    to: `$this.toMap().${name}`,
    helper: STORAGE_AS_MAP,
  })),
  ...['forEach', 'containsValue', 'map'].map((name) => ({
    old: `Storage.${name}`,
    to: `$this.toMap().${name}($0)`,
    helper: STORAGE_AS_MAP,
  })),
];

// The old names would be ambiguous with deprecated ones of package:web.
const POINTS: readonly Idiom[] = [
  // package:web declares some of these as `int`, though a pointer's have fractions.
  ...['client', 'page', 'screen', 'offset', 'movement'].map((name) => ({
    old: `MouseEvent.${name}`,
    to: `$this.${name}Point`,
    helper: `@JS('${name}X')
external double get _${name}X;

@JS('${name}Y')
external double get _${name}Y;

Point<num> get ${name}Point => Point(_${name}X.intIfWhole, _${name}Y.intIfWhole);`,
    declares: WHOLE_NUMBER,
  })),
  ...['client', 'page', 'screen'].map((name) => ({
    old: `Touch.${name}`,
    to: `$this.${name}Point`,
    helper: `Point<num> get ${name}Point => Point(${name}X.round(), ${name}Y.round());`,
  })),
];

const POSITION_PARAMETERS = '{bool? enableHighAccuracy, Duration? timeout, Duration? maximumAge}';
const POSITION_OPTIONS = `final options = web.PositionOptions();
  if (enableHighAccuracy != null) options.enableHighAccuracy = enableHighAccuracy;
  if (timeout != null) options.timeout = timeout.inMilliseconds;
  if (maximumAge != null) options.maximumAge = maximumAge.inMilliseconds;`;

const BROWSER: readonly Idiom[] = [
  ...['createObjectUrlFromBlob', 'createObjectUrlFromSource', 'createObjectUrlFromStream'].map((name) => ({
    old: `Url.${name}`,
    to: 'web.URL.createObjectURL($0)',
  })),
  ...['request', 'getString', 'postFormData'].map((name) => ({
    old: `HttpRequest.${name}`,
    to: `web.HttpRequest.${name}($...)`,
    note: NOTES.request,
  })),
  ...['parent', 'top', 'opener'].map(
    (name): Idiom => ({
      old: `Window.${name}`,
      since: '1.1.0',
      when: 'across origins',
      to: `$this.${name}CrossOrigin`,
      gives: 'CrossOriginWindow?',
    }),
  ),
  ...['Worker', 'DedicatedWorker', 'SharedWorker', 'ServiceWorker'].map((kind) => ({
    old: `${kind}GlobalScope.instance`,
    to: `globalContext as web.${kind}GlobalScope`,
  })),
  { old: 'Window.pageXOffset', to: '$this.scrollX.round()' },
  { old: 'Window.pageYOffset', to: '$this.scrollY.round()' },
  {
    old: 'Screen.available',
    helper: `external int? get availLeft;

external int? get availTop;

Rectangle<int> get available =>
    Rectangle(availLeft ?? 0, availTop ?? 0, availWidth, availHeight);`,
  },
  { old: 'Window.console', to: 'web.console' },
  { old: 'Window.location=', to: '$this.location.href = $value.toString()' },
  {
    old: 'Window.animationFrame',
    helper:
      'Future<num> get animationFrame {\n  final completer = Completer<num>.sync();\n  requestAnimationFrame(((num time) => completer.complete(time)).toJS);\n  return completer.future;\n}',
  },
  { old: 'Location.toString', to: '$this.href' },
  { old: 'File.lastModifiedDate', to: 'DateTime.fromMillisecondsSinceEpoch($this.lastModified)' },
  {
    old: 'File.lastModifiedDate',
    helper: 'DateTime get lastModifiedDate =>\n    DateTime.fromMillisecondsSinceEpoch(lastModified);',
  },
  { old: 'FileReader.result', to: '$this.result', gives: 'JSAny?', origin: 'bytes' },
  { old: 'FormData.appendBlob', to: '$this.append($...)' },
  { old: 'MouseEvent.dataTransfer', to: '($this as web.DragEvent).dataTransfer!' },
  { old: 'EventTarget.on.[]', to: 'web.EventStreamProvider<web.Event>($0).forTarget($this)' },
  { old: 'MessagePort.onMessage', to: "$this.events<web.MessageEvent>('message')", helper: PORT_EVENTS },
  { old: 'MessagePort.on.[]', to: '$this.events<web.Event>($0)', helper: PORT_EVENTS },
  { old: 'Event.path', to: '$this.composedPath().toDart' },
  {
    old: 'Navigator.getUserMedia',
    to: '$this.userMedia($...)',
    helper: `Future<web.MediaStream> userMedia({Object audio = false, Object video = false}) {
  final constraints = web.MediaStreamConstraints(audio: audio.jsify()!, video: video.jsify()!);
  return mediaDevices.getUserMedia(constraints).toDart;
}`,
  },
  {
    old: 'Crypto.getRandomValues',
    to: '$this.fillRandom($0)',
    helper: `/// Under Wasm, JavaScript would fill only a copy of [data].
T fillRandom<T extends TypedData>(T data) {
  final bytes = Uint8List.sublistView(data);
  bytes.setAll(0, (getRandomValues(bytes.toJS) as JSUint8Array).toDart);
  return data;
}`,
  },
  {
    old: 'Geolocation.getCurrentPosition',
    to: '$this.currentPosition($...)',
    helper: `Future<web.GeolocationPosition> currentPosition(${POSITION_PARAMETERS}) {
  ${POSITION_OPTIONS}
  final completer = Completer<web.GeolocationPosition>();
  void onPosition(web.GeolocationPosition value) => completer.complete(value);
  void onError(web.GeolocationPositionError error) => completer.completeError(error);
  getCurrentPosition(onPosition.toJS, onError.toJS, options);
  return completer.future;
}`,
  },
  {
    old: 'Geolocation.watchPosition',
    to: '$this.positions($...)',
    helper: `Stream<web.GeolocationPosition> positions(${POSITION_PARAMETERS}) {
  ${POSITION_OPTIONS}
  final controller = StreamController<web.GeolocationPosition>(sync: true);
  void onPosition(web.GeolocationPosition value) => controller.add(value);
  void onError(web.GeolocationPositionError error) => controller.addError(error);
  controller.onListen = () {
    final id = watchPosition(onPosition.toJS, onError.toJS, options);
    controller.onCancel = () => clearWatch(id);
  };
  return controller.stream;
}`,
  },
];

export const IDIOMS: readonly Idiom[] = [...ELEMENTS, ...STORAGE, ...POINTS, ...BROWSER, ...DATABASE];
