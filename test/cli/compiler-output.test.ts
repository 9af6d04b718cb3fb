import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { appWith, wasmcheck } from './harness.ts';

const builtApp = () => appWith("import 'dart:html';", { 'main.wasm': 'module' });
const moduleOf = (app) => fs.readFileSync(path.join(app, 'main.wasm'), 'utf8');

test("the drop-in takes --output for the compiler's, and prints its report", () => {
  const app = builtApp();
  const { status, stdout } = wasmcheck(app, '--format=dart2wasm', '--output', 'main.wasm', 'lib/main.dart');
  expect([status, stdout, moduleOf(app)]).toEqual([254, expect.stringContaining('dart:html unsupported'), 'module']);
});

test('another format refuses to write over a module', () => {
  const app = builtApp();
  const { status, stderr } = wasmcheck(app, '--json', '--output=main.wasm');
  expect([status, stderr, moduleOf(app)]).toEqual([2, expect.stringContaining('names compiled code'), 'module']);
});

test.skipIf(process.platform === 'win32')('nor is one written through a link', () => {
  const app = builtApp();
  fs.symlinkSync('main.wasm', path.join(app, 'latest'));
  expect([wasmcheck(app, '--format=dart2wasm', '--output=latest').status, moduleOf(app)]).toEqual([2, 'module']);
});
