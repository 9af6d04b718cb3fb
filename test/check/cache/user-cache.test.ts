import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { MAX_CACHE_BYTES } from '../../../src/check/cache/user/cache-folder.ts';
import { Session } from '../../../src/check/session.ts';
import { Trial } from '../../../src/check/trial.ts';
import { embeddedSdk } from '../../../src/project/embedded-sdk.ts';
import { version } from '../../../src/syntax/version.ts';
import { BIN } from '../../cli/harness.ts';
import { machine } from './machine.ts';

const KIT = 'kit-1.0.0';
const JS = "import 'dart:js_interop';";
const MAIN = { main: "import 'package:kit/kit.dart'; void main() {}" };
const FILLERS = ['a', 'b', 'c'];

/** The package `kit` does not build, for a reason that takes types to see, and gets the type from `base`. */
function twoApps() {
  const setting = machine();
  setting.publish('base-1.0.0', { base: `${JS} class Reply { JSAny? data; }` });
  setting.publish(KIT, {
    kit: `import 'package:base/base.dart'; ${FILLERS.map((name) => `export '${name}.dart';`).join(' ')}
      bool f(Reply it) => it.data is String;`,
    ...Object.fromEntries(FILLERS.map((name) => [name, "import 'dart:math';"])),
  });
  for (const name of ['one', 'two']) setting.app(name, [KIT, 'base-1.0.0'], MAIN);
  return setting;
}

test("a second project neither reads nor types a package's code, and gets the same report", () => {
  const { check, cold } = twoApps();
  const first = check('one');
  expect(first).toMatchObject({ codes: [9], counts: { membersTyped: 1 } });
  const second = check('two');
  expect(second.report).toEqual(cold('two'));
  expect(second.counts.membersTyped).toBe(0);
  expect(second.counts.filesRead).toBeLessThanOrEqual(first.counts.filesRead - FILLERS.length - 1);
});

test('a package is checked again where its imports resolve to another release, and both results are kept', () => {
  const { check, publish, app, forgetProject } = twoApps();
  publish('base-2.0.0', { base: `${JS} class Reply { Object? data; JSAny? raw; }` });
  app('two', [KIT, 'base-2.0.0'], {});
  expect([check('one').codes, check('two').codes]).toEqual([[9], []]);
  forgetProject('one');
  expect(check('one')).toMatchObject({ codes: [9], counts: { membersTyped: 0 } });
});

test('after the upgrade of another package, it is not', () => {
  const { check, publish, app } = twoApps();
  const withOther = (release) => {
    publish(release, { other: `const release = '${release}';` });
    app('one', [KIT, 'base-1.0.0', release], { main: `import 'package:other/other.dart'; ${MAIN.main}` });
    return check('one');
  };
  withOther('other-1.0.0');
  expect(withOther('other-2.0.0')).toMatchObject({ codes: [9], counts: { membersTyped: 0 } });
});

test('a trial of other packages takes what is known, and adds to it', () => {
  const { root, check } = twoApps();
  const trial = Trial.of(new Session({ cwd: path.join(root, 'one'), sdk: 'embedded' }));
  expect(trial.check().report.findings).toHaveLength(1);
  expect(check('two').counts.membersTyped).toBe(0);
});

test.each([{ defines: { a: 'b' } }, { dartVersion: '3.7' }])(
  'other options, as %j, have results of their own',
  (options) => {
    const { check } = twoApps();
    check('one');
    expect(check('two', options).counts.membersTyped).toBe(1);
  },
);

test('an edit in the default file of a condition is seen, though Wasm never gets that file', () => {
  const { check, publish, app } = machine();
  publish(KIT, {
    kit: "import 'stub.dart' if (dart.library.js_interop) 'web.dart'; int f() => size();",
    stub: '',
    web: '',
  });
  for (const name of ['one', 'two']) app(name, [KIT], MAIN);
  expect(check('one').codes).toEqual([]);
  publish(KIT, { stub: 'int size() => 0;' });
  expect(check('two').codes).toEqual([105]);
});

test.each([1, 8])("a package's member is followed into %i libraries of a later app", (count) => {
  const { check, app } = twoApps();
  check('one');
  const names = Array.from({ length: count }, (_, index) => `reader${index}`);
  app('two', [KIT, 'base-1.0.0'], {
    ...Object.fromEntries(
      names.map((name) => [name, "import 'package:base/base.dart'; bool f(Reply it) => it.data is int;"]),
    ),
    main: `${names.map((name) => `import '${name}.dart';`).join(' ')} ${MAIN.main}`,
  });
  expect(check('two').codes).toHaveLength(count + 1);
});

