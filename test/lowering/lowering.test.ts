import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { KernelSource, LoweringError } from '../../src/lowering/kernel-source.ts';
import { lowerSource } from '../../src/lowering/kernels.ts';
import { printIr } from '../../src/lowering/print-ir.ts';
import { readKernelSource } from '../../src/project/installed-files.ts';
import { Kernel } from '../../wasm-runtime/kernel.ts';
import { Token } from '../../wasm-runtime/token.ts';

const lower = (source: string) => lowerSource(new KernelSource('k.dart', source), readKernelSource);
const load = (source: string) => new Kernel('scan', lower(source).binary);

describe('a lowered kernel runs', () => {
  test.each([
    ['int', 'a + b', (a, b) => (a + b) | 0],
    ['int', 'a - -b', (a, b) => (a + b) | 0],
    ['int', 'a * b', Math.imul],
    ['int', 'a & b | ~a ^ 0xffff_0000', (a, b) => (a & b) | (~a ^ 0xffff0000)],
    ['int', 'a << b ^ a >> b ^ a >>> b', (a, b) => (a << b) ^ (a >> b) ^ (a >>> b)],
    ['int', 'a <= b ? a : b', Math.min],
    ['bool', 'a < b && !(a == 0) || b >= 1 && a != b', (a, b) => Number((a < b && a !== 0) || (b >= 1 && a !== b))],
  ])('%s %s, on 32 bits', async (type, expression, expected) => {
    const { f } = load(`${type} f(int a, int b) => ${expression};`).exports;
    const property = fc.property(fc.integer(), fc.integer(), (a, b) => {
      expect(f(a, b)).toBe(expected(a, b));
    });
    await fc.assert(property, { seed: 1 });
  });

  test('loops, where `continue` still runs the updaters', () => {
    const { sumOfOdd } = load(`
      int sumOfOdd(int limit) {
        int sum = 0;
        for (int n = 0; true; n += 1) {
          if (n > limit) break; else if (n & 1 == 0) continue;
          int left = n;
          while (left > 0) { left -= 1; sum += 1; }
        }
        return sum;
      }`).exports;
    expect([0, 1, 10].map((limit) => sumOfOdd(limit))).toEqual([0, 1, 25]);
  });

  test('switches, without falling through', () => {
    const { f } = load(`
      int f(int n) {
        int result = 0;
        switch (n) {
          case 0 || 2: case 3: result += 1;
          case 5: if (n == 5) break; result = 99;
          default: result += 10;
        }
        return result;
      }`).exports;
    expect([-1, 0, 1, 2, 3, 5, 6].map((n) => f(n))).toEqual([10, 1, 10, 1, 1, 0, 10]);
  });

  test('globals, short circuits and private functions', () => {
    const { exports } = load(`
      const int _step = 2;
      int _calls = -1;
      bool _count() { _calls += _step; return true; }
      int f(bool skip) => skip || _count() ? _calls : 0;`);
    expect([1, 0, 0, 1].map((skip) => exports.f(skip))).toEqual([-1, 1, 3, 3]);
    expect(Object.keys(exports).sort()).toEqual(['f', 'memory']);
  });

  test('scopes, recursion and the constants of the host', () => {
    const { exports } = load(`
      int factorial(int n) => n == 0 ? 1 : n * factorial(n - 1);
      int shadow(int n) { { int n = 1; n += 1; } return n + Token.Comma; }`);
    expect([exports.factorial(5), exports.shadow(100)]).toEqual([120, 100 + Token.Comma]);
  });

  test('memory and SIMD', () => {
    const kernel = load(`
      int find(int byte) => trailingZeros(mask8(equal8(load128(0), splat8(byte))));
      void write() { fill(0, 7, 16); store8(3, 9); store32(16, load16(2)); store128(32, load128(0) & splat8(1)); }`);
    kernel.exports.write();
    expect([9, 7, 8].map((byte) => kernel.exports.find(byte))).toEqual([3, 0, 32]);
    expect([kernel.words[4], kernel.words[8]]).toEqual([0x0907, 0x01010101]);
  });
});

