import { test } from 'vitest';
import { expectFindings } from './harness.ts';

/** With `dart:js_interop` imported, and the annotations of `package:js` under the prefix `old`. */
function expectInterop(code: string, dartVersion?: string): void {
  const imports = "import 'dart:js_interop'; import 'dart:_js_annotations' as old;";
  expectFindings(imports + code, { onlyCodes: [2], dartVersion });
}

test('@JS on an extension type', () => {
  expectInterop(`
    @old.JS() extension type A(JSObject _) {} // finds: 2
    @JS() extension type B(int _) {} // finds: 2
    @JS() extension type C<T extends JSAny>(T _) {} // finds: 2
    @JS() extension type D(JSObject _) {}
    @JS() extension type E(D _) {}
    @JS() extension type F(Missing _) {}`);
});

test('@JS classes and Dart classes do not extend each other', () => {
  expectInterop(`
    class Dart {}
    mixin Mixed {}
    @old.JS() class A extends Dart {} // finds: 2
    @old.JS() class B extends Object {}
    class C extends B {} // finds: 2
    class D implements B {}
    @old.JS() class E extends B {}
    @old.JS() class F with Mixed {} // finds: 2
    @old.JS() enum G { g } // finds: 2`);
});

test('@JS, @staticInterop and @trustTypes go together', () => {
  expectInterop(`
    @JS() class A {} // finds: 2
    @staticInterop class B {} // finds: 2
    @JS() @staticInterop class C {}
    @old.JS() @old.staticInterop @old.trustTypes class D {} // finds: 2
    @old.JS() @old.trustTypes class E {} // finds: 2; 2`);
});

test('@staticInterop classes keep to themselves', () => {
  expectInterop(`
    class One {}
    class Other {}
    @JS() @staticInterop class A implements One, Other {} // finds: 2; 2
    @JS() @staticInterop class B extends A {}
    class C implements A, B {} // finds: 2; 2`);
});

test('the members of classes', () => {
  expectInterop(`
    class Dart {
      @JS() external int f(); // finds: 2
    }
    @old.JS() abstract class A {
      A(); // finds: 2
      external A.named();
      factory A.other() => throw 0;
      int get concrete => 1; // finds: 2
      int get open;
      static int f() => 1;
    }
    @JS() @staticInterop class B {
      external B(); // finds: 2
      external factory B.named();
      external int field; // finds: 2
      external static int count;
    }`);
});

test('the implicit constructor of a @staticInterop class', () => {
  expectInterop(`
    @JS() @staticInterop class A {}
    void f() {
      A(); // finds: 2
      A.new; // finds: 2
    }`);
});

test('operators', () => {
  expectInterop(`
    extension type A(JSObject _) {
      external int operator [](int index);
      external void operator []=(int index, int value);
      external A operator +(A other); // finds: 2
      A operator -() => this;
    }
    extension on JSObject {
      @JS('at') external int operator [](int index); // finds: 2
    }
    @old.JS() class B {
      external int operator [](int index); // finds: 2
    }`);
});

test('@JS on a constructor is an error from 3.14', () => {
  expectInterop(
    `
    extension type A._(JSObject _) {
      @JS('B') external A(); // finds: 2
    }`,
    '3.14',
  );
});

test('@JS on a constructor passes before 3.14', () => {
  expectInterop(
    `
    extension type A._(JSObject _) {
      @JS('B') external A();
    }`,
    '3.13',
  );
});

test('named parameters make object literals, and nothing else', () => {
  expectInterop(`
    extension type A._(JSObject _) {
      external A({int a});
      external A.mixed(int a, {int b}); // finds: 2
      external void f({int a}); // finds: 2
    }
    @JS() @anonymous @staticInterop class B {
      external factory B({int a});
      external factory B.positional(int a); // finds: 2
    }
    @JS() @staticInterop class C {
      external factory C({int a}); // finds: 2
    }
    @JS() external void f({int a}); // finds: 2`);
});

test('static members', () => {
  expectInterop(`
    @old.JS() class A {
      @old.JS('a.b') external static int f(); // finds: 2
    }
    extension type B(JSObject _) {
      @JS('a.b') external static int f();
    }
    extension on B {
      external static int g(); // finds: 2
    }`);
});

test('default values', () => {
  expectInterop(`
    @JS() external void f([int a = 1, int b = 2, int? c]); // finds: 2; 2
    @old.JS() external void g([int a = 1]);`);
});

