import { it } from 'vitest';
import { expectFindings } from './harness.ts';

const PRELUDE = `import 'dart:js_interop';
import 'dart:js_interop_unsafe';
import 'dart:typed_data';
extension type Box(JSObject _) implements JSObject { external Box get lid; external Box? get spare; external String get label; external JSAny? data; external void shake(); external JSPromise<JSAny?> open(); }
`;
const check = (code, options = {}) => expectFindings(PRELUDE + code, { onlyCodes: [129], ...options });

it('finds what goes by the wrapper', () => {
  check(`
    final notes = Expando<int>();
    a(Box b) => notes[b.lid]; // finds: 129
    final seen = Set<Box>.identity(); // finds: 129
    c(Box b) => identityHashCode(b); // finds: 129
    d(Box b) => WeakReference(b); // finds: 129
    e(Finalizer<int> f, Box b) => f.attach(b, 1); // finds: 129
    f(Box b) => 'view-\${b.data.hashCode}'; // finds: 129
    g(Box b) => 'view-\${b.hashCode}';
  `);
});

it('passes kept wrappers, Dart keys and hashing', () => {
  check(`
    final notes = Expando<Box>();
    final byOwner = Map<Object, Box>.identity();
    class Owner {
      final Box box;
      Owner(this.box);
      int get hashCode => box.hashCode;
      a() => [notes[box], notes[this], WeakReference(box)];
      b(Finalizer<Box> f, Box b) { f.attach(this, b); notes[b] ??= b; print(b.hashCode); }
    }
  `);
});

it('follows a value that is held as Object', () => {
  check(`
    final notes = Expando<int>();
    int? noteOn(Object target) => notes[target]; // finds: 129
    String idOf(Object target) => 'id-\${target.hashCode}'; // finds: 129
    a(Box b) => [noteOn(b.lid), idOf(b.data!)];
    c(Box b) { Object held = b.lid; return WeakReference(held); } // finds: 129
    d(Box b) { dynamic held = b.data; return held.hashCode; } // finds: 129
    e(Box b) { dynamic held = b.lid; return held.hashCode; }
  `);
});

it('passes a held value whose wrapper is kept, or that is only hashed', () => {
  check(`
    final notes = Expando<int>();
    int? noteOn(Object target) => notes[target];
    int mix(int seed, Object part) => seed * 31 ^ part.hashCode;
    class Owner {
      final Box box;
      final Object held;
      Owner(this.box) : held = box.lid;
      a() { final same = box; return [noteOn(same), noteOn(held), noteOn('text'), mix(1, box.lid)]; }
    }
  `);
});
