import fs from 'node:fs';
import path from 'node:path';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { readRulePage } from '../../src/project/rule-pages.ts';
import { appWith, wasmcheck } from '../cli/harness.ts';
import { appWithPackages, HTML, imports, tangledApp } from '../cli/projects.ts';
import { BAD, JS, MAIN, startEditor } from './client.ts';

const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

test("it offers only what Dart's own server lacks, and ends as the protocol says", async () => {
  const editor = await startEditor(appWith(''));
  expect(Object.keys(editor.initialized.capabilities).sort()).toEqual([
    'codeActionProvider',
    'hoverProvider',
    'textDocumentSync',
    'workspace',
  ]);
  await editor.connection.sendRequest('shutdown');
  await editor.connection.sendNotification('exit');
  expect(await editor.exited).toBe(0);
});

test('it ends when the editor goes away', async () => {
  const editor = await startEditor(appWith(''));
  editor.child.stdin.end();
  expect(await editor.exited).toBe(1);
});

test('the findings of files that are not open are shown from the start', async () => {
  const editor = await startEditor(appWith(imports('a.dart'), { 'lib/a.dart': BAD, 'lib/unreached.dart': BAD }));
  await editor.open('lib/unreached.dart');
  expect([editor.marks('lib/a.dart'), editor.marks('lib/unreached.dart')]).toEqual([['js-is-dart@2'], []]);
});

test('findings follow unsaved text, in UTF-16 columns, and closing it brings back those on disk', async () => {
  const app = appWith(HTML);
  const editor = await startEditor(app);
  await editor.open();
  await editor.type(`${JS}/* 😀é */ bool f(JSAny? it) => it is JSAny;`);
  expect(editor.shown()).toEqual([]);
  await editor.send(MAIN, [{ range: range(1, 37, 42), text: 'String' }]);
  await editor.settled();
  expect(editor.shown()).toEqual([
    {
      range: range(1, 31, 43),
      severity: 1,
      source: 'wasmcheck',
      code: 'js-is-dart',
      codeDescription: { href: expect.stringMatching(/^https:/) },
      message: expect.stringMatching(/'JSAny\?' for 'String'.*\n.*isA/),
    },
  ]);
  expect(JSON.parse(wasmcheck(app, '--json').stdout).findings).toMatchObject([{ rule: 'dart-html' }]);
  await editor.close();
  expect(editor.marks()).toEqual(['dart-html@1']);
});

test('an edit changes the findings of other files, and a file need never have been saved', async () => {
  const editor = await startEditor(appWith(`${imports('new.dart')}bool f() => value is String;`));
  expect(editor.marks()).toEqual(['missing-file@1']);
  await editor.open('lib/new.dart', `${JS}JSAny? value;`);
  expect(editor.marks()).toEqual(['js-is-dart@2']);
  await editor.type('Object? value;', 'lib/new.dart');
  expect(editor.marks()).toEqual([]);
});

test("a dependency's findings are on the pubspec line that brings it in", async () => {
  const app = tangledApp();
  const editor = await startEditor(app);
  const lines = fs.readFileSync(path.join(app, 'pubspec.yaml'), 'utf8').split('\n');
  const described = editor
    .shown('pubspec.yaml')
    .map(({ range, severity, message }) => [lines[range.start.line].slice(range.start.character), severity, message]);
  expect(described).toEqual([
    ['chart: any', 1, 'chart 1.0.0 has 3 blockers under Wasm: dart-html, dart-js, dart-js-util'],
    [
      'storage: any',
      1,
      'storage_web 1.0.0 (app > storage > storage_web) has 2 blockers under Wasm: dart-html, dart-js',
    ],
    ['share: any', 1, 'win 1.0.0 (app > share > win) has 4 blockers under Wasm: dart-ffi, dart-js'],
  ]);
  const chart = '.cache/hosted/pub.dev/chart-1.0.0/lib/chart.dart';
  const [{ range: before, relatedInformation }] = editor.shown('pubspec.yaml');
  expect(relatedInformation[1]).toMatchObject({
    location: { uri: editor.uriOf(chart), range: { start: { line: 1 } } },
  });

  await editor.open('pubspec.yaml', `# unsaved\n${lines.join('\n')}`);
  expect(editor.shown('pubspec.yaml')[0].range.start.line).toBe(before.start.line + 1);

  // The dependency's own file is marked only while someone looks at it, and is not theirs to fix.
  expect(editor.marks(chart)).toEqual([]);
  await editor.open(chart);
  expect(editor.marks(chart)).toEqual(['dart-html@1', 'dart-js@2', 'dart-js-util@3']);
  expect(await editor.actions(1, { name: chart })).toEqual([]);
});

