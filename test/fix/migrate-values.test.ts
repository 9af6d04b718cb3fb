import { describe, expect, test } from 'vitest';
import { migrateApp, migrateStatements } from './legacy-harness.ts';

function rewrites(cases: [before: string, after: string][]) {
  test.each(cases)('%s', async (before, after) => {
    const { statements, left } = await migrateStatements(before);
    expect([statements, left]).toEqual([after, []]);
  });
}

const JS = "import 'dart:js' as js;\n";

describe('a value that was dynamic', () => {
  rewrites([
    ["print('/${js.context['id']}');", "print('/${globalContext['id'].dartValue}');"],
    ["return js.context['o'] is Map;", "return globalContext['o'].dartValue is Map;"],
    ["return js.context['n'] + 1;", "return (globalContext['n'].dartData as dynamic) + 1;"],
    ["return js.context['on'] == true;", "return globalContext['on'].dartify() == true;"],
    ["print(util.dartify(js.context['o']));", "print(globalContext['o'].dartData);"],
    [
      'print((event as MessageEvent).data.size);',
      "print(((event as MessageEvent).data as JSObject)['size'].dartValue);",
    ],
    [
      "final data = (event as MessageEvent).data;\nreturn data['x'] as double;",
      "final dynamic data = (event as MessageEvent).data.dartData;\nreturn (data['x'] as num).toDouble();",
    ],
    [
      "try { print(js.context['s'] as String); } on TypeError { print(0); }",
      "try { print(globalContext['s'].dartify() as String); } on TypeError { print(0); }",
    ],
    ["final kept = js.context['s'] = s;", "final kept = (globalContext['s'] = s.toJS).toDart;"],
  ]);

  test('is converted for whatever a type variable stands for', async () => {
    const { read, left } = await migrateApp({
      'lib/main.dart': `import 'dart:js_util';
T setting<T>(Object from) => getProperty<T>(from, 'a');
void main() { print(setting<int>(newObject()) + setting<double>(newObject())); }`,
    });
    expect(read()).toContain("['a'].dartAs<T>()");
    expect(left).toEqual([]);
  });

  test('gets its helpers once', async () => {
    const { helpers } = await migrateStatements("print(js.context['a']);\nprint(js.context['b'] + 1);");
    expect(helpers.match(/(?<=Object\? (get )?)(dart|_)\w+/g)).toEqual(['dartValue', 'dartData', '_withInts']);
  });

  test('stays a JS object on its way through a field', async () => {
    const { read, left } = await migrateApp({
      'lib/main.dart': `${JS}class Map2d {
  dynamic _view;
  void open() { _view = js.context['view']; }
  void pan() { _view.callMethod('pan'); }
  String get title => _view['title'];
}`,
    });
    expect(read()).toContain("_view = globalContext['view'];");
    expect(read()).toContain("((_view as JSObject)['title'] as JSString).toDart");
    expect(left).toEqual([]);
  });

  test('is a map for a library that does not move, with doubles if that wants them', async () => {
    const { read } = await migrateApp({
      'lib/main.dart': `${JS}import 'model.dart';\nvoid main() { nameOf(js.context['a']); widthOf(js.context['b']); }`,
      'lib/model.dart': "String nameOf(it) => it['name'];\ndouble widthOf(it) => it['width'] as double;",
    });
    expect(read()).toContain("nameOf(globalContext['a'].dartData); widthOf(globalContext['b'].dartify());");
  });

  test('gets a TODO if it must be both', async () => {
    const { reasons } = await migrateApp({
      'lib/main.dart': `${JS}import 'model.dart';
dynamic it;
void main() { it = js.context['a']; it.callMethod('go'); nameOf(it); }`,
      'lib/model.dart': "String nameOf(it) => it['name'];",
    });
    expect(reasons).toContain('both as a JS object and as Dart data');
  });

  test('gets a TODO where it may be a browser object of any class', async () => {
    const { reasons } = await migrateStatements('print((event as MessageEvent).data.outerHtml);');
    expect(reasons).toContain('cannot reach outerHtml');
  });
});

describe("package:web's own members do not take a property access", () => {
  rewrites([
    [
      "final app = util.getProperty(window, 'app');\nreturn app == null ? 0 : 1;",
      "final app = window.getProperty('app'.toJS);\nreturn app == null ? 0 : 1;",
    ],
    ["util.setProperty(window, 'name', s);", "window.setProperty('name'.toJS, s.toJS);"],
    ["js.JsObject.fromBrowserObject(window)['name'] = s;", "JSObject.fromInteropObject(window)['name'] = s.toJS;"],
  ]);
});

describe('package:js', () => {
  test('a name that it ignored goes, and one that it used stays', async () => {
    const { read } = await migrateApp({
      'lib/main.dart': `import 'package:js/js.dart';
@JS() class Clock {
  @JS('ignored') external int get hour;
  @JS('used') external static int get zone;
}`,
    });
    expect(read()).not.toContain('ignored');
    expect(read()).toContain("@JS('used')");
  });

  test('a num is kept whole where it is printed', async () => {
    const { read, left } = await migrateApp({
      'lib/main.dart': `import 'package:js/js.dart';
@JS() external num get level;
String label() => level > 1 ? 'level $level' : '';`,
    });
    expect(read()).toContain("level > 1 ? 'level ${level.intIfWhole}' : ''");
    expect(left).toEqual([]);
  });
});
