// Findings claim what the types and the Dart version show, and no more.
import { describe, expect, test } from 'vitest';
import { expectFindings, reportOf } from './harness.ts';

const JS = "import 'dart:js_interop';\n";
const TYPES = `${JS}extension type Failure._(JSObject _) implements JSObject {}`;

describe('where the dry run is blind', () => {
  test('a type from a fork may be asked for, but not told from other JS values', () => {
    const main = `${JS}import 'front.dart' as front; import 'js.dart';
      import 'stub.dart' if (dart.library.js_interop) 'dart:js_interop' as maybe;
      a(Object? e) => e is front.Failure;
      b(dynamic e) => e is maybe.JSAny;
      c(Object? e) => e is maybe.JSString; // finds: 7
      d(JSAny e) => e is front.Failure; // finds: 11
      e(Object? e) => e is Failure; // finds: 7`;
    const front = "export 'stub.dart' if (dart.library.js_interop) 'js.dart';";
    const stub = 'class Failure {} class JSAny {} class JSString {}';
    expectFindings({ files: { 'main.dart': main, 'front.dart': front, 'stub.dart': stub, 'js.dart': TYPES } });
  });

  test('a part has errors only for wrong code', () => {
    const part = `part of 'main.dart';
      a(Object e) => e is JSObject;
      T b<T>(JSAny e) => e as T;
      c(JSAny e) => e as String; // finds: 8`;
    expectFindings({ files: { 'main.dart': `${JS}part 'part.dart';`, 'part.dart': part } }, { onlyCodes: [7, 8] });
  });
});

test.each([
  ['T f<T>(JSAny v) => v as T;', 'can take a JS value for a Dart one, and then throws'],
  ['f(JSAny? v) => v as String?;', 'throws under Wasm unless it is null'],
  ['f(JSObject? v) => v is Failure;', 'only rules out null'],
  ['f(JSObject v) => v is Failure;', 'is always true'],
])('%s: %s', (code, words) => {
  expect(reportOf(TYPES + code).findings[0].message).toContain(words);
});

test('a pattern that a guard confirms, or that takes what a FutureOr may be, is no error', () => {
  expectFindings(`${JS}import 'dart:async';
    a(JSAny v, JSAny other, bool on) => switch (v) {
      JSNumber n when on && n.isA<JSNumber>() => 1,
      JSArray() when v.isA<JSArray>() => 2,
      JSString() when other.isA<JSString>() => 3, // finds: 100
      JSBoolean() when on || v.isA<JSBoolean>() => 4, // finds: 100
      _ => 5,
    };
    extension on JSAny { int get size => switch (this) { JSArray a when isA<JSArray>() => a.length, _ => 0 }; }
    b(FutureOr<JSString> v) => switch (v) { Future<JSString> _ => 1, JSString _ => 2 };`);
});

describe('by Dart version', () => {
  test.each([
    ["extension type A._(JSObject _) implements JSObject { @JS('B') external A(); }", '3.13', '3.14'],
    ['f() => ((JSObject self, List<int> all) {}).toJSCaptureThis;', '3.9', '3.10'],
  ])('%s is a warning in %s and an error in %s', (code, before, from) => {
    const [warning] = expectFindings(`${JS}${code} // finds: 119`, { dartVersion: before });
    expect(warning).toMatchObject({ severity: 'warning', impact: 'runtime' });
    expect(warning.message).toContain(`Dart ${from} will reject`);
    expect(expectFindings(`${JS}${code} // finds: 2`, { dartVersion: from })[0].impact).toBe('build');
  });

  test('a callback that returns a Future has no optional parameters', () => {
    expectFindings(`${JS}a() => ((JSAny? x) async {}).toJS;
      b() => ((JSAny? x, [JSAny? y]) async => x).toJS; // finds: 2`);
  });
});

test('an ignored default value does not stop the build', () => {
  expect(reportOf(`${JS}@JS() external void f([int a = 1]);`).findings).toMatchObject([{ code: 2, impact: 'runtime' }]);
});

describe('a test with an unknown type', () => {
  test('is said where a JS value may be involved', () => {
    expectFindings(`${JS}
      a(Uri u) => u.unheardOf is JSString; // finds: 120
      b(Uri u, JSAny v) { final w = u.unheardOf(v); return w as int; } // finds: 120
      c(Uri u, JSAny v) => switch (u.unheardOf(v)) { int() => 1, var other => other }; // finds: 120
      d(Uri u) => u.unheardOf is String;
      e(Uri u, JSAny v) => u.unheardOf(v) as Object;`);
  });

  test('is left to the problem that causes it', () => {
    const { findings, problems } = reportOf(`${JS}import 'gone.dart'; f() => gone is JSString;`);
    expect([findings.length, problems.length]).toEqual([0, 1]);
  });
});
