import { it } from 'vitest';
import { expectFindings } from './harness.ts';

const PRELUDE = `import 'dart:js_interop';
import 'dart:js_interop_unsafe';
import 'dart:typed_data';
extension type Box(JSObject _) implements JSObject { external Box get lid; external Box? get spare; external String get label; external JSAny? data; external void shake(); external JSPromise<JSAny?> open(); }
`;
const check = (code, options = {}) => expectFindings(PRELUDE + code, { onlyCodes: [134], ...options });

it('finds a null that is not last', () => {
  check(`
    a(Box b) => b.callMethod('m'.toJS, null, b); // finds: 134
    b(JSFunction f, String? s) => f.callAsConstructor(s?.toJS, 1.toJS); // finds: 134
    c(Box b) => b.callMethod('m'.toJS, b, null, null);
    d(Box b) => b.callMethod('m'.toJS, {}.jsify(), b);
    e(JSFunction f, Box b) => f.callAsFunction(null, b);
  `);
});
