// Signatures of dart:js_interop, read when a project has no Dart SDK.
import 'dart:async';
import 'dart:typed_data';

external final Object anonymous;
external final Object staticInterop;
external JSObject get globalContext;
external JSObject createJSInteropWrapper<T extends Object>(T dartObject, [JSObject? proto]);
external JSPromise<JSObject> importModule(JSAny moduleName);
external Never jsThrow(JSAny error); // since 3.15

typedef JSVoid = void;

class JS {
  const JS([String? name]);
  final String? name;
}

class JSExport {
  const JSExport([String name]);
  final String name;
}

class NullRejectionException implements Exception {
  NullRejectionException(bool isUndefined);
  final bool isUndefined;
}

extension type JSAny._(Object _value) implements Object {}

extension type JSBigInt._(Object _value) implements JSAny {}

extension type JSBoolean._(bool _value) implements JSAny {}

extension type JSNumber._(double _value) implements JSAny {}

extension type JSString._(String _value) implements JSAny {} // before 3.12
extension type JSString._(String _value) implements JSAny, JSIterable<JSString> {} // since 3.12

extension type JSSymbol._(Object _value) implements JSAny {
  JSSymbol([String? description]);
  external static JSSymbol get asyncIterator;
  external static JSSymbol get hasInstance;
  external static JSSymbol get isConcatSpreadable;
  external static JSSymbol get iterator;
  external static JSSymbol get match;
  external static JSSymbol get matchAll;
  external static JSSymbol get replace;
  external static JSSymbol get search;
  external static JSSymbol get species;
  external static JSSymbol get split;
  external static JSSymbol get toPrimitive;
  external static JSSymbol get toStringTag;
  external static JSSymbol get unscopables;
  external static JSSymbol forKey(String key);
  external String get description;
  String? get key;
}

extension type JSObject._(Object _value) implements JSAny {
  JSObject();
  JSObject.fromInteropObject(Object interopObject);
  external static JSObject? getPrototypeOf(JSAny value); // since 3.13
}

extension type JSBoxedDartObject._(Object _value) implements JSObject {}

extension type ExternalDartReference<T extends Object?>._(T _value) {}

