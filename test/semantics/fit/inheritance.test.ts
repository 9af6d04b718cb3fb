import { test } from 'vitest';
import { expectMisfits } from './expect-misfits.ts';

test('a concrete class implements its whole interface', () => {
  expectMisfits(`
    abstract class Store { int size = 0; void save(); }
    mixin Saves { void save() {} }
    abstract class Partly implements Store {}
    class Whole extends Store with Saves {}
    class Forwards implements Store { noSuchMethod(Invocation call) => 0; }
    class Empty extends Partly {} // misfit override: 'Empty' does not implement 'save', 'size', 'size='
    class ReadOnly with Saves implements Store { final size = 0; } // misfit override: does not implement 'size='
    abstract class Indexed { int get index; String toString(); }
    enum Color implements Indexed { red }`);
});

test('a lacking member is reported where it is first owed', () => {
  expectMisfits(`
    abstract class Store { void save(); }
    class First implements Store {} // misfit override: 'First' does not implement 'save'
    class Second extends First {}
    abstract class Third extends Second { void load(); }
    class Fourth extends Third {} // misfit override: 'Fourth' does not implement 'load'`);
});

test('private members of another library are not owed', () => {
  expectMisfits({
    files: {
      'main.dart': `
    import 'store.dart';
    class Fake implements Store {} // misfit override: 'Fake' does not implement 'save'`,
      'store.dart': `abstract class Store { void _flush(); void save(); }`,
    },
  });
});

test('inherited and mixed-in members must fit each other', () => {
  expectMisfits(`
    class Text { String get value => ''; }
    abstract class Count { int get value; }
    mixin Counts { int get value => 1; }
    class Inherits extends Text implements Count {} // misfit override: 'Text.value' of type 'String' cannot override
    abstract class Mixes extends Text with Counts {} // misfit override: 'Counts.value' of type 'int' cannot override`);
});
