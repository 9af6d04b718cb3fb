import path from 'node:path';
import { expect, test } from 'vitest';
import { check, listFiles } from '../../src/pipeline/check.ts';
import { appWith } from '../cli/harness.ts';

async function reached(source, names, options = {}) {
  const root = appWith(source, Object.fromEntries(Object.entries(names).map(([name, text]) => [`lib/${name}`, text])));
  const files = await listFiles({ cwd: root, sdk: 'embedded', ...options });
  return files.map((file) => path.relative(path.join(root, 'lib'), file).replaceAll(path.sep, '/')).slice(1);
}

const problemsOf = async (source, files = {}) =>
  (await check({ cwd: appWith(source, files), sdk: 'embedded' })).problems;

test.each([
  '../../src/a b.dart',
  '/src/a%20b.dart',
  'src//a b.dart',
  './src/../src/a b.dart',
  'package:app//src/a%20b.dart',
  'PACKAGE:app/../src/a b.dart',
])('%s resolves inside lib', async (uri) => {
  expect(await reached(`import '${uri}';`, { 'src/a b.dart': '' })).toEqual(['src/a b.dart']);
});

test('imports, exports, parts and deferred imports are followed, each file once, through cycles', async () => {
  const source = "import 'a.dart' deferred as a; import 'package:app/a.dart'; export 'b.dart'; part 'c.dart';";
  const files = {
    'a.dart': "export 'b.dart';",
    'b.dart': "export 'a.dart';",
    'c.dart': "part of 'main.dart';",
    'd.dart': '',
  };
  expect((await reached(source, files)).sort()).toEqual(['a.dart', 'b.dart', 'c.dart']);
});

test.each([
  ['dart.library.js_interop', {}, true],
  ['dart.library.html', {}, false],
  ['dart.library.io', {}, false],
  ["dart.library.io == 'false'", {}, false],
  ['dart.library.js', { dartVersion: '3.5' }, true],
  ['dart.library.js', { dartVersion: '3.6' }, false],
  ['dart.library.js_util', { dartVersion: '3.10' }, true],
  ['dart.library.js_util', { dartVersion: '3.11' }, false],
  ['dart.library.isolate', { dartVersion: '3.13' }, true],
  ['dart.library.isolate', { dartVersion: '3.14' }, false],
  ['dart.library.ffi', { enableExperimentalFfi: true }, true],
  ['dart.library.ui', {}, false],
  ['flavour', { defines: { flavour: 'true' } }, false],
  ["flavour == ''", { defines: { flavour: 'true' } }, true],
])('if (%s) with %o is %s', async (condition, options, holds) => {
  const files = await reached(
    `import 'no.dart' if (${condition}) 'yes.dart';`,
    { 'no.dart': '', 'yes.dart': '' },
    options,
  );
  expect(files).toEqual([holds ? 'yes.dart' : 'no.dart']);
});

test('each missing package and file is one problem, and the rest is still checked', async () => {
  const source =
    "import 'package:gone/a.dart';\nimport 'package:gone/b.dart';\nimport 'lost.dart';\nimport 'https://example.com/a.dart';\nimport 'dart:html';";
  const report = await check({ cwd: appWith(source), sdk: 'embedded' });
  expect(report.problems.map(({ kind, line }) => [kind, line])).toEqual([
    ['missing-package', 1],
    ['missing-file', 3],
    ['missing-file', 4],
  ]);
  expect(report.findings).toMatchObject([{ code: 0, line: 5 }]);
});

test('generated files that are missing are one problem for each generator', async () => {
  const source = "import 'package:flutter_gen/gen_l10n/app_localizations.dart'; import 'a.dart'; part 'main.g.dart';";
  const problems = await problemsOf(source, { 'lib/a.dart': "part 'a.g.dart'; part 'a.freezed.dart';" });
  expect(problems.map(({ message }) => message)).toEqual([
    expect.stringMatching(/A generated file is missing .*flutter gen-l10n/),
    expect.stringMatching(/3 generated files are missing .*build_runner build/),
  ]);
});

test.each([
  "import 'a.dart'\nimport 'dart:html';",
  "import 'a$b.dart';",
  "var s = 'open;",
  'void f() {',
  '/* open',
  "class A {}\nimport 'dart:html';",
])('unreadable syntax is never a pass: %j', async (source) => {
  expect(await problemsOf(source, { 'lib/a.dart': '' })).toMatchObject([{ kind: 'syntax', path: 'lib/main.dart' }]);
});

test('a syntax error in a file newer than we know says so', async () => {
  expect((await problemsOf('// @dart=9.1\nimport dart/html;'))[0].message).toMatch(/Dart 9\.1.*update wasmcheck/);
});
