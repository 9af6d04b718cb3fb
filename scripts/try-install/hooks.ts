import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { installedPath } from '../../src/project/installation.ts';
import { createApp } from '../scratch-app.ts';
import { type Run, run, succeed } from './commands.ts';

const IDENTITY: readonly string[] = ['-c', 'user.name=wasmcheck', '-c', 'user.email=wasmcheck@example.com'];
const MAIN = "import 'stub.dart' if (dart.library.io) 'native.dart';\nvoid main() {}\n";

export function assertPreCommit(): void {
  if (!spawnSync('pre-commit', ['--version']).error) return;
  throw new Error('The hooks were not tried, as pre-commit is not on the PATH. Install it, with apt or pipx.');
}

/** Commits to an app through the hook, as pre-commit installs it from this repository. */
export function tryHook(id: string, commit: string, scratch: string, extraPath: readonly string[] = []): void {
  const app = fs.mkdtempSync(path.join(scratch, 'hook-'));
  const repos = [{ repo: installedPath(), rev: commit, hooks: [{ id }] }];
  createApp(app, {
    '.gitignore': '.dart_tool\n',
    '.pre-commit-config.yaml': JSON.stringify({ default_language_version: { node: 'system' }, repos }),
    'lib/main.dart': MAIN,
    'lib/stub.dart': '',
    // It would fail the first commit if the hook took it for an entry point.
    'lib/native.dart': "import 'dart:ffi';\n",
  });
  const PATH = [...extraPath, process.env.PATH].join(path.delimiter);
  const env = { ...process.env, PATH, PRE_COMMIT_HOME: path.join(scratch, 'pre-commit') };
  const commitWith = (file: string, text: string): Run => {
    fs.writeFileSync(path.join(app, file), text);
    succeed(app, 'git', 'add', '--all');
    return run(app, ['git', ...IDENTITY, 'commit', '--no-gpg-sign', '--message', file], env);
  };
  const assertOutcome = ({ status, stderr }: Run, expected: number, pattern: RegExp): void =>
    assert.ok(status === expected && pattern.test(stderr), `${id} ended with ${status}:\n${stderr}`);
  succeed(app, 'git', 'init');
  assert.equal(run(app, ['pre-commit', 'install'], env).status, 0);
  assertOutcome(commitWith('lib/main.dart', MAIN), 0, /wasmcheck\.+Passed/);
  assertOutcome(commitWith('README.md', 'An app.'), 0, /Skipped/);
  assertOutcome(commitWith('lib/stub.dart', "import 'dart:html';\n"), 1, /lib\/stub.dart:1:1 error/);
  console.log(`The hook ${id}: passes a clean commit, skips one without Dart, and stops one with a finding`);
}
