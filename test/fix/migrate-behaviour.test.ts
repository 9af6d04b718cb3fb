// What dart:html did beyond forwarding. `npm run conformance:rewrites` runs such code in a browser.
import { expect, test } from 'vitest';
import { readPrograms } from '../../scripts/conformance/rewrites/programs.ts';
import { labelOf, readRecord } from '../../scripts/conformance/rewrites/record.ts';
import { IDIOMS } from '../../src/fix/migrate/mapping/idioms.ts';
import { migrateApp, migrateStatements } from './legacy-harness.ts';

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
  ['print(window.devicePixelRatio);', 'print(window.devicePixelRatio.intIfWhole);', 'toInt()'],
  ['e.nodes.insert(0, e);', 'e.nodeList.insert(0, e);', 'class _NodeList'],
  ["print(window.localStorage['k'] = s);", "print(window.localStorage.asMap['k'] = s);", 'class _StorageMap'],
  ['e.style.boxOrient = s;', "setProperty(_prefixed('box-orient'), s);", '-webkit-$name'],
  ['e.style.setProperty(s, s);', 'setProperty(_prefixed(s), s);', '-webkit-$name'],
  ['for (final o in (e as SelectElement).options) o.remove();', '.optionList) o.remove();', 'options.item(i)'],
  ["js.context['f'] = (num n) => print('${n + 1} ${n > 0}');", "'${n.intIfWhole + 1} ${n > 0}'", 'toInt()'],
  ["void f(num n) => print(n);\njs.context['f'] = f;", '((num n) => f(n.intIfWhole)).toJS', 'toInt()'],
  ["window.localStorage['k'] ??= s;", "window.localStorage.asMap['k'] ??= s;", 'class _StorageMap'],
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

test('a listener that a caller passes is looked up, and so is every other of its library', async () => {
  const { read, left } = await migrateApp({
    'lib/main.dart': `import 'dart:html';
void named(Event event) {}
void on(EventListener? listener) => window.addEventListener('a', listener);
void off() => window.removeEventListener('a', named);
`,
  });
  expect(read()).toContain("addEventListener('a', listener?.asListener);");
  expect(read()).toContain("removeEventListener('a', named.asListener);");
  expect(left).toEqual([]);
});

test.each([
  ['final w = window.innerWidth;\nif (w == null) return;\nprint(w);', 'final w = window.innerWidth;\nprint(w);'],
  ['if (window.innerWidth != null) {\n  // Wide.\n  print(1);\n} else {\n  print(2);\n}', '// Wide.\nprint(1);'],
  ['if (null != window.innerWidth) {\n  final s = 1;\n}', '{\n  final s = 1;\n}'],
  ['if (s.isEmpty || window.innerWidth == null) print(1);', 'if (s.isEmpty) print(1);'],
  ['while (s.isEmpty) if (window.innerWidth == null) return;', 'while (s.isEmpty) {}'],
  ['var w = window.innerWidth;\nw ??= 0;\nprint(w);', 'var w = window.innerWidth;\nprint(w);'],
  ['print([if (window.innerWidth != null) 1]);', 'print([1]);'],
  ['print(window.innerWidth?..abs());', 'print(window.innerWidth..abs());'],
  ['if (window.innerWidth != null) return 1;\nreturn 2;', 'return 1;'],
  ["js.context['a'] = maybe?.trim();", "globalContext['a'] = maybe?.trim().toJS;"],
  ['if (maybe == null) return;', 'if (maybe == null) return;'],
])('no dead null test is left of %s', async (before, after) => {
  expect((await migrateStatements(before)).statements).toBe(after);
});

test('a value that is only printed needs one helper', async () => {
  const { helpers } = await migrateStatements("print('${js.context['x'] ?? 'y'}');");
  expect(helpers).toContain('get dartValue');
  expect(helpers).not.toContain('_withInts');
});

test('a helper goes with the dead code that used it, and so does its import', async () => {
  const { helpers, read } = await migrateStatements('if (window.innerWidth == null) e.nodes.insert(0, e);\nprint(s);');
  expect(helpers).toBe('');
  expect(read()).not.toContain('dart:collection');
});

test('a loop casts the items of what is an array now', async () => {
  const { statements } = await migrateStatements("for (Element one in js.context['all'] as js.JsArray) one.remove();");
  expect(statements).toContain('as JSArray<Element>).toDart)');
  expect(statements).not.toContain('TODO');
});

test('the new text of a browser object is listed as a change', async () => {
  const { migrated } = await migrateStatements("print('failed: $event');");
  expect(migrated[0].notes).toEqual([expect.stringContaining('[object Name]')]);
});

test.each([
  'if (window.opener != null) print(1);',
  'print(null == (window.opener));',
  'final target = window.opener ?? window;',
  'final from = window.opener;\nif (from == null) return;',
])('a null test that dart2js never let hold is marked in %s', async (before) => {
  expect((await migrateStatements(before)).statements).toContain('opener was never null');
});

test('a window that can be null now, and is not tested, is listed as a change', async () => {
  const { statements, migrated } = await migrateStatements('final from = window.opener;\nprint(from == window);');
  expect(statements).not.toContain('TODO');
  expect(migrated[0].notes).toContainEqual(expect.stringContaining('no such window'));
});
