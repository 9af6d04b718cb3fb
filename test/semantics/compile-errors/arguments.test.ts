import { test } from 'vitest';
import { expectErrors } from './expect-errors.ts';

test('missing, extra and misnamed arguments', () => {
  expectErrors(`
    void send(String to, {required int size, bool urgent = false}) {}
    void f() {
      send('a', size: 1);
      send(size: 1); // error arguments: takes 1 positional argument, not 0
      send('a', 'b', size: 1); // error arguments: takes 1 positional argument, not 2
      send('a'); // error arguments: needs the argument 'size'
      send('a', size: 1, fast: true); // error arguments: has no parameter named 'fast'
      send('a', size: 1, size: 2); // error arguments: 'size' twice
    }`);
});

test('type arguments', () => {
  expectErrors(`
    class Box<T> {}
    T half<T extends num>(T value) => value;
    Box<int, int>? box; // error arguments: 'Box' takes 1 type argument, not 2
    void f() {
      half<int>(1);
      half<int, int>(1); // error arguments: takes 1 type argument, not 2
      half<String>(''); // error arguments: must be a subtype of 'num'
    }`);
});

test('what a constructor passes on without a call', () => {
  expectErrors(`
    class Base { Base(int id); }
    class Fine extends Base { Fine(super.id); }
    class Bare extends Base {} // error arguments: takes 1 positional argument, not 0
    class Named extends Base {
      Named(super.id, {super.label}); // error arguments: has no parameter named 'label'
      Named.text(String super.id); // error assignability: 'String' cannot be passed as 'int'
      Named.field(super.id, this.size); // error member: has no field 'size'
      factory Named.other() = Named.text; // error assignability: cannot redirect
    }`);
});
