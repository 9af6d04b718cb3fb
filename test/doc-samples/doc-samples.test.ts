import fs from 'node:fs';
import path from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { reportSchema } from '../../src/findings/schema.ts';
import { appWith, folderWith } from '../cli/harness.ts';
import { checkWithSamples } from './harness.ts';

const LIBRARY = "import 'dart:js_interop';\nJSAny? read() => null;\n";
const fence = (code, words = '') => `\`\`\`dart ${words}\n${code}\n\`\`\``;
const doc = (markdown) => `${markdown.replace(/^/gm, '/// ')}\n`;

/** Each finding as its code and the text that it points at. */
function found(cwd, options = {}) {
  const { findings, problems } = checkWithSamples(cwd, options);
  expect(problems).toEqual([]);
  return findings.map(({ code, path: file, line, column, endLine, endColumn }) => {
    const text = fs.readFileSync(path.join(cwd, file), 'utf8').replace(/^\ufeff/, '');
    const lines = text.split(/\r\n?|\n/).slice(line - 1, endLine);
    lines.push(lines.pop().slice(0, endColumn - 1));
    return `${code} ${lines.join('\n').slice(column - 1)}`;
  });
}

const inDoc = (markdown) => found(appWith(`${LIBRARY}${doc(markdown)}`));
const inReadme = (markdown) => found(appWith('', { 'lib/app.dart': LIBRARY, 'README.md': markdown }));

test.each([
  ['declarations', 'bool f() => read() is String;', ''],
  ['statements', 'final x = await Future.value(1);\nif (read() is String) print(x);', ''],
  ['calls that look like declarations', 'print(read);\nprint(read() is String);', ''],
  ['an expression', '{1: read() is String}', ''],
  ['a class, then statements', "import 'dart:async';\nclass A {}\nprint(A()); print(read() is String);", ''],
  ['code on the line of an import', "import 'dart:async'; /* é😀 */ print(read() is String);", ''],
  ['template:none', 'final b = read() is String;', 'template:none'],
  ['template:main', 'read() is String;', 'template:main'],
  ['template:expression', 'read() is String', 'template:expression'],
  ['a template that we do not know', 'final b = read() is String;', 'template:top'],
])('checks %s, and points into the original file', (_, code, words) => {
  expect(inDoc(fence(code, words))).toEqual(['9 read() is String']);
  expect(inReadme(fence(code, words))).toEqual(['9 read() is String']);
});

test('obeys the template that is given', () => {
  expect(inDoc(fence('print(read() is String);', 'template:none'))).toEqual([]);
});

test('sees the import words of its fence and the doc imports, and reports neither', () => {
  expect(inDoc(fence('read() is JSString'))).toEqual([]);
  expect(inDoc(fence('read() is JSString', 'import:html import:js_interop'))).toEqual(['11 read() is JSString']);
  const main = `${doc("@docImport 'dart:html';\n@docImport 'src/other.dart' as other;")}library;\npart 'src/part.dart';`;
  const part = `part of '../main.dart';\n${doc(fence('other.read() is bool'))}class A {}`;
  const cwd = appWith(main, { 'lib/src/other.dart': LIBRARY, 'lib/src/part.dart': part });
  expect(found(cwd)).toEqual(['9 other.read() is bool']);
  expect(checkWithSamples(cwd).findings[0].via).toEqual(['package:app/main.dart', 'package:app/src/part.dart']);
});

const HTML = fence("import 'dart:html';");

test.each([
  ['library docs', `${doc(HTML)}library;`],
  ['a byte-order mark and CRLF', `\ufeff${doc(HTML)}library;`.replaceAll('\n', '\r\n')],
  ['a block comment', `/** é /* nested */\n${HTML.replace(/^/gm, ' * ')}\n */`],
  ['a member', `class A {\n${doc(HTML).replace(/^/gm, '\t')}int a = 0; }`],
  ['a list, with tildes', doc("1. ~~~Dart\n   import 'dart:html';\n   ~~~")],
  ['a quote', doc(HTML.replace(/^/gm, '> '))],
  ['a fence that is never closed', doc("```dart\nimport 'dart:html';")],
])('finds a sample in %s', (_, source) => {
  expect(found(appWith(source))).toEqual(["0 import 'dart:html';"]);
});

