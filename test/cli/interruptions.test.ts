import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { appWith, BIN, folderWith, wasmcheck } from './harness.ts';

const FIXABLE = "import 'dart:js_interop';\nbool f(JSAny a) => a is String;\n";

function app() {
  return appWith(`import 'a.dart';\n${FIXABLE}`, { 'lib/a.dart': FIXABLE });
}

function start(cwd, ...args) {
  const child = spawn(process.execPath, args, { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  const ended = Promise.all([child.stderr.toArray(), once(child, 'exit')]).then(([stderr, [status, signal]]) => ({
    status,
    signal,
    stderr: stderr.join(''),
  }));
  return { child, ended };
}

/** Runs the command, which gets the signal just before it calls `fs[method]` on a path that holds `part`. */
function interrupt(cwd, { method, part, signal = 'SIGINT' }, ...args) {
  const hook = `
    const fs = require('node:fs');
    const original = fs.${method};
    fs.${method} = (file, ...rest) => {
      if (String(file).includes(${JSON.stringify(part)})) process.kill(process.pid, '${signal}');
      return original(file, ...rest);
    };`;
  return start(cwd, '--require', path.join(folderWith({ 'hook.cjs': hook }), 'hook.cjs'), BIN, ...args).ended;
}

const namesIn = (folder) => fs.readdirSync(folder, { recursive: true }).sort();
const draftsIn = (folder) => namesIn(folder).filter((name) => name.endsWith('.tmp'));
const endedBy = (signal) => ({ status: null, signal, stderr: '' });

describe.skipIf(process.platform === 'win32')('a signal', () => {
  test('during the check ends it there, with nothing written', async () => {
    const root = app();
    const before = namesIn(root);
    expect(await interrupt(root, { method: 'openSync', part: 'a.dart' }, '--output=out')).toEqual(endedBy('SIGINT'));
    expect(namesIn(root)).toEqual(before);
  });

  test.each([
    ['SIGINT', '--json --output=out.json'],
    ['SIGTERM', '--json --output=out.json'],
    ['SIGHUP', '--json --output=out.json'],
    ['SIGINT', '--json --output=out.json --watch'],
    ['SIGINT', '--write-baseline=out.json'],
  ])('%s during the write of %s leaves the whole file and no draft', async (signal, line) => {
    const root = app();
    const moment = { method: 'renameSync', part: 'out.json', signal };
    expect(await interrupt(root, moment, ...line.split(' '))).toEqual(endedBy(signal));
    expect(draftsIn(root)).toEqual([]);
    expect(JSON.parse(fs.readFileSync(path.join(root, 'out.json'), 'utf8')).findings).toHaveLength(2);
  });

  test('during the write of the cache leaves a usable one and no draft', async () => {
    const root = app();
    expect(await interrupt(root, { method: 'renameSync', part: '.bin' })).toEqual(endedBy('SIGINT'));
    expect(namesIn(path.join(root, '.dart_tool/wasmcheck'))).toEqual([expect.stringMatching(/\.bin$/)]);
    expect(wasmcheck(root)).toEqual(wasmcheck(root, '--no-cache'));
  });

  test('during the first write of fix --apply lets it finish all files', async () => {
    const root = app();
    const moment = { method: 'renameSync', part: 'a.dart' };
    expect(await interrupt(root, moment, 'fix', '--apply')).toEqual(endedBy('SIGINT'));
    expect(draftsIn(root)).toEqual([]);
    expect(wasmcheck(root)).toEqual({ status: 0, stdout: '', stderr: '' });
  });

  test.each([
    ['--watch', app],
    // Nobody reads the rest of this report, so the run is stuck in a write.
    ['--json', () => appWith("import 'dart:html';\n".repeat(5000))],
  ])('ends %s while it waits', async (flag, create) => {
    const { child, ended } = start(create(), BIN, flag);
    await once(child.stdout, 'readable');
    child.kill('SIGINT');
    expect(await ended).toEqual(endedBy('SIGINT'));
  });
});

describe('a closed pipe', () => {
  test.each([
    ['--verbose', 1],
    ['--format=html', 1],
    ['--list-files', 0],
    ['--watch', 2],
    ['--help', 0],
    ['--version', 0],
    ['why dart:js_interop', 0],
    ['explain 9', 0],
    ['fix --apply', 0],
  ])('ends %s quietly, with exit %i', async (line, status) => {
    const root = app();
    const { child, ended } = start(root, BIN, ...line.split(' '));
    child.stdout.destroy();
    expect(await ended).toEqual({ status, signal: null, stderr: '' });
    expect(draftsIn(root)).toEqual([]);
  });
});
