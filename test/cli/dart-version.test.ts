import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { appWith, BIN, folderWith, wasmcheck } from './harness.ts';

const ASYNC_TO_JS = "import 'dart:js_interop';\nfinal callback = (() async {}).toJS;";

test('the report says which Dart was taken, and the cache follows the PATH and the SDK', () => {
  const flutter = (version) =>
    folderWith({
      'bin/dart': '',
      'bin/dart.bat': '',
      'packages/flutter/a': '',
      'bin/cache/dart-sdk/version': version,
    });
  const [changing, other, app] = [flutter('3.14.0'), flutter('3.12.1'), appWith(ASYNC_TO_JS)];
  const run = (sdk, flag) => {
    const env = { ...process.env, PATH: path.join(sdk, 'bin') };
    return spawnSync(process.execPath, [BIN, flag], { cwd: app, env, encoding: 'utf8' }).stdout;
  };
  const first = run(changing, '--json');
  expect(JSON.parse(first)).toMatchObject({
    verdict: { outcome: 'builds' },
    dart: { version: '3.14', source: 'path' },
  });
  expect(run(changing, '--json')).toBe(first);
  expect(run(other, '--verbose')).toMatch(/^Checked for Dart 3.12: it is the dart on the PATH.\n.*will not build/s);
  fs.writeFileSync(path.join(changing, 'bin/cache/dart-sdk/version'), '3.12.0');
  expect(JSON.parse(run(changing, '--json'))).toMatchObject({
    verdict: { outcome: 'will-not-build' },
    dart: { version: '3.12' },
  });
});

test('a clean app is silent, unless --verbose asks', () => {
  const app = appWith('');
  expect(wasmcheck(app, '--dart-version=3.11').stdout).toBe('');
  expect(wasmcheck(app, '--dart-version=3.11', '--verbose').stdout).toBe(
    'Checked for Dart 3.11: --dart-version asks for it.\n',
  );
});