test('the core IR and the Wasm can be printed', () => {
  const { core, text } = lower('int _n = 1; int f(int a) { while (a > _n) { a -= 2; } return a; }');
  expect(printIr(core).split('\n')).toEqual([
    'global @_n: int = 1',
    '',
    'export function f(%a.0: int): int',
    '  loop L0',
    '    if (! (> %a.0 @_n))',
    '      break L0',
    '    %a.0 = (- %a.0 2)',
    '  return %a.0',
    '',
  ]);
  expect(text).toContain('(export "f"');
});

test('a function is inlined unless it is marked', () => {
  const source = 'int _triple(int a) => a * 3; int f(int a) => _triple(a);';
  expect(lower(source).text).not.toContain('call $_triple');
  expect(lower(`@pragma('wasm:never-inline') ${source}`).text).toContain('call $_triple');
});

describe('what is outside the subset is an error at the ‸', () => {
  test.each([
    ['int f() => 1 +‸;', "expected an expression, found ';'"],
    ['‸class A {}', 'a kernel declares only functions, and int variables with a first value'],
    ['int f() => 1; int a = ‸f();', 'expected a constant'],
    ['‸String f() => 1;', 'write a type here: int, bool or V128'],
    ['void f() { ‸var a = 1; }', 'write a type here: int, bool or V128'],
    ['void f(‸void a) {}', 'a variable cannot be void'],
    ['void f([‸int a = 1]) {}', 'a kernel function has required positional parameters only'],
    ['‸void f() async {}', 'a kernel function needs a plain body'],
    ['int f() => ‸true;', 'expected int, found bool'],
    ['int f() { ‸return; }', 'expected int, found void'],
    ['int f() => ‸0x100000000;', 'an int has 32 bits in a kernel'],
    ['int f() => ‸1.5;', 'a kernel cannot use this kind of expression (double)'],
    ['int f(int a) => ‸a % 2;', "a kernel has no '%' on int"],
    ['int f() { { int a = 1; } return ‸a; }', "'a' is not declared"],
    ['void f() { ‸print(1); }', "'print' is not a function of the kernel or an intrinsic"],
    ['int f() => ‸load8(1, 2);', "'load8' takes 1 positional arguments"],
    ['void f() { int ‸a; }', 'a variable needs a first value'],
    ['void f() { final int a = 1; ‸a = 2; }', 'this cannot be assigned to'],
    ['void f() { ‸break; }', 'a kernel cannot use this form of statement (break)'],
    ['void f() { ‸try {} finally {} }', 'a kernel cannot use this form of statement (try)'],
    ['void f() { ‸for (;;) {} }', 'a for loop in a kernel declares its counter and has a condition'],
    ['void f(int a) { switch (a) { case ‸256: } }', 'a case is a constant from 0 to 255'],
    ['void f(int a) { switch (a) { case 1 when ‸true: } }', 'a case in a kernel has no guard'],
    ['int f(bool a) { if (a) return 1; ‸}', 'this function can end without returning int'],
    ['int f() { while (true) { break; } ‸}', 'this function can end without returning int'],
    ['‸@override void f() {}', "the only annotation in a kernel is @pragma('wasm:never-inline')"],
    ['void f() {} ‸void f() {}', "'f' is declared twice"],
  ])('%s', (marked, message) => {
    const error = new LoweringError(`k.dart:2:${marked.indexOf('‸') + 1}: ${message}`);
    expect(() => lower(`\n${marked.replace('‸', '')}`)).toThrow(error);
  });
});

describe('a kernel with a part', () => {
  const lowerWith = (part: string) =>
    lowerSource(new KernelSource('k.dart', "part 'p.dart'; const int _a = 2; int f() => _g() + _b;"), (name) =>
      name === 'p' ? `part of 'k.dart';\n${part}` : readKernelSource(name),
    );

  test('shares its names with it', () => {
    expect(new Kernel('scan', lowerWith('int _b = 5; int _g() => _a * 10;').binary).exports.f()).toBe(25);
  });

  test("gives an error the part's position", () => {
    expect(() => lowerWith('int _a = 5; int _g() => 1;')).toThrow("p.dart:2:1: '_a' is declared twice");
  });
});
