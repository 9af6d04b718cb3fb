import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { appWith, BIN } from './harness.ts';

test.skipIf(process.platform === 'win32').each([
  ['/dev/stdout', 1],
  ['/dev/stderr', 2],
  ['/dev/fd/3', 3],
  ['link', 1],
])('--output %s adds to the log that descriptor %i has open', (output, descriptor) => {
  const cwd = appWith("import 'dart:html';");
  fs.symlinkSync('/dev/stdout', path.join(cwd, 'link'));
  const file = path.join(cwd, 'job.log');
  const log = fs.openSync(file, 'w');
  fs.writeSync(log, 'before\n');
  const stdio = Array(4).fill('ignore').with(descriptor, log);
  expect(spawnSync(process.execPath, [BIN, '--output', output], { cwd, stdio }).status).toBe(1);
  fs.writeSync(log, 'after\n');
  fs.closeSync(log);
  expect(fs.readFileSync(file, 'utf8')).toMatch(/^before\n.*dart:html.*\nafter\n$/s);
});
