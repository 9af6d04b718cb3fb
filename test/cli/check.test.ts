import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { reportSchema } from '../../src/findings/schema.ts';
import { installedPath } from '../../src/project/installation.ts';
import { appWith, BIN, folderWith, node, wasmcheck } from './harness.ts';

const HTML = "import 'dart:html';";
const MISSING = "import 'gone.dart';";
const SILENT_PASS = { status: 0, stdout: '', stderr: '' };

describe('a check', () => {
  test.each([[], ['--dry-run'], ['check'], ['check', 'lib/main.dart', '--exhaustive']].map((args) => [args]))(
    'of a clean app is silent: %j',
    (args) => {
      expect(wasmcheck(appWith(''), ...args)).toEqual(SILENT_PASS);
    },
  );

  test('fails on an error, unless told not to', () => {
    const app = appWith(HTML);
    const failed = wasmcheck(app);
    expect(failed).toMatchObject({ status: 1, stderr: '' });
    expect(failed.stdout).toContain('\n  lib/main.dart:1:1 error: dart:html unsupported (0)\n');
    expect(wasmcheck(app, '--fail-on=never')).toEqual({ ...failed, status: 0 });
  });

  test('never passes code that it could not read, unless told to', () => {
    const app = appWith(MISSING);
    const incomplete = wasmcheck(app);
    expect(incomplete).toMatchObject({ status: 2, stdout: expect.stringContaining('gone.dart') });
    expect(wasmcheck(app, '--allow-incomplete')).toEqual({ ...incomplete, status: 0 });
  });

  test('shows source lines from any folder', () => {
    expect(wasmcheck(folderWith(), appWith(HTML), '--verbose').stdout).toContain(`1 | ${HTML}\n`);
  });

  test('takes defines, which select no import, as in dart2wasm', () => {
    const app = appWith("import 'dart:math' if (legacy == 'a,b=c') 'dart:html';");
    expect(wasmcheck(app, '-Dlegacy=a,b=c')).toEqual(SILENT_PASS);
  });

  test('lists the files that it reaches', () => {
    const app = appWith(`${HTML} import 'a.dart';`, { 'lib/a.dart': '', 'lib/unused.dart': '' });
    const { status, stdout } = wasmcheck(app, '--list-files');
    expect(status).toBe(0);
    expect(stdout.trim().split('\n').sort()).toEqual([path.join(app, 'lib/a.dart'), path.join(app, 'lib/main.dart')]);
  });

  test('times its kernels on request', () => {
    expect(wasmcheck(appWith(''), '--timings', '--no-cache').stdout).toMatch(/^ +scan +\d+ +[\d.]+$/m);
  });

  test('finds the three faults of the example', () => {
    const { status, stdout } = wasmcheck(installedPath(), 'examples/shop', '--json', '--no-cache');
    const { findings, packages, problems } = reportSchema.parse(JSON.parse(stdout));
    expect([status, problems]).toEqual([1, []]);
    expect(findings.map(({ uri, code }) => [uri, code])).toEqual([
      ['package:shop/src/coupon.dart', 9],
      ['package:shop/src/title.dart', 0],
      ['package:visitor_id/visitor_id.dart', 1],
    ]);
    expect(packages).toContainEqual({
      name: 'visitor_id',
      version: '0.4.2',
      chain: ['shop', 'analytics', 'visitor_id'],
    });
  });

  test('gives the same JSON cold and warm', () => {
    const app = appWith(HTML + MISSING);
    const cold = wasmcheck(app, '--json', '--no-cache');
    expect(reportSchema.parse(JSON.parse(cold.stdout))).toEqual(JSON.parse(cold.stdout));
    expect([wasmcheck(app, '--format=json'), wasmcheck(app, '--format', 'json')]).toEqual([cold, cold]);
  });
});

describe('--output', () => {
  test('takes the report off stdout, and empties the file once the app is clean', () => {
    const file = path.join(folderWith(), 'reports', 'wasm.txt');
    const app = appWith(HTML);
    expect(wasmcheck(app, '--output', file)).toEqual({ ...SILENT_PASS, status: 1 });
    expect(fs.readFileSync(file, 'utf8')).toBe(wasmcheck(app).stdout);
    wasmcheck(appWith(''), '--output', file);
    expect(fs.readFileSync(file, 'utf8')).toBe('');
  });

  test('still tells why a check is incomplete', () => {
    const run = wasmcheck(appWith(MISSING), '--output=report.txt');
    expect(run).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining('gone.dart') });
  });
});

