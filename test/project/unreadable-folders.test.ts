import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { MAIN, pubspec, sandbox } from './sandbox.ts';

/** Permissions do not hold for root, so the system's refusals are simulated. */
function deny(folder, { canList = false } = {}) {
  const refuse = (name, isDenied) => {
    const real = fs[name];
    vi.spyOn(fs, name).mockImplementation((file, ...rest) => {
      if (isDenied(String(file))) throw Object.assign(new Error('permission denied'), { code: 'EACCES' });
      return real(file, ...rest);
    });
  };
  const isInside = (file) => file.startsWith(folder + path.sep);
  for (const name of ['statSync', 'lstatSync', 'openSync']) refuse(name, isInside);
  refuse('readdirSync', (file) => isInside(file) || (file === folder && !canList));
}

afterEach(() => vi.restoreAllMocks());

const PACKAGE = { 'pubspec.yaml': pubspec('kit'), 'lib/kit.dart': '', 'lib/web/deep/page.dart': '' };
const workspace = (glob) => ({
  'pubspec.yaml': pubspec('all', [], `workspace: ['${glob}']\n`),
  'pkgs/a/pubspec.yaml': pubspec('a', [], 'resolution: workspace\n'),
  'pkgs/a/lib/a.dart': '',
  'pkgs/b/pubspec.yaml': pubspec('b', [], 'resolution: workspace\n'),
});

function problemsWith(files, folder, options) {
  const box = sandbox(files);
  deny(box.at(folder), options);
  return box.load().problems.map(({ kind, path: file }) => `${kind} ${box.relative(file)}`);
}

test.each([
  ['a folder of libraries', 'lib/web', PACKAGE],
  ['one that can be listed but not entered', 'lib/web', PACKAGE, { canList: true }],
  ['all of lib', 'lib', PACKAGE],
  ["an app's scripts", 'web', { 'pubspec.yaml': pubspec('app'), 'lib/main.dart': MAIN, 'web/worker.dart': MAIN }],
  ['a member that `*` matches', 'pkgs/b', workspace('pkgs/*')],
  ['a member that `**` matches', 'pkgs/b', workspace('pkgs/**')],
])('an unreadable folder is a problem: %s', (_, folder, files, options = {}) => {
  expect(problemsWith(files, folder, options)).toEqual([`unreadable ${folder}`]);
});

test('one that is not searched is none', () => {
  expect(problemsWith({ ...PACKAGE, 'data/file': '' }, 'data')).toEqual([]);
});