test.each([
  ['a plain fence', doc(HTML.replace('dart ', ''))],
  ['another language', doc(HTML.replace('dart ', 'dartpad'))],
  ['a fence inside a longer one', doc(`\`\`\`\`markdown\n${HTML}\n\`\`\`\``)],
  ['an ordinary comment', `${HTML.replace(/^/gm, '// ')}\n/*\n${doc(HTML)}*/`],
  ['a string', `const text = '''\n${doc(HTML)}''';`],
  ['an ignored line', LIBRARY + doc(fence('// ignore: js-is-dart\nread() is String;'))],
  [
    'unknown names',
    doc(fence("import 'package:gone/gone.dart';\nimport 'gone.dart';\ngone is JSAny;", 'import:js_interop')),
  ],
])('has nothing to say about %s', (_, source) => {
  expect(found(appWith(source))).toEqual([]);
});

test('checks only the imports of a sample that is not Dart', () => {
  const code = "import 'dart:js';\nf(read() is String, ...\n'é' import 'dart:html';\nit's }";
  expect(inReadme(fence(code))).toEqual(["1 import 'dart:js';", "0 import 'dart:html';"]);
});

test('adds no finding of what a sample imports, nor of its package', () => {
  const files = { 'lib/old.dart': "import 'dart:html';", 'README.md': fence("import 'lib/old.dart';") };
  expect(found(appWith('', files))).toEqual([]);
  const pubspec = "name: old\nenvironment:\n  sdk: '>=2.7.0 <3.0.0'\n";
  const cwd = folderWith({ 'pubspec.yaml': pubspec, 'lib/old.dart': '', 'README.md': fence('// a\nf();') });
  expect(checkWithSamples(cwd).findings.map((finding) => finding.path)).toEqual(['lib/old.dart']);
});

test("leaves out dependencies, and keeps the report's order, status and schema", () => {
  const packages = [
    { name: 'app', rootUri: '../', packageUri: 'lib/' },
    { name: 'dep', rootUri: '../dep', packageUri: 'lib/' },
  ];
  const cwd = appWith(`import 'package:dep/dep.dart';\n${doc(HTML)}`, {
    '.dart_tool/package_config.json': JSON.stringify({ configVersion: 2, packages }),
    'dep/lib/dep.dart': `${doc(HTML)}import 'dart:js';`,
    'dep/README.md': HTML,
    'readme.md': HTML,
  });
  const report = reportSchema.parse(checkWithSamples(cwd, { timings: true }));
  expect(report.findings.map((finding) => `${finding.package} ${finding.path}:${finding.line}`)).toEqual([
    'app lib/main.dart:3',
    'app readme.md:2',
    'dep dep/lib/dep.dart:4',
  ]);
  expect(report.packages.map(({ name }) => name)).toEqual(['app', 'dep']);
  expect(report.timings.kernels.find(({ name }) => name === 'split').calls).toBeGreaterThan(0);
  expect(checkWithSamples(appWith(doc(HTML))).status).toBe('incompatible');
});

test('checks a file that has no package, in a folder with an odd name', () => {
  const cwd = folderWith({ "it's $a/one.dart": `${LIBRARY}${doc(fence('read() is int'))}void f() {}` });
  expect(found(path.join(cwd, "it's $a"), { targets: ['one.dart'] })).toEqual(['9 read() is int']);
});

test('a README that cannot be read makes the check incomplete', () => {
  const { status, problems } = checkWithSamples(appWith('', { 'README.md/file': '' }));
  expect({ status, problems }).toMatchObject({ status: 'incomplete', problems: [{ path: 'README.md' }] });
});

test('any jumble of Dart is neither a problem nor a finding', async () => {
  const words = 'class A { } ( ) ; , ... => \' " ${ /* // \n \n @JS() external import part of library x is < é # =';
  const jumble = fc.array(fc.constantFrom(...words.split(' ')), { maxLength: 12 });
  const samples = (await fc.sample(jumble, { seed: 6, numRuns: 500 })).map((parts) => fence(parts.join(' ')));
  expect(inReadme([...samples, HTML].join('\n'))).toEqual(["0 import 'dart:html';"]);
});
