import { test } from 'vitest';
import { expectErrors } from './expect-errors.ts';

test('a concrete class implements its whole interface', () => {
  expectErrors(`
    abstract class Store { int size = 0; void save(); }
    mixin Saves { void save() {} }
    abstract class Partly implements Store {}
    class Whole extends Store with Saves {}
    class Forwards implements Store { noSuchMethod(Invocation call) => 0; }
    class Empty extends Partly {} // error override: 'Empty' does not implement 'save', 'size', 'size='
    class ReadOnly with Saves implements Store { final size = 0; } // error override: does not implement 'size='
    abstract class Indexed { int get index; String toString(); }
    enum Color implements Indexed { red }`);
});

test('a lacking member is reported where it is first owed', () => {
  expectErrors(`
    abstract class Store { void save(); }
    class First implements Store {} // error override: 'First' does not implement 'save'
    class Second extends First {}
    abstract class Third extends Second { void load(); }
    class Fourth extends Third {} // error override: 'Fourth' does not implement 'load'`);
});

test('private members of another library are not owed', () => {
  expectErrors({
    files: {
      'main.dart': `
    import 'store.dart';
    class Fake implements Store {} // error override: 'Fake' does not implement 'save'`,
      'store.dart': `abstract class Store { void _flush(); void save(); }`,
    },
  });
});

test('inherited and mixed-in members must fit each other', () => {
  expectErrors(`
    class Text { String get value => ''; }
    abstract class Count { int get value; }
    mixin Counts { int get value => 1; }
    class Inherits extends Text implements Count {} // error override: 'Text.value' of type 'String' cannot override
    abstract class Mixes extends Text with Counts {} // error override: 'Counts.value' of type 'int' cannot override`);
});