extension type JSFunction._(Object _value) implements JSObject { // before 3.13
extension type JSFunction<T extends Function>._(Object _value) implements JSObject { // since 3.13
  external int get length; // since 3.14
  external String get name; // since 3.14
}

extension type JSExportedDartFunction._(Object _value) implements JSFunction {} // before 3.13
extension type JSExportedDartFunction<T extends Function>._(Object _value) implements JSFunction<T> {} // since 3.13

extension type JSError._(Object _value) implements JSObject { // since 3.14
  factory JSError(String message, {JSAny? cause}); // since 3.14
  external JSAny? get cause; // since 3.14
  external String get message; // since 3.14
  external String get name; // since 3.14
  external String get stack; // since 3.14
} // since 3.14

extension type JSWrappedPromiseError._(Object _value) implements JSError { // since 3.15
  Object get error; // since 3.15
} // since 3.15

extension type JSPromise<T extends JSAny?>._(Object _value) implements JSObject {
  external JSPromise(JSFunction executor);
  external static JSPromise<Null> reject(JSAny reason); // since 3.14
  static JSPromise<T> resolve<T extends JSAny?>(T value); // since 3.14
}

extension type JSArray<T extends JSAny?>._(Object _value) implements JSObject { // before 3.12
extension type JSArray<T extends JSAny?>._(Object _value) implements JSObject, JSIterable<T> { // since 3.12
  external JSArray();
  external JSArray.withLength(int length);
  external static JSArray<T> from<T extends JSAny>(JSObject arrayLike);
  external static JSPromise<JSArray<T>> fromAsync<T extends JSAny>(JSObject arrayLike); // since 3.14
  external int get length;
  external set length(int newLength);
  external T operator [](int position);
  external void operator []=(int position, T value);
  external void add(T value);
}

extension type JSIterableProtocol<T extends JSAny?>._(Object _value) implements JSAny { // since 3.12
  JSIteratorProtocol<T> get iterator; // since 3.12
} // since 3.12

extension type JSIterable<T extends JSAny?>._(Object _value) implements JSIterableProtocol<T> { // since 3.12
  JSIterator<T> get iterator; // since 3.12
} // since 3.12

extension type JSIteratorProtocol<T extends JSAny?>._(Object _value) implements JSAny { // since 3.12
  JSIteratorResult<T> Function([T? value])? get returnValue; // since 3.12
  JSIteratorResult<T> Function([JSAny? error])? get throwError; // since 3.12
  external JSIteratorResult<T> next([JSAny? yieldValue]); // since 3.12
} // since 3.12

extension type JSIterator<T extends JSAny?>._(Object _value) implements JSIteratorProtocol<T>, JSIterable<T> { // since 3.12
  external static JSIterator<T> from<T extends JSAny?>(JSIteratorProtocol<T> object); // since 3.12
  static JSIterator<T> fromFunctions<T extends JSAny?>(JSIteratorResult<T> Function() next, {JSIteratorResult<T> Function()? returnValue}); // since 3.12
  external static JSIterator<T> fromIterable<T extends JSAny?>(JSIterableProtocol<T> object); // since 3.12
  external JSIterator<T> drop(int limit); // since 3.12
  external JSIterator<T> take(int limit); // since 3.12
} // since 3.12

extension type JSIteratorResult<T extends JSAny?>._(Object _value) implements JSObject { // since 3.12
  JSIteratorResult.done([T? returnValue]); // since 3.12
  JSIteratorResult.value(T value); // since 3.12
  bool get isDone; // since 3.12
  external T? get value; // since 3.12
} // since 3.12

extension type JSArrayBuffer._(Object _value) implements JSObject {
  external JSArrayBuffer(int length, [JSObject options]);
}

extension type JSDataView._(Object _value) implements JSObject {
  external JSDataView(JSArrayBuffer buffer, [int byteOffset, int byteLength]);
}

extension type JSTypedArray._(Object _value) implements JSObject {}

extension type JSInt8Array._(Object _value) implements JSTypedArray {
  external JSInt8Array([JSArrayBuffer buffer, int byteOffset, int length]);
  external JSInt8Array.withLength(int length);
}

extension type JSUint8Array._(Object _value) implements JSTypedArray {
  external JSUint8Array([JSArrayBuffer buffer, int byteOffset, int length]);
  external JSUint8Array.withLength(int length);
}

extension type JSUint8ClampedArray._(Object _value) implements JSTypedArray {
  external JSUint8ClampedArray([JSArrayBuffer buffer, int byteOffset, int length]);
  external JSUint8ClampedArray.withLength(int length);
}

extension type JSInt16Array._(Object _value) implements JSTypedArray {
  external JSInt16Array([JSArrayBuffer buffer, int byteOffset, int length]);
  external JSInt16Array.withLength(int length);
}

extension type JSUint16Array._(Object _value) implements JSTypedArray {
  external JSUint16Array([JSArrayBuffer buffer, int byteOffset, int length]);
  external JSUint16Array.withLength(int length);
}

extension type JSInt32Array._(Object _value) implements JSTypedArray {
  external JSInt32Array([JSArrayBuffer buffer, int byteOffset, int length]);
  external JSInt32Array.withLength(int length);
}

extension type JSUint32Array._(Object _value) implements JSTypedArray {
  external JSUint32Array([JSArrayBuffer buffer, int byteOffset, int length]);
  external JSUint32Array.withLength(int length);
}

extension type JSFloat32Array._(Object _value) implements JSTypedArray {
  external JSFloat32Array([JSArrayBuffer buffer, int byteOffset, int length]);
  external JSFloat32Array.withLength(int length);
}

extension type JSFloat64Array._(Object _value) implements JSTypedArray {
  external JSFloat64Array([JSArrayBuffer buffer, int byteOffset, int length]);
  external JSFloat64Array.withLength(int length);
}

extension NullableObjectUtilExtension on Object? {
  external bool isA<T extends JSAny?>(); // since 3.12
  external JSAny? jsify();
}

extension JSAnyUtilityExtension on JSAny? {
  external Object? dartify();
  external bool instanceof(JSFunction constructor);
  bool instanceOfString(String constructorName);
  external bool isA<T extends JSAny?>(); // before 3.12
  external bool typeofEquals(String typeString);
}

extension NullableUndefineableJSAnyExtension on JSAny? {
  bool get isDefinedAndNotNull;
  external bool get isNull;
  external bool get isUndefined;
  bool get isUndefinedOrNull;
}

extension JSAnyOperatorExtension on JSAny? {
  external JSAny get bitwiseNot; // since 3.15
  external JSBoolean get isTruthy;
  external JSBoolean get not;
  external JSAny add(JSAny? any);
  external JSAny? and(JSAny? any);
  external JSAny bitwiseAnd(JSAny? any); // since 3.15
  external JSAny divide(JSAny? any);
  external JSBoolean equals(JSAny? any);
  external JSAny exponentiate(JSAny? any);
  external JSBoolean greaterThan(JSAny? any);
  external JSBoolean greaterThanOrEqualTo(JSAny? any);
  external JSBoolean lessThan(JSAny? any);
  external JSBoolean lessThanOrEqualTo(JSAny? any);
  external JSAny modulo(JSAny? any);
  external JSAny multiply(JSAny? any);
  external JSBoolean notEquals(JSAny? any);
  external JSAny? or(JSAny? any);
  external JSBoolean strictEquals(JSAny? any);
  external JSBoolean strictNotEquals(JSAny? any);
  external JSAny subtract(JSAny? any);
  external JSNumber unsignedRightShift(JSAny? any);
}

extension JSFunctionUtilExtension on JSFunction {
  @JS('call')
  external JSAny? callAsFunction([JSAny? thisArg, JSAny? arg1, JSAny? arg2, JSAny? arg3, JSAny? arg4]);
}

extension FunctionToJSExportedDartFunction on Function { // before 3.13
  external JSExportedDartFunction get toJS; // before 3.13
  external JSExportedDartFunction get toJSCaptureThis; // before 3.13
} // before 3.13

extension JSExportedDartFunctionToFunction on JSExportedDartFunction { // before 3.13
  external Function get toDart; // before 3.13
} // before 3.13

extension FunctionToJSExportedDartFunction<T extends Function> on T { // since 3.13
  external JSExportedDartFunction<T> get toJS; // since 3.13
  external JSExportedDartFunction<T> get toJSCaptureThis; // since 3.13
} // since 3.13

extension JSExportedDartFunctionToFunction<T extends Function> on JSExportedDartFunction<T> { // since 3.13
  external T get toDart; // since 3.13
} // since 3.13

extension FunctionToJSExportedDartFunctionVarArgs<R extends JSAny?, E extends JSAny?> on R Function(JSArray<E>) { // since 3.14
  external JSExportedDartFunction<R Function(JSArray<E>)> get toJSVarArgs; // since 3.14
} // since 3.14

extension FunctionToJSExportedDartFunctionCaptureThisVarArgs<R extends JSAny?, T extends JSObject, E extends JSAny?> on R Function(T, JSArray<E>) { // since 3.14
  external JSExportedDartFunction<R Function(T, JSArray<E>)> get toJSCaptureThisVarArgs; // since 3.14
} // since 3.14

extension BoolToJSBoolean on bool {
  external JSBoolean get toJS;
}

extension JSBooleanToBool on JSBoolean {
  external bool get toDart;
}

extension DoubleToJSNumber on double {
  external JSNumber get toJS;
}

extension NumToJSExtension on num {
  JSNumber get toJS;
}

extension JSNumberToNumber on JSNumber {
  external double get toDartDouble;
  external int get toDartInt;
}

extension StringToJSString on String {
  external JSString get toJS;
}

extension JSStringToString on JSString {
  external String get toDart;
}

extension ObjectToJSBoxedDartObject on Object {
  external JSBoxedDartObject get toJSBox;
}

extension JSBoxedDartObjectToObject on JSBoxedDartObject {
  external Object get toDart;
}

extension ObjectToExternalDartReference<T extends Object?> on T {
  external ExternalDartReference<T> get toExternalReference;
}

extension ExternalDartReferenceToObject<T extends Object?> on ExternalDartReference<T> {
  external T get toDartObject;
}

extension FutureOfJSAnyToJSPromise<T extends JSAny?> on Future<T> {
  JSPromise<T> get toJS;
}

extension FutureOfVoidToJSPromise on Future<void> {
  JSPromise get toJS;
}

extension JSPromiseToFuture<T extends JSAny?> on JSPromise<T> {
  external Future<T> get toDart;
}

extension FutureOrToJSAny<T extends JSAny> on FutureOr<T> { // since 3.14
  JSAny get toJSPromiseOrValue; // since 3.14
} // since 3.14

extension FutureOrToNullableJSAny<T extends JSAny?> on FutureOr<T> { // since 3.14
  JSAny? get toJSPromiseOrValue; // since 3.14
} // since 3.14

extension JSAnyToFutureOr on JSAny? { // since 3.14
  FutureOr<JSAny?> get toDartFutureOr; // since 3.14
} // since 3.14

extension IterableToJSIterable<T extends JSAny?> on Iterable<T> { // since 3.12
  JSIterable<T> get toJSIterable; // since 3.12
} // since 3.12

extension JSIterableToIterable<T extends JSAny?> on JSIterable<T> { // since 3.12
  Iterable<T> get toDartIterable; // since 3.12
} // since 3.12

extension IteratorToJSIterator<T extends JSAny?> on Iterator<T> { // since 3.12
  JSIterator<T> get toJSIterator; // since 3.12
} // since 3.12

extension JSIteratorToIterator<T extends JSAny?> on JSIterator<T> { // since 3.12
  Iterator<T> get toDartIterator; // since 3.12
} // since 3.12

extension ListToJSArray<T extends JSAny?> on List<T> {
  external JSArray<T> get toJS;
  external JSArray<T> get toJSProxyOrRef;
}

extension JSArrayToList<T extends JSAny?> on JSArray<T> {
  external List<T> get toDart;
}

extension ListOfBoolToJSArray on List<bool> { // since 3.14
  external JSArray<JSBoolean> get toJS; // since 3.14
} // since 3.14

extension JSArrayOfJSBooleanToList on JSArray<JSBoolean> { // since 3.14
  external List<bool> get toDartBoolList; // since 3.14
} // since 3.14

extension ListOfNullableBoolToJSArray on List<bool?> { // since 3.14
  external JSArray<JSBoolean?> get toJS; // since 3.14
} // since 3.14

extension JSArrayOfNullableJSBooleanToList on JSArray<JSBoolean?> { // since 3.14
  external List<bool?> get toDartBoolList; // since 3.14
} // since 3.14

extension ListOfNumberToJSArray on List<num> { // since 3.14
  external JSArray<JSNumber> get toJS; // since 3.14
} // since 3.14

extension JSArrayOfJSNumberToList on JSArray<JSNumber> { // since 3.14
  external List<double> get toDartDoubleList; // since 3.14
  external List<int> get toDartIntList; // since 3.14
} // since 3.14

extension ListOfNullableNumberToJSArray on List<num?> { // since 3.14
  external JSArray<JSNumber?> get toJS; // since 3.14
} // since 3.14

extension JSArrayOfNullableJSNumberToList on JSArray<JSNumber?> { // since 3.14
  external List<double?> get toDartDoubleList; // since 3.14
  external List<int?> get toDartIntList; // since 3.14
} // since 3.14

extension ListOfStringToJSArray on List<String> { // since 3.14
  external JSArray<JSString> get toJS; // since 3.14
} // since 3.14

extension JSArrayOfJSStringToList on JSArray<JSString> { // since 3.14
  external List<String> get toDartStringList; // since 3.14
} // since 3.14

extension ListOfNullableStringToJSArray on List<String?> { // since 3.14
  external JSArray<JSString?> get toJS; // since 3.14
} // since 3.14

extension JSArrayOfNullableJSStringToList on JSArray<JSString?> { // since 3.14
  external List<String?> get toDartStringList; // since 3.14
} // since 3.14

extension ByteBufferToJSArrayBuffer on ByteBuffer {
  external JSArrayBuffer get toJS;
}

extension JSArrayBufferToByteBuffer on JSArrayBuffer {
  external ByteBuffer get toDart;
}

extension ByteDataToJSDataView on ByteData {
  external JSDataView get toJS;
}

extension JSDataViewToByteData on JSDataView {
  external ByteData get toDart;
}

extension Int8ListToJSInt8Array on Int8List {
  external JSInt8Array get toJS;
}

extension JSInt8ArrayToInt8List on JSInt8Array {
  external Int8List get toDart;
}

extension Uint8ListToJSUint8Array on Uint8List {
  external JSUint8Array get toJS;
}

extension JSUint8ArrayToUint8List on JSUint8Array {
  external Uint8List get toDart;
}

extension Uint8ClampedListToJSUint8ClampedArray on Uint8ClampedList {
  external JSUint8ClampedArray get toJS;
}

extension JSUint8ClampedArrayToUint8ClampedList on JSUint8ClampedArray {
  external Uint8ClampedList get toDart;
}

extension Int16ListToJSInt16Array on Int16List {
  external JSInt16Array get toJS;
}

extension JSInt16ArrayToInt16List on JSInt16Array {
  external Int16List get toDart;
}

extension Uint16ListToJSUint16Array on Uint16List {
  external JSUint16Array get toJS;
}

extension JSUint16ArrayToUint16List on JSUint16Array {
  external Uint16List get toDart;
}

extension Int32ListToJSInt32Array on Int32List {
  external JSInt32Array get toJS;
}

extension JSInt32ArrayToInt32List on JSInt32Array {
  external Int32List get toDart;
}

extension Uint32ListToJSUint32Array on Uint32List {
  external JSUint32Array get toJS;
}

extension JSUint32ArrayToUint32List on JSUint32Array {
  external Uint32List get toDart;
}

extension Float32ListToJSFloat32Array on Float32List {
  external JSFloat32Array get toJS;
}

extension JSFloat32ArrayToFloat32List on JSFloat32Array {
  external Float32List get toDart;
}

extension Float64ListToJSFloat64Array on Float64List {
  external JSFloat64Array get toJS;
}

extension JSFloat64ArrayToFloat64List on JSFloat64Array {
  external Float64List get toDart;
}
