import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { appWith, folderWith, wasmcheck } from '../cli/harness.ts';
import { appWithPackages, HTML, imports } from '../cli/projects.ts';
import { shopRepository } from '../pipeline/monorepos.ts';
import { BAD, eventually, MAIN, startEditor } from './client.ts';

const packageConfig = (roots) =>
  JSON.stringify({
    configVersion: 2,
    packages: Object.entries(roots).map(([name, rootUri]) => ({
      name,
      rootUri,
      packageUri: 'lib/',
      languageVersion: '3.6',
    })),
  });

describe('with no word from the editor, it follows', () => {
  test('edits on disk, but under an open file the text on the screen', async () => {
    const app = appWith(imports('a.dart'), { 'lib/a.dart': '' });
    const editor = await startEditor(app);
    await editor.open();
    editor.write(MAIN, HTML);
    editor.write('lib/a.dart', BAD);
    await eventually(() => expect(editor.marks('lib/a.dart')).toEqual(['js-is-dart@2']));
    expect(editor.marks()).toEqual([]);
    fs.rmSync(path.join(app, 'lib/a.dart'));
    await eventually(() => expect([editor.marks(), editor.marks('lib/a.dart')]).toEqual([['missing-file@1'], []]));
  });

  test('wasmcheck.yaml, through a mistake and its removal', async () => {
    const app = appWith(BAD);
    const editor = await startEditor(app);
    await editor.open();
    editor.write('wasmcheck.yaml', 'rules:\n  js-is-dart: warning\nignore:\n  - { rule: dart-html, reason: Gone. }\n');
    await eventually(() => expect(editor.shown()).toMatchObject([{ severity: 2 }]));
    expect(editor.shown('wasmcheck.yaml')).toMatchObject([{ range: { start: { line: 3 } }, tags: [1] }]);

    editor.write('wasmcheck.yaml', 'version: 1\n"[a](b)": 1\n');
    await eventually(() => expect(editor.popUps.at(-1)).toContain('There is no key "[a] (b)"'));
    expect([editor.marks(), editor.marks('wasmcheck.yaml')]).toEqual([[], ['@2']]);

    fs.rmSync(path.join(app, 'wasmcheck.yaml'));
    await eventually(() => expect([editor.shown()[0]?.severity, editor.shown('wasmcheck.yaml')]).toEqual([1, []]));
  });

  test('the baseline, which also holds for lines that unsaved text has moved', async () => {
    const app = appWith(BAD);
    wasmcheck(app, '--write-baseline', 'accepted.json');
    const editor = await startEditor(app);
    editor.write('wasmcheck.yaml', 'baseline: accepted.json');
    await eventually(() => expect(editor.marks()).toEqual([]));
    await editor.open(MAIN, `${HTML}\n${BAD}`);
    expect(editor.marks()).toEqual(['dart-html@1']);
    editor.write('accepted.json', '{ "wasmcheckBaseline": 1, "targets": ["."], "findings": [] }');
    await eventually(() => expect(editor.marks()).toEqual(['dart-html@1', 'js-is-dart@4']));
  });

  test('a change in a downloaded package, also one from before it started or in the midst of typing', async () => {
    const source = imports('package:old/old.dart');
    const app = appWithPackages(source, { packages: { old: { 'old.dart': '' } } });
    const old = '.cache/hosted/pub.dev/old-1.0.0/lib/old.dart';
    wasmcheck(app);
    fs.writeFileSync(path.join(app, old), HTML);
    const editor = await startEditor(app);
    expect(editor.marks('pubspec.yaml')).toEqual(['@6']);
    await editor.open();
    editor.write(old, '');
    await editor.type(`${source}void main() { 1; }`);
    await eventually(() => expect(editor.marks('pubspec.yaml')).toEqual([]));
  });

  test('pub get', async () => {
    const app = appWithPackages(imports('package:old/old.dart'), { packages: { old: { 'old.dart': HTML } } });
    const config = '.dart_tool/package_config.json';
    const resolved = fs.readFileSync(path.join(app, config), 'utf8');
    fs.rmSync(path.join(app, '.dart_tool'), { recursive: true });
    const editor = await startEditor(app);
    const messages = () => editor.shown('pubspec.yaml').map(({ message }) => message);
    expect(messages()).toEqual([expect.stringContaining('pub get')]);
    editor.write(config, resolved);
    await eventually(() => expect(messages()).toEqual([expect.stringContaining('old 1.0.0 has 1 blocker')]));
    editor.write('.cache/hosted/pub.dev/old-2.0.0/lib/old.dart', '');
    editor.write('.cache/hosted/pub.dev/old-2.0.0/pubspec.yaml', 'name: old');
    editor.write(config, resolved.replace('old-1.0.0', 'old-2.0.0'));
    await eventually(() => expect(messages()).toEqual([]));
  });
});

