import { it } from 'vitest';
import { expectFindings } from './harness.ts';

const PRELUDE = `import 'dart:js_interop';
import 'dart:js_interop_unsafe';
import 'dart:typed_data';
extension type Box(JSObject _) implements JSObject { external Box get lid; external Box? get spare; external String get label; external JSAny? data; external void shake(); external JSPromise<JSAny?> open(); }
`;
const check = (code, options = {}) => expectFindings(PRELUDE + code, { onlyCodes: [128], ...options });

it('finds functions and promises', () => {
  check(`
    a(JSAny v) => v.dartify() as Function; // finds: 128
    b(JSPromise v) => v.dartify(); // finds: 128
    c(JSAny v) { final d = v.dartify(); return d is Future; } // finds: 128
    d(JSAny v) => v.dartify() as Map;
    e(JSExportedDartFunction v) => v.dartify() as Function;
  `);
});

it('lets code wait for a promise once it is converted', () => {
  check(
    `
    a(JSAny v) async { await (v.dartify() as Future); } // finds: 128
  `,
    { dartVersion: '3.9' },
  );
  check(
    `
    a(JSAny v) async { await (v.dartify() as Future); }
  `,
    { dartVersion: '3.10' },
  );
});
