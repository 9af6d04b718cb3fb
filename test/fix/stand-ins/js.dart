// A few signatures of dart:js.
export 'dart:js_util' show allowInterop;

external JsObject get context;

class JsObject {
  external factory JsObject(JsFunction constructor, [List? arguments]);
  external factory JsObject.fromBrowserObject(Object object);
  external factory JsObject.jsify(Object object);
  external dynamic operator [](Object property);
  external void operator []=(Object property, Object? value);
  external bool hasProperty(Object property);
  external dynamic callMethod(Object method, [List? args]);
}

class JsFunction extends JsObject {
  external dynamic apply(List args, {thisArg});
}

abstract class JsArray<E> extends JsObject implements List<E> {}