test('the types that may cross', () => {
  expectInterop(`
    extension type Id(int _) {}
    extension type Names(List<String> _) {}
    @JS() @staticInterop class Static {}
    enum Side { left }
    extension type A<J extends JSAny?, N extends num, T>(JSObject _) {
      external void fine(bool a, num? b, int c, double d, String e, Null f, JSArray<JSAny?> g, Static h, Id i, J j);
      external ExternalDartReference<List<int>> reference;
      external Missing unresolved(Object a);
      external get omitted; // finds: 2
      external Object field; // finds: 2
      external set names(Names value); // finds: 2
      external N bounded(); // finds: 2
      external T unbounded(); // finds: 2
      external Never never(); // finds: 2
      external Future<void> later(); // finds: 2
      external void several(Function a, void Function() b, (int,) c, Side d); // finds: 2
      external A.from(List<int> list); // finds: 2
    }
    @old.JS() class B { external Object any(List<int> list); }
    extension on B { external Object more(); }`);
});

test('an external that is bound to nothing passes under Wasm', () => {
  expectInterop(`
    external Object f({int a});
    extension type A(int _) { external Object g(); }
    extension on String { external Object h(); }`);
});

test('an extension on a bounded type parameter is bound from 3.14', () => {
  expectInterop(
    `
    extension<T extends JSObject> on T {
      external Object f(); // finds: 2
    }`,
    '3.14',
  );
});

test('tear-offs', () => {
  expectInterop(`
    @JS() external void top();
    @old.JS() external void legacy();
    extension type A._(JSObject _) {
      external A();
      external void method();
      external static void shared();
      external JSFunction get getter;
      void own() {}
    }
    const constant = top; // finds: 2
    void f(A a) {
      A.new; // finds: 2
      a.method; // finds: 2
      A.shared; // finds: 2
      [legacy, a.getter, a.own, A._, A(), a.method(), top()];
    }`);
});

test('toJS needs a plain function type', () => {
  expectInterop(`
    void f<F extends void Function()>(Function any, F bounded, Missing missing) {
      any.toJS; // finds: 2
      bounded.toJS; // finds: 2
      (<T extends JSAny>(T a) {}).toJS; // finds: 2
      (({int? a}) {}).toJS; // finds: 2
      ((a) {}).toJS; // finds: 2
      (() => [1]).toJS; // finds: 2
      ((Object a) {}).toJSCaptureThis; // finds: 2
      ((JSAny? a, [int? b]) => 'fine').toJS;
      (() => missing).toJS;
    }`);
});

test('a converted function may return a Future from 3.14', () => {
  expectInterop(
    `
    void f() {
      (() async => 1.toJS).toJS;
      (() async {}).toJS;
      (() async => 1).toJS; // finds: 2
    }`,
    '3.14',
  );
});

test('before that it may not, and before 3.10 toJSCaptureThis is not checked', () => {
  expectInterop(
    `
    void f() {
      (() async => 1.toJS).toJS; // finds: 2
      ((Object a) {}).toJSCaptureThis;
    }`,
    '3.9',
  );
});

test('what @JSExport may be put on', () => {
  expectInterop(`
    @JSExport('B') class A { int a = 1; } // finds: 2
    @JSExport() class Empty { static int a = 1; } // finds: 2
    @JSExport() int top = 1; // finds: 2
    abstract class B {
      @JSExport() B(); // finds: 2
      @JSExport() int open(); // finds: 2
      @JSExport() static int shared = 1; // finds: 2
      @JSExport() external int outside(); // finds: 2
      @JSExport() void generic<T>() {} // finds: 2
      @JSExport() int operator +(int a) => a; // finds: 2
      @JSExport() int fine = 1;
    }
    extension on B {
      @JSExport() int get more => 1; // finds: 2
    }`);
});

test('exported names do not collide', () => {
  expectInterop(`
    @JSExport() class A {
      int a = 1;
      int get b => 1;
      @JSExport('b') set other(int value) {}
    }
    @JSExport() class B extends A { int get a => 2; }
    class C extends A { @JSExport('a') void c() {} } // finds: 2
    class D extends C {}`);
});

test('a wrapper of a class with Dart types in its members passes', () => {
  expectInterop(`
    @JSExport() class A { List<int> list = []; }
    JSObject f() => createJSInteropWrapper(A());`);
});

test('an external `call` is torn off in a library that gets its object from a third', () => {
  const files = {
    'main.dart': "import 'maker.dart'; void Function() f() => make(); // finds: 2",
    'maker.dart': "import 'bell.dart'; Bell make() => throw 0;",
    'bell.dart': "import 'dart:js_interop'; extension type Bell(JSObject _) { external void call(); }",
  };
  expectFindings({ files }, { onlyCodes: [2] });
});
