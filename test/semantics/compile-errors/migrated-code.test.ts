import { test } from 'vitest';
import { expectErrors } from './expect-errors.ts';

const INTEROP = `import 'dart:js_interop';
    extension type Box._(JSObject _) implements JSObject {
      external factory Box({int size});
      external static int get open;
      static const closed = 0;
      external void clear();
    }`;

test('interop is no constant', () => {
  expectErrors(`${INTEROP}
    class Holder { const Holder(this.value); final Object? value; }
    class Fixed { const Fixed() : value = 'a'.toJS; final JSAny value; } // error constant: 'toJS' is used where
    const names = ['a'.toJS]; // error constant: 'toJS'
    const box = Box(size: 1); // error constant: 'Box'
    void defaults([JSString name = 'a'.toJS]) {} // error constant: 'toJS'
    Object made() => const Holder(Box.open); // error constant: 'open'
    void cases(int state) {
      switch (state) {
        case Box.closed: break;
        case Box.open: break; // error constant: 'open'
      }
    }`);
});

test('what only starts with a constant, or names a constructor, may use interop', () => {
  expectErrors(`${INTEROP}
    extension type const Id(int value) { const Id.first() : value = 1; }
    class Holder { const Holder(); void take(JSAny value) {} }
    const ids = [Id(1), Id.first(), Box.new];
    void f() { const Holder().take('a'.toJS); const ['a'].first.toJS; }`);
});

test('a void result is not used', () => {
  expectErrors(`${INTEROP}
    void ignore(void value) {}
    dynamic f(Box box) {
      print(box.clear()); // error void: 'clear' has no result
      Object? result = box.clear(); // error void: 'clear' has no result
      ignore(box.clear());
      final unused = box.clear();
      return box.clear();
    }`);
});

test('a JS collection holds JS types', () => {
  expectErrors(`${INTEROP}
    JSPromise<String>? text; // error arguments: 'JSPromise' takes a 'JSAny?', not 'String'
    f(Object list) => list as JSArray<int>; // error arguments: not 'int'
    g<T extends JSAny?>(JSArray<T> a, JSArray<Box?> b, JSPromise<Null> c, JSArray<Never> d) {}`);
});

test('an extension type has no state, no abstract members and none of Object', () => {
  expectErrors(`${INTEROP}
    extension type Chart._(JSObject _) implements JSObject {
      external int width;
      static int count = 0;
      int height = 0; // error declaration: 'height' must be external or static
      void draw(); // error declaration: 'draw' needs a body
      String toString() => ''; // error declaration: 'toString' is a member of Object
      external int get depth;
      external set depth(int value);
      external int get depth; // error declaration: 'depth' is declared twice
      int operator -() => 0;
      int operator -(int other) => 0;
    }`);
});

test('an extension type implements what its representation does, without clashes', () => {
  expectErrors(`${INTEROP}
    extension type Names(List<String> names) implements Iterable<String>, Object {}
    extension type Failure._(JSObject _) implements JSObject, Exception {} // error declaration: cannot implement 'Exception'
    abstract class Fake implements Box {} // error supertype: cannot be a supertype of 'Fake'
    extension type Bag._(JSObject _) implements JSObject { external void clear(); }
    extension type Crate._(JSObject _) implements Box {}
    extension type Twice._(JSObject _) implements Box, Crate {}
    extension type Both._(JSObject _) implements Box, Bag {} // error declaration: inherits 'clear' from two types
    extension type Settled._(JSObject _) implements Box, Bag { external void clear(); }`);
});
