// Code that comes close to being skipped. The harness holds each result against an exhaustive check.
import { expect, test } from 'vitest';
import { plainBodyOf } from '../../src/syntax/plain-externals.ts';
import { expectFindings } from '../rules/harness.ts';
import { parseLazily } from '../syntax/parse.ts';

const JS = "import 'dart:js_interop'; import 'dart:convert';";

test.each([
  ['external int get a; external set a(int b); @JS("d") external static JSArray<JSAny?>? c([int e]);', true],
  ['static const int a = -1; external factory A({required int b}); external int operator [](int c);', true],
  ['A() : _ = make("a");', true],
  ['A(int a) : _ = make(a);', false],
  ['A() : _ = make() { a(); }', false],
  ['external void a({int b});', false],
  ['external void a([int b = 1]);', false],
  ['external void a(b);', false],
  ['external get a;', false],
  ['external void a<T>(T b);', false],
  ['external void a(void Function() b);', false],
  ['@JSExport() external int a;', false],
  ['int get a => 1;', false],
])('`%s` is a plain binding: %s', (members, isPlain) => {
  const unit = parseLazily(`extension type A._(JSObject _) { ${members} }`);
  expect(plainBodyOf(unit, unit.declarations[0]) !== undefined).toBe(isPlain);
});

test('bindings that look generated are still checked', () => {
  expectFindings(`${JS}
    @JS() external JSObject make(JSAny? value);
    extension type A(JSObject _) { external List<int> get a; } // finds: 2
    extension type B(JSObject _) { external void b(int a, [Uri? b]); } // finds: 2
    extension type C._(JSObject _) { C() : _ = make('a' as JSAny); } // finds: 6
    extension type D._(JSObject _) { D() : _ = make(make.toJS); } // finds: 2
    extension type E._(JSObject _) implements JSObject { E() : _ = make(null); external JSArray<E> get e; }`);
});

test('tear-offs and implicit constructors in code that has nothing else', () => {
  expectFindings(`${JS}
    @JS() @staticInterop class Bare {}
    typedef Alias = Bare;
    extension type A._(JSObject _) {
      external A();
      external A.named();
      external T generic<T extends JSAny>();
      external (int, int) pair(); // finds: 2
      Object get own => pair; // finds: 2
    }
    Object a() => A.new; // finds: 2
    Object b() => A.named; // finds: 2
    Object c(A it) => it.generic<JSString>; // finds: 2
    Object d() => Bare(); // finds: 2
    Object e() => Alias(); // finds: 2
    Bare f() => .new(); // finds: 2`);
});

test('each way in which a value becomes dynamic without a cast', () => {
  expectFindings(`${JS}
    typedef Loose = dynamic;
    void a(JSObject it) { Loose x = it; x.name; } // finds: 111
    void b(JSObject it) { var x; x = it; x.name; } // finds: 111
    void c(JSObject it) { var x = null; x = it; x.name; } // finds: 111
    void d(JSObject it) { final x; x = it; x.name; } // finds: 111
    void e(List<JSObject> all) { List x = all; x.first.name; } // finds: 111
    void f(List<JSObject> all) { for (dynamic x in all) x.name; } // finds: 111
    void g(List<JSObject> all) => all.forEach((dynamic x) => x.name); // finds: 111
    void h(JSObject it) => <dynamic>[it].first.name; // finds: 111
    void i(JSObject it, dynamic other) => (true ? it : other).name; // finds: 111
    JSObject j(String text) => jsonDecode(text); // finds: 111
    void k(JSObject it) { final x = null; final y = true ? it : x; y.name; } // finds: 111`);
});
