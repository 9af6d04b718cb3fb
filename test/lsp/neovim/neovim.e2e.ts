import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { installedPath } from '../../../src/project/installation.ts';
import { BIN, folderWith } from '../../cli/harness.ts';
import { appWithPackages, HTML, imports } from '../../cli/projects.ts';

test('in Neovim, with the recipe as it is shipped: typing, hover, a fix, an ignore, wasmcheck.yaml and the pubspec', () => {
  const source = imports('dart:js', 'dart:js_interop', 'package:old/old.dart');
  const app = appWithPackages(source, { packages: { old: { 'old.dart': HTML } } });
  const home = folderWith({
    'config/nvim/plugin/wasmcheck.lua': fs.readFileSync(installedPath('editors/neovim/wasmcheck.lua'), 'utf8'),
  });
  fs.symlinkSync(BIN, path.join(home, 'wasmcheck'));
  const folders = ['config', 'cache', 'data', 'state'].map((name) => [
    `XDG_${name.toUpperCase()}_HOME`,
    path.join(home, name),
  ]);
  const { error, stdout, stderr } = spawnSync(
    'nvim',
    ['--headless', '-n', '-S', path.join(import.meta.dirname, 'session.lua')],
    {
      cwd: app,
      env: { ...process.env, ...Object.fromEntries(folders), PATH: home + path.delimiter + process.env.PATH },
      encoding: 'utf8',
      timeout: 100_000,
    },
  );
  expect(error, 'This test needs Neovim on the PATH.').toBeUndefined();
  expect(JSON.parse(stdout), stderr).toEqual({
    opened: ['dart-js@1:1'],
    // Neovim counts columns in bytes.
    typed: ['dart-js@1:1', 'js-is-dart@6:35'],
    hover: expect.stringContaining('Why it breaks'),
    fixed: ['dart-js@1:1'],
    ignored: [],
    text: [
      '// ignore: dart-js',
      ...source.split('\n'),
      'void main() {}',
      '/* é😀 */ bool f(JSAny? it) => it.isA<JSString>();',
    ],
    unignored: ['dart-js@1:1'],
    configured: [],
    pubspec: ['old 1.0.0 has 1 blocker under Wasm: dart-html@6:3'],
  });
  expect(fs.readFileSync(path.join(app, 'lib/main.dart'), 'utf8')).toBe(`${source}\nvoid main() {}\n`);
});
