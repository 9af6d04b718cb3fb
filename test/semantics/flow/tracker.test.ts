// Rules that ask the tracker see as far as one another.
import { expect, test } from 'vitest';
import { expectFindings, reportOf } from '../../rules/harness.ts';
import { follow, PRELUDE } from './harness.ts';

const JS = "import 'dart:js_interop'; import 'dart:js_interop_unsafe'; import 'dart:typed_data';\n";

test('a function from dartify(), across a call and out of a map', () => {
  expectFindings(`${PRELUDE} Object? read() => js.dartify();
    void across() => (read() as Function)(); // finds: 128
    void entry() => data['greet'](); // finds: 128
    bool forOthers(Object? it) => it is Function;
    void main() => forOthers(read());`);
});

test.each(['removeWhere((_) => true)', 'retainWhere((_) => true)', 'shuffle()', 'length = 0', 'add(null)'])(
  '`%s` after toJS is a write',
  (write) => {
    expectFindings(`${JS} JSArray f() { final items = <JSAny?>[null]; final array = items.toJS;
      items.${write}; // finds: 135
      return array; }`);
  },
);

test('a write in a helper, and a copy that is stored by index', () => {
  expectFindings(`${JS} void fill(List<JSAny?> into) => into.add(null);
    int count(List<JSAny?> of) => of.length;
    void f(JSObject window) { final items = <JSAny?>[]; window['layer'] = items.toJS;
      count(items);
      fill(items); // finds: 135
    }`);
});

test("a type's name, whatever the variable is called and wherever it is compared", () => {
  expectFindings(`bool isWhole(String name) => name == 'int';
    bool a(Type kind) => kind.toString() == 'int'; // finds: 130
    bool b(Type kind) => isWhole('$kind'); // finds: 130
    bool c(Object type) => type.toString() == 'int';`);
});

test('an error that is compared with a string, or handed to a helper', () => {
  expectFindings(`${JS} @JS() external JSPromise<JSAny?> ask();
    String describe(Object error) => switch (error) { String text => text, _ => '' };
    String printed(Object error) => '$error';
    Future<void> f() async {
      try { await ask().toDart; } catch (e) {
        e == 'denied'; // finds: 125
        describe(e); // finds: 125
        printed(e);
      }
    }`);
});

test('a date that gets to jsify() through a call, unless a test takes it out', () => {
  expectFindings(`${JS} JSAny? send(Map<String, Object?> event) => event.jsify(); // finds: 127
    JSAny? convert(Object? it) => it is DateTime ? it.toIso8601String().toJS : it.jsify();
    Future<String> load() async => '';
    Future<void> main() async { send({'at': DateTime.now()}); convert(DateTime.now()); convert(await load()); }`);
});

test('a buffer that any JS function fills', () => {
  expectFindings(`${JS} @JS() external void decode(JSUint8Array into);
    int filled() { final out = Uint8List(2);
      decode(out.toJS); // finds: 118
      return out[0]; }
    int sent() { final chunk = Uint8List(2); chunk[0] = 1; decode(chunk.toJS); return chunk[0]; }
    int readBack() { final out = Uint8List(2); final copy = out.toJS; decode(copy); return copy.toDart[0] + out[0]; }`);
});

test('a number in a URL, in text and in JSON, but not in a log or a copy', () => {
  follow(`@JS() external num get width;
    String url() => '/users/\${data['id']}'; // finds: 110
    String size() => '\${width}px'; // finds: 110
    String body() => jsonEncode(data); // finds: 110
    String greeting() => 'Hello \${data['name']}';
    void log() => print('\${width}px');
    Object? copy() => jsonDecode(jsonEncode(data));`);
});

test('an object that is called, and a method named call', () => {
  follow(`class Endpoint { dynamic call() => js.dartify(); }
    int a(Endpoint it) => it() as int; // finds: 110
    int b(Endpoint it) => it.call() as int; // finds: 110`);
});

test('one wrapper, a has() before the read, and a fallback after a failed test are right', () => {
  const { findings, stats } = reportOf(`${PRELUDE.replace('import', "import 'dart:js_interop_unsafe'; import")}
    extension type Host(JSObject _) implements JSObject { external JSObject get clipboard; }
    @JS() external JSObject make();
    bool a(Host host) => host.has('clipboard') && host.clipboard.isDefinedAndNotNull;
    bool b() { final node = make(); return [node].any((other) => identical(other, node)); }
    int c() { final n = data['n']; return n is int ? n : double.parse('$n').round(); }`);
  expect(findings).toEqual([]);
  expect(stats.guesses).toEqual({ 'asked-beforehand': 1, 'fallback-after-test': 1, 'same-wrapper': 1 });
});

test('the last of very many callers is searched', () => {
  const names = Array.from({ length: 150 }, (_, index) => `f${index}.dart`);
  const files = {
    'main.dart': names.map((name) => `import '${name}';`).join(''),
    'source.dart': `${PRELUDE} Object? setting() => js.dartify();`,
    ...Object.fromEntries(names.map((name) => [name, "import 'source.dart'; void f() => print(setting());"])),
    [names.at(-1)]: "import 'source.dart'; int f() => setting() as int; // finds: 110",
  };
  expectFindings({ files });
});

test('a search that meets a bound says where, and a recursive converter meets none', () => {
  const nested = Array.from({ length: 40 }, (_, level) => `Object? f${level + 1}() => [f${level}()];`).join('\n');
  const { problems, status } = reportOf(`${PRELUDE}Object? f0() => js;\n${nested}`);
  expect(status).toBe('incomplete');
  expect(problems).toMatchObject([{ kind: 'limit', line: 36, message: expect.stringContaining('32 levels') }]);
  expectFindings(
    `${PRELUDE} Object? wrap(Object? it, int n) => n == 0 ? it : [wrap(it, n - 1)]; void main() => wrap(js, 3);`,
  );
});

test("a variable's definition is its initializer only where the code runs and nothing else is assigned", () => {
  expectFindings(`${JS} @JS() external JSObject get item;
    bool plain() { final it = item; return it == null; } // finds: 136
    bool assigned(JSObject? other) { JSObject? it = item; it = other; return it == null; }
    void asserted() { final it = item; assert(it != null); }
    bool given(JSObject? it) { item; return it == null; }`);
});
