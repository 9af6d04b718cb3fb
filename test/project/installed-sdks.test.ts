import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { pathWithoutSdks } from '../../scripts/hide-installed-sdks.ts';
import { formatVersion, NEWEST_VERSION } from '../../src/syntax/version.ts';
import { config, dartSdk, flutterSdk, MAIN, pubspec, sandbox } from './sandbox.ts';

const NEWEST = `${formatVersion(NEWEST_VERSION)} newest`;
const onPosix = test.skipIf(process.platform === 'win32');

const commandIn = (folder, text = '') => ({ [`${folder}/dart`]: text, [`${folder}/dart.bat`]: text });
const installed = (folder, version) => ({ ...dartSdk(folder, version), ...commandIn(`${folder}/bin`) });
const app = (tree, dependencies = []) =>
  sandbox({ 'app/pubspec.yaml': pubspec('app', dependencies), 'app/lib/main.dart': MAIN, ...tree });

function load(box, folders, { environment, ...options } = {}) {
  const PATH = folders.map(box.at).join(path.delimiter);
  return box.load({ cwd: 'app', environment: { PATH, HOME: box.root, ...environment }, ...options });
}

function taken(...given) {
  const { dartVersion, dartVersionSource } = load(...given);
  return `${formatVersion(dartVersion)} ${dartVersionSource}`;
}

describe('with no package config', () => {
  const two = { ...installed('old', '3.11.6'), ...installed('new', '3.12.1') };

  test('the first dart on the PATH gives the version and the declarations', () => {
    const box = app(two);
    expect(taken(box, ['app', 'old/bin', 'new/bin'])).toBe('3.11 path');
    expect(box.relative(load(box, ['new/bin', 'old/bin']).sdk.libraryPath('core'))).toBe('new/lib/core/core.dart');
    expect(taken(box, ['new/bin'], { sdk: 'embedded' })).toBe('3.12 path');
  });

  test('the options and a package config come before it', () => {
    const box = app(two);
    expect(taken(box, ['new/bin'], { sdk: '../old' })).toBe('3.11 sdk-option');
    expect(taken(box, ['new/bin'], { dartVersion: '3.9' })).toBe('3.9 option');
    const { sdk } = load(box, ['new/bin'], { dartVersion: '3.9' });
    expect(sdk.outlineText(sdk.libraryPath('core'))).toBeDefined();
    box.write({ 'app/.dart_tool/package_config.json': config({ app: '../' }, { generatorVersion: '3.8.1' }) });
    expect(taken(box, ['new/bin'])).toBe('3.8 package-config');
  });

  test('DART_SDK comes after it', () => {
    const box = app(two);
    const environment = { DART_SDK: box.at('old') };
    expect([taken(box, ['new/bin'], { environment }), taken(box, [], { environment })]).toEqual([
      '3.12 path',
      '3.11 environment',
    ]);
  });

  test('FLUTTER_ROOT counts for a Flutter app alone', () => {
    const tree = { ...two, ...flutterSdk('flutter', '3.5.4') };
    const withRoot = (box, folders) => taken(box, folders, { environment: { FLUTTER_ROOT: box.at('flutter') } });
    expect(withRoot(app(tree), ['new/bin'])).toBe('3.12 path');
    expect(withRoot(app(tree), [])).toBe(NEWEST);
    expect(withRoot(app(tree, ['flutter']), ['new/bin'])).toBe('3.5 flutter');
  });

  test("Flutter's dart has the version of its Dart, not its own", () => {
    const box = app({ ...flutterSdk('flutter', '3.5.4'), 'flutter/version': '3.24.5', ...commandIn('flutter/bin') });
    expect(taken(box, ['flutter/bin'])).toBe('3.5 path');
  });

  test("fvm's link comes before the PATH", () => {
    const box = app({ ...two, ...flutterSdk('versions/3.24.5', '3.5.4'), 'app/.fvm/release': '' }, ['flutter']);
    box.link('app/.fvm/flutter_sdk', 'versions/3.24.5');
    expect(taken(box, ['new/bin'])).toBe('3.5 fvm');
  });

  onPosix('a link leads to its SDK', () => {
    const box = app({ ...two, 'usr/bin/other': '' });
    box.link('usr/bin/dart', 'old/bin/dart');
    expect(taken(box, ['usr/bin'])).toBe('3.11 path');
  });

  test("Homebrew's SDK is in libexec", () => {
    expect(taken(app({ ...installed('keg/libexec', '3.10.2'), ...commandIn('keg/bin') }), ['keg/bin'])).toBe(
      '3.10 path',
    );
  });

  onPosix.each([
    ['exec ROOT/old/bin/dart "$@"', '3.11 path'],
    ['# was ROOT/new/bin/dart\nexec "$HOME/old/bin/dart" "$@"', '3.11 path'],
    ['~/old/bin/dart "$@"', '3.11 path'],
    ['exec "$(dirname "$0")/../../old/bin/dart" "$@"', '3.11 path'],
    ['SDK="ROOT/old"\nexec "$SDK"/bin/dart "$@"', '3.11 path'],
    ['if [ -n "$NEXT" ]; then ROOT/new/bin/dart; else ROOT/old/bin/dart; fi', NEWEST],
    ['exec manager exec dart "$@"', NEWEST],
    ['exec ROOT/usr/bin/dart', NEWEST],
  ])('the wrapper %j gives %s', (script, expected) => {
    const box = app(two);
    box.write({ 'usr/bin/dart': `#!/bin/sh\n${script.replaceAll('ROOT', box.root)}\n` });
    expect(taken(box, ['usr/bin', 'new/bin'])).toBe(expected);
  });

  test.each([
    ['sdk/bin', {}],
    ['tools/bin', { 'tools/bin/dart.cmd': '@echo off\r\n@"%~dp0../../sdk/bin/dart.exe" %*\r\n' }],
    ['tools/bin', { 'tools/bin/dart.exe': '\0', 'tools/bin/dart.shim': 'path = "ROOT/sdk/bin/dart.exe"' }],
  ])('on Windows, %s with %j', (folder, tree) => {
    const box = app({ ...dartSdk('sdk', '3.11.6'), 'sdk/bin/dart.exe': '' });
    for (const [name, text] of Object.entries(tree)) box.write({ [name]: text.replace('ROOT', box.root) });
    const { platform } = process;
    Object.defineProperty(process, 'platform', { value: 'win32' });
    onTestFinished(() => void Object.defineProperty(process, 'platform', { value: platform }));
    expect(taken(box, [folder])).toBe('3.11 path');
  });
});

