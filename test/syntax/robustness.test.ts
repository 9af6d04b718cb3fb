import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lowerKernel } from '../../src/lowering/kernels.ts';
import { readKernelSource } from '../../src/project/installed-files.ts';
import { MAX_NESTING } from '../../src/syntax/cursor.ts';
import { Tokens } from '../../src/syntax/tokens.ts';
import { Unit } from '../../src/syntax/unit.ts';
import { NEWEST_VERSION } from '../../src/syntax/version.ts';
import { WasmScanner } from '../../wasm-runtime/scan-host.ts';
import { dartLikeText, mutatedSample, SAMPLE } from './dart-text.ts';
import { nodesByFields, parse, parseLazily } from './parse.ts';

const scanner = new WasmScanner(lowerKernel('scan', readKernelSource).binary);
const namesOf = (declarations) => declarations.map(({ name }) => name);

describe('laziness', () => {
  test('members, bodies and initializers wait until they are asked for, and so do their faults', () => {
    const unit = parseLazily('class A { var b = 1 +; c() { d e f } }');
    const [owner] = unit.declarations;
    const [field, method] = unit.parseMembers(owner);
    expect([field.initializer.content, method.body.content, unit.faults]).toEqual([undefined, undefined, []]);
    unit.parseInitializer(field.initializer);
    expect(unit.faults).toEqual([{ message: "expected an expression, found ';'", offset: 21, isLimit: false }]);
    expect(method.body.content).toBeUndefined();
  });

  test('a search by name parses only the members around it, as the same nodes that a full parse gives', () => {
    const unit = parseLazily('class A { A.a(); int b = 0, c = 1; d() { c; } factory A() = B; set c(e); + +; }');
    const body = unit.bodyOf(unit.declarations[0]);
    const [named, constructors] = [body.near('c'), body.near(undefined)];
    expect([namesOf(named), namesOf(constructors), unit.faults]).toEqual([['b', 'c', 'c'], ['a', ''], []]);
    expect(body.all.filter((node) => named.includes(node) || constructors.includes(node))).toHaveLength(5);
    expect(unit.faults).not.toEqual([]);
  });

  test('each part is parsed once', () => {
    const unit = parseLazily('f() => 1 +;');
    const { body } = unit.declarations[0];
    expect(unit.parseBody(body)).toBe(unit.parseBody(body));
    unit.parseEverything();
    expect(unit.faults).toHaveLength(1);
  });
});

describe('recovery', () => {
  test.each([
    ['class A { x() { y(1 2); } }', "expected ')', found a literal"],
    ['var a = ;', "expected an expression, found ';'"],
    ['f() { try {} }', "expected 'catch' or 'finally', found '}'"],
    ['f() { g(; }', 'this bracket has no partner'],
    ["var a = 'b\n;", 'this string never ends'],
    ['f() { ` }', 'this character is not part of Dart'],
    ["var a; import 'b';", "expected a declaration, as directives must come first, found 'import'"],
    ['+ + + ;', "expected a declaration, found '+'"],
  ])('the declaration after `%s` is still read', (broken, message) => {
    const unit = parse(`${broken} class Next {}`);
    expect(unit.faults[0].message).toBe(message);
    expect(namesOf(unit.declarations).at(-1)).toBe('Next');
  });

  test('the statements and members after an error are still read', () => {
    const unit = parse('class A { a() { b(+); c = 1 return d; } e() {} }');
    const members = unit.parseMembers(unit.declarations[0]);
    expect(namesOf(members)).toEqual(['a', 'e']);
    expect(members[0].body.content.statements.at(-1).kind).toBe('return');
  });
});

describe('broken input gives a tree whose positions lie in the file', () => {
  function expectPositionsInFile(source: string) {
    const unit = parse(source, NEWEST_VERSION, scanner);
    const { kinds, bytes } = unit.tokens;
    const strays: unknown[] = unit.faults.filter(({ offset }) => !(offset >= 0 && offset <= bytes.length));
    for (const node of nodesByFields(unit.declarations))
      if (!(node.start >= 0 && node.start <= node.end && node.end <= kinds.length)) strays.push(node);
    expect(strays).toEqual([]);
  }

  test('a valid file cut at every place', () => {
    expect(parse(SAMPLE).faults).toEqual([]);
    for (let length = 0; length < SAMPLE.length; length++) expectPositionsInFile(SAMPLE.slice(0, length));
  });

  test('a valid file with random edits', async () => {
    await fc.assert(fc.property(mutatedSample, expectPositionsInFile), { seed: 1, numRuns: 2000 });
  });

  test.each(['', 'class A {', 'f() async {', 'f() => ['])('random tokens after `%s`', async (opening) => {
    const sources = dartLikeText.map((text) => opening + text);
    await fc.assert(fc.property(sources, expectPositionsInFile), { seed: 2, numRuns: 500 });
  });
});

