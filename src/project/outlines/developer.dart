// Signatures of dart:developer, read when a project has no Dart SDK.
import 'dart:async';
import 'dart:isolate';

external bool get extensionStreamHasListener;
external int get reachabilityBarrier;
external void addHttpClientProfilingData(Map<String, dynamic> requestProfile);
external bool debugger({bool when, String? message});
external UserTag getCurrentTag();
external List<Map<String, dynamic>> getHttpClientProfilingData();
external Object? inspect(Object? object);
external void log(String message, {DateTime? time, int? sequenceNumber, int level, String name, Zone? zone, Object? error, StackTrace? stackTrace});
external void postEvent(String eventKind, Map eventData, {String stream});
external void registerExtension(String method, ServiceExtensionHandler handler);

typedef ServiceExtensionHandler = Future<ServiceExtensionResponse> Function(String method, Map<String, String> parameters);
typedef TimelineAsyncFunction = Future Function();
typedef TimelineSyncFunction<T> = T Function();

enum TimelineRecorder { perfetto, chrome, systrace }

enum TimelineStream { api, compiler, compilerVerbose, dart, debugger, embedder, gc, isolate, microtask, vm }

final class Flow {
  static Flow begin({int? id});
  static Flow end(int id);
  static Flow step(int id);
  int get id;
}

abstract final class NativeRuntime {
  static String? get buildId;
  static void stopStreamingTimeline();
  static void streamTimelineTo(TimelineRecorder recorder, {String? path, List<TimelineStream> streams, bool enableProfiler, Duration samplingInterval});
  static void writeHeapSnapshotToFile(String filepath);
}

final class Service {
  static Future<ServiceProtocolInfo> controlWebServer({bool enable, bool? silenceOutput});
  static Future<ServiceProtocolInfo> getInfo();
  static String? getIsolateID(Isolate isolate);
  static String? getIsolateId(Isolate isolate);
  static String? getObjectId(Object object);
}

final class ServiceExtensionResponse {
  ServiceExtensionResponse.error(int errorCode, String errorDetail);
  ServiceExtensionResponse.result(String result);
  static int get extensionError;
  static int get extensionErrorMax;
  static int get extensionErrorMin;
  static int get invalidParams;
  int? get errorCode;
  String? get errorDetail;
  String? get result;
  bool isError();
}

final class ServiceProtocolInfo {
  ServiceProtocolInfo(Uri? serverUri);
  int get majorVersion;
  int get minorVersion;
  Uri? get serverUri;
  Uri? get serverWebSocketUri;
}

abstract final class Timeline {
  static int get now;
  static void finishSync();
  static void instantSync(String name, {Map? arguments});
  static void startSync(String name, {Map? arguments, Flow? flow});
  static T timeSync<T>(String name, TimelineSyncFunction<T> function, {Map? arguments, Flow? flow});
}

final class TimelineTask {
  TimelineTask({TimelineTask? parent, String? filterKey});
  TimelineTask.withTaskId(int taskId, {String? filterKey});
  void finish({Map? arguments});
  void instant(String name, {Map? arguments});
  int pass();
  void start(String name, {Map? arguments});
}

abstract final class UserTag {
  factory UserTag(String label);
  static UserTag get defaultTag;
  static int get maxUserTags;
  String get label;
  UserTag makeCurrent();
}
