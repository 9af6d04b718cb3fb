import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { installedPath } from '../../src/project/installation.ts';
import { median } from '../bench/processes.ts';
import { run, runCommandLines, succeed } from './commands.ts';

const ROUNDS = 15;

/** Holds the executable against `bin`, which npm installed. Returns the folder in which it lies alone, as `wasmcheck`. */
export function tryExecutable(apps: readonly string[], bin: string, scratch: string): string {
  const folder = fs.mkdtempSync(path.join(scratch, 'executable-'));
  const executable = path.join(folder, 'wasmcheck');
  succeed(installedPath(), 'npm', 'run', 'executable', '--', '--output', executable);
  fs.rmSync(`${executable}.sha256`);
  // Only a home, which keeps the run out of the user's own cache.
  const env = { HOME: fs.mkdtempSync(path.join(scratch, 'home-')) };
  const installed = [process.execPath, bin];
  for (const app of apps) {
    assert.deepEqual(runCommandLines(app, [executable], env), runCommandLines(app, installed, env));
    const time = (start: readonly string[]): number => {
      const started = performance.now();
      run(app, [...start, '--no-cache'], env);
      return performance.now() - started;
    };
    const ratio = median(Array.from({ length: ROUNDS }, () => time([executable]) / time(installed)));
    const share = `a cold check takes ${ratio.toFixed(2)} of its time`;
    console.log(`The executable, on ${path.basename(app)}: the same output as the npm install's; ${share}`);
  }
  return folder;
}
