// Some signatures of dart:ui_web, read when a project has no Flutter SDK.
import 'dart:async';
import 'dart:js_interop';
import 'dart:typed_data';
import 'dart:ui';

external BrowserDetection browser;
external UrlStrategy? urlStrategy;
external AssetManager get assetManager;
external PlatformViewRegistry get platformViewRegistry;
external FlutterViewManagerProxy get views;
external Future<void> bootstrapEngine({VoidCallback? registerPlugins, VoidCallback? runApp});
external Future<Codec> createImageCodecFromUrl(Uri uri, {ImageCodecChunkCallback? chunkCallback});
external FutureOr<Image> createImageFromImageBitmap(JSAny imageSource);
external FutureOr<Image> createImageFromTextureSource(JSAny object, {required int width, required int height, bool transferOwnership});
external void setPluginHandler(PlatformMessageCallback handler);

typedef EventListener = dynamic Function(Object event);
typedef ImageCodecChunkCallback = void Function(int cumulativeBytesLoaded, int expectedTotalBytes);
typedef ParameterizedPlatformViewFactory = Object Function(int viewId, {Object? params});
typedef PlatformViewFactory = Object Function(int viewId);
typedef PopStateListener = void Function(Object? state);

enum BrowserEngine { blink, webkit, firefox }

enum OperatingSystem { iOs, android, linux, windows, macOs, unknown }

class AssetManager {
  AssetManager({String assetsDir, String? assetBase});
  String get assetsDir;
  String getAssetUrl(String asset);
  Future<ByteData> load(String asset);
  Future<Object> loadAsset(String asset);
}

class BrowserDetection {
  static BrowserDetection get instance;
  BrowserEngine get browserEngine;
  bool get isChromium;
  bool get isDesktop;
  bool get isEdge;
  bool get isFirefox;
  bool get isMobile;
  bool get isSafari;
  bool get isWasm;
  OperatingSystem get operatingSystem;
  String get userAgent;
}

class FlutterViewManagerProxy {
  JSAny? getHostElement(int viewId);
  JSAny? getInitialData(int viewId);
}

class PlatformViewRegistry {
  static String get defaultInvisibleViewType;
  static String get defaultVisibleViewType;
  Object getViewById(int viewId);
  bool registerViewFactory(String viewType, Function viewFactory, {bool isVisible});
}

abstract interface class PlatformLocation {
  String? get hash;
  String get pathname;
  String get search;
  Object? get state;
  void addPopStateListener(EventListener fn);
  String? getBaseHref();
  void go(int count);
  void pushState(Object? state, String title, String url);
  void removePopStateListener(EventListener fn);
  void replaceState(Object? state, String title, String url);
}

class BrowserPlatformLocation implements PlatformLocation {
  const BrowserPlatformLocation();
  String get hash;
}

abstract class UrlStrategy {
  const UrlStrategy();
  VoidCallback addPopStateListener(PopStateListener fn);
  String getPath();
  Object? getState();
  Future<void> go(int count);
  String prepareExternalUrl(String internalUrl);
  void pushState(Object? state, String title, String url);
  void replaceState(Object? state, String title, String url);
}

class HashUrlStrategy implements UrlStrategy {
  const HashUrlStrategy([PlatformLocation platformLocation]);
}
