// What dart:html did beyond forwarding. `npm run conformance:rewrites` runs such code in a browser.
import { expect, test } from 'vitest';
import { readPrograms } from '../../scripts/conformance/rewrites/programs.ts';
import { labelOf, readRecord } from '../../scripts/conformance/rewrites/record.ts';
import { IDIOMS } from '../../src/fix/migrate/mapping/idioms.ts';
import { migrateStatements } from './legacy-harness.ts';

test('each idiom was reached by a conformance program, which still names its member', () => {
  const record = readRecord();
  const sources = new Map(readPrograms().map(({ name, source }) => [name, source]));
  const unreached = IDIOMS.filter((idiom) => {
    const member = idiom.old.replace(/^.*\.|[\]=]/g, '');
    return !sources.get(record[labelOf(idiom)])?.includes(member);
  });
  expect(unreached.map(labelOf)).toEqual([]);
});

test.each([
  ['print(AnchorElement(href: maybe).hashCode);', 'hrefIfGiven = maybe', 'if (given != null) href = given;'],
  ['(await e.onClick.first).preventDefault();', 'e.onClick.firstInDispatch', 'Completer<T>.sync()'],
  ['await e.onClick.firstWhere((_) => true);', 'e.onClick.where((_) => true).firstInDispatch', 'Completer<T>.sync()'],
  ["print('a $e');", "print('a ${e.asText}');", '.localName'],
  ['print(window.devicePixelRatio);', 'print(window.devicePixelRatio.asNum);', 'toInt()'],
  ['e.nodes.insert(0, e);', 'e.nodeList.insert(0, e);', 'class _NodeList'],
  ["print(window.localStorage['k'] = s);", "print(window.localStorage.asMap['k'] = s);", 'class _StorageMap'],
  ['e.scrollIntoView();', 'e.reveal();', 'scrollIntoViewIfNeeded()'],
])('%s keeps its behaviour', async (before, after, helper) => {
  const { statements, helpers } = await migrateStatements(before);
  expect(statements).toContain(after);
  expect(statements).not.toContain('TODO');
  expect(helpers).toContain(helper);
});

test('a number that is only compared stays a double', async () => {
  const code = 'print(window.devicePixelRatio > 1);';
  expect((await migrateStatements(code)).statements).toBe(code);
});

test('a listener that a loop adds has one toJS', async () => {
  const { statements } = await migrateStatements("void on(Event x) {}\nwhile (s.isEmpty) e.addEventListener('a', on);");
  expect(statements).toContain("final onJS = on.toJS;\nwhile (s.isEmpty) e.addEventListener('a', onJS);");
});

test('an assignment that becomes a call is marked if its value is read', async () => {
  expect((await migrateStatements("print(e.attributes['a'] = s);")).statements).toContain('TODO(wasmcheck)');
});
