import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { runAnalysis } from '../../../src/check/run-analysis.ts';
import { folderWith } from '../../cli/harness.ts';

const KIT = 'pub/hosted/server/kit-1.0.0';
const NAMES = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h'];

/** Two apps that share one hosted package, whose files are old enough for their times to be trusted. */
function twoApps() {
  const app = (name) => ({
    [`${name}/pubspec.yaml`]: `name: ${name}\ndependencies:\n  kit: any\n`,
    [`${name}/lib/main.dart`]: "import 'package:kit/kit.dart'; void main() {}",
    [`${name}/.dart_tool/package_config.json`]: JSON.stringify({
      configVersion: 2,
      packages: [
        { name, rootUri: '../', packageUri: 'lib/', languageVersion: '3.6' },
        { name: 'kit', rootUri: `../../${KIT}`, packageUri: 'lib/', languageVersion: '3.6' },
      ],
    }),
  });
  const root = folderWith({
    ...app('one'),
    ...app('two'),
    [`${KIT}/pubspec.yaml`]: 'name: kit\nversion: 1.0.0\n',
    [`${KIT}/lib/kit.dart`]: NAMES.map((name) => `export '${name}.dart';`).join('\n'),
    ...Object.fromEntries(NAMES.map((name) => [`${KIT}/lib/${name}.dart`, name === 'a' ? "import 'dart:html';" : ''])),
  });
  vi.stubEnv('XDG_CACHE_HOME', path.join(root, 'cache'));
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
  const check = (name, options = {}) => {
    const { timings, findings } = runAnalysis({
      cwd: path.join(root, name),
      sdk: 'embedded',
      timings: true,
      ...options,
    }).report;
    return { reads: timings.counts.filesRead, codes: findings.map(({ code }) => code) };
  };
  return { root, check, userCache: path.join(root, 'cache', 'wasmcheck', 'summaries') };
}

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

test("a second project does not read a package's files again, and finds the same", () => {
  const { check } = twoApps();
  const first = check('one');
  expect(first.codes).toEqual([0]);
  expect(check('two')).toEqual({ codes: [0], reads: first.reads - NAMES.length - 1 });
});

test('an edit in the pub cache is seen', () => {
  const { root, check } = twoApps();
  check('one');
  fs.writeFileSync(path.join(root, KIT, 'lib', 'b.dart'), "import 'dart:js';");
  expect(check('two').codes).toEqual([0, 1]);
});

test('so is one that keeps the size and the modification time', () => {
  const { root, check } = twoApps();
  const file = path.join(root, KIT, 'lib', 'a.dart');
  fs.utimesSync(file, 1000, 1000);
  expect(check('one').codes).toEqual([0]);
  fs.writeFileSync(file, "import 'dart:math';");
  fs.utimesSync(file, 1000, 1000);
  expect(check('two').codes).toEqual([]);
});

test('damaged summaries cost only time', () => {
  const { check, userCache } = twoApps();
  const first = check('one');
  for (const name of fs.readdirSync(userCache)) fs.truncateSync(path.join(userCache, name), 100);
  expect(check('two')).toEqual(first);
});

test('without the cache, they are neither written nor read', () => {
  const { check, userCache } = twoApps();
  const cold = check('one', { cache: false });
  expect(fs.existsSync(userCache)).toBe(false);
  check('one');
  expect(check('two', { cache: false })).toEqual(cold);
});
