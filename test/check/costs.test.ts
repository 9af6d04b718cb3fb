import { expect, test } from 'vitest';
import { runAnalysis } from '../../src/check/run-analysis.ts';
import { appWith } from '../cli/harness.ts';

const countsOf = (source, options = {}, files = {}) =>
  runAnalysis({ cwd: appWith(source, files), sdk: 'embedded', cache: false, timings: true, ...options }).report.timings
    .counts;

test('each check counts its own work, and the same work gives the same counts', () => {
  const source = "import 'dart:js_interop'; void main() {} bool f(JSAny a) => a is String;";
  const counts = countsOf(source);
  expect(Object.values(counts)).not.toContain(0);
  expect(countsOf(source)).toEqual(counts);
});

test('the counts follow the work', () => {
  const [short, long] = ['void main() {}', 'void main() {} int f() => 1;'];
  const [less, more] = [short, long].map((source) => countsOf(source, { exhaustive: true }));
  expect(more.membersTyped).toBe(less.membersTyped + 1);
  expect(more.bytesCopied).toBeGreaterThan(less.bytesCopied);
  expect(more.bytesRead).toBeGreaterThanOrEqual(less.bytesRead + long.length - short.length);
});

test("a name that a fork's export does not show costs no typing", () => {
  const source = "import 'plain.dart' if (dart.library.js_interop) 'wasm.dart'; void f(int toll) => print(toll);";
  const typedWith = (shown) =>
    countsOf(
      source,
      {},
      {
        'lib/plain.dart': `export 'bell.dart' show ${shown};`,
        'lib/wasm.dart': '',
        'lib/bell.dart': 'void ring() {} void toll() {}',
      },
    ).membersTyped;
  expect(typedWith('ring')).toBe(0);
  expect(typedWith('ring, toll')).toBe(1);
});
