import { describe, expect, test } from 'vitest';
import { migrateApp, migrateStatements } from './legacy-harness.ts';

function rewrites(cases: [before: string, after: string][]) {
  test.each(cases)('%s', async (before, after) => {
    const { statements, left } = await migrateStatements(before);
    expect([statements, left]).toEqual([after, []]);
  });
}

describe('dart:html', () => {
  rewrites([
    [
      "Url.createObjectUrlFromBlob(Blob([bytes, s], 'text/csv'));",
      "URL.createObjectURL(Blob([bytes.toJS, s.toJS].toJS, BlobPropertyBag(type: 'text/csv')));",
    ],
    ['AnchorElement(href: s)..download = s..click();', 'HTMLAnchorElement()..href = s..download = s..click();'],
    ['e.style.width = maybe;', "(e as HTMLElement).style.width = maybe ?? '';"],
    ['e.text = e.parent?.text;', 'e.textContent = e.parentElement?.textContent;'],
    [
      "querySelector('#a')!.children.add(DivElement());",
      "document.querySelector('#a')!.appendChild(HTMLDivElement());",
    ],
    [
      "window.localStorage[s] = window.localStorage['b'] ?? '';",
      "window.localStorage.setItem(s, window.localStorage.getItem('b') ?? '');",
    ],
    [
      'document.body?.children.add(e);\ndocument.body?.children.remove(e);',
      'document.body?.appendChild(e);\ne.remove();',
    ],
    ['document.body!.children.remove(e);', 'document.body!.removeIfChild(e);'],
    ['for (final child in e.children) child.remove();', 'for (final child in e.childElements) child.remove();'],
    ['print(FileReader.supported);', "print(globalContext.has('FileReader'));"],
    ['print(window.innerWidth! + 1);', 'print(window.innerWidth + 1);'],
    [
      'List<String>? all = window.navigator.languages;',
      'List<String>? all = window.navigator.languages.toDart.map((item) => item.toDart).toList();',
    ],
    ["await window.navigator.share({'title': s});", 'await window.navigator.share(ShareData(title: s)).toDart;'],
    ["window.postMessage({'a': 1}, '*');", "window.postMessage({'a': 1}.jsify(), '*'.toJS);"],
    ["e.dispatchEvent(Event('x'));", "e.dispatchEvent(Event('x', EventInit(bubbles: true, cancelable: true)));"],
    [
      'final reader = FileReader()..readAsDataUrl(FileUploadInputElement().files!.first);',
      "final reader = FileReader()..readAsDataURL((HTMLInputElement()..type = 'file').files!.item(0)!);",
    ],
    [
      'final reader = FileReader();\nawait reader.onLoad.first;\nreturn reader.result as Uint8List;',
      'final reader = FileReader();\nawait EventStreamProviders.loadEvent.forTarget(reader).first;\nreturn (reader.result as JSArrayBuffer).toDart.asUint8List();',
    ],
    ['e.onClick.listen((c) => print(c.client.x));', 'e.onClick.listen((c) => print(c.clientPoint.x));'],
    ["e.innerHtml = '<b>a</b>';", "e.innerHTML = '<b>a</b>'.toJS;"],
  ]);

  test("a member of package:web does not take over from the user's extension", async () => {
    const { read, left } = await migrateApp({
      'lib/main.dart': `import 'dart:html';
extension Lookup on Element { String getAttribute(String name) => 'mine'; }
String f(Element e) => e.getAttribute('a');
`,
    });
    expect([read(), left]).toEqual([expect.stringContaining("=> Lookup(e).getAttribute('a');"), []]);
  });

  test('a downcast names the class that the old code had, where several have the member', async () => {
    const { read, left } = await migrateApp({
      'lib/main.dart': `import 'dart:html';
f(InputElement field, SelectElement menu) => field.value == menu.item(1).value;
g(SelectElement menu) { final top = menu.item(0); return top.value; }
`,
    });
    expect(read()).toContain('field.value == (menu.item(1) as HTMLOptionElement).value;');
    expect(read()).toContain('top = menu.item(0) as HTMLOptionElement;');
    expect(left).toEqual([]);
  });

  test('a member that package:web lacks is declared', async () => {
    const { helpers, left } = await migrateStatements('print(window.navigator.vendorSecret);');
    expect([helpers, left]).toEqual(['extension on Navigator {\n  external String? get vendorSecret;\n}\n', []]);
  });

  test.each([
    ['1.1.1', 'JSImmutableListWrapper(this)'],
    ['0.5.1', '[for (var i = 0; i < length; i++) item(i) as File]'],
  ])('a collection becomes a list in the way that suits package:web %s', async (version, view) => {
    const main = "import 'dart:html';\nList<File>? f(FileUploadInputElement input) => input.files;\n";
    const { read, left } = await migrateApp({ 'lib/main.dart': main }, version);
    expect(read()).toContain(`=> input.files?.asList;\n\nextension on FileList {\n  List<File> get asList => ${view};`);
    expect(left).toEqual([]);
  });
});

