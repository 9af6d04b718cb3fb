import { test } from 'vitest';
import { expectErrors } from './expect-errors.ts';

test('a member must fit the one that it overrides', () => {
  expectErrors(`
    class Base { num get size => 1; void add(int n) {} void put(covariant num n) {} num total = 0; int id = 0; }
    class Fine extends Base { int get size => 1; void add(num n, [int? m]) {} void put(int n) {} }
    class Broken extends Base {
      String get size => ''; // error override: cannot override 'Base.size'
      void add() {} // error override: cannot override 'Base.add'
      int total = 0; // error override: cannot override 'Base.total'
      int id() => 0; // error override: cannot override 'Base.id'
    }
    extension type View(Base _) implements Base { String get size => ''; }`);
});
