import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lowerKernel } from '../../src/lowering/kernels.ts';
import { readKernelSource } from '../../src/project/installed-files.ts';
import { Tokens } from '../../src/syntax/tokens.ts';
import { WasmScanner } from '../../wasm-runtime/scan-host.ts';
import { KEYWORDS, PUNCTUATION, ScanError, Token } from '../../wasm-runtime/token.ts';
import { twinScanner } from '../../wasm-runtime/twins/scan.ts';
import { mayHaveWord, wordHash } from '../../wasm-runtime/word-filter.ts';
import { dartLikeText, mutatedSample, SAMPLE } from '../syntax/dart-text.ts';
import { parse } from '../syntax/parse.ts';

// One instance serves every test, so that anything a scan leaves in memory would show in the next.
const { binary } = lowerKernel('scan', readKernelSource);
const kernel = new WasmScanner(binary);
const scan = (source: string) => kernel.scan(Buffer.from(source));
const tokensOf = (source: string) => new Tokens(Buffer.from(source), scan(source));
const plain = (result: object) =>
  JSON.stringify(result, (_, value) =>
    typeof value === 'function' ? value() : ArrayBuffer.isView(value) ? value.join() : value,
  );

function expectEqualToTwin(input: string | Uint8Array) {
  const bytes = Buffer.from(input);
  expect(plain(kernel.scan(bytes))).toBe(plain(twinScanner.scan(bytes)));
  expect([...kernel.lineStarts(bytes)]).toEqual([...twinScanner.lineStarts(bytes)]);
}

describe('the kernel equals its twin', () => {
  test.each([
    ['Dart-like text', dartLikeText],
    ['edited Dart', mutatedSample],
    ['arbitrary bytes', fc.uint8Array({ maxLength: 300, size: 'max' })],
  ])('on %s', (_, inputs) => fc.assert(fc.property(inputs, expectEqualToTwin), { seed: 1, numRuns: 1000 }));

  test('on a file cut at every place', () => {
    for (let length = SAMPLE.length; length >= 0; length--) expectEqualToTwin(SAMPLE.slice(0, length));
  });

  test('on runs of every length around the size of a vector', () => {
    for (let length = 0; length < 140; length++) {
      const [word, space] = ['w'.repeat(length), ' '.repeat(length)];
      for (const source of [
        `${word};`,
        `${space}a`,
        `//${word}`,
        `//${word}\n${space}//\ra`,
        `'${word}'`,
        `/*${word}*/`,
      ])
        expectEqualToTwin(source);
    }
  });

  test.each(['(', ';', 'a ', 'a,', '\n', "'$a", '{a,a,a,a,a,a,a,a}a,'])(
    'on as many tokens as bytes can hold: %j',
    (unit) => {
      const bytes = Buffer.from(unit.repeat(30_000));
      expect(plain(new WasmScanner(binary).scan(bytes))).toBe(plain(twinScanner.scan(bytes)));
    },
  );

  test('on bytes that were read straight into its memory', () => {
    const bytes = Buffer.from(SAMPLE);
    const input = kernel.input(bytes.length);
    input.set(bytes);
    expect(plain(kernel.scan(input))).toBe(plain(twinScanner.scan(bytes)));
  });
});

describe("a merge conflict's markers", () => {
  const places = ['@', 'int a;\n@', 'class A {\r\n@\r\n}', 'f() => [1,\r@\n];', "var s = '${\n@\n}';"];

  test.each(['<<<<<<< ours', '||||||| base', '=======', ">>>>>>> it's done", '<<<<<<<<<'])(
    '%s is an error',
    (marker) => {
      for (const place of places) {
        const source = place.replace('@', marker);
        expect(scan(source)).toMatchObject({ error: ScanError.ConflictMarker, errorOffset: place.indexOf('@') });
        expectEqualToTwin(source);
      }
    },
  );

  test.each([
    "var s = '''\n<<<<<<< a\n=======\n>>>>>>> b\n''';",
    '/*\n=======\n*/ // <<<<<<<',
    'A<A<A<A<A<A<A<int>>>>>>> a;',
    'a\n>>>>>> b <<<<<< c',
    'a+ b+ b+ b+ c',
  ])('%j has none', (source) => {
    expect(scan(source).error).toBe(ScanError.None);
    expectEqualToTwin(source);
  });
});

