import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { appWith, BIN, wasmcheck } from './harness.ts';
import { HTML } from './projects.ts';

test('--watch reports again when the configuration changes', async () => {
  const app = appWith(HTML, { 'wasmcheck.yaml': '' });
  const child = spawn(process.execPath, [BIN, '--watch', '--json'], { cwd: app });
  onTestFinished(() => void child.kill());
  let stdout = '';
  child.stdout.on('data', (data) => {
    stdout += data;
  });
  await expect.poll(() => stdout, { timeout: 25_000 }).toContain('"status": "incompatible"');
  fs.writeFileSync(path.join(app, 'wasmcheck.yaml'), 'rules: { dart-html: off }');
  await expect.poll(() => stdout, { timeout: 25_000 }).toContain('"status": "compatible"');
});

test('--doc-samples adds findings that the configuration governs like any other', () => {
  const readme = { 'README.md': `\`\`\`dart\n${HTML}\`\`\`\n` };
  const app = appWith('', readme);
  expect([wasmcheck(app).status, wasmcheck(app, '--doc-samples').status]).toEqual([0, 1]);
  const ignoring = appWith('', { ...readme, 'wasmcheck.yaml': 'ignore: [{ path: README.md, reason: Old. }]' });
  const stdout =
    'No new errors, but the code will not build for WebAssembly: 1 suppressed (1 blocker); 1 file checked.\n';
  expect(wasmcheck(ignoring, '--doc-samples')).toEqual({ status: 0, stdout, stderr: '' });
});

test('two modes at once are refused', () => {
  const stderr = 'wasmcheck: --write-baseline cannot be combined with --watch. Give one of them.\n';
  expect(wasmcheck(appWith(''), '--watch', '--write-baseline', 'b.json')).toEqual({ status: 2, stdout: '', stderr });
});

test.each(['fix', 'kernels', 'why', 'explain'])('%s is a command, with examples', (name) => {
  expect(wasmcheck(appWith(''), name, '--help').stdout).toMatch(new RegExp(`EXAMPLES.*\\$ wasmcheck ${name}`, 's'));
});

test('html is a format', () => {
  expect(wasmcheck(appWith(HTML), '--format=html')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^<!doctype/),
  });
});
