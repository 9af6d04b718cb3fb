import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { appWith } from '../cli/harness.ts';
import { appWithPackages, HTML, imports } from '../cli/projects.ts';
import { BAD, JS, MAIN, startEditor } from './client.ts';

const TWO = `${JS}// 😀\r\nbool f(JSAny? it) => it is String;\nbool g(JSAny? it) => it is String;\n`;
const titlesOf = (actions) => actions.map(({ title }) => title);

async function editorWith(text, app = appWith(''), options = {}) {
  const editor = await startEditor(app, options);
  await editor.open(MAIN, text);
  return editor;
}

describe('quick fixes', () => {
  test('one finding is fixed in the unsaved text, and nothing is written', async () => {
    const app = appWith('');
    const editor = await editorWith(TWO, app);
    expect(await editor.actions(2)).toEqual([]);
    await editor.choose('Fix js-is-dart', 4);
    expect(editor.textOf()).toBe(TWO.replace(/it is String;\n$/, 'it.isA<JSString>();\n'));
    expect(editor.marks()).toEqual(['js-is-dart@3']);
    expect(fs.readFileSync(path.join(app, MAIN), 'utf8')).toBe('\nvoid main() {}\n');
  });

  test('all of a file can be fixed at once', async () => {
    const editor = await editorWith(TWO);
    await editor.choose("Fix this file's wasmcheck findings", 1, { only: ['source.fixAll'] });
    expect(editor.textOf()).toBe(TWO.replaceAll('it is String', 'it.isA<JSString>()'));
  });

  test("a part's fix adds the import to its library, which is not open and has a byte-order mark", async () => {
    const app = appWith(`\ufeff${imports('z.dart')}part 'piece.dart';`, {
      'lib/z.dart': `${JS}JSAny? value;`,
      'lib/piece.dart': "part of 'main.dart';\nbool f() => value is String;\n",
    });
    const editor = await startEditor(app);
    await editor.open('lib/piece.dart');
    const [action] = await editor.actions(2, { name: 'lib/piece.dart' });
    const { edit } = await editor.connection.sendRequest('codeAction/resolve', action);
    const start = { line: 0, character: 0 };
    expect(edit.documentChanges).toMatchObject([
      {
        textDocument: { uri: editor.uriOf(MAIN), version: null },
        edits: [{ range: { start, end: start }, newText: `${JS}\n` }],
      },
      { textDocument: { version: 1 }, edits: [{ newText: 'bool f() => value.isA<JSString>();\n' }] },
    ]);
  });

  test('a legacy condition is fixed together with the file that it lets in', async () => {
    const app = appWith('', { 'lib/stub.dart': '', 'lib/web.dart': BAD });
    const editor = await editorWith("import 'stub.dart' if (dart.library.html) 'web.dart';\nvoid main() {}", app);
    await editor.choose('Fix legacy-condition', 1);
    expect(editor.textOf()).toContain('dart.library.js_interop');
    expect(editor.textOf('lib/web.dart')).toContain('isA<JSString>');
  });

  test('a finding of value flow is fixed', async () => {
    const editor = await editorWith(
      `${JS}int f(JSAny it) => it.dartify() as int;\nint g(JSAny it) => it.dartify() as int;\n`,
    );
    await editor.choose('Fix js-number-as-int', 2);
    expect(editor.marks()).toEqual(['js-number-as-int@3']);
  });

  const REFUSED = `${JS}bool f(JSAny? it) => it /* why */ is String;\n`;

  test('a fix that does not hold says why', async () => {
    const editor = await editorWith(REFUSED);
    await editor.choose('Fix js-is-dart', 2);
    expect([editor.textOf(), editor.popUps]).toEqual([REFUSED, [expect.stringContaining('would remove a comment')]]);
  });

  test('a fix for older text is refused', async () => {
    const editor = await editorWith(TWO);
    const [action] = await editor.actions(4);
    await editor.type(`\n${TWO}`);
    await expect(editor.apply(action)).rejects.toThrow('has changed');
  });

  test('an editor that cannot defer gets the edit at once, and only fixes that hold', async () => {
    const editor = await editorWith(BAD, appWith(''), { capabilities: {} });
    const [{ edit }] = await editor.actions(2);
    expect(edit.changes[editor.uriOf(MAIN)]).toMatchObject([{ newText: expect.stringContaining('isA<JSString>') }]);
    await editor.type(REFUSED);
    expect(titlesOf(await editor.actions(2))).toEqual(['Ignore js-is-dart here', 'Ignore js-is-dart in this file']);
  });
});

