import { test } from 'vitest';
import { expectMisfits } from './expect-misfits.ts';

test('names and types that nothing declares', () => {
  expectMisfits(`
    import 'dart:async' as tasks;
    @sealed // misfit name: 'sealed' is not declared
    class Cart extends Basket {} // misfit name: 'Basket' is not declared
    typedef Price = Money; // misfit name: 'Money' is not declared
    void pay<T>(T card, Coupon coupon) { // misfit name: 'Coupon' is not declared
      checkOut(card); // misfit name: 'checkOut' is not declared
      tasks.later; // misfit name: 'tasks.later' is not declared
    }`);
});

test('members, setters and operators that a type lacks', () => {
  expectMisfits(`
    class Cart {
      final int size = 0;
      static Cart empty = Cart();
      int count() => items; // misfit name: 'items' is not declared
    }
    class Gift extends Cart {
      int wrap() => super.wrap(); // misfit member: the superclass of 'Gift' has no member 'wrap'
    }
    extension on Cart { int get weight => 1; }
    int get tax => 1;
    void f(Cart cart, ({int id}) row, dynamic anything) {
      [cart.size, cart.weight, Cart.empty, row.id, anything.total];
      cart.total; // misfit member: 'Cart' has no member 'total'
      cart.size = 1; // misfit member: 'Cart' has no setter 'size'
      cart[0]; // misfit member: has no operator []
      cart + cart; // misfit member: has no operator +
      cart(); // misfit member: cannot be called
      Cart.full; // misfit member: has no constructor or static member 'full'
      row.name; // misfit member: has no member 'name'
      tax = 2; // misfit member: 'tax' has no setter
    }`);
});

test('constructors that a class lacks', () => {
  expectMisfits(`
    class Cart { Cart.empty(); }
    class Gift extends Cart {} // misfit constructor: 'Cart' has no unnamed constructor
    class Box extends Cart {
      Box() : super.full(); // misfit constructor: 'Cart' has no constructor 'full'
    }
    final made = Cart(); // misfit constructor: 'Cart' has no unnamed constructor`);
});

test('a receiver that can be null', () => {
  expectMisfits(`
    class Cart { int size = 0; void clear() {} int operator -(int n) => n; }
    extension on Cart { int get weight => 1; }
    void f<T extends Cart?>(Cart? cart, T bounded, void Function()? done) {
      [cart?.size, cart.hashCode, cart.toString()];
      cart.size; // misfit nullable: its member 'size' cannot be used
      cart.size = 1; // misfit nullable: its setter 'size' cannot be used
      cart.clear(); // misfit nullable: its member 'clear' cannot be used
      cart.weight; // misfit nullable: its member 'weight' cannot be used
      cart - 1; // misfit nullable: its operator - cannot be used
      bounded.size; // misfit nullable: 'T' can be null
      done(); // misfit nullable: it cannot be called
      if (cart != null) cart.size;
    }`);
});

test('a name that two imports declare, and a private one', () => {
  expectMisfits({
    files: {
      'main.dart': `
    import 'a.dart';
    import 'b.dart';
    final first = open(); // misfit name: 'open' is imported from both
    final second = Safe._code; // misfit member: '_code' is private`,
      'a.dart': `int open() => 1; class Safe { static int _code = 1; }`,
      'b.dart': `int open() => 2;`,
    },
  });
});

test('an instance member where there is no instance', () => {
  expectMisfits(`
    class Cart {
      int size = 0;
      late int lazy = size;
      int eager = size; // misfit name: there is no 'this' here
      static int count() => size; // misfit name: there is no 'this' here
    }`);
});
