import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/pipeline/check.ts';
import { UsageError } from '../../src/project/model.ts';
import { appWith, wasmcheck } from './harness.ts';
import { appWithPackages, HTML, imports, tangledApp } from './projects.ts';

test.each([
  [['why', 'dart:htmll'], /Did you mean .*dart:html/],
  [['--output', 'lib/main.dart'], /names a Dart file/],
  [['--output', 'pubspec.yaml'], /names pubspec.yaml/],
  [['--verbose', 'fix'], /before its flags.*`wasmcheck fix`/],
  [['lib'], /part of a package.*`wasmcheck \.`/],
  [['--fix'], /--fix.*`wasmcheck fix --apply` writes/],
  [['--explain=9'], /run `wasmcheck explain`/],
  [['--apply'], /belongs to `wasmcheck fix` and `wasmcheck upgrade`/],
  [['fix', '--dry-run'], /nothing is written without --apply/],
  [['--verbos'], /Did you mean "--verbose"/],
  [['--quite-unknown'], /`wasmcheck check --help` lists/],
  [['upgarde'], /no command or folder "upgarde". Did you mean "upgrade"/],
  [['help'], /wasmcheck --help/],
])('%j is refused with its cure', (args, message) => {
  expect(wasmcheck(appWith('void main() {}'), ...args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('a wasmcheck.yml is not passed over in silence', () => {
  const { status, stderr } = wasmcheck(appWith('void main() {}', { 'wasmcheck.yml': '' }));
  expect([status, stderr]).toEqual([2, expect.stringContaining('Rename it to wasmcheck.yaml')]);
});

test('the library refuses one target that is not in a list', async () => {
  await expect(check({ targets: 'lib' })).rejects.toThrow(UsageError);
});

test('a folder that is nearly named like a command is checked', () => {
  const app = appWith('', { 'fox/pubspec.yaml': 'name: fox', 'fox/lib/fox.dart': HTML });
  expect(wasmcheck(app, 'fox').status).toBe(1);
});

describe('the name of --output', () => {
  test.each([
    ['report.html', 'html'],
    ['REPORT.HTM', 'html'],
    ['report.json', 'json'],
    ['report.sarif.json', 'sarif'],
    ['report.md', 'markdown'],
  ])('%s keeps the text, and names --format=%s', (name, format) => {
    const app = appWith(HTML);
    const run = wasmcheck(app, '--output', name);
    expect(run).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(`Add --format=${format},`) });
    expect(fs.readFileSync(path.join(app, name), 'utf8')).toBe(wasmcheck(app).stdout);
  });

  test.each(['--format=text', '--format=html', '--json', '--list-files'])('is not remarked on with %s', (flag) => {
    expect(wasmcheck(appWith(HTML), flag, '--output=report.html').stderr).toBe('');
  });
});

describe('an ignore that matches nothing', () => {
  const ignoring = (keys) => ({ 'wasmcheck.yaml': `ignore: [{ ${keys}, reason: later }]` });
  const cureIn = (app) => JSON.parse(wasmcheck(app, '--json').stdout).unusedSuppressions[0].message;

  test("names a plugin's web package, though the app depends on that itself", () => {
    const packages = { maps: { 'maps.dart': '' }, browser_maps: { 'web.dart': HTML } };
    const app = appWithPackages('', { packages, plugins: ['browser_maps'], files: ignoring('package: maps') });
    fs.appendFileSync(
      path.join(app, '.cache/hosted/pub.dev/browser_maps-1.0.0/pubspec.yaml'),
      '    implements: maps\n',
    );
    expect(cureIn(app)).toContain('write "package: browser_maps"');
  });

  test("names a plugin's default package, which need not say what it implements", () => {
    const packages = { maps: { 'maps.dart': '' }, browser_maps: { 'web.dart': HTML } };
    const app = appWithPackages('', { packages, plugins: ['browser_maps'], files: ignoring('package: maps') });
    fs.appendFileSync(
      path.join(app, '.cache/hosted/pub.dev/maps-1.0.0/pubspec.yaml'),
      'flutter: {plugin: {platforms: {web: {default_package: browser_maps}}}}\n',
    );
    expect(cureIn(app)).toContain('write "package: browser_maps"');
    expect(wasmcheck(app, 'why', 'maps').stdout).toContain('browser_maps');
  });

  test.each([
    ['package: storage', 'name storage_web instead'],
    ['package: share', 'name win instead'],
    ['package: storage, rule: dart-ffi', 'Remove it'],
    ['package: unheard_of', 'Remove it'],
  ])('for %j says %j', (keys, cure) => {
    expect(cureIn(tangledApp(ignoring(keys)))).toContain(cure);
  });
});

describe('a native library of a package', () => {
  function packageWith(files) {
    const root = appWith('', { 'lib/app.dart': '', 'lib/src/calls.dart': imports('dart:ffi'), ...files });
    fs.rmSync(path.join(root, 'lib/main.dart'));
    return root;
  }

  test('is named with the way to leave it out, which works', () => {
    const root = packageWith({ 'lib/native.dart': imports('src/calls.dart') });
    expect(wasmcheck(root).stdout).toMatch(/lib\/native.dart leads to native code.*\n.*leave it out of entry_points/);
    fs.writeFileSync(path.join(root, 'wasmcheck.yaml'), 'entry_points: [lib/app.dart]');
    expect(wasmcheck(root)).toEqual({ status: 0, stdout: '', stderr: '' });
  });

  test.each([
    [
      'the main library leads to it',
      { 'lib/app.dart': imports('io.dart'), 'lib/io.dart': imports('dart:ffi'), 'lib/b.dart': '' },
    ],
    ['it is web code', { 'lib/html.dart': HTML }],
  ])('is not called optional if %s', (_, files) => {
    const run = wasmcheck(packageWith(files));
    expect([run.status, run.stdout.includes('entry_points')]).toEqual([1, false]);
  });
});
