import { expect, test } from 'vitest';
import { versionOverride } from '../../src/syntax/parse-directives.ts';
import { Positions } from '../../src/syntax/positions.ts';
import { version } from '../../src/syntax/version.ts';
import { twinScanner } from '../../wasm-runtime/twins/scan.ts';
import { parse } from './parse.ts';

const urisOf = (source: string) => parse(source).header.directives.map(({ uri }) => uri);

test('an import has conditions, a prefix and combinators', () => {
  const source = "import 'a' if (dart.library.io) 'b' if (c == 'd') 'e' deferred as p show A, B hide C;";
  expect(parse(source).header.directives).toMatchObject([
    {
      kind: 'import',
      from: 0,
      to: source.length,
      uri: 'a',
      prefix: 'p',
      conditions: [
        { name: 'dart.library.io', value: 'true', uri: 'b' },
        { name: 'c', value: 'd', uri: 'e' },
      ],
      combinators: [
        { shows: true, names: ['A', 'B'] },
        { shows: false, names: ['C'] },
      ],
    },
  ]);
});

test('a URI is any string without interpolation', () => {
  const source = String.raw`import 'dart:' "io"; export r'a\b'; import '\x61\u{62}é'; part '''c''';`;
  expect(urisOf(source)).toEqual(['dart:io', 'a\\b', 'abé', 'c']);
});

test('comments, strings and functions named like directives are none', () => {
  const source = `/// @docImport 'a';\n/* /* */ import 'b'; */ library; import 'c'; part() => "import 'd';";`;
  expect(urisOf(source)).toEqual(['c']);
  expect(parse(source).faults).toEqual([]);
});

test('metadata belongs to the library only before `library`', () => {
  expect(parse('@JS() library a.b;').header.libraryMetadata).toMatchObject([{ names: ['JS'] }]);
  const unit = parse('@JS() class A {}');
  expect(unit.header.libraryMetadata).toEqual([]);
  expect(unit.declarations[0].metadata).toMatchObject([{ names: ['JS'] }]);
});

test.each(["part of 'a';", 'part of a.b;'])('%s makes a part', (source) => {
  expect(parse(source)).toMatchObject({ header: { isPart: true, directives: [] }, faults: [] });
});

test.each(["import 'a'", "import '$a';", 'import dart:io;', "import 'a' show ;"])(
  'the import after a broken `%s` is still read',
  (broken) => {
    const source = `${broken}\nimport 'z';`;
    expect(parse(source).faults).toHaveLength(1);
    expect(urisOf(source)).toContain('z');
  },
);

test.each([
  ['// @dart = 2.19\nvar a;', version(2, 19)],
  ['\ufeff// Licence\r\n//@dart=3.4\r\n', version(3, 4)],
  ['/// @dart = 2.19\n', undefined],
  ['/*\n// @dart = 2.19\n*/', undefined],
  ['library;\n// @dart = 2.19\n', undefined],
])('the version that %j selects', (source, expected) => {
  expect(versionOverride(parse(source).tokens)).toBe(expected);
});

test('columns count UTF-16 units, without the byte-order mark', () => {
  const bytes = Buffer.from('\ufeffa\r\né😀b\rc');
  const positions = new Positions(bytes, twinScanner.lineStarts(bytes));
  expect([...'abc'].map((letter) => positions.at(bytes.indexOf(letter)))).toEqual([
    { line: 1, column: 1 },
    { line: 2, column: 4 },
    { line: 3, column: 1 },
  ]);
});

test('a file that ends inside a directive names no library', () => {
  for (const directive of ["import 'dart:io' if (a.b) 'c.dart' as p;", "export r'''dart:html''';", 'part "a.dart";']) {
    for (let length = 0; length < directive.length; length++)
      expect(urisOf(`import 'first.dart';\n${directive.slice(0, length)}`)).toEqual(['first.dart']);
  }
});

test('a URI without its closing quote names no library', () => {
  expect(urisOf("import 'dart:jsx\nimport 'b.dart';")).toEqual(['b.dart']);
});
