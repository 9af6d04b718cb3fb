import { expect, test } from 'vitest';
import { check } from '../../src/pipeline/check.ts';
import { UsageError } from '../../src/project/model.ts';
import { appWith, wasmcheck } from './harness.ts';

test.each([
  [['why', 'dart:htmll'], /Did you mean .*dart:html/],
  [['--output', 'lib/main.dart'], /names a Dart file/],
])('%j is refused with its cure', (args, message) => {
  expect(wasmcheck(appWith('void main() {}'), ...args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('a wasmcheck.yml is not passed over in silence', () => {
  const { status, stderr } = wasmcheck(appWith('void main() {}', { 'wasmcheck.yml': '' }));
  expect([status, stderr]).toEqual([2, expect.stringContaining('Rename it to wasmcheck.yaml')]);
});

test('the library refuses one target that is not in a list', async () => {
  await expect(check({ targets: 'lib' })).rejects.toThrow(UsageError);
});
