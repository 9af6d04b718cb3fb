import { it } from 'vitest';
import { expectFindings } from './harness.ts';

const PRELUDE = `import 'dart:isolate';
const web = bool.fromEnvironment('dart.library.js_interop');
`;
const check = (code, options = {}) => expectFindings(PRELUDE + code, { onlyCodes: [124], ...options });

it('finds a port that only other platforms use', () => {
  check(`
    class A { final port = ReceivePort(); void go() { if (!web) port.listen(print); } } // finds: 124
    class B { final ReceivePort port; B() : port = ReceivePort(); void go() { if (web) return; port.listen(print); } } // finds: 124
    void c() { final port = ReceivePort(); if (!web) port.listen(print); port.close(); } // finds: 124
  `);
});

it('passes ports that are lazy, guarded, or fatal under dart2js too', () => {
  check(`
    class A { late final port = ReceivePort(); static final one = ReceivePort(); void go() { if (!web) port.listen(print); } }
    class B { final port = ReceivePort(); void go() => port.listen(print); }
    class C { final port = ReceivePort(); C() { port.listen(print); if (web) print(1); } }
    void d() { if (web) return; ReceivePort(); }
    void e() { final port = ReceivePort(); port.listen(print); }
    void f() { try { final port = ReceivePort(); if (!web) port.listen(print); } catch (_) {} }
  `);
});
