import { describe, expect, test } from 'vitest';
import { Session } from '../../src/check/session.ts';
import { Lookup } from '../../src/program/names.ts';
import { type Dependency, recordingReads } from '../../src/program/reads.ts';
import { factsOf, wholeFactsOf } from '../../src/semantics/code.ts';
import { nodesIn } from '../../src/syntax/walk.ts';
import { codeOf } from '../../src/types/infer/members.ts';
import { spell } from '../../src/types/spell.ts';
import { analysisOptions } from '../rules/harness.ts';
import { expectTypes } from './expect-types.ts';

const HELPERS = 'void use(Object? a, [Object? b]) {} Never fail() => throw 1;';

/** The last declaration, and the last node in it with this text. */
function memberOf(source: string) {
  const { program, world } = new Session(analysisOptions(source));
  const [file] = program.libraries[0].files;
  const member = world.entityOf(file.declarations.at(-1));
  const nodeAt = (text: string) => nodesIn(codeOf(member)).findLast((node) => file.unit.tokens.source(node) === text);
  return { member, nodeAt };
}

function namesLookedUpBy(run: () => unknown): string[] {
  const reads = new Set<Dependency>();
  recordingReads(reads, run);
  for (const { dependencies } of reads) for (const further of dependencies ?? []) reads.add(further);
  return [...reads].flatMap((read) => (read instanceof Lookup ? [read.key] : []));
}

describe('code that is not asked about', () => {
  const SOURCE = `
    class A {} class B {} class C {} class D {} class Unpassed {}
    class Row { Row({List<Object>? children, void Function()? onTap, Unpassed? other}); }
    Row build() { A(); return Row(children: [B(), C()], onTap: () { D(); }); }`;

  test('is not typed, and neither is a parameter that is not passed', () => {
    const { member, nodeAt } = memberOf(SOURCE);
    const names = namesLookedUpBy(() => expect(spell(factsOf(member).typeOf(nodeAt('C()')))).toBe('C'));
    expect(['A', 'B', 'C', 'D', 'Unpassed'].filter((name) => names.includes(name))).toEqual(['C']);
  });

  test('counts as read for a later question that finds it typed', () => {
    const { member, nodeAt } = memberOf(SOURCE);
    const ask = () => factsOf(member).typeOf(nodeAt('D()'));
    ask();
    expect(namesLookedUpBy(ask)).toContain('D');
  });
});

test.each([
  ['use(x!);', 'int'],
  ['use([if (flag) x! else (x)!]);', 'int'],
  ['use(x as int);', 'int'],
  ['use(x ?? fail());', 'int'],
  ['use(x == null ? fail() : 1);', 'int'],
  ['use(identical(x, null) ? fail() : 1);', 'int'],
  ['use(x is int || fail());', 'int'],
  ['use(switch (x) { int() => 1, _ => fail() });', 'int'],
  ['use([if (x case int()) 1 else fail()]);', 'int'],
  ['final isSet = x != null; use(isSet ? 1 : fail());', 'int'],
  ['use(x = 1);', 'int'],
  ['use((x,) = (1,));', 'int'],
  ['if (x == null) { use(1); fail(); }', 'int'],
  ['if (x == null) { use(throw 1); use(2); }', 'int'],
  ['x = 1; use(() { x = null; });', 'int?'],
  ['x = 1; for (x in <int?>[null]) {}', 'int?'],
])('what `%s` tells flow analysis is not put off', (code, type) => {
  const { member, nodeAt } = memberOf(`${HELPERS} void f(int? x, bool flag) { ${code} use(x); }`);
  expect(spell(factsOf(member).typeOf(nodeAt('x')))).toBe(type);
});

test('code that is put off sees the variables of its own time', () => {
  expectTypes(`
    String same(String text) => text;
    List<int> lengths(String text) => [];
    void f(String a, Object b) {
      for (final a in lengths(a)) a; // is int
      if (same(a) case String(length: final a)) a; // is int
      switch (b) {
        case [int c] when same('$c').isEmpty:
        case {1: int c} when same('$c').isEmpty:
          c; // is int
      }
      g() { same(g()); return a; }
      g; // is String Function()
    }`);
});

test('the search for compile errors knows of dead code after an argument that never completes', () => {
  const { member, nodeAt } = memberOf(`${HELPERS} void f(int? x) { if (x == null) use(fail()); x; }`);
  expect(spell(wholeFactsOf(member).typeOf(nodeAt('x')))).toBe('int');
});
