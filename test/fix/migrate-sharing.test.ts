import { describe, expect, test } from 'vitest';
import { migrateApp, migrateStatements } from './legacy-harness.ts';

const EXTERNALS = `import 'dart:typed_data';
import 'package:js/js.dart';
@JS() external List<String> get queue;
@JS() external List<int>? get scores;
@JS() external List<List<int>> get grid;
@JS() external Map<String, int> get totals;
@JS() external void collect(List<int> into);
@JS() external void readInto(Uint8List into);
`;

async function migrateCode(code: string) {
  const result = await migrateApp({ 'lib/main.dart': `${EXTERNALS}${code}\n` });
  return { ...result, notes: result.migrated.flatMap(({ notes }) => notes).join('\n') };
}

describe('a write to a JS array reaches it', () => {
  test.each([
    ["f() { queue.add('a'); queue[1] = 'b'; }", "queue.toDart.add('a'.toJS); queue.toDart[1] = 'b'.toJS;"],
    ['f() { scores?.clear(); }', 'scores?.toDart.clear();'],
    ['f() { queue.sort(); }', 'queue.liveStrings.sort();'],
    ['int f() => scores!.removeLast();', 'scores!.liveInts.removeLast();'],
    ["f() { queue..add('a')..sort(); }", "queue.liveStrings..add('a')..sort();"],
    ["f() { final a = queue; final b = a; b.add('a'); }", 'final a = queue.liveStrings;'],
    ['class Box { final items = queue; void empty() => items.clear(); }', 'items = queue.liveStrings;'],
    ['void trim(List<String> list) { list.length = 1; }\nf() { trim(queue); }', 'trim(queue.liveStrings);'],
    ['List<String> get all => queue;\nf() { all.shuffle(); }', 'all => queue.liveStrings;'],
  ])('%s', async (before, after) => {
    const { read, left, notes } = await migrateCode(before);
    expect([read(), left, notes]).toEqual([expect.stringContaining(after), [], '']);
  });

  test.each([
    ["js.context['q'].add(s);", "(globalContext['q'] as JSArray).toDart.add(s.toJS);"],
    ["List q = js.context['q'];\nq.add(s);", "List q = (globalContext['q'] as JSArray).liveItems;\nq.add(s);"],
    ["(js.context['q'] as List).cast<String>().add(s);", "(globalContext['q'] as JSArray).toDart.add(s.toJS);"],
  ])('%s', async (before, after) => {
    const { statements, left } = await migrateStatements(before);
    expect([statements, left]).toEqual([after, []]);
  });
});

describe('a copy', () => {
  test.each([
    'f() { grid[0].add(1); }',
    "f() { totals['a'] = 1; }",
    'f() { final found = <int>[]; collect(found); print(found); }',
    'f() { final head = Uint8List(8); readInto(head); return head[0]; }',
  ])('that would lose a write stays a finding: %s', async (code) => {
    const { left, migrated } = await migrateCode(code);
    expect(left).toMatchObject([{ rule: 'does-not-compile', reason: expect.stringContaining('would copy') }]);
    expect(migrated).toMatchObject([{ isWhole: false }]);
  });

  test.each([
    ['List<String> f() => queue;', 'comes from JavaScript is now a copy'],
    ['f(List<int> mine) { collect(mine); }', 'goes to JavaScript is now a copy'],
    ['f() { final mine = <int>[]; mine.add(1); collect(mine); print(mine); }', 'goes to JavaScript is now a copy'],
  ])('whose writes cannot be known is noted: %s', async (code, note) => {
    const { left, notes } = await migrateCode(code);
    expect([left, notes]).toEqual([[], expect.stringContaining(note)]);
  });

  test('that is only read, or made on purpose, needs no word', async () => {
    const { read, left, notes } = await migrateCode('f() { print(queue.first); queue.toList().sort(); collect([1]); }');
    expect([read().includes('live'), left, notes]).toEqual([false, [], '']);
  });
});

describe('storage is still a map where the code takes it for one', () => {
  test.each([
    ['Map<String, String> all = window.localStorage;', 'Map<String, String> all = window.localStorage.asMap;'],
    ['return {...window.localStorage};', 'return {...window.localStorage.asMap};'],
    ['print(window.localStorage);', 'print(window.localStorage.asMap);'],
    ["print({'saved': window.localStorage});", "print({'saved': window.localStorage.asMap});"],
    ["final all = window.localStorage;\nprint('$all');", "final all = window.localStorage;\nprint('${all.asMap}');"],
  ])('%s', async (before, after) => {
    const { statements, helpers, left } = await migrateStatements(before);
    expect([statements, helpers, left]).toEqual([after, expect.stringContaining('class _StorageMap'), []]);
  });
});

test('the objects in an untyped array stay JS objects for the closure that indexes them', async () => {
  const { statements, left } = await migrateStatements("return js.context['ports'].any((port) => port['id'] == s);");
  expect([statements, left]).toEqual([
    "return (globalContext['ports'] as JSArray).toDart.any((port) => (port as JSObject)['id'].dartify() == s);",
    [],
  ]);
});
