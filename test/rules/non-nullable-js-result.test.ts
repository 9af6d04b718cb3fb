import { it } from 'vitest';
import { expectFindings } from './harness.ts';

const PRELUDE = `import 'dart:js_interop';
import 'dart:js_interop_unsafe';
import 'dart:typed_data';
extension type Box(JSObject _) implements JSObject { external Box get lid; external Box? get spare; external String get label; external JSAny? data; external void shake(); external JSPromise<JSAny?> open(); }
`;
const check = (code, options = {}) => expectFindings(PRELUDE + code, { onlyCodes: [136], ...options });

it('finds a test that comes too late', () => {
  check(`
    a(Box b) => b.lid.isUndefinedOrNull; // finds: 136
    b(Box b) { final v = b.getProperty<JSObject>('x'.toJS); return v == null; } // finds: 136
    c(Box b) => b.label ?? ''; // finds: 136
  `);
});

it('passes nullable results, and a caught error', () => {
  check(`
    a(Box b) => b.spare.isUndefinedOrNull;
    b(Box? b) => b?.lid.label ?? '';
    c(Box b) { try { return b.lid.isDefinedAndNotNull; } catch (_) { return false; } }
    f(Box b) => b.hasProperty('x'.toJS).isDefinedAndNotNull;
    d(Box b) => b.getProperty('x'.toJS) == null;
    e(Box b, bool on) { Box? v = b.lid; if (on) v = null; return v == null; }
  `);
});