describe('several packages', () => {
  const workspace = (files = {}) =>
    folderWith({
      'pubspec.yaml': 'name: root\nworkspace: [app, core]\n',
      '.dart_tool/package_config.json': packageConfig({ root: '../', app: '../app', core: '../core', old: '../.old' }),
      'app/pubspec.yaml': 'name: app\nresolution: workspace\ndependencies:\n  core: any\n',
      'app/lib/main.dart': `${imports('package:core/core.dart')}${HTML}void main() => value is String;`,
      'core/pubspec.yaml': 'name: core\nresolution: workspace\n\ndependencies:\n  old: any\n',
      'core/lib/core.dart': `${imports('package:old/old.dart')}${HTML}Object? value;`,
      '.old/pubspec.yaml': 'name: old',
      '.old/lib/old.dart': HTML,
      ...files,
    });

  test.each(['.', 'app'])(
    "a pub workspace is one project, and a dependency is its member's; opened at %s",
    async (at) => {
      const editor = await startEditor(workspace(), { folders: [at] });
      const names = ['app/lib/main.dart', 'core/lib/core.dart', 'core/pubspec.yaml', 'app/pubspec.yaml'];
      expect(names.map((name) => editor.marks(name))).toEqual([['dart-html@2'], ['dart-html@2'], ['@5'], []]);
      await editor.open('core/lib/core.dart', "import 'dart:js_interop'; JSAny? value;");
      expect(names.map((name) => editor.marks(name))).toEqual([['dart-html@2', 'js-is-dart@3'], [], [], []]);
    },
  );

  test("a member's own wasmcheck.yaml holds for that member", async () => {
    const editor = await startEditor(workspace({ 'app/wasmcheck.yaml': 'rules: { dart-html: off }' }));
    expect([editor.marks('app/lib/main.dart'), editor.marks('core/lib/core.dart')]).toEqual([[], ['dart-html@2']]);
  });

  const repository = (files = {}) =>
    folderWith({
      'app/pubspec.yaml': 'name: app\ndependencies:\n  kit: { path: ../kit }\n',
      'app/.dart_tool/package_config.json': packageConfig({ app: '../', kit: '../../kit' }),
      'app/lib/main.dart': `${imports('package:kit/kit.dart')}void main() {}`,
      'kit/pubspec.yaml': 'name: kit',
      'kit/.dart_tool/package_config.json': packageConfig({ kit: '../' }),
      'kit/lib/kit.dart': '',
      ...files,
    });

  test('separate packages are checked while a file of theirs is open, and see the unsaved text of each other', async () => {
    const editor = await startEditor(repository());
    await editor.open('app/lib/main.dart');
    await editor.open('kit/lib/kit.dart', HTML);
    expect([editor.marks('kit/lib/kit.dart'), editor.marks('app/pubspec.yaml')]).toEqual([['dart-html@1'], ['@3']]);
    await editor.close('app/lib/main.dart');
    expect([editor.marks('kit/lib/kit.dart'), editor.marks('app/pubspec.yaml')]).toEqual([['dart-html@1'], []]);
  });

  test('entry points that are configured above a package replace its own', async () => {
    const editor = await startEditor(
      repository({
        'wasmcheck.yaml': 'entry_points: [app/lib/web.dart]',
        'app/lib/web.dart': BAD,
        'app/lib/main.dart': `${HTML}void main() {}`,
      }),
    );
    await editor.open('app/lib/main.dart');
    expect([editor.marks('app/lib/web.dart'), editor.marks('app/lib/main.dart')]).toEqual([['js-is-dart@2'], []]);
  });

  test('a Melos root is checked whole, with no file open, and each member has its own problems and fixes', async () => {
    const editor = await startEditor(
      shopRepository({
        'packages/fresh/pubspec.yaml': 'name: fresh\ndependencies:\n  dep: any\n',
        'packages/fresh/lib/fresh.dart': '',
        'packages/tool/pubspec.yaml': 'name: tool',
      }),
    );
    const names = ['apps/shop', 'packages/core', 'packages/fresh', 'packages/tool', '.'];
    const onPubspecs = names.map((name) => editor.marks(path.posix.join(name, 'pubspec.yaml')));
    expect(onPubspecs).toEqual([['@6'], [], ['missing-package@1'], [], []]);
    const file = 'packages/core/lib/core.dart';
    await editor.open(file, BAD);
    expect([editor.marks(file), editor.marks('apps/shop/pubspec.yaml')]).toEqual([['js-is-dart@2'], []]);
    await editor.choose('Fix js-is-dart', 2, { name: file });
    expect(editor.marks(file)).toEqual([]);
  });

  test('folders come and go', async () => {
    const editor = await startEditor(repository({ 'kit/lib/kit.dart': HTML }), { folders: ['app'] });
    const kit = [{ uri: editor.uriOf('kit'), name: 'kit' }];
    for (const [event, marks] of [
      [{ added: kit, removed: [] }, ['dart-html@1']],
      [{ added: [], removed: kit }, []],
    ]) {
      await editor.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event });
      await editor.settled();
      expect(editor.marks('kit/lib/kit.dart')).toEqual(marks);
    }
  });
});