describe('nesting', () => {
  const NESTS = [
    ['f() => ', '(', 'a', ')', ';'],
    ['f() => ', '[', 'a', ']', ';'],
    ['f() => ', '!', 'a', '', ';'],
    ['f() => ', 'a = ', 'a', '', ';'],
    ['f() => ', 'a ? [b] : ', 'a', '', ';'],
    ['f() => ', 'a?[', 'a', ']', ';'],
    ['f() => ', '() => ', 'a', '', ';'],
    ['f() => ', "'${", 'a', "}'", ';'],
    ['f() => [', 'if (a) ', 'a', '', '];'],
    ['f() ', '{', '', '}', ''],
    ['f() {', 'while (a) ', ';', '', '}'],
    ['f() { var ', '[', 'a', ']', ' = b; }'],
    ['f() {', 'List<', 'a', '>', ' b; }'],
    ['', '(', 'a', ',)', ' b;'],
    ['typedef T = ', 'List<', 'a', '>', ';'],
    ['typedef T = ', '(@a<', 'a', '>() a,)', ';'],
    ['f(', 'g(', '', ')', ');'],
  ];

  test.each(NESTS)('%s%s...', (before, open, inner, close, after) => {
    const faultsAt = (depth: number) =>
      parse(before + open.repeat(depth) + inner + close.repeat(depth) + after, NEWEST_VERSION, scanner).faults;
    expect(faultsAt(MAX_NESTING / 4)).toEqual([]);
    expect(faultsAt(20_000)[0]).toMatchObject({ isLimit: true });
  });
});

describe('cost', () => {
  /** Counts how often the parser looks at a token's kind. */
  function readsToParse(source: string) {
    const bytes = Buffer.from(source);
    const scan = scanner.scan(bytes);
    let reads = 0;
    const kinds = new Proxy(scan.kinds, {
      get(target, key) {
        reads++;
        return target[key];
      },
    });
    new Unit(new Tokens(bytes, { ...scan, kinds }), NEWEST_VERSION).parseEverything();
    return reads;
  }

  const CHAINS = [
    ['f() => a', ' + a', ';'],
    ['f() => a', '.b()', ';'],
    ['f() => a', '?[0]', ';'],
    ['f() => {a', '?[0]', ': b};'],
    ['f() => c ? a', ' ?? a?[0]', ' : b;'],
    ['f() => a', ' && a is T?', ';'],
    ['f() => [a', ', a < b', '];'],
    ['f() { if (a) {}', ' else if (a) {}', '}'],
    ['f() {', 'T? a = b?[0];', '}'],
    ['f() { switch (a) {', 'l: ', 'default: } }'],
    ['f() { switch (a) {', 'case 1: ', '} }'],
    ['var a = 1', ', a = b < c', ';'],
  ];

  test.each(CHAINS)('%s%s... has no limit', (before, link, after) => {
    expect(
      parse(before + link.repeat(link === ' + a' ? 50_000 : 5000) + after, NEWEST_VERSION, scanner).faults,
    ).toEqual([]);
  });

  test.each([
    ...CHAINS,
    ['f() => a', ' < a', ';'],
    ['f() {', 'a ? ', '}'],
    ['f() {', 'a? b = ', '}'],
    ['', '@a ', ''],
    ['', 'abstract ', ''],
    ['', 'a Function() ', ''],
    ['class A {', 'a b ', '}'],
    ['', 'a => ', ''],
  ])('%s%s... takes linear work', (before, link, after) => {
    const [short, long] = [1000, 2000].map((count) => readsToParse(before + link.repeat(count) + after));
    expect(long / short).toBeLessThan(2.5);
  });

  test('a line of 10 MB', () => {
    const source = `var a = '${'x'.repeat(5e6)}', b = [${'1234567890123456789,'.repeat(250_000)}];`;
    const unit = parse(source, NEWEST_VERSION, scanner);
    expect(unit.faults).toEqual([]);
    expect(unit.declarations[1].initializer.content.elements.length).toBe(250_000);
  });
});
