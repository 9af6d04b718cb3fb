// Each case is a pair: the code has an error, and loses it once something that matters is unknown.
import { expect, test } from 'vitest';
import { errorsOf } from './expect-errors.ts';

const LOST = "import 'lost.dart'";
const SHOWN = `${LOST} show Lost, lose;`;
const KNOWN = 'mixin class Lost {} void lose() {}';

function countOf(main: string, others = {}) {
  return errorsOf({ files: { 'main.dart': main, ...others } }).length;
}

test.each([
  ['a name may come from an unread import', 'f() => open();', '', `${LOST};`],
  ['but not through a prefix', 'f() => open();', `${LOST} as lost;`, `${LOST};`],
  ['nor when it is hidden', 'f() => open();', `${LOST} hide open;`, `${LOST} hide other;`],
  ['a name may come from an unread part', 'f() => open();', '', "part 'lost.dart';"],
  ['a member may come from an unread extension', 'class A {} f(A a) => a.size;', '', `${LOST};`],
  ['an unread extension may take null', 'class A { int? size; } f(A? a) => a.size;', '', `${LOST};`],
  ['the value has an unknown type', 'int f(Lost lost) => lost;', KNOWN, SHOWN],
  ['the place has a partly unknown type', 'List<Lost> f(List<int> all) => all;', KNOWN, SHOWN],
  ['the value has an unknown supertype', 'class A extends Lost {} class B {} B f(A a) => a;', KNOWN, SHOWN],
  [
    'an unknown superclass may implement it',
    'abstract class I { m(); } class A extends Lost implements I {}',
    KNOWN,
    SHOWN,
  ],
  ['an unknown superclass may have the constructor', 'class A extends Lost { A() : super.named(); }', KNOWN, SHOWN],
  [
    'an unknown mixin may override the member',
    'class A { m() {} } class B extends A with Lost {} f(B b) => b.m(1);',
    KNOWN,
    SHOWN,
  ],
  ['an unknown call may never return', 'int f(int? n) { if (n == null) lose(); return n; }', KNOWN, SHOWN],
  ['an unknown call may end the function', 'int f() { lose(); }', KNOWN, SHOWN],
  [
    'a switch over an unknown type may be exhaustive',
    'int f(Lost l) { switch (l) { case 1: return 1; } }',
    KNOWN,
    SHOWN,
  ],
  ['an outline may lack the member', 'f(Text t) => t.shout;', 'class Text {}', 'typedef Text = String;'],
  ['an outline may lack the static member', 'f() => Text.blank;', 'class Text {}', 'typedef Text = String;'],
  [
    'an outline may lack the parameter',
    'f(Text t) => t.trim(all: true);',
    'class Text { trim() {} }',
    'typedef Text = String;',
  ],
  [
    'an outline may lack the implementation',
    'class A implements Order {}',
    'abstract class Order { m(); }',
    'typedef Order = Comparable<int>;',
  ],
  ['code from before null safety has other rules', 'int f() => null;', '', '// @dart=2.9\n'],
  ['a syntax error may have cost a declaration', 'f() => open();', '', 'int = ;'],
])('%s', (_, code, known, unknown) => {
  expect(countOf(`${known} ${code}`)).toBe(1);
  expect(countOf(`${unknown} ${code}`)).toBe(0);
});

test('a name may come from an unread export of an import', () => {
  const main = "import 'barrel.dart'; f() => open();";
  expect(countOf(main, { 'barrel.dart': '' })).toBe(1);
  expect(countOf(main, { 'barrel.dart': "export 'lost.dart';" })).toBe(0);
});

test('an unknown call excuses only what it could have promoted', () => {
  expect(countOf(`${SHOWN} int f() { lose(); return ''; }`)).toBe(1);
});
