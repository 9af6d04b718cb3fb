import { test } from 'vitest';
import { expectMisfits } from './expect-misfits.ts';

test('missing, extra and misnamed arguments', () => {
  expectMisfits(`
    void send(String to, {required int size, bool urgent = false}) {}
    void f() {
      send('a', size: 1);
      send(size: 1); // misfit arguments: takes 1 positional argument, not 0
      send('a', 'b', size: 1); // misfit arguments: takes 1 positional argument, not 2
      send('a'); // misfit arguments: needs the argument 'size'
      send('a', size: 1, fast: true); // misfit arguments: has no parameter named 'fast'
      send('a', size: 1, size: 2); // misfit arguments: 'size' twice
    }`);
});

test('type arguments', () => {
  expectMisfits(`
    class Box<T> {}
    T half<T extends num>(T value) => value;
    Box<int, int>? box; // misfit arguments: 'Box' takes 1 type argument, not 2
    void f() {
      half<int>(1);
      half<int, int>(1); // misfit arguments: takes 1 type argument, not 2
      half<String>(''); // misfit arguments: must be a subtype of 'num'
    }`);
});

test('what a constructor passes on without a call', () => {
  expectMisfits(`
    class Base { Base(int id); }
    class Fine extends Base { Fine(super.id); }
    class Bare extends Base {} // misfit arguments: takes 1 positional argument, not 0
    class Named extends Base {
      Named(super.id, {super.label}); // misfit arguments: has no parameter named 'label'
      Named.text(String super.id); // misfit assignability: 'String' cannot be passed as 'int'
      Named.field(super.id, this.size); // misfit member: has no field 'size'
      factory Named.other() = Named.text; // misfit assignability: cannot redirect
    }`);
});
