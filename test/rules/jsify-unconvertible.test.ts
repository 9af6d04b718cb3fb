import { it } from 'vitest';
import { expectFindings } from './harness.ts';

const PRELUDE = `import 'dart:js_interop';
import 'dart:js_interop_unsafe';
import 'dart:typed_data';
extension type Box(JSObject _) implements JSObject { external Box get lid; external Box? get spare; external String get label; external JSAny? data; external void shake(); external JSPromise<JSAny?> open(); }
`;
const check = (code, options = {}) => expectFindings(PRELUDE + code, { onlyCodes: [127], ...options });

it('finds what stays unconverted', () => {
  check(`
    enum Mode { on }
    class Pet {}
    a(void Function() f) => f.jsify(); // finds: 127
    b() => {'x': [1, () {}]}.jsify(); // finds: 127
    c() { final m = <String, Object>{'n': 1}; m['at'] = DateTime.now(); return m.jsify(); } // finds: 127
    d(List<Pet> pets) => pets.jsify(); // finds: 127
    e(bool on) => {if (on) Mode.on: 1}.jsify(); // finds: 127
  `);
});

it('passes what it converts, and a handle', () => {
  check(`
    class Pet {}
    a(void Function() f, Box b, Uint8List l, Object o) => {'f': f.toJS, 'b': b, 'l': l, 'o': o, 's': {1.5}}.jsify();
    b(Pet pet) => pet.jsify();
    c(Map<String, dynamic> m) => m.jsify();
  `);
});