describe('--format=dart2wasm', () => {
  const flutterArguments = [
    '--format=dart2wasm',
    '--packages=.dart_tool/package_config.json',
    '--extra-compiler-option=--platform=sdk/dart2wasm_platform.dill',
    '-Ddart.vm.product=true',
    ...'-O2 --strip-wasm --no-source-maps --minify --extra-compiler-option=--dry-run -o main.wasm'.split(' '),
    'lib/main.dart',
  ];

  test("takes Flutter's arguments, and leaves stderr empty when it has findings", () => {
    const app = appWith(`${HTML}\n${MISSING}`);
    expect(wasmcheck(app, ...flutterArguments, '--timings')).toEqual({
      status: 254,
      stdout: 'Found incompatibilities with WebAssembly.\n\npackage:app/main.dart 1:1 - dart:html unsupported (0)\n',
      stderr: '',
    });
    expect(fs.existsSync(path.join(app, 'main.wasm'))).toBe(false);
  });

  test("heeds the inner compiler's FFI flag", () => {
    const app = appWith("import 'dart:ffi';");
    expect(wasmcheck(app, ...flutterArguments).stdout).toContain('without --enable-experimental-ffi (16)');
    expect(wasmcheck(app, '-E--enable-experimental-ffi', ...flutterArguments)).toEqual(SILENT_PASS);
  });

  test('names the cause of an incomplete check', () => {
    const run = wasmcheck(appWith(MISSING), ...flutterArguments);
    expect(run).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining('gone.dart') });
  });
});

describe('a pipe', () => {
  const FINDINGS = 5000;
  const largeApp = () => appWith(`${HTML}\n`.repeat(FINDINGS));

  test('gets all of a large report', () => {
    expect(JSON.parse(wasmcheck(largeApp(), '--json').stdout).findings).toHaveLength(FINDINGS);
  });

  test('gets all of it when it does not block', () => {
    // Node makes a pipe non-blocking when it sets up the stream.
    const preload = path.join(folderWith({ 'stream.cjs': 'process.stdout;' }), 'stream.cjs');
    expect(JSON.parse(node(largeApp(), '--require', preload, BIN, '--json').stdout).findings).toHaveLength(FINDINGS);
  });

  test('that is closed early ends the run quietly, with its verdict', async () => {
    const child = spawn(process.execPath, [BIN, '--json'], { cwd: largeApp() });
    child.stdout.once('data', () => child.stdout.destroy());
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
    expect([status, stderr.join('')]).toEqual([1, '']);
  });
});

describe('the command line', () => {
  test.each([
    ['--nope', '--nope'],
    ['-O2', '-O2'],
    ['--format=xml', 'one of: text, json'],
    ['--json --format=text', 'contradicts'],
    ['-Dname', '-Dname=value'],
    ['--dart-version=soon', 'soon'],
    ['--output=lib', 'Cannot write to lib'],
    ['--output=', '--output'],
    ['nowhere.dart', 'nowhere.dart'],
    ['--\u001b[2J', '--\\u001b[2J'],
  ])('refuses %j in one line', (line, cause) => {
    const run = wasmcheck(appWith(''), ...line.split(' '));
    expect(run).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(/^wasmcheck: (?!internal).*\n$/) });
    expect(run.stderr).toContain(cause);
  });

  test.each(['--help', '-h', 'check --help', '--dry-run --help'])('%s shows flags and examples', (line) => {
    const run = wasmcheck(folderWith(), ...line.split(' '));
    expect(run).toEqual({ status: 0, stdout: expect.stringMatching(/--fail-on.*EXAMPLES/s), stderr: '' });
  });

  test('--version names the version', () => {
    const { version } = JSON.parse(fs.readFileSync(installedPath('package.json'), 'utf8'));
    expect(wasmcheck(folderWith(), '--version').stdout).toContain(`wasmcheck/${version} `);
  });
});
