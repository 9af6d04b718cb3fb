import { describe, expect, test } from 'vitest';
import { fixApp, projectWith } from './harness.ts';

const API = { 'app/lib/api.dart': "import 'dart:js_interop';\n@JS() external JSAny? get value;\n" };

function fixMain(main: string, files: Record<string, string> = {}) {
  return fixApp(projectWith({ 'app/lib/main.dart': main, ...API, ...files }));
}

describe('imports', () => {
  test('types are written with the prefix of the file', async () => {
    const { read } = await fixMain("import 'dart:js_interop' as js;\nf(js.JSAny? x) => x as String;\n");
    expect(read()).toBe("import 'dart:js_interop' as js;\nf(js.JSAny? x) => (x as js.JSString).toDart;\n");
  });

  test.each([
    ["import 'api.dart';\n", "import 'dart:js_interop';\n\nimport 'api.dart';\n"],
    [
      "import 'dart:async'; // a\nimport 'dart:math';\nimport 'api.dart';\n",
      "import 'dart:async'; // a\nimport 'dart:js_interop';\nimport 'dart:math';\nimport 'api.dart';\n",
    ],
    ['// ignore: a\nimport "api.dart";\n', '// ignore: a\nimport "api.dart";\nimport "dart:js_interop";\n'],
    [
      "import 'dart:js_interop' show JSAny;\nimport 'api.dart';\n",
      "import 'dart:js_interop' show JSAny;\nimport 'dart:js_interop';\nimport 'api.dart';\n",
    ],
  ])('dart:js_interop is added once to %j', async (before, after) => {
    const { read } = await fixMain(`${before}f() => value is String;\ng() => value as bool;\n`);
    expect(read()).toBe(`${after}f() => value.isA<JSString>();\ng() => (value as JSBoolean).toDart;\n`);
  });

  test("a part's import goes to its library", async () => {
    const { read } = await fixMain("import 'api.dart';\npart 'p.dart';\n", {
      'app/lib/p.dart': "part of 'main.dart';\nf() => value as String;\n",
    });
    expect(read()).toContain("import 'dart:js_interop';");
    expect(read('lib/p.dart')).toBe("part of 'main.dart';\nf() => (value as JSString).toDart;\n");
  });

  test("the import does not clash with package:js's annotation", async () => {
    const js = { 'js/lib/js.dart': "export 'dart:_js_annotations' show JS;\n" };
    const { read } = await fixMain(
      "import 'package:js/js.dart';\nimport 'api.dart';\n@JS() external g();\nf() => value as String;\n",
      js,
    );
    expect(read()).toContain("import 'dart:js_interop' hide JS;");
  });

  test.each([
    'class A { int globalContext = 0; }\nclass B extends A { g() => globalContext; }',
    'extension on Object? { bool isA<T>() => true; }',
  ])('no fix where the import would change or lose to %j', async (other) => {
    const { changes, reasons } = await fixMain(`import 'api.dart';\n${other}\nf() => value is String;\n`);
    expect(changes).toEqual([]);
    expect(reasons).toContain('means something else');
  });

  test('no fix in a library with a syntax error', async () => {
    const { changes, reasons } = await fixMain("import 'api.dart';\nf() => value as String;\ng() { 1 + ; }\n");
    expect(changes).toEqual([]);
    expect(reasons).toContain('cannot be read');
  });
});

describe.each([
  ['an app', 'void main() {}\n'],
  ['a package', ''],
])('legacy conditions in %s', (_, entry) => {
  const main = `import 'stub.dart' if (dart.library.html) 'web.dart';\n${entry}`;
  const withWebFile = (web: string) => fixMain(main, { 'app/lib/stub.dart': '', 'app/lib/web.dart': web });

  test('the web file is fixed together with its condition', async () => {
    const { read, left, fixCount } = await withWebFile("import 'api.dart';\nf() => value as String;\n");
    expect(read()).toBe(main.replace('library.html', 'library.js_interop'));
    expect(read('lib/web.dart')).toContain('.toDart');
    expect([left, fixCount]).toEqual([[], 2]);
  });

  test.each([
    ["import 'dart:html';\nimport 'api.dart';\nf() => value as String;\n", 'lib/web.dart:1. Move to package:web'],
    ["import 'gone.dart';\n", 'cannot be checked'],
  ])('the condition stays while the web file is %j', async (web, reason) => {
    const { read, reasons } = await withWebFile(web);
    expect(read()).toBe(main);
    expect(reasons).toContain(reason);
  });
});

