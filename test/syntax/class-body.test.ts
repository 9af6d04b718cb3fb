import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { outlineWord } from '../../src/syntax/class-body.ts';
import { parseLazily } from './parse.ts';

/** Valid members that are hard to tell apart without a parser. `%` stands for a name. */
const MEMBERS = [
  'int %;',
  'var z = {}, % = <int, int>{};',
  'final % = () {}, y = 1;',
  'List<int>? % = switch (a) { _ => b } as List<int>?;',
  '@a.b @c(1) static (int, {int b}) %() {}',
  '(int, int) %<T extends Map<int, T>>() {}',
  'void Function(int)? %;',
  'get % async {}',
  'Stream<int> get % async* {}',
  'int get % => {1} is Set ? a : b;',
  'set %(v) {}',
  '%() => {};',
  'a.B %() {}',
  'operator []=(a, b) {}',
  'bool operator >=(a) => b;',
  'operator -() {}',
  'A();',
  'A.%() : a = {} as Map, b = {} {}',
  'const A.%() : a = const {}, assert(b), super.c();',
  'factory A.%() = B<int>.c;',
  'factory %() {}',
  'new %() : this();',
];
const NAMES = ['a', 'b', 'as', 'get', 'set', 'operator', 'static', 'async', 'on'];

const member = fc
  .tuple(fc.constantFrom(...MEMBERS), fc.constantFrom(...NAMES))
  .map(([template, name]) => template.replace('%', name));
const classSource = fc
  .tuple(fc.constantFrom('class A', 'class A(final int p)'), fc.array(member))
  .map(([head, members]) => `f() { int a; } ${head} { ${members.join(' ')} } class B { int b; }`);

function bodyOf(source: string) {
  const unit = parseLazily(source);
  return { unit, body: unit.bodyOf(unit.declarations[1]) };
}

test('a search by the outline finds each member, as the node that a full parse then keeps', async () => {
  const property = fc.property(classSource, (source) => {
    const whole = bodyOf(source);
    const { all } = whole.body;
    fc.pre(whole.unit.faults.length === 0);
    for (const [index, { kind, name }] of all.entries()) {
      const { body, unit } = bodyOf(source);
      const near = body.near(kind === 'constructor' ? undefined : name);
      if (kind !== 'constructor') expect(body.memberWords).toContain(outlineWord(name));
      expect([body.all, unit.faults]).toEqual([all, []]);
      expect(near).toContain(body.all[index]);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('it parses neither the neighbours of a member nor those that only use its name', () => {
  const { body } = bodyOf('f() {} class A { a() {} @c b() {} c() {} d() => c(); var e = c; c? f; c g; }');
  expect(body.near('c').map(({ name }) => name)).toEqual(['c']);
});

test('a search by tokens finds each member that holds one, as the node that a full parse then keeps', async () => {
  const property = fc.property(classSource, (source) => {
    const whole = bodyOf(source);
    const { all } = whole.body;
    fc.pre(whole.unit.faults.length === 0);
    for (const [index, { nameToken }] of all.entries()) {
      const { body, unit } = bodyOf(source);
      const found = body.where(({ start, end }) => start <= nameToken && nameToken < end);
      expect([body.all, unit.faults]).toEqual([all, []]);
      expect(found).toContain(body.all[index]);
    }
  });
  await fc.assert(property, { seed: 2, numRuns: 100 });
});

test('a search by tokens parses no other member', () => {
  const { body, unit } = bodyOf('f() {} class A { a() {} b() => c(); var d = 1; }');
  const [token] = unit.tokens.findWord('c');
  expect(body.where(({ start, end }) => start <= token && token < end).map(({ name }) => name)).toEqual(['b']);
});