test("a value's trace is the related places", async () => {
  const app = appWith(`${imports('source.dart')}int f() => read() as int;`, {
    'lib/source.dart': `${JS}@JS() external JSAny? get js;\nObject? read() => js.dartify();\n`,
  });
  const editor = await startEditor(app);
  const [{ trace }] = JSON.parse(wasmcheck(app, '--json').stdout).findings;
  expect(trace[0]).toMatchObject({ path: 'lib/source.dart', line: 3 });
  expect(editor.shown()[0].severity).toBe(2);
  expect(editor.shown()[0].relatedInformation).toEqual(
    trace.map(({ path, line, column, message }) => ({
      location: { uri: editor.uriOf(path), range: range(line - 1, column - 1, column - 1) },
      message,
    })),
  );
});

test("hovering over a finding gives its rule's page, and elsewhere nothing", async () => {
  const editor = await startEditor(appWith(BAD));
  await editor.open();
  expect(await editor.hover(MAIN, 1, 25)).toEqual({
    range: range(1, 21, 33),
    contents: { kind: 'markdown', value: readRulePage('js-is-dart').trimEnd() },
  });
  expect(await editor.hover(MAIN, 1, 5)).toBeNull();
});

test("users' text in a hover stays text", async () => {
  const name = '```![a](b)<img src=c>[d](e).dart';
  const packages = { odd: { 'odd.dart': imports(encodeURIComponent(name)), [name]: HTML } };
  const editor = await startEditor(appWithPackages(imports('package:odd/odd.dart'), { packages }));
  const { line, character } = editor.shown('pubspec.yaml')[0].range.start;
  const { value } = (await editor.hover('pubspec.yaml', line, character)).contents;
  const [list, ...rest] = marked.lexer(value);
  expect(list.type).toBe('code');
  expect(decodeURIComponent(list.text)).toBe(`package:odd/${name}:1:1: dart:html unsupported`);
  expect(rest.map(({ raw }) => raw).join('')).toBe(`\n\n---\n\n${readRulePage('dart-html').trimEnd()}`);
});

test("the compiler's flags are taken", async () => {
  const app = appWith(imports('dart:ffi'));
  expect((await startEditor(app)).marks()).toEqual(['dart-ffi@1']);
  expect((await startEditor(app, { flags: ['--enable-experimental-ffi'] })).marks()).toEqual([]);
});

test("a dependency's certain failure is on the app's line that leads to it, with the calls", async () => {
  const dep = {
    'dep.dart': "export 'stub.dart' if (dart.library.html) 'browser.dart';",
    'stub.dart': "String fetch() => throw UnsupportedError('no client');",
    'browser.dart': "String fetch() => 'ok';",
  };
  const main = `${imports('package:dep/dep.dart')}String load() => fetch();\nvoid main() => print(load());\n`;
  const editor = await startEditor(appWithPackages(main, { packages: { dep } }));
  expect(editor.marks()).toEqual(['stub-throws@2']);
  const [{ message, relatedInformation }] = editor.shown();
  expect(message).toMatch(/^This will fail under Wasm, in dep 1.0.0: .*\nIn a published package/);
  const files = relatedInformation.map(({ location }) => path.basename(location.uri));
  expect([files[0], files.at(-1)]).toEqual(['main.dart', 'stub.dart']);
});
