import { expect, test } from 'vitest';
import { NOTE_MARK } from '../../src/project/patched-copies.ts';
import { appOn, write } from '../upgrade/app.ts';
import { BLOCKED } from '../upgrade/pub-server.ts';

test('the plan and upgrade name the successor first, and then patch', async () => {
  const app = await appOn({ 'hive 1.0.0': { code: BLOCKED } }, { deps: { hive: '^1.0.0' }, locked: ['hive 1.0.0'] });
  const advice = 'move to hive_ce, which is maintained, or else run `wasmcheck patch hive`';
  expect((await app.run()).stdout).toContain(advice);
  expect((await app.run('upgrade')).stdout).toContain(advice);
});

test('neither points to patch for a native library', async () => {
  const app = await appOn(
    { 'a 1.0.0': { code: "import 'dart:ffi';" } },
    { deps: { a: '^1.0.0' }, locked: ['a 1.0.0'] },
  );
  for (const args of [[], ['upgrade']]) {
    const { stdout } = await app.run(...args);
    expect(stdout).toContain('1.0.0');
    expect(stdout).not.toContain('wasmcheck patch');
  }
});

test.each([
  ['clean', '', [{ package: 'a', path: '../a', version: '2.0.0' }]],
  ['blocked', BLOCKED, undefined],
  ['a stub for Wasm', "import 'dart:math' if (dart.library.html) 'dart:html';", undefined],
])('upgrade tells whether a patch is needless, where the newest release is %s', async (_, code, needless) => {
  const app = await appOn(
    { 'a 1.0.0': { code: BLOCKED }, 'a 2.0.0': { code } },
    {
      deps: { a: '^1.0.0' },
      locked: [],
      local: { a: { source: 'path', code: '' } },
      pubspec: 'dependency_overrides:\n  a: {path: ../a}\n',
    },
  );
  write(app.home, { 'a.md': NOTE_MARK });
  expect((await app.report()).needlessPatches).toEqual(needless);
});
