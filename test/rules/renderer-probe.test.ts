import { it } from 'vitest';
import { expectFindings } from './harness.ts';

const PRELUDE = `import 'dart:js_interop';
import 'dart:js_interop_unsafe';
import 'dart:typed_data';
extension type Box(JSObject _) implements JSObject { external Box get lid; external Box? get spare; external String get label; external JSAny? data; external void shake(); external JSPromise<JSAny?> open(); }
`;
const check = (code, options = {}) => expectFindings(PRELUDE + code, { onlyCodes: [133], ...options });

it('finds a test for CanvasKit alone', () => {
  check(`
    @JS() external JSObject? get flutterCanvasKit;
    bool a() => flutterCanvasKit != null; // finds: 133
    bool b() => globalContext.hasProperty('flutterCanvasKit'.toJS).toDart; // finds: 133
    bool c() { final kit = globalContext['flutterCanvasKit']; return kit.isUndefinedOrNull; } // finds: 133
  `);
});

it('passes code that provides for skwasm', () => {
  check(`
    const wasm = bool.fromEnvironment('dart.tool.dart2wasm');
    final kit = globalContext.has('flutterCanvasKit');
    bool get other => globalContext.has('_flutter_skwasmInstance');
    bool a() => kit || wasm;
    bool b() => kit || other;
    bool c() => !wasm && globalContext['flutterCanvasKit'] == null;
    void d(JSAny value) { globalContext['flutterCanvasKit'] = value; }
  `);
});
