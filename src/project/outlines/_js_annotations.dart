// Some signatures of dart:_js_annotations, which package:js exports. Read when a project has no Dart SDK.
export 'dart:js_interop' show JSExport, anonymous, staticInterop;

external final Object trustTypes;

class JS {
  const JS([String? name]);
  final String? name;
}
