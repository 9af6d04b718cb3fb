import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { installedPath } from '../../src/project/installation.ts';
import { NEWEST_VERSION } from '../../src/syntax/version.ts';
import { config, dartSdk, flutterSdk, MAIN, pubspec, sandbox } from './sandbox.ts';

const CACHE = 'flutter/bin/cache';
const LIB = `${CACHE}/dart-sdk/lib`;

function app(fields, tree = {}) {
  return sandbox({
    'pubspec.yaml': pubspec('app'),
    'lib/main.dart': MAIN,
    '.dart_tool/package_config.json': config({ app: '../' }, fields),
    ...tree,
  });
}

function withFlutter(tree = {}) {
  const fields = { flutterRoot: '../flutter', generatorVersion: '3.4.0' };
  return app(fields, {
    ...flutterSdk('flutter', '3.7.0-1.0.dev'),
    'pubspec.yaml': pubspec('app', ['flutter']),
    '.dart_tool/package_config.json': config(
      { app: '../', flutter: '../flutter/packages/flutter', sky_engine: `../${CACHE}/pkg/sky_engine` },
      fields,
    ),
    ...tree,
  });
}

function isEmbedded({ sdk }) {
  return sdk.outlineText(sdk.libraryPath('core')) !== undefined;
}

test("the Dart version is the option's, the SDK's, pub's, or the newest", () => {
  expect(withFlutter().load({ dartVersion: '3.9' }).dartVersion).toBe(3009);
  expect(withFlutter().load({ sdk: 'embedded' }).dartVersion).toBe(3007);
  expect(app({ generatorVersion: '3.4.0' }).load().dartVersion).toBe(3004);
  expect(app({ generator: 'bazel', generatorVersion: '1.0.0' }).load().dartVersion).toBe(NEWEST_VERSION);
});

describe('the choice of SDK', () => {
  test('the Flutter that ran pub is used, and does not make a Flutter app', () => {
    const box = app({ flutterRoot: '../flutter', generatorVersion: '3.7.0' }, flutterSdk('flutter', '3.7.0'));
    expect(box.relative(box.load().sdk.libraryPath('core'))).toBe(`${LIB}/core/core.dart`);
    expect(box.load().isFlutter).toBe(false);
    expect(isEmbedded(box.load({ sdk: 'embedded' }))).toBe(true);
  });

  test('a plain Dart app has the Dart that ran pub, whatever Flutter was noted beside it', () => {
    const project = app(
      { flutterRoot: '../flutter', generatorVersion: '3.12.1' },
      flutterSdk('flutter', '3.5.4'),
    ).load();
    expect([project.dartVersion, project.dartVersionSource, isEmbedded(project)]).toEqual([
      3012,
      'package-config',
      true,
    ]);
  });

  test("the machine's is used only if its version is the project's", () => {
    const box = app({ generatorVersion: '3.4.0' }, { ...dartSdk('old', '3.3.0'), ...dartSdk('same', '3.4.4') });
    box.write({ 'same/bin/dart': '', 'same/bin/dart.exe': '' });
    expect(isEmbedded(box.load({ environment: { DART_SDK: box.at('old') } }))).toBe(true);
    const project = box.load({ environment: { DART_SDK: box.at('old'), PATH: box.at('same/bin') } });
    expect(box.relative(project.sdk.libraryPath('core'))).toBe('same/lib/core/core.dart');
  });

  test.each(['flutter', `${CACHE}/dart-sdk`])('--sdk=%s brings dart:ui and a version', (sdk) => {
    const ui = `${CACHE}/pkg/sky_engine/lib/ui/ui.dart`;
    const box = app({}, { ...flutterSdk('flutter', '3.7.0'), [ui]: '' });
    const project = box.load({ sdk });
    expect([box.relative(project.sdk.libraryPath('ui')), project.dartVersion]).toEqual([ui, 3007]);
  });
});

