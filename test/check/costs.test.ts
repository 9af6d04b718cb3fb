import { expect, test } from 'vitest';
import { runAnalysis } from '../../src/check/run-analysis.ts';
import { appWith } from '../cli/harness.ts';

const countsOf = (source, options = {}) =>
  runAnalysis({ cwd: appWith(source), sdk: 'embedded', cache: false, timings: true, ...options }).report.timings.counts;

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