describe('tokens', () => {
  test('every keyword and punctuation has its kind', () => {
    for (const [text, kind] of [...KEYWORDS, ...PUNCTUATION]) expect([...scan(text).kinds]).toEqual([kind, Token.End]);
  });

  test.each([
    ['\ufeff#!/bin/dart\na /* /* */ */ b // c', ['a', 'b']],
    ['1.e 1.5e-3 1..a 0xFg', ['1', '.', 'e', '1.5e-3', '1', '..', 'a', '0xF', 'g']],
    ['a>>=b?.5', ['a', '>', '>', '=', 'b', '?', '.5']],
    ["'a$b$c${d}'", ["'a$", 'b', '$', 'c', '$', '{', 'd', '}', "'"]],
    ["r'$a\\' '\\'' '''\n'a'''", ["r'$a\\'", "'\\''", "'''\n'a'''"]],
  ])('%j', (source, lexemes) => {
    const tokens = tokensOf(source);
    expect(Array.from(tokens.kinds, (_, index) => tokens.lexeme(index))).toEqual([...lexemes, '']);
  });

  test('a long word that begins or ends with a keyword is a name', () => {
    const padding = Array.from({ length: 200 }, (_, index) => `w${index}`.padEnd(16, '_'));
    const words = [...KEYWORDS.keys()].flatMap((word) => padding.flatMap((pad) => [pad + word, word + pad]));
    expect(new Set(scan(words.join(' ')).kinds)).toEqual(new Set([Token.Identifier, Token.End]));
  });

  test('brackets know their partners', () => expect([...scan('([]{})').values]).toEqual([5, 2, 1, 4, 3, 0, 0]));

  test.each([
    ["a 'b\n", ScanError.UnterminatedString, 2],
    ['a /* /* */', ScanError.UnterminatedComment, 2],
    ['{ ( }', ScanError.UnmatchedBracket, 2],
    ['a ] `', ScanError.UnmatchedBracket, 2],
    ['a \0', ScanError.InvalidCharacter, 2],
  ])('the first fault of %j', (source, error, errorOffset) =>
    expect(scan(source)).toMatchObject({ error, errorOffset }),
  );

  test('lines end at LF, CR and CRLF', () => {
    expect([...kernel.lineStarts(Buffer.from('a\nb\r\nc\r\rd\n'))]).toEqual([0, 2, 5, 7, 8, 10]);
  });
});

describe('words', () => {
  test('every word of a file passes its filter and is found', async () => {
    const property = fc.property(dartLikeText, (source) => {
      const tokens = tokensOf(source);
      for (const [index, kind] of tokens.kinds.entries())
        if (kind >= Token.Identifier) expect(tokens.findWord(tokens.lexeme(index))).toContain(index);
    });
    await fc.assert(property, { seed: 2, numRuns: 300 });
  });

  test('the filter turns most absent words away', () => {
    const { wordFilter } = scan(SAMPLE);
    const absent = Array.from({ length: 1000 }, (_, index) => `absent${index}`);
    expect(absent.filter((word) => mayHaveWord(wordFilter, wordHash(word))).length).toBeLessThan(250);
  });

  test('words in comments and strings are not found', () => {
    expect(tokensOf("// toJS\n'toJS $toJS'").findWord('toJS')).toEqual([1]);
  });
});

describe('declared words', () => {
  const FORMS = [
    ...['class N {}', 'abstract base class N<T> extends B {}', 'class N = A with B;', 'class const N(final int a);'],
    ...['mixin N on A {}', 'enum N { a }', 'extension N<T> on T {}', 'extension type const N<T>._(int a) {}'],
    ...['extension type N(int a) {}', 'typedef N<T> = T;', 'typedef p.A<B> N<T>(T a);', 'typedef N();'],
    ...['N() {}', 'void N<T extends List<(T, T)>>() {}', '(int, int) N() => (1, 2);', 'void Function()? N;'],
    ...['int get N => 1;', 'set N(a) {}', 'const N = 1;', 'var a = b < c, N = <A, B>{};', 'late int N, a;'],
    `void N<${Array.from({ length: 200 }, (_, index) => `T${index}`)}>() {}`,
  ];
  const declaration = fc
    .tuple(
      fc.constantFrom('', '@a ', '@p.A<B>(1) '),
      fc.constantFrom(...FORMS),
      fc.stringMatching(/^[A-Z_$]\w{0,20}1$/),
    )
    .map(([metadata, form, name]) => ({ name, text: metadata + form.replace('N', () => name) }));

  test('no declared name is missed', async () => {
    const property = fc.property(fc.array(declaration, { minLength: 1 }), (declarations) => {
      const source = declarations.map(({ text }) => text).join('\n');
      const unit = parse(source);
      const names = unit.declarations.map(({ name }) => name);
      expect(unit.faults).toEqual([]);
      expect(names).toEqual(expect.arrayContaining(declarations.map(({ name }) => name)));
      expect([...scan(source).declaredWords]).toEqual(expect.arrayContaining(names.map(wordHash)));
    });
    await fc.assert(property, { seed: 3, numRuns: 300 });
  });

  test('members, supertypes and annotations are left out', () => {
    expect([...scan('@A() class B extends C<D> { e() {} }').declaredWords]).toEqual([wordHash('B')]);
  });

  test.each([
    ['extension on A {}', true],
    ['extension type on A {}', true],
    ['extension type<T> on T {}', true],
    ['extension type A(int a) {}', false],
    ['class A { var extension; }', false],
  ])('whether `%s` declares an extension', (source, expected) => expect(scan(source).declaresExtension).toBe(expected));
});