describe("a real SDK's libraries", () => {
  const specification = {
    wasm: { include: [{ target: 'common' }], libraries: { _helper: { uri: 'wasm/helper.dart' } } },
    common: {
      include: [{ target: 'wasm' }],
      libraries: {
        _js_types: { uri: 'wasm/js_types.dart' },
        _wasm: { uri: 'wasm/types.dart' },
        shared: { uri: 'wasm/shared.dart' },
      },
    },
    dart2js: {
      libraries: {
        html: { uri: 'js/html.dart' },
        _helper: { uri: 'js/helper.dart' },
        shared: { uri: 'js/shared.dart' },
      },
    },
  };
  const uris = Object.values(specification).flatMap(({ libraries }) => Object.values(libraries).map(({ uri }) => uri));
  const tree = {
    ...Object.fromEntries(uris.map((uri) => [`${LIB}/${uri}`, ''])),
    [`${LIB}/libraries.json`]: specification,
    [`${LIB}/_internal/js_shared/lib/js_types.dart`]: '',
    [`${CACHE}/pkg/sky_engine/lib/_embedder.yaml`]: 'embedded_libs:\n  "dart:ui": "native.dart"',
    [`${CACHE}/pkg/sky_engine/lib/native.dart`]: '',
  };

  test.each([
    ['shared', `${LIB}/wasm/shared.dart`],
    ['_wasm', `${LIB}/wasm/types.dart`],
    ['html', `${LIB}/js/html.dart`],
    ['_helper', `${LIB}/js/helper.dart`],
    ['_js_types', `${LIB}/_internal/js_shared/lib/js_types.dart`],
    ['ui', `${CACHE}/pkg/sky_engine/lib/native.dart`],
    ['unknown', undefined],
    ['core/../core', undefined],
  ])('dart:%s is %s', (name, expected) => {
    const box = withFlutter(tree);
    expect(box.relative(box.load().sdk.libraryPath(name))).toBe(expected);
  });

  test('the web SDK comes before sky_engine', () => {
    const ui = `${CACHE}/flutter_web_sdk/lib/ui/ui.dart`;
    const box = withFlutter({ ...tree, [ui]: '' });
    expect(box.relative(box.load().sdk.libraryPath('ui'))).toBe(ui);
  });

  test('a broken libraries.json is a problem once a library needs it', () => {
    const project = withFlutter({ [`${LIB}/libraries.json`]: '{' }).load();
    project.sdk.libraryPath('core');
    expect(project.problems).toEqual([]);
    expect(project.sdk.libraryPath('html')).toBeUndefined();
    expect(project.problems).toMatchObject([
      { kind: 'unreadable', message: expect.stringContaining('--sdk=embedded') },
    ]);
  });
});

describe('the embedded outlines', () => {
  test('are all offered, and nothing else', () => {
    const { sdk } = app({}).load();
    const folder = installedPath('src', 'project', 'outlines');
    for (const file of fs.readdirSync(folder)) {
      expect(sdk.libraryPath(path.basename(file, '.dart'))).toBe(path.join(folder, file));
    }
    expect([sdk.libraryPath('html'), sdk.outlineText('core.dart')]).toEqual([undefined, undefined]);
  });

  test('say whether they list every name', () => {
    const knows = (name, dartVersion) => app({}).load({ dartVersion }).sdk.knowsAllNamesOf(name);
    expect(['developer', 'io', 'html'].map((name) => knows(name, '3.11'))).toEqual([true, false, false]);
    expect(knows('developer', '3.99')).toBe(false);
  });

  test('follow the Dart version and keep their line numbers', () => {
    const [before, since] = ['3.11', '3.12'].map((dartVersion) => {
      const { sdk } = app({}).load({ dartVersion });
      return sdk.outlineText(sdk.libraryPath('js_interop'));
    });
    expect(before).toContain('// before 3.12');
    expect(before).not.toContain('// since 3.12');
    expect(since).toContain('// since 3.12');
    expect(since).not.toContain('// before 3.12');
    expect(before.split('\n').length).toBe(since.split('\n').length);
  });
});
