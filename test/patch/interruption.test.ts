import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { BIN, folderWith } from '../cli/harness.ts';
import { legacySdk } from '../fix/legacy-harness.ts';
import { appOnOld, contentsOf } from './harness.ts';

const CTRL_C_ONCE_STAGED = `
  const fs = require('node:fs');
  const { mkdtempSync } = fs;
  fs.mkdtempSync = (prefix) => {
    const folder = mkdtempSync(prefix);
    process.kill(process.pid, 'SIGINT');
    return folder;
  };`;

test.skipIf(process.platform === 'win32')('Ctrl-C ends patch with nothing written and no temporary folder', () => {
  const [app, temporary] = [appOnOld(), folderWith({ 'hook.cjs': CTRL_C_ONCE_STAGED })];
  const before = contentsOf(app);
  const words = ['--require', path.join(temporary, 'hook.cjs'), BIN, 'patch', 'old', '--apply', `--sdk=${legacySdk()}`];
  const { signal } = spawnSync(process.execPath, words, { cwd: app, env: { ...process.env, TMPDIR: temporary } });
  expect(signal).toBe('SIGINT');
  expect(fs.readdirSync(temporary).filter((name) => name.startsWith('wasmcheck-patch'))).toEqual([]);
  expect(contentsOf(app)).toEqual(before);
});
