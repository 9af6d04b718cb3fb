import { test } from 'vitest';
import { expectErrors } from './expect-errors.ts';

test('names and types that nothing declares', () => {
  expectErrors(`
    import 'dart:async' as tasks;
    @sealed // error name: 'sealed' is not declared
    class Cart extends Basket {} // error name: 'Basket' is not declared
    typedef Price = Money; // error name: 'Money' is not declared
    void pay<T>(T card, Coupon coupon) { // error name: 'Coupon' is not declared
      checkOut(card); // error name: 'checkOut' is not declared
      tasks.later; // error name: 'tasks.later' is not declared
    }`);
});

test('a type with one index operator gets the other from no extension', () => {
  expectErrors(`
    class Shelf { int operator [](int at) => at; }
    class Slot { void operator []=(int at, int value) {} }
    class Bag {}
    extension on Object {
      int operator [](int at) => 0;
      void operator []=(int at, int value) {}
    }
    void f(Shelf shelf, Slot slot, Bag bag) {
      bag[0] = shelf[0];
      slot[0] = bag[0];
      shelf[0] = 1; // error member: has no operator []=
      slot[0]; // error member: has no operator []
    }`);
});

test('members, setters and operators that a type lacks', () => {
  expectErrors(`
    class Cart {
      final int size = 0;
      static Cart empty = Cart();
      int count() => items; // error name: 'items' is not declared
    }
    class Gift extends Cart {
      int wrap() => super.wrap(); // error member: the superclass of 'Gift' has no member 'wrap'
    }
    extension on Cart { int get weight => 1; }
    int get tax => 1;
    void f(Cart cart, ({int id}) row, dynamic anything) {
      [cart.size, cart.weight, Cart.empty, row.id, anything.total];
      cart.total; // error member: 'Cart' has no member 'total'
      cart.size = 1; // error member: 'Cart' has no setter 'size'
      cart[0]; // error member: has no operator []
      cart + cart; // error member: has no operator +
      cart(); // error member: cannot be called
      Cart.full; // error member: has no constructor or static member 'full'
      row.name; // error member: has no member 'name'
      tax = 2; // error member: 'tax' has no setter
    }`);
});

test('constructors that a class lacks', () => {
  expectErrors(`
    class Cart { Cart.empty(); }
    class Gift extends Cart {} // error constructor: 'Cart' has no unnamed constructor
    class Box extends Cart {
      Box() : super.full(); // error constructor: 'Cart' has no constructor 'full'
    }
    final made = Cart(); // error constructor: 'Cart' has no unnamed constructor`);
});

test('a receiver that can be null', () => {
  expectErrors(`
    class Cart { int size = 0; void clear() {} int operator -(int n) => n; }
    extension on Cart { int get weight => 1; }
    void f<T extends Cart?>(Cart? cart, T bounded, void Function()? done) {
      [cart?.size, cart.hashCode, cart.toString()];
      cart.size; // error nullable: its member 'size' cannot be used
      cart.size = 1; // error nullable: its setter 'size' cannot be used
      cart.clear(); // error nullable: its member 'clear' cannot be used
      cart.weight; // error nullable: its member 'weight' cannot be used
      cart - 1; // error nullable: its operator - cannot be used
      bounded.size; // error nullable: 'T' can be null
      done(); // error nullable: it cannot be called
      if (cart != null) cart.size;
    }`);
});

test('a name that two imports declare, and a private one', () => {
  expectErrors({
    files: {
      'main.dart': `
    import 'a.dart';
    import 'b.dart';
    final first = open(); // error name: 'open' is imported from both
    final second = Safe._code; // error member: '_code' is private`,
      'a.dart': `int open() => 1; class Safe { static int _code = 1; }`,
      'b.dart': `int open() => 2;`,
    },
  });
});

test('an instance member where there is no instance', () => {
  expectErrors(`
    class Cart {
      int size = 0;
      late int lazy = size;
      int eager = size; // error name: there is no 'this' here
      static int count() => size; // error name: there is no 'this' here
    }`);
});