test('a folder that is opened through a link, with spaces in its name, keeps its URIs', async () => {
  const link = path.join(folderWith(), 'my äpp');
  fs.symlinkSync(appWith(imports('a.dart'), { 'lib/a.dart': HTML }), link, 'junction');
  const editor = await startEditor(link);
  await editor.open(MAIN, imports('a.dart') + BAD);
  expect([editor.marks(), editor.marks('lib/a.dart')]).toEqual([['js-is-dart@3'], ['dart-html@1']]);
});

test('a Dart file needs no package, and what is no file is left alone', async () => {
  const editor = await startEditor(folderWith(), { folders: [] });
  await editor.open('alone.dart', BAD);
  await editor.open('untitled:one', BAD);
  expect([editor.marks('alone.dart'), editor.marks('untitled:one'), editor.log]).toEqual([['js-is-dart@2'], [], []]);
});

test('looking into an SDK or the pub cache starts no check', async () => {
  const packages = ['flutter/packages/flutter', 'cache/hosted/pub.dev/old-1.0.0', 'own'];
  const files = packages.flatMap((root) => [
    [`${root}/pubspec.yaml`, 'name: a'],
    [`${root}/lib/a.dart`, HTML],
  ]);
  const editor = await startEditor(folderWith({ ...Object.fromEntries(files), 'dart/lib/libraries.json': '' }), {
    folders: [],
  });
  const names = [...packages, 'dart'].map((root) => `${root}/lib/a.dart`);
  for (const name of names) await editor.open(name, HTML);
  expect(names.map((name) => editor.marks(name))).toEqual([[], [], ['dart-html@1'], []]);
});
