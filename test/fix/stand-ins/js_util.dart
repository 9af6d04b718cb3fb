// A few signatures of dart:js_util.
external F allowInterop<F extends Function>(F f);
external dynamic jsify(Object? object);
external Object? dartify(Object? object);
external T newObject<T>();
external bool hasProperty(Object o, Object name);
external T getProperty<T>(Object o, Object name);
external T setProperty<T>(Object o, Object name, T? value);
external T callMethod<T>(Object o, Object method, List<Object?> args);
external Future<T> promiseToFuture<T>(Object promise);