describe('an SDK with no version file', () => {
  const SDK = 'kit/bin/cache/dart-sdk';
  const program = (release) => `\0(built) on "\0%s\0${release} (Tue May 5 01:29:04 2026 -0700) on "linux_x64"\0`;

  test.each([
    [
      { [`${SDK}/conda-meta/dart-sdk-3.11.6-h0_0.json`]: '{}', [`${SDK}/conda-meta/dart-sass-1.2.3-h0_0.json`]: '{}' },
      '3.11 sdk-option',
    ],
    [{ 'kit/bin/cache/flutter.version.json': { dartSdkVersion: '3.9.0 (build 3.9.0-100.2.beta)' } }, '3.9 sdk-option'],
    [{ [`${SDK}/bin/dart`]: program('3.12.1 (stable)') }, '3.12 sdk-option'],
    [{ [`${SDK}/bin/dartaotruntime.exe`]: program('3.13.0-12.0.dev (dev)') }, '3.13 sdk-option'],
    [{ [`${SDK}/bin/dart`]: '\0' }, NEWEST],
  ])('%j gives %s', (tree, expected) => {
    expect(taken(app({ [`${SDK}/lib/core/core.dart`]: '', ...tree }), [], { sdk: `../${SDK}` })).toBe(expected);
  });
});

onPosix("the tests' own PATH keeps every command but the SDKs'", () => {
  const box = app({ ...installed('usr', '3.11.6'), 'usr/bin/git': '', 'opt/node': '', 'scratch/keep': '' });
  const PATH = pathWithoutSdks([box.at('usr/bin'), box.at('opt')].join(path.delimiter), box.at('scratch'));
  expect(PATH.split(path.delimiter).map((folder) => fs.readdirSync(folder))).toEqual([['git'], ['node']]);
});