describe('--unsafe without a Dart SDK', () => {
  const rename = (element: string, newName: string, uri = 'package:web/web.dart') =>
    `  - {title: t, element: {uris: ['${uri}'], ${element}}, changes: [{kind: rename, newName: ${newName}}]}\n`;
  const web = {
    'web/lib/web.dart': `import 'dart:js_interop';
      extension type Node._(JSObject _) implements JSObject { external String? textContent; external void send(JSAny? data); }
      extension type HTMLDivElement._(JSObject _) implements Node { external HTMLDivElement(); }
      extension type Text._(JSObject _) implements Node {}
      @JS() external Node get document;`,
    'web/lib/fix_data.yaml': `version: 1\ntransforms:\n${rename('class: DivElement', 'HTMLDivElement', 'web.dart')}`,
  };
  const migrate = (main: string, files: Record<string, string> = {}) =>
    fixApp(projectWith({ 'app/lib/main.dart': main, ...web, ...files }), { unsafe: true });

  test('renames by the data of package:web, and then makes the safe fixes', async () => {
    const { read, left } = await migrate(
      "import 'dart:html' as h show DivElement, document;\nf(h.DivElement a) => h.document is h.DivElement ? 'DivElement' : h.DivElement();\n",
    );
    expect(read()).toBe(
      "import 'dart:js_interop';\n\nimport 'package:web/web.dart' as h show HTMLDivElement, document;\nf(h.HTMLDivElement a) => h.document.isA<h.HTMLDivElement>() ? 'DivElement' : h.HTMLDivElement();\n",
    );
    expect(left).toEqual([]);
  });

  test("other libraries' names are neither renamed nor made ambiguous", async () => {
    const { read } = await migrate(
      "import 'dart:html';\nimport 'ui.dart';\nf() => [Text(), DivElement(), document];\n",
      {
        'app/lib/ui.dart': 'class Text {}\nclass DivElement {}\n',
      },
    );
    expect(read()).toBe(
      "import 'package:web/web.dart' hide Text;\n\nimport 'ui.dart';\nf() => [Text(), DivElement(), document];\n",
    );
  });

  test("the app's own transforms rename members and top-level names", async () => {
    const transforms =
      rename('field: text, inClass: Node', 'textContent', 'dart:html') +
      rename('variable: page', 'document') +
      rename('class: Text', 'Node', 'other.dart');
    const { read } = await migrate(
      "import 'dart:html';\nf(Text t) => page.text ?? DivElement().text;\ng(int page) => page;\n",
      { 'app/lib/fix_data.yaml': `version: 1\ntransforms:\n${transforms}` },
    );
    expect(read()).toContain(
      'f(Text t) => document.textContent ?? HTMLDivElement().textContent;\ng(int page) => page;',
    );
  });

  test('what no rename covers is listed', async () => {
    const { left } = await migrate(
      "import 'dart:html';\nf() {\n  document.onClick;\n  document.send('a');\n  document.send();\n  Text();\n  querySelector('a');\n}\n",
    );
    expect(left.map(({ line, reason }) => `${line} ${reason}`)).toEqual([
      "7 This does not compile: 'Node' has no member 'onClick'.",
      "11 This does not compile: 'send' takes 1 positional argument, not 0.",
      "14 This does not compile: 'Text' has no unnamed constructor.",
      "17 This does not compile: 'querySelector' is not declared or imported.",
    ]);
  });

  test("a member that is gone is not mistaken for one of JavaScript's operators", async () => {
    const { left } = await migrate("import 'dart:html';\nimport 'dart:js_interop';\nf() => document.add(document);\n");
    expect(left.map(({ reason }) => reason)).toEqual(["Node has no add, so this is now an operator of JavaScript's."]);
  });

  test('a web file behind a legacy condition moves too', async () => {
    const { read } = await migrate("import 'stub.dart' if (dart.library.html) 'web.dart';\n", {
      'app/lib/stub.dart': '',
      'app/lib/web.dart': "import 'dart:html';\nf() => document;\n",
    });
    expect(read()).toContain('dart.library.js_interop');
    expect(read('lib/web.dart')).toBe("import 'package:web/web.dart';\nf() => document;\n");
  });

  test('it needs package:web', async () => {
    const { changes, reasons } = await fixApp(projectWith({ 'app/lib/main.dart': "import 'dart:html';\n" }), {
      unsafe: true,
    });
    expect(changes).toEqual([]);
    expect(reasons).toContain('dart pub add web');
  });

  test.each([
    ['version: 1\ntransforms: [{element: {class: A}}]\n', /malformed at transforms\.0\.element\.uris/],
    ['version: 1\ntransforms: [\n', /fix_data\.yaml is malformed/],
  ])('a broken fix_data.yaml is named: %j', async (data, message) => {
    await expect(migrate("import 'dart:html';\n", { 'app/lib/fix_data.yaml': data })).rejects.toThrow(message);
  });
});

test('many members are fixed, also if the fix of one fails', async () => {
  const members = (body: string) => [1, 2, 3, 4].map((n) => `f${n}(JSAny x, JSAny y) => ${body};\n`).join('');
  for (const other of ['', 'g(JSObject x) => x as String;\n']) {
    const { read, fixCount } = await fixMain(`import 'dart:js_interop';\n${members('x is bool && y as bool')}${other}`);
    expect(read()).toBe(
      `import 'dart:js_interop';\n${members('x.isA<JSBoolean>() && (y as JSBoolean).toDart')}${other}`,
    );
    expect(fixCount).toBe(8);
  }
});

test('a finding that a comment or the configuration ignores is not fixed', async () => {
  const { changes, left } = await fixMain(
    "import 'api.dart';\nf() => value as String;\ng() => value is String; // ignore: js-is-dart\n",
    { 'app/wasmcheck.yaml': 'ignore:\n  - rule: js-as-dart\n    reason: Not yet.\n' },
  );
  expect([changes, left]).toEqual([[], []]);
});

test('a fix that would bring a finding elsewhere does not stop the others of its library', async () => {
  const app = projectWith({
    'app/lib/main.dart': `import 'dart:js_interop';
@JS() external JSAny? get setting;
bool isList(JSAny? value) => value is JSArray;
Object? title() { final value = setting; if (value is String) return value; return null; }
bool isFlag(JSAny? value) => value is bool;
void main() => print(title() as String?);
`,
  });
  const { read, left } = await fixApp(app);
  expect(read().match(/isA<\w+>/g)).toEqual(['isA<JSArray>', 'isA<JSBoolean>']);
  expect(left).toMatchObject([{ line: 4, reason: expect.stringContaining('would lead to widened-js-value') }]);
});