describe('listeners', () => {
  rewrites([
    [
      "e.addEventListener('a', (x) => print(x), true);",
      "e.addEventListener('a', ((Event x) => print(x)).toJS, true.toJS);",
    ],
    [
      "void on(Event x) {}\ne.addEventListener('a', on);\ne.removeEventListener('a', on);",
      "void on(Event x) {}\n\nfinal onJS = on.toJS;\ne.addEventListener('a', onJS);\ne.removeEventListener('a', onJS);",
    ],
  ]);

  test('a method that is removed again has one toJS, and the lost zone is noted', async () => {
    const { read, migrated } = await migrateApp({
      'lib/main.dart': `import 'dart:html';
class Page {
  void open() => window.addEventListener('a', _on);
  void close() => window.removeEventListener('a', _on);
  void _on(Event event) {}
}
`,
    });
    expect(read().match(/toJS/g)).toHaveLength(1);
    expect(read()).toContain(
      "removeEventListener('a', _onJS);\n  void _on(Event event) {}\n\n  late final JSFunction _onJS",
    );
    expect(migrated[0].notes).toEqual([expect.stringContaining('root zone')]);
  });
});

describe("listeners of the user's JS library", () => {
  const migrateWithBus = (code: string) =>
    migrateApp({
      'lib/main.dart': `import 'dart:js' as js;
import 'package:js/js.dart';
@JS() external void subscribe(Function handler);
@JS() external void unsubscribe(Function handler);
@JS() external void toggle(Function handler);
void log(String line) {}
${code}
`,
    });

  test.each([
    'f() { subscribe(allowInterop(log)); }\ng() { unsubscribe(allowInterop(log)); }',
    'f() { toggle(allowInterop(log)); toggle(allowInterop(log)); }',
    "f() { js.context.callMethod('on', [allowInterop(log)]); js.context.callMethod('off', [allowInterop(log)]); }",
    'class A { late void Function(String) _h; f() { _h = allowInterop(log); subscribe(_h); unsubscribe(_h); } }',
  ])('share one toJS: %s', async (code) => {
    const { read, left } = await migrateWithBus(code);
    expect([read().match(/(log|_h)\.toJS/g), left]).toEqual([['log.toJS'], []]);
  });

  test('one that is removed and cannot be stored stays a finding', async () => {
    const { left } = await migrateWithBus('f(void Function() handler) { unsubscribe(allowInterop(handler)); }');
    expect(left).toMatchObject([{ rule: 'does-not-compile', reason: expect.stringContaining('Store one') }]);
  });
});

describe('type tests', () => {
  test('a cast still throws where `on TypeError` waits for it', async () => {
    const { statements, helpers, left } = await migrateStatements('try { return e as DivElement; } on TypeError {}');
    expect([statements, left]).toEqual(['try { return e.asHTMLDivElement; } on TypeError {}', []]);
    expect(helpers).toContain('isA<HTMLDivElement>() ? (this as HTMLDivElement) : throw TypeError();');
  });

  test('a cast that any catch is around is noted', async () => {
    const { migrated } = await migrateStatements('try { return e as DivElement; } catch (_) {}');
    expect(migrated[0].notes).toEqual([expect.stringContaining('passes for any JS object')]);
  });

  rewrites([
    [
      'if (event is MessageEvent) print(event.data as String);',
      'if (event.isA<MessageEvent>()) print(((event as MessageEvent).data as JSString).toDart);',
    ],
    ['if (o is File) print(o.name + o.name);', 'if (o.jsify().isA<File>()) print((o as File).name + o.name);'],
    [
      'if (d is! File) return;\nprint(d.name);',
      'if (!(d as Object?).jsify().isA<File>()) return;\nprint((d as File).name);',
    ],
    [
      'return switch (event) { MouseEvent m => m.client.x, ProgressEvent() when s.isEmpty => 1, _ => 0 };',
      'return switch (event) { final m when m.isA<MouseEvent>() => (m as MouseEvent).clientPoint.x, final value when value.isA<ProgressEvent>() && s.isEmpty => 1, _ => 0 };',
    ],
    [
      'try {\n  await o;\n} on ProgressEvent catch (e) {\n  print(e.target);\n}',
      'try {\n  await o;\n} catch (error) {\n  if (!error.jsify().isA<ProgressEvent>()) rethrow;\n  final e = error as ProgressEvent;\n  print(e.target);\n}',
    ],
    [
      'try {\n  await o;\n} on ProgressEvent {\n  print(0);\n} on StateError {\n  print(1);\n} catch (x) {\n  print(x);\n} finally {}',
      'try {\n  await o;\n} on StateError {\n  print(1);\n} catch (x) {\n  if (x.jsify().isA<ProgressEvent>()) {\n    print(0);\n  } else {\n    print(x);\n  }\n} finally {}',
    ],
  ]);
});

