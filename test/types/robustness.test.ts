import { describe, expect, test } from 'vitest';
import { LARGE_PROGRAMS, LONG_FLOWS, lines } from '../../scripts/limits/large-programs.ts';
import { expectFindings, reportOf } from '../rules/harness.ts';
import { expectTypes } from './expect-types.ts';

const IMPORT = "import 'dart:js_interop';";

test('a name that is declared twice is unknown', () => {
  expectTypes(`
    class A {} class A {}
    int a = 1; String get a => '';
    int get b => 1; set b(int value) {} set b(String value) {}
    int get c => 1; set c(int value) {}
    void f(A first) {
      (first, A(), a, b); // is (InvalidType, InvalidType, InvalidType, InvalidType)
      c; // is int
    }`);
});

test.each([
  'class A extends A {} class B {}',
  'class A extends B {} class B implements A {}',
  'class A<T> extends B<List<T>> {} class B<T> extends A<List<T>> {}',
  'class A = B with M; class B = A with M; mixin M {}',
  'mixin M<T> on A {} class A with M {} class B extends A {}',
  'typedef A = B; typedef B = A;',
  'typedef A = List<B>; typedef B = void Function(A);',
  'class A<T extends B> {} class B<T extends A> {}',
  'class A<X extends Y, Y extends X> { X get m => m.m; } class B<X extends X?> { X get m => m!.m; }',
  'extension type A(B _) implements B {} extension type B(A _) implements A {}',
  'extension type A(List<A> _) {} extension type B<T>(B<B<T>> _) {}',
  'class A { final m = B().m; } class B { final m = A().m; }',
])('a cycle ends, and the rest is still checked: %s', (declarations) => {
  expectFindings(
    `${IMPORT} ${declarations}
    @JS() external void g(A a, B b);
    void f(A a, B b, bool flag, JSAny js) {
      [a.m, b.m, A(), flag ? a : b, a is B, a as JSAny, js is A, js is B];
      try {} on A {}
      if (flag) { if (js is double) {} else if (js is int) {} } // finds: 13
    }`,
    { onlyCodes: [13] },
  );
});

test('a valid bound may mention its own variable', () => {
  expectFindings(`${IMPORT} import 'dart:async';
    void f<X extends FutureOr<X>, Y extends Comparable<Y>>(X x, Y y, bool flag) async {
      [x!, await x, flag ? x : y, x == null, x is int];
      y is JSAny; // finds: 7 Y
    }`);
});

describe.each([false, true])('with exhaustive: %s', (exhaustive) => {
  test.each(Object.entries(LARGE_PROGRAMS))('%s', (_, program) => {
    const { findings, problems } = reportOf(IMPORT + program(10_000), { exhaustive });
    expect(problems).toEqual([]);
    expect(findings.map(({ types }) => types)).toEqual([['JSAny', 'String']]);
  });
});

test.each([
  ['typedefs', `typedef T0 = int; ${lines(60, (n) => `typedef T${n} = (T${n - 1}, T${n - 1});`)} f(T60 a) => a;`],
  ['variables', `f(v0) { ${lines(60, (n) => `final v${n} = (v${n - 1}, v${n - 1});`)} }`],
  ['getters', `class A<T> { A<(T, T)> get a => throw 0; } f(A<int> a) => a${'.a'.repeat(60)} is int;`],
  ['extensions', `extension<T> on T { (T, T) get a => throw 0; } f() => 1${'.a'.repeat(60)} is int;`],
  [
    'supertypes',
    `class C0<T> { T? a; } ${lines(60, (n) => `class C${n}<T> extends C${n - 1}<(T, T)> {}`)} f(C60 c) => c.a is int;`,
  ],
  ['calls', `f(String s) => s${'.trim()'.repeat(20_000)} is int;`],
])('runaway %s meet a limit, and the rest is still checked', (_, code) => {
  const { problems, findings } = reportOf(`${IMPORT} ${code}\nbool g(JSAny js) => js is int;`, { exhaustive: true });
  expect(new Set(problems.map(({ kind }) => kind))).toEqual(new Set(['limit']));
  expect(findings.map((finding) => finding.code)).toEqual([9]);
});

test.each(Object.entries(LONG_FLOWS))('%s', (_, program) => {
  const { findings, stats } = reportOf(IMPORT + program(10_000));
  expect(findings.map(({ code }) => code)).toEqual([111]);
  expect(findings[0].trace.length).toBeLessThan(30);
  expect(stats.flow.boundsHit).toBe(0);
});