test('an edit in the SDK is seen', () => {
  const { root, check, forgetProject, publish } = twoApps();
  const sdk = path.join(root, 'sdk');
  const outlines = embeddedSdk(version(3, 11));
  for (const name of ['core', 'async', 'js_interop', 'math', 'typed_data']) {
    fs.mkdirSync(path.join(sdk, 'lib', name), { recursive: true });
    fs.writeFileSync(path.join(sdk, 'lib', name, `${name}.dart`), outlines.outlineText(outlines.libraryPath(name)));
  }
  fs.writeFileSync(path.join(sdk, 'version'), '3.11.0');
  publish('base-1.0.0', { base: `${JS} class Reply { Data data; }` });
  const declare = (type) =>
    fs.appendFileSync(path.join(sdk, 'lib/js_interop/js_interop.dart'), `typedef Data = ${type};`);
  const original = fs.readFileSync(path.join(sdk, 'lib/js_interop/js_interop.dart'));
  declare('JSAny');
  expect([check('one', { sdk }).codes, check('two', { sdk }).codes]).toEqual([[9], [9]]);
  fs.writeFileSync(path.join(sdk, 'lib/js_interop/js_interop.dart'), original);
  declare('Object');
  forgetProject('one');
  expect([check('two', { sdk }).codes, check('one', { sdk }).codes]).toEqual([[], []]);
});

test('an edit in the pub cache is seen, even one that keeps the size and the modification time', () => {
  const { check, fileOf } = twoApps();
  const file = fileOf(KIT, 'a');
  fs.utimesSync(file, 1000, 1000);
  expect(check('one').codes).toEqual([9]);
  fs.writeFileSync(file, "import 'dart:html';");
  fs.utimesSync(file, 1000, 1000);
  expect(check('two').codes).toContain(0);
});

test('caches that are restored with new file times still serve, and need one reading only', () => {
  const { root, check, forgetProject } = twoApps();
  check('one');
  const known = check('two');
  for (const name of ['pub', 'cache']) {
    fs.renameSync(path.join(root, name), path.join(root, 'archive'));
    fs.cpSync(path.join(root, 'archive'), path.join(root, name), { recursive: true });
    fs.rmSync(path.join(root, 'archive'), { recursive: true });
  }
  forgetProject('two');
  expect(check('two')).toMatchObject({
    report: known.report,
    counts: { membersTyped: 0, filesParsed: known.counts.filesParsed },
  });
  forgetProject('two');
  expect(check('two')).toEqual(known);
});

test.each([
  ['cut short', (file) => fs.truncateSync(file, 100)],
  [
    'changed in one byte',
    (file) =>
      fs.writeFileSync(
        file,
        fs.readFileSync(file).map((byte, at, all) => (at === all.length - 9 ? ~byte : byte)),
      ),
  ],
  ['replaced by folders', (file) => [fs.rmSync(file), fs.mkdirSync(file)]],
])('files that are %s cost only time', (_, damage) => {
  const { check, userCache, forgetProject } = twoApps();
  const first = check('one');
  for (const name of fs.readdirSync(userCache)) damage(path.join(userCache, name));
  forgetProject('one');
  expect(check('one')).toEqual(first);
});

test('checks that run at once leave a cache that serves', async () => {
  const { root, check, app, cold } = twoApps();
  const names = ['a', 'b', 'c'];
  for (const name of names) app(name, [KIT, 'base-1.0.0'], MAIN);
  const run = (name) =>
    promisify(execFile)(process.execPath, [BIN, '--json', '--sdk=embedded', '--fail-on=never'], {
      cwd: path.join(root, name),
    });
  const outputs = await Promise.all(names.map(run));
  expect(outputs.map(({ stdout }) => JSON.parse(stdout).findings)).toEqual(names.map((name) => cold(name).findings));
  expect(check('two')).toMatchObject({ codes: [9], counts: { membersTyped: 0 } });
});

test("the files that were used longest ago go when the cache is too large, and other people's files stay", () => {
  const { check, userCache } = twoApps();
  fs.mkdirSync(userCache, { recursive: true });
  const plant = (name, size, ageInDays) => {
    const [file, time] = [path.join(userCache, name), Date.now() / 1000 - ageInDays * 86_400];
    fs.writeFileSync(file, '');
    fs.truncateSync(file, size);
    fs.utimesSync(file, time, time);
  };
  plant('recent-1.bin', MAX_CACHE_BYTES * 0.75, 1);
  plant('older-2.bin', MAX_CACHE_BYTES * 0.75, 2);
  plant('notes.txt', 1, 100);
  check('one');
  expect(fs.readdirSync(userCache).filter((name) => !/\.(files|results)-|^exposure/.test(name))).toEqual([
    'notes.txt',
    'recent-1.bin',
  ]);
});

test("nothing of the app's own code is kept", () => {
  const { check, app, forgetProject } = twoApps();
  app('one', [KIT, 'base-1.0.0'], { main: `${JS} ${MAIN.main} bool g(JSAny it) => it is int;` });
  const { membersTyped } = check('one').counts;
  forgetProject('one');
  expect(check('one').counts.membersTyped).toBe(membersTyped - 1);
});

test('without the cache, it is neither written nor read', () => {
  const { check, userCache } = twoApps();
  const cold = check('one', { cache: false });
  expect(fs.existsSync(userCache)).toBe(false);
  check('one');
  expect(check('two', { cache: false }).counts).toEqual(cold.counts);
});