describe('dart:js and dart:js_util', () => {
  rewrites([
    ["js.context.callMethod('alert', [s, 1]);", "globalContext.callMethod('alert'.toJS, s.toJS, 1.toJS);"],
    ["js.context.callMethod('a', [maybe, 1]);", "globalContext.callMethodVarArgs('a'.toJS, [maybe?.toJS, 1.toJS]);"],
    ["final String name = js.context['name'];", "final String name = (globalContext['name'] as JSString).toDart;"],
    ["js.context['a']['b'] = maybe;", "(globalContext['a'] as JSObject)['b'] = maybe?.toJS;"],
    [
      "js.context['on'] = js.allowInterop((String t) => print(t));",
      "globalContext['on'] = ((String t) => print(t)).toJS;",
    ],
    ["js.context['a'] = d is Map ? util.jsify(d) : s;", "globalContext['a'] = d is Map ? d.jsify() : s.toJS;"],
    [
      "js.context['a'] = d;\nprint(d.length);",
      "globalContext['a'] = (d as Object?).jsify();\nprint((d as dynamic).length);",
    ],
    ["final n = util.getProperty<int>(e, 'n');", "final n = (e['n'] as JSNumber).toDartInt;"],
    [
      "return await util.promiseToFuture<String>(util.callMethod(e, 'load', []));",
      "return (await (e.callMethod('load'.toJS) as JSPromise<JSString>).toDart).toDart;",
    ],
    [
      "final map = util.newObject<Map<String, Object?>>();\nutil.setProperty(map, 'a', 1);\njs.context['m'] = map;",
      "final map = JSObject();\nmap['a'] = 1.toJS;\nglobalContext['m'] = map;",
    ],
    [
      "final ids = List<int>.from(js.context['ids']);",
      "final ids = List<int>.from((globalContext['ids'] as JSArray<JSNumber>).toDart.map((item) => item.toDartInt).toList());",
    ],
    [
      "final names = (js.context['a'] as List).cast<String>();",
      "final names = (globalContext['a'] as JSArray).toDart.map((item) => (item as JSString).toDart).toList();",
    ],
    [
      "final void Function() done = js.allowInterop(() {});\nutil.setProperty(e, 'done', done);",
      "final void Function() done = () {};\ne['done'] = done.toJS;",
    ],
    [
      "void fail(Object error, [StackTrace? at]) {}\njs.context['fail'] = js.allowInterop(fail);",
      "void fail(Object error, [StackTrace? at]) {}\nglobalContext['fail'] = ((JSAny error) => fail(error.dartData!)).toJS;",
    ],
    ["await js.context.callMethod('boot');", "globalContext.callMethod('boot'.toJS);"],
    ['[o].map(util.jsify);', '[o].map((Object? value) => value.jsify());'],
    [
      "js.context.callMethod('go', [\n  // why\n  s,\n]);",
      "// why\nglobalContext.callMethod(\n  'go'.toJS,\n  s.toJS,\n);",
    ],
  ]);

  test("a member of Dart's bytes is not looked for in JavaScript", async () => {
    const { statements } = await migrateStatements("return js.context['buffer'].asUint8List();");
    expect(statements).toBe("return (globalContext['buffer'].dartData as dynamic).asUint8List();");
  });
});

