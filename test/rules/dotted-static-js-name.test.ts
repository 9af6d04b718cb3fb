import { it } from 'vitest';
import { expectFindings } from './harness.ts';

const PRELUDE = `import 'dart:js_interop';
import 'dart:js_interop_unsafe';
import 'dart:typed_data';
extension type Box(JSObject _) implements JSObject { external Box get lid; external Box? get spare; external String get label; external JSAny? data; external void shake(); external JSPromise<JSAny?> open(); }
`;
const check = (code, options = {}) =>
  expectFindings(PRELUDE + code, { onlyCodes: [132], dartVersion: '3.9', ...options });

it('finds a dot only in the name of a static member', () => {
  check(`
    @JS('Intl.Locale')
    extension type Tongue._(JSObject _) implements JSObject {
      @JS('Intl.getCanonicalLocales') external static JSArray all(); // finds: 132
      @JS('a.b') external static int count; // finds: 132
      @JS('of') external static Tongue named();
    }
    @JS('Date.now') external double now();
  `);
});

it('is silent where both compilers put the type first', () => {
  check(`extension type Clock._(JSObject _) implements JSObject { @JS('Date.now') external static double now(); }`, {
    dartVersion: '3.11',
  });
});
