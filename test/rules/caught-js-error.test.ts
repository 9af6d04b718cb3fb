import { it } from 'vitest';
import { expectFindings } from './harness.ts';

const PRELUDE = `import 'dart:js_interop';
import 'dart:js_interop_unsafe';
import 'dart:typed_data';
extension type Box(JSObject _) implements JSObject { external Box get lid; external Box? get spare; external String get label; external JSAny? data; external void shake(); external JSPromise<JSAny?> open(); }
`;
const check = (code, options = {}) => expectFindings(PRELUDE + code, { onlyCodes: [125], ...options });

it('goes by what each Dart version catches', () => {
  check(
    `
    void a(Box b) { try { b.shake(); } catch (e) { print((e as Box).label); } } // finds: 125
    void b(Box b) { try { b.shake(); } on Error { print(1); } }
  `,
    { dartVersion: '3.11' },
  );
  check(
    `
    void a(Box b) { try { b.shake(); } catch (e) { print((e as Box).label); } }
    void b(Box b) { try { b.shake(); } on Error { print(1); } } // finds: 125
  `,
    { dartVersion: '3.12' },
  );
  check(
    `
    void a() { try { print(1); } catch (e) { final text = '$e'; if (!text.contains('is not a function')) rethrow; } } // finds: 125
  `,
    { dartVersion: '3.10' },
  );
  check(
    `
    void a() { try { print(1); } catch (e) { final text = '$e'; if (!text.contains('is not a function')) rethrow; } }
  `,
    { dartVersion: '3.11' },
  );
});

it('finds strings and translated errors', () => {
  check(`
    @JS() external void ring();
    void a() { try { ring(); } on NoSuchMethodError { print(1); } } // finds: 125
    void b(Box b) async { try { await b.open().toDart; } on String { print(1); } } // finds: 125
    void c(Box b) async { try { await b.open().toDart; } catch (e) { print(e is String); } } // finds: 125
    void d(Box b) => b.open().toDart.catchError((e) { print(e as String); return null; }); // finds: 125
    void e(Box b) => b.open().toDart.then((_) {}, onError: (Object e) { print(e is String); }); // finds: 125
  `);
});

it('passes handlers that work under both compilers', () => {
  check(
    `
    void a(Box b) async { try { await b.open().toDart; } catch (e) { print((e as Box).label); print('$e'.contains('NotAllowedError')); } }
    void b(Box b) { try { b.shake(); } on ArgumentError { print(1); } catch (_) {} }
    void c(Box b) { try { b.shake(); throw 'late'; } on String { print(1); } }
    void d(Box b) { try { b.shake(); } catch (e) { if (e is Error) rethrow; print(e as Box); } }
    void e(Future<int> f) => f.catchError((e) => e is String ? 1 : 2);
    void f() { try { int.parse('x'); } catch (e) { print(e.toString().contains('radix')); } }
    int g(Box b) {
      if (!b.has('shake')) return 0;
      try { b.shake(); return 1; } catch (e) { if ('$e'.contains('of undefined')) return 0; rethrow; }
    }
  `,
    { dartVersion: '3.10' },
  );
});

it('reads the text tests of a part', () => {
  const files = {
    'main.dart': "part 'apps.dart';",
    'apps.dart': `part of 'main.dart';
      void a() { try { print(1); } catch (e, trace) { print(trace.toString().contains('of undefined')); } } // finds: 125`,
  };
  expectFindings({ files }, { dartVersion: '3.10' });
});