describe('package:js', () => {
  test('classes become extension types, and their callers in other files follow', async () => {
    const { read, left } = await migrateApp({
      'lib/chart.dart': `import 'package:js/js.dart';

/// Draws.
@JS('lib.Chart')
class Chart {
  external Chart(Options options);
  external List<String> get labels;
}

@JS()
@anonymous
class Options {
  external factory Options({String? title, List<int> sizes});
}
`,
      'lib/main.dart': "import 'chart.dart';\n\nList<String> f() => Chart(Options(title: 'a', sizes: [1])).labels;\n",
    });
    expect(read('lib/chart.dart')).toBe(`import 'dart:js_interop';

/// Draws.
@JS('lib.Chart')
extension type Chart._(JSObject _) implements JSObject {
  external Chart(Options options);
  external JSArray<JSString> get labels;
}

extension type Options._(JSObject _) implements JSObject {
  external factory Options({String? title, JSArray<JSNumber> sizes});
}
`);
    expect(read()).toBe(`import 'dart:js_interop';

import 'chart.dart';

List<String> f() => Chart(Options(title: 'a', sizes: [1.toJS].toJS)).labels.toDart.map((item) => item.toDart).toList();
`);
    expect(left).toEqual([]);
  });

  test('a default value that JavaScript never saw goes, and a void call is not returned', async () => {
    const { read, left } = await migrateApp({
      'lib/main.dart': `import 'dart:js_util';
import 'package:js/js.dart';
@JS() @anonymous class Options { external factory Options({int scale = 1, bool flip = false}); }
void show(Options options) {
  return callMethod(options, 'show', []);
}
`,
    });
    expect(read()).toContain('Options({int scale, bool flip}); }');
    expect(read()).toContain("{\n  options.callMethod('show'.toJS);\n}");
    expect(left).toEqual([]);
  });

  test('functions cross in both directions', async () => {
    const { read, left } = await migrateApp({
      'lib/main.dart': `import 'package:js/js.dart';
@JS() external int Function(String) get measure;
@JS() external set onItems(void Function(List<String>)? handler);
int Function(String) f() => measure;
void g(void Function(List<String>)? handler) => onItems = handler;
`,
    });
    expect(read()).toContain('f() => measure.asStringToInt;');
    expect(read()).toContain('(a) => (callAsFunction(null, a.toJS) as JSNumber).toDartInt;');
    expect(read()).toContain('onItems = handler == null ? null : ((JSArray<JSString> value) => handler(');
    expect(left).toEqual([]);
  });
});

describe('what needs a person', () => {
  test('sanitised markup gets a TODO, and stays a finding', async () => {
    const { statements, left, migrated } = await migrateStatements('e.innerHtml = s;');
    expect(statements).toMatch(/^\/\/ TODO\(wasmcheck\): dart:html sanitised.*innerHTML.*\ne\.innerHtml = s;$/s);
    expect(left).toMatchObject([{ rule: 'does-not-compile', reason: expect.stringContaining('Sanitise it') }]);
    expect(migrated).toMatchObject([{ isWhole: false }]);
  });

  test.each(["js.context['n']++;", "js.context['n'] += 1;"])('so does %s, once', async (statement) => {
    const { statements, left } = await migrateStatements(statement);
    expect(statements.match(/TODO/g)).toHaveLength(1);
    expect(left).toMatchObject([{ rule: 'does-not-compile', reason: expect.stringContaining('Read the property') }]);
  });

  test('so does a constant of a class that package:web lacks, and the rest of the file moves', async () => {
    const { statements, left } = await migrateStatements('e.scrollIntoView(ScrollAlignment.CENTER);\ne.text = s;');
    expect(statements).toMatch(/\ne\.scrollIntoView\(ScrollAlignment\.CENTER\);\ne\.textContent = s;$/);
    expect(left[0]).toMatchObject({ rule: 'does-not-compile', reason: expect.stringContaining('no ScrollAlignment') });
  });

  test('so does a class that implements an element', async () => {
    const { read, left } = await migrateApp({
      'lib/main.dart': "import 'dart:html';\nabstract class Fake implements Element {}\n",
    });
    expect(read()).toContain('// TODO(wasmcheck): No class can implement Element');
    expect(left).toMatchObject([{ rule: 'does-not-compile' }]);
  });

  test('a test for a class that only describes a shape does not become isA', async () => {
    const { read, left } = await migrateApp({
      'lib/main.dart': "import 'package:js/js.dart';\n@JS() class Shape {}\nbool f(Object o) => o is Shape;\n",
    });
    expect(read()).toContain('o is Shape');
    expect(left).toMatchObject([{ rule: 'dart-is-js' }]);
  });
});
