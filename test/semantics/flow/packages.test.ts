// Flow through a plugin's channel, through package:stream_channel, and out of a package.
import { expect, test } from 'vitest';
import { runAnalysis } from '../../../src/check/run-analysis.ts';
import { folderWith } from '../../cli/harness.ts';
import { PRELUDE } from './harness.ts';

const SERVICES = `class MethodCall { external String get method; external dynamic get arguments; }
  class MethodChannel {
    const MethodChannel(String name);
    external Future<T?> invokeMethod<T>(String method, [dynamic arguments]);
    external void setMethodCallHandler(Future<dynamic> Function(MethodCall call)? handler);
  }
  class PlatformException { PlatformException({required this.code}); final String code; }`;

const STREAM_CHANNEL = `import 'dart:async';
  abstract class StreamChannel<T> { Stream<T> get stream; StreamSink<T> get sink; }
  class StreamChannelController<T> { late final StreamChannel<T> local; late final StreamChannel<T> foreign; }`;

/** Checks the package `kit`, and compares its findings with the marks in its files. */
function expectMarks(files) {
  const packages = [
    { name: 'kit', rootUri: '../' },
    { name: 'flutter', rootUri: '../../sdk/packages/flutter' },
    { name: 'web', rootUri: '../../web' },
    { name: 'stream_channel', rootUri: '../../stream_channel' },
  ];
  const folder = folderWith({
    'kit/pubspec.yaml': 'name: kit\n',
    'kit/.dart_tool/package_config.json': JSON.stringify({
      configVersion: 2,
      packages: packages.map((entry) => ({ ...entry, packageUri: 'lib/', languageVersion: '3.8' })),
    }),
    'sdk/packages/flutter/pubspec.yaml': 'name: flutter\n',
    'sdk/packages/flutter/lib/services.dart': SERVICES,
    'web/pubspec.yaml': 'name: web\n',
    'web/lib/web.dart': "import 'dart:js_interop'; extension type EventTarget(JSObject _) implements JSObject {}",
    'stream_channel/pubspec.yaml': 'name: stream_channel\n',
    'stream_channel/lib/stream_channel.dart': STREAM_CHANNEL,
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`kit/lib/${name}`, text])),
  });
  const { findings, problems } = runAnalysis({ cwd: `${folder}/kit`, sdk: 'embedded', cache: false }).report;
  const marks = Object.entries(files).flatMap(([name, text]) =>
    text.split('\n').flatMap(
      (line, index) =>
        /finds: (\d+)/
          .exec(line)
          ?.slice(1)
          .map((code) => `lib/${name}:${index + 1} ${code}`) ?? [],
    ),
  );
  expect(problems).toEqual([]);
  expect(
    findings
      .filter(({ origin }) => origin === 'app')
      .map(({ path, line, code }) => `${path}:${line} ${code}`)
      .sort(),
  ).toEqual(marks.sort());
}

const USES_SERVICES = "import 'package:flutter/services.dart';";

test('a channel takes results, events and error codes from the web side to its callers, by method', () => {
  expectMarks({
    'web.dart': `${USES_SERVICES} ${PRELUDE}
      const _channel = MethodChannel('kit');
      void _push() => _channel.invokeMethod('changed', data);
      Future<dynamic> _handle(MethodCall call) async {
        switch (call.method) {
          case 'read': return data;
          case 'raw': return js; // finds: 111
          case 'write': return (call.arguments['n'] as int) + 1;
          case 'pass': call.arguments['value'] as JSAny; // finds: 111
          case 'fail': throw PlatformException(code: '\${data['code']}');
        }
      }`,
    'kit.dart': `${USES_SERVICES}
      const _channel = MethodChannel('kit');
      void _use(PlatformException error) async {
        (await _channel.invokeMethod('read'))['n'] as int; // finds: 110
        (await _channel.invokeMethod('write'))['n'] as int;
        int.parse(error.code); // finds: 110
        _channel.setMethodCallHandler((call) async {
          if (call.method == 'changed') call.arguments['n'] as int; // finds: 110
          if (call.method == 'other') call.arguments['n'] as int;
        });
      }`,
  });
});

test('a stream channel keeps its two directions apart', () => {
  expectMarks({
    'kit.dart': `import 'package:stream_channel/stream_channel.dart'; ${PRELUDE}
      StreamChannel<Object?> _connect() {
        final controller = StreamChannelController<Object?>();
        controller.local.sink.add(data['n']);
        controller.local.stream.listen((sent) => sent as int);
        return controller.foreign;
      }
      void _use() => _connect().stream.listen((received) => received as int); // finds: 110`,
  });
});

const API = `${PRELUDE}
  @JS() external JSObject get _handle; @JS() external void _send(JSAny? it);
  Object? read() => js; // finds: 121
  void listen(void Function(dynamic) onData) => onData(js); // finds: 121
  Object handle() => _handle;
  T chosen<T>() => (js as Object?) as T;
  Object? sorted(JSAny it) => it.isA<JSString>() ? (it as JSString).toDart : it;
  Object? _hidden() => js;
  Future done() async => js;
  void sendAll(List<dynamic> values) { for (final it in values) _send(it); } // finds: 111
  void giveBack(dynamic handle) => _send(handle);`;

test("a package's public API stands in for its users", () => {
  expectMarks({ 'kit.dart': API });
  expectMarks({ 'kit.dart': "export 'src/api.dart';", 'src/api.dart': API });
});

test('but not what it does not export, nor in an app', () => {
  const unmarked = API.replaceAll('finds:', '');
  expectMarks({ 'kit.dart': "import 'src/api.dart';", 'src/api.dart': unmarked });
  expectMarks({ 'main.dart': `${unmarked} void main() {}` });
});

test("dartify() leaves an event's target a JS value", () => {
  expectMarks({
    'kit.dart': `import 'dart:js_interop';
      import 'package:web/web.dart';
      extension type Scope(JSObject _) implements EventTarget {}
      extension type Options(JSObject _) implements JSObject {}
      int idOf(Scope scope) { final held = scope.dartify(); return identityHashCode(held); } // finds: 129
      int idOfCopy(Options options) => identityHashCode(options.dartify());`,
  });
});

test('a value that the package itself takes back as a JS object is a handle', () => {
  expectMarks({
    'kit.dart': `${PRELUDE} @JS() external void _draw(JSAny? it);
      class Brush { Brush(this.id); final dynamic id; }
      Brush brush() => Brush(js);
      void draw(Brush brush) => _draw(brush.id);
      @JS() external JSAny? get _label;
      dynamic label() => _label; // finds: 121
      String _text() => (label() as JSString).toDart;`,
  });
});

test('no value passes through a library that needs dart:ffi', () => {
  const files = (directive, mark) => ({
    'src/brush.dart': 'class Brush { Brush(this.id); final dynamic id; }',
    'web.dart': `import 'src/brush.dart'; ${PRELUDE} Brush brush() => Brush(js);`,
    'native.dart': `import 'src/brush.dart'; ${directive}
      int address(Brush brush) => brush.id; ${mark}`,
  });
  expectMarks(files("import 'dart:ffi'; // finds: 16", ''));
  expectMarks(files('', '// finds: 111'));
});
