import { test } from 'vitest';
import { expectErrors } from './expect-errors.ts';

test('values that do not fit their place', () => {
  expectErrors(`
    void take(int count) {}
    Iterable<int> f(String text, int? maybe, List<String> words) sync* {
      take(text); // error assignability: 'String' cannot be passed as 'int'
      take(maybe); // error nullable: 'int?' cannot be passed as 'int'
      int count = text; // error assignability: cannot be assigned to 'int'
      if (count) {} // error assignability: cannot be used as a condition
      <int>[text]; // error assignability: cannot be put in a collection of 'int'
      <int>[...count]; // error assignability: cannot be spread
      for (final _ in count) {} // error assignability: cannot be looped over
      for (final int _ in words) {} // error assignability: 'String' cannot be assigned to 'int'
      final (int _, _) = (text, 1); // error assignability: 'String' cannot be matched
      yield text; // error assignability: cannot be yielded as 'int'
    }`);
});

test('returns', () => {
  expectErrors(`
    int a() => ''; // error assignability: cannot be returned as 'int'
    Future<int> b(Future<int> later) async => later;
    Future<int> c(Future<String> later) async => later; // error assignability: cannot be returned as 'int'
    int d() { return; } // error assignability: this return needs a value
    void e() { return 1; } // error assignability: cannot return a value
    int g(bool flag) { if (flag) return 1; } // error assignability: can end here`);
});

test('the result of a relational pattern is a condition', () => {
  expectErrors(`
    class Level { int operator <(int other) => other; bool operator >(int other) => true; }
    void f(Level level) {
      if (level case > 1) {}
      if (level case < 1) {} // error assignability: cannot be used as a condition
    }`);
});

test('JS values in place of Dart ones', () => {
  expectErrors(`
    import 'dart:js_interop';
    void f(JSPromise<JSString> promise, JSArray<JSString> array, void Function(JSFunction) listen) async {
      await promise.toDart;
      await promise; // error await: cannot be awaited
      for (final _ in array) {} // error assignability: cannot be looped over
      listen(() {}); // error assignability: cannot be passed as 'JSFunction
    }`);
});

test('implicit casts and conversions fit', () => {
  expectErrors(`
    class Doubler { int call(int n) => n * 2; }
    T same<T>(T value) => value;
    void f(dynamic anything, Object? checked) {
      int cast = anything;
      double literal = 1;
      int Function(int) tornOff = Doubler(), instantiated = same;
      if (checked is int) cast = checked;
    }`);
});

test('a switch over an extension type covers what its representation does', () => {
  expectErrors(`
    enum Size { small, large }
    extension type Wrapped<T>(T value) {}
    extension type Loop(Loop value) {}
    int a(Wrapped<Size> size) { switch (size) { case Size.small: return 1; case Size.large: return 2; } }
    int b(Wrapped<int> n) { switch (n) { case 1: return 1; } } // error assignability: can end here
    int d(Wrapped<String> text) { switch (text) { case String _: return 1; } }
    void e<X extends (X, X)>(X pair) { switch (pair) { case 1: } }
    void c(Loop loop) { switch (loop) { case 1: } }`);
});

test('an extension type may be named on or type', () => {
  expectErrors(`
    extension type on(int id) {}
    extension type type(int id) {}
    final int first = on(1).id;
    final String second = type(1).id; // error assignability: 'int' cannot be assigned to 'String'`);
});
