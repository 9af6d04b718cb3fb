import { expect, test } from 'vitest';
import { runAnalysis } from '../../../src/check/run-analysis.ts';
import { folderWith } from '../../cli/harness.ts';
import { verdictOnCast, verdictsIn, verdictsOn } from './harness.ts';

const STUB = "String fetch() => throw UnsupportedError('no client');";
const WORKING = "String fetch() => 'ok';";

function split(wasm: string, js: string, body = 'fetch();'): string[] {
  const main = `import 'wasm.dart' if (dart.library.html) 'js.dart';\nvoid main() { ${body} }`;
  return verdictsOn({ 'main.dart': main, 'wasm.dart': wasm, 'js.dart': js }).filter((one) => !one.startsWith('18 '));
}

test.each([
  'function',
  'getter',
  'setter',
  'variable',
  'staticMethod',
  'method',
  'tearOff',
  'field',
  'lateField',
  'factory',
  'redirectingFactory',
  'implicitConstructor',
  'superCall',
  'enumMethod',
  'mixin',
  'interface',
  'extension',
  'extensionTypeInterface',
  'prefix',
  'export',
  'part',
  'toJS',
])('a way is shown through: %s', (use) => {
  expect(verdictOnCast(use, 'direct')).toBe('certain');
});

test.each([
  'indirect',
  'closure',
  'localFunction',
  'callback',
  'microtask',
  'onTheWeb',
  'calledField',
  'calledListener',
  'rethrown',
  'otherHandler',
])('the error gets out: %s', (setting) => {
  for (const use of ['inline', 'function']) expect(verdictOnCast(use, setting), use).toBe('certain');
});

test.each([
  'recovered',
  'returnInFinally',
  'futureHandler',
  'awaitedLater',
  'handledLater',
  'storedClosure',
  'returnedClosure',
  'printedClosure',
  'droppedCallback',
  'guardedCallback',
  'uncalledField',
  'uncalledListener',
  'generator',
  'lateLocal',
])('the error is handled, or the code may never run: %s', (setting) => {
  for (const use of ['inline', 'function']) expect(verdictOnCast(use, setting), use).toBe('used');
});

test('a handler that only logs leaves the feature dead', () => {
  expect(verdictOnCast('function', 'logged')).toBe('caught');
  expect(split(STUB, WORKING, 'try { fetch(); } catch (error) { print(error); }')).toEqual(['147 caught']);
});

test('a late field that is assigned first does not run its initializer', () => {
  const main = `import 'dart:js_interop';
class A { late String text = 'a'.toJS as String; }
void main() { final a = A(); a.text = ''; print(a.text); }`;
  expect(verdictsOn({ 'main.dart': main })).toEqual(['8 used']);
});

test("a stub fails where it is called and dart2js's namesake works", () => {
  expect(split(STUB, WORKING)).toEqual(['147 certain']);
  expect(split(STUB, STUB)).toEqual([]);
  expect(split(STUB, WORKING, '')).toEqual([]);
});

test("dart:io fails in Wasm's branch", () => {
  const io = "import 'dart:io';\nString fetch() => File('a').readAsStringSync();";
  expect(split(io, WORKING)).toEqual(['115 certain']);
});

test.each([
  ['now().dartify()', 'int', '1', 110],
  ['now()', 'num', '1', 111],
])('a cast is certain only if %s is all that it gets', (source, type, other, code) => {
  const withResult = (result: string): string[] =>
    verdictsOn({
      'main.dart': `import 'dart:js_interop';
@JS('Date.now') external JSNumber now();
Object? read(bool isFresh) { ${result} }
void main() => print(read(DateTime.now().isUtc) as ${type});`,
    });
  expect(withResult(`return ${source};`)).toEqual([`${code} certain`]);
  expect(withResult(`if (isFresh) return ${source}; return ${other};`)).toEqual([`${code} used`]);
});

test("Flutter calls a web plugin's registration", () => {
  const packages = [
    { name: 'app', rootUri: '../' },
    { name: 'plugin', rootUri: '../../plugin' },
    { name: 'flutter_web_plugins', rootUri: '../../sdk/packages/flutter_web_plugins' },
    { name: 'flutter', rootUri: '../../sdk/packages/flutter' },
  ].map((entry) => ({ ...entry, packageUri: 'lib/', languageVersion: '3.12' }));
  const folder = folderWith({
    'app/pubspec.yaml': 'name: app\ndependencies: {flutter: {sdk: flutter}, plugin: {path: ../plugin}}\n',
    'app/.dart_tool/package_config.json': JSON.stringify({ configVersion: 2, packages }),
    'app/lib/main.dart': 'void main() {}',
    'sdk/packages/flutter/pubspec.yaml': 'name: flutter\n',
    'sdk/packages/flutter_web_plugins/lib/flutter_web_plugins.dart': '',
    'plugin/pubspec.yaml':
      'name: plugin\nflutter: {plugin: {platforms: {web: {pluginClass: Web, fileName: web.dart}}}}\n',
    'plugin/lib/web.dart': `import 'dart:js_interop';
class Web {
  static void registerWith(Object _) => print('a'.toJS as String);
  static void other() => print('a'.toJS as String);
}
class Unregistered {
  static void registerWith(Object _) => print('a'.toJS as String);
}`,
  });
  const { report } = runAnalysis({ cwd: `${folder}/app`, sdk: 'embedded', cache: false });
  expect(verdictsIn(report)).toEqual(['8 certain', '8 unused', '8 unused']);
});

test("past a member's share of proofs, its findings are used and not certain", () => {
  const casts = "print('a'.toJS as String);\n".repeat(210);
  const verdicts = verdictsOn({ 'main.dart': `import 'dart:js_interop';\nvoid main() {\n${casts}}` });
  expect(verdicts).toEqual([...Array(200).fill('8 certain'), ...Array(10).fill('8 used')]);
});
