import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { nodesIn, walk } from '../../src/syntax/walk.ts';
import { mutatedSample } from './dart-text.ts';
import { nodesByFields, parse } from './parse.ts';

const EVERY_KIND = `f() async* {
  int g<T extends num>(@a(1) T b, [(int, {T c}) d = const (1, c: 2)]) => -b + ~c[0]!;
  void Function<T>(T)? h = g<int>, i;
  l: for (var j = 0; j < 1; j++, --j) { if (j is int) continue l; else break; }
  await for (final (a, b: [c, ...d]) in e) yield #s;
  while (!true) { (a, b) = (null, 1.5); }
  do { this..a = super.b..c(); } while (await a as bool);
  try { throw 'a$b'; } on E catch (e, s) { rethrow; } finally { assert(a, b); }
  switch (a) { case <int>[1 || > 2] when b: case <int, int>{1: int a?} && _!: a(); default: b(); }
  if (a case A<int>(b: var c as int, :final d) when e) return (a ? .b : c<int>(d: 1));
  a = <int>[...b, ?c, if (d case 1 when e) 1 else 2, for (a in b) c, <int, int>{1: 2}];
  a = switch (b) { 1 when c => d, _ => e };
}`;

function expectWholeWalk(source: string) {
  for (const { body } of parse(source).declarations) {
    if (!body) continue;
    const visited = [];
    walk(body, (node) => visited.push(node));
    const expected = nodesByFields(body);
    for (const nodes of [visited, nodesIn([body])])
      expect(nodes.map((node) => expected.indexOf(node))).toEqual([...expected.keys()]);
  }
}

test('a walk meets each node that a search through all fields finds, in the same order', async () => {
  expect(parse(EVERY_KIND).faults).toEqual([]);
  expectWholeWalk(EVERY_KIND);
  await fc.assert(fc.property(mutatedSample, expectWholeWalk), { seed: 1, numRuns: 100 });
});
