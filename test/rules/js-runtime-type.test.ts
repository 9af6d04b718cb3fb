import { it } from 'vitest';
import { expectFindings } from './harness.ts';

const PRELUDE = `import 'dart:js_interop';
import 'dart:js_interop_unsafe';
import 'dart:typed_data';
extension type Box(JSObject _) implements JSObject { external Box get lid; external Box? get spare; external String get label; external JSAny? data; external void shake(); external JSPromise<JSAny?> open(); }
`;
const check = (code, options = {}) => expectFindings(PRELUDE + code, { onlyCodes: [126], ...options });

it('finds comparisons, and passes printing', () => {
  check(`
    bool a(JSAny v) => v.runtimeType == String; // finds: 126
    bool b(Box v) { final name = v.runtimeType.toString(); return name == 'Box'; } // finds: 126
    bool h(Object v) => v.runtimeType == Box;
    bool c<T>() => T == JSString; // finds: 126
    int d(Object v) => switch (v.runtimeType) { const (int) => 1, _ => 2 };
    int e<T>() { switch (T) { case JSNumber: return 1; } return 2; } // finds: 126
    String f(JSAny v) => 'got \${v.runtimeType}';
    bool g(JSAny v) => v.runtimeType == JSString; // finds: 126
  `);
});
