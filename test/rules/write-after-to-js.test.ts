import { it } from 'vitest';
import { expectFindings } from './harness.ts';

const PRELUDE = `import 'dart:js_interop';
import 'dart:js_interop_unsafe';
import 'dart:typed_data';
extension type Box(JSObject _) implements JSObject { external Box get lid; external Box? get spare; external String get label; external JSAny? data; external void shake(); external JSPromise<JSAny?> open(); }
`;
const check = (code, options = {}) => expectFindings(PRELUDE + code, { onlyCodes: [135], ...options });

it('finds a write that the copy misses', () => {
  check(`
    a() { final l = Uint8List(4); final js = l.toJS; l[0] = 1; return js; } // finds: 135
    b(Box b) { final l = <JSAny>[]; b.data = l.toJS; l.add(b); } // finds: 135
    class Mesh {
      final points = Float32List(9);
      late final shared = points.toJS; // finds: 135
      void move() { points[0] += 1; }
    }
  `);
});

it('passes lists that are shared, or converted again', () => {
  check(`
    a(JSUint8Array from) { final l = from.toDart; final js = l.toJS; l[0] = 1; return js; }
    b(Box b) { final l = Uint8List(4); b.data = l.toJS; l[0] = 1; b.data = l.toJS; }
    c() { final l = Uint8List(4); l[0] = 1; return l.toJS; }
    d(Box b) { final l = Uint8List(4); final js = l.toJS; b.callMethod('fill'.toJS, js); l.setAll(0, js.toDart); }
  `);
});
