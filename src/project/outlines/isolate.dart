// Signatures of dart:isolate, read when a project has no Dart SDK.
import 'dart:async';
import 'dart:typed_data';

abstract interface class Capability {
  factory Capability();
}

final class Isolate {
  Isolate(SendPort controlPort, {Capability? pauseCapability, Capability? terminateCapability});
  static int get beforeNextEvent;
  static Isolate get current;
  static int get immediate;
  static Future<Uri?> get packageConfig;
  static Uri? get packageConfigSync;
  static Never exit([SendPort? finalMessagePort, Object? message]);
  static Future<Uri?> resolvePackageUri(Uri packageUri);
  static Uri? resolvePackageUriSync(Uri packageUri);
  static Future<R> run<R>(FutureOr<R> Function() computation, {String? debugName});
  static Future<Isolate> spawn<T>(void Function(T) entryPoint, T message, {bool paused, bool errorsAreFatal, SendPort? onExit, SendPort? onError, String? debugName});
  static Future<Isolate> spawnUri(Uri uri, List<String> args, dynamic message, {bool paused, SendPort? onExit, SendPort? onError, bool errorsAreFatal, bool? checked, Map<String, String>? environment, Uri? packageRoot, Uri? packageConfig, bool automaticPackageResolution, String? debugName});
  SendPort get controlPort;
  String? get debugName;
  Stream get errors;
  Capability? get pauseCapability;
  Capability? get terminateCapability;
  void addErrorListener(SendPort port);
  void addOnExitListener(SendPort responsePort, {Object? response});
  void kill({int priority});
  Capability pause([Capability? resumeCapability]);
  void ping(SendPort responsePort, {Object? response, int priority});
  void removeErrorListener(SendPort port);
  void removeOnExitListener(SendPort responsePort);
  void resume(Capability resumeCapability);
  void setErrorsFatal(bool errorsAreFatal);
}

class IsolateSpawnException implements Exception {
  IsolateSpawnException(String message);
  String get message;
}

abstract interface class RawReceivePort {
  factory RawReceivePort([Function? handler, String debugName]);
  bool keepIsolateAlive;
  set handler(Function? newHandler);
  SendPort get sendPort;
  void close();
}

abstract interface class ReceivePort implements Stream<dynamic> {
  factory ReceivePort([String debugName]);
  factory ReceivePort.fromRawReceivePort(RawReceivePort rawPort);
  SendPort get sendPort;
  void close();
}

final class RemoteError implements Error {
  RemoteError(String description, String stackDescription);
  StackTrace get stackTrace;
}

abstract interface class SendPort implements Capability {
  void send(Object? message);
}

abstract final class TransferableTypedData {
  factory TransferableTypedData.fromList(List<TypedData> list);
  ByteBuffer materialize();
}
