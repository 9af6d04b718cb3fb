import { it } from 'vitest';
import { expectFindings } from './harness.ts';

const PRELUDE = `import 'dart:js_interop';
const isWasm = bool.fromEnvironment('dart.tool.dart2wasm');
extension type Element(JSObject _) implements JSObject { external String? get id; }
extension type Input(JSObject _) implements Element {}
`;
const check = (code, options = {}) => expectFindings(PRELUDE + code, { onlyCodes: [100], ...options });

it('judges every position of a pattern', () => {
  check(`
    void f(JSAny? value, Object any, List<JSAny> list, Map<String, JSAny> map, (JSAny, int) pair) {
      switch (value) {
        case JSString(): break; // finds: 100 JSAny?
        case String _: break; // finds: 100
        case [_]: break; // finds: 100
      }
      if (any case JSNumber number) {} // finds: 100 Object
      [if (value case bool flag) flag]; // finds: 100
      if (list case [JSString first, ...]) {} // finds: 100 JSAny
      if (map case {'n': int n}) {} // finds: 100
      if (pair case (JSBoolean _, int _)) {} // finds: 100
      final (text as String, _) = pair; // finds: 100
    }
  `);
});

it('passes upcasts, downcasts by as, and guards', () => {
  check(`
    void f(JSString? text, JSAny value, dynamic pair) {
      if (text case JSAny any) {}
      if (value case _ when value.isA<JSString>()) {}
      if (value case final narrowed as JSString) {}
      final (JSString a, JSNumber b) = pair;
    }
  `);
});

it('passes the idioms that test for null or for properties', () => {
  check(`
    void f(Element? found, Element sure, Object error, JSAny? data) {
      if (found case final Input input) {}
      if (error case Element(id: 'abort')) {}
      if (data case Element(:final id?)) {}
      if (data case Element(:final id)) {} // finds: 100
      if (sure case Input input) {} // finds: 100
      switch (found) { case Input _: break; } // finds: 100
    }
  `);
});

it("obeys the analyzer's name and a branch that Wasm does not take", () => {
  check(`
    void f(JSAny value) {
      // ignore: invalid_runtime_check_with_js_interop_types
      if (value case JSString _) {}
      if (!isWasm) { if (value case JSString _) {} }
    }
  `);
});

it('passes the one case for JS objects, where other values are rejected', () => {
  check(`
    JSAny? a(Object? it) => switch (it) { JSObject() => it, Map() => it.jsify(), null => null, _ => throw 'no' };
    void b(Object it) { switch (it) { case String _: break; case Element _: break; default: throw 'no'; } }
    int c(Object it) => switch (it) { Element() => 1, String() => 2, _ => throw 'no' }; // finds: 100
    int d(Object it) => switch (it) { Element() => 1, 'text' => 2, _ => throw 'no' }; // finds: 100
    int e(Object it) => switch (it) { Element() => 1, _ => 2 }; // finds: 100
    int f(Object it) => switch (it) { JSString() => 1, _ => throw 'no' }; // finds: 100
    int g(Object it) => switch (it) {
      Element() => 1, // finds: 100
      Input() => 2, // finds: 100
      _ => throw 'no',
    };
  `);
});

it('passes a fallback for what JavaScript has been asked about', () => {
  check(`
    int f(JSAny it, JSAny other) {
      if (it.typeofEquals('string')) return 1;
      if ((it as JSObject).instanceOfString('ArrayBuffer')) return 2;
      if (other case String _) return 3; // finds: 100
      return switch (it) {
        String() || List<int>() => 4,
        bool() => 5, // finds: 100
        _ => 6,
      };
    }
  `);
});

it('does not take the value for a JS one in the cases after one for a JS type', () => {
  check(`
    int f(Object it) => switch (it) {
      JSAny() => 1, // finds: 100 Object
      String() => 2,
      _ => 3,
    };
  `);
});