describe('ignoring', () => {
  test.each([
    ['void f(JSAny? it) {\n  it is String;\n}', 'void f(JSAny? it) {\n  // ignore: js-is-dart\n  it is String;\n}'],
    [
      '// ignore: dead_code as agreed\nf(JSAny it) => it is String;',
      '// ignore: js-is-dart, dead_code as agreed\nf(JSAny it) => it is String;',
    ],
    ['// a /* b\nf(JSAny it) => it is String;', '// a /* b\n// ignore: js-is-dart\nf(JSAny it) => it is String;'],
  ])('here: %j', async (before, after) => {
    const editor = await editorWith(JS + before);
    await editor.choose('Ignore js-is-dart here', 3);
    expect([editor.textOf(), editor.marks()]).toEqual([JS + after, []]);
  });

  test('the line ends of the file are kept', async () => {
    const editor = await editorWith("import 'dart:html';\r\n");
    await editor.choose('Ignore dart-html here', 1);
    expect(editor.textOf()).toBe("// ignore: dart-html\r\nimport 'dart:html';\r\n");
  });

  test.each(["f(JSAny it) => '''\n${it is String}''';", '/* a /* b */\n*/ f(JSAny it) => it is String;'])(
    'inside a string or a comment, only the whole file can be: %j',
    async (code) => {
      const editor = await editorWith(JS + code);
      expect(titlesOf(await editor.actions(3))).not.toContain('Ignore js-is-dart here');
      await editor.choose('Ignore js-is-dart in this file', 3);
      expect([editor.textOf(), editor.marks()]).toEqual([`// ignore_for_file: js-is-dart\n${JS}${code}`, []]);
    },
  );
});

describe('migrating a file', () => {
  const MIGRATE = 'Migrate this file to package:web';
  const web = {
    'web.dart': `${JS}extension type Document(JSObject _) implements JSObject { external String title; }
      @JS() external Document get document;`,
  };
  const code = `${HTML}${imports('other.dart')}String f() => document.title;\n`;

  test.each([undefined, ['source']])('moves that file alone to package:web, among the kinds %j', async (only) => {
    const editor = await editorWith(
      code,
      appWithPackages('', { packages: { web }, files: { 'lib/other.dart': HTML } }),
    );
    await editor.choose(MIGRATE, 1, { only });
    expect(editor.textOf()).toContain("import 'package:web/web.dart';");
    expect([editor.marks(), editor.marks('lib/other.dart')]).toEqual([[], ['dart-html@1']]);
    expect(editor.popUps).toEqual([expect.stringContaining('only names were changed')]);
  });

  test('a file that only dart2js reaches has no finding, and moves together with its condition', async () => {
    const main = "import 'stub.dart' if (dart.library.html) 'page.dart';";
    const files = {
      'lib/stub.dart': "String f() => '';",
      'lib/page.dart': `// é😀\n${HTML}String f() => document.title;\n`,
    };
    const editor = await startEditor(appWithPackages(main, { packages: { web }, files }));
    await editor.open('lib/page.dart');
    expect([editor.marks('lib/page.dart'), await editor.actions(3, { name: 'lib/page.dart' })]).toEqual([[], []]);
    await editor.choose(MIGRATE, 2, { name: 'lib/page.dart' });
    expect(editor.textOf('lib/page.dart')).toContain('package:web');
    expect([editor.textOf(), editor.marks()]).toEqual([expect.stringContaining('dart.library.js_interop'), []]);
    expect(editor.popUps).toEqual([expect.stringContaining('also changes lib/main.dart')]);
  });

  test('the pubspec is edited as it is on the screen, and only once', async () => {
    const app = appWithPackages('', { packages: { web, kit: {} }, dependencies: { kit: ['web'] } });
    const editor = await editorWith(`${HTML}String f() => document.title;\n`, app);
    const pubspec = `# One\n# Two\n${fs.readFileSync(path.join(app, 'pubspec.yaml'), 'utf8')}`;
    await editor.open('pubspec.yaml', pubspec);
    await editor.choose(MIGRATE, 1);
    await editor.type(`${HTML}String g() => document.title;\n`);
    await editor.choose(MIGRATE, 1);
    expect(editor.textOf('pubspec.yaml')).toBe(`${pubspec}  web: ^1.0.0\n`);
    expect(editor.popUps.map((text) => text.includes('pub get'))).toEqual([true, false]);
  });

  test('it is offered for each legacy library, and not for a comment or in a dependency', async () => {
    const app = appWithPackages('', { packages: { old: { 'old.dart': HTML } } });
    const editor = await editorWith(`${imports('dart:js_util', 'package:old/old.dart')}/*\n${HTML}*/`, app);
    expect(titlesOf(await editor.actions(1, { only: ['source'] }))).toEqual(['Migrate this file to dart:js_interop']);
    const name = '.cache/hosted/pub.dev/old-1.0.0/lib/old.dart';
    await editor.open(name);
    expect(await editor.actions(1, { name })).toEqual([]);
  });

  test('says what is left', async () => {
    const editor = await editorWith(`${HTML}f() => document.missing;\n`, appWithPackages('', { packages: { web } }));
    await editor.choose(MIGRATE, 1);
    expect(editor.popUps).toEqual([expect.stringMatching(/leaves 1 place for you.*missing/)]);
  });

  test('without package:web, says how to get it', async () => {
    const editor = await editorWith(HTML);
    await editor.choose(MIGRATE, 1);
    expect([editor.textOf(), editor.popUps]).toEqual([HTML, [expect.stringContaining('pub add web')]]);
  });
});
