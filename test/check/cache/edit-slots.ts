// Small programs that random edits can be made to.

const JS = "import 'dart:js_interop';";
const TYPES = ['JSAny?', 'JSString', 'String', 'Alias', 'List<Alias>', 'Wrapper', 'Missing'];
const each = (line) => TYPES.map(line);

/** Each library is a list of slots, and an edit picks another line for one slot. */
const SIGNATURES = {
  types: [
    [JS],
    ['typedef Alias = JSNumber;', 'typedef Alias = int;', 'typedef Alias = JSNumber; class Alias {}', ''],
    ['extension type Wrapper(JSObject it) {}', 'extension type Wrapper(Object it) {}', 'class Wrapper {}'],
    ['class Bound<T extends Alias> { late T value; }', 'class Bound<T> { late T value; }'],
  ],
  base: [
    [`${JS} import 'types.dart';`, `${JS} import 'types.dart' hide Alias;`],
    each((type) => `abstract class Base { ${type} get value; void take(${type} it); }`),
    each((type) => `${type} make() { throw 0; }`).concat('JSAny? make() { print(1); throw 0; }'),
    each(
      (type) =>
        `class Made { Made(void Function(${type}) call); factory Made.by(void Function(${type}) call) = Made; }`,
    ),
    each((type) => `extension Extra on int { ${type} get extra => throw 0; }`).concat(''),
    ['', 'extension Plus on Null { JSAny operator +(int other) => throw 0; }'],
  ],
  middle: [
    [
      "import 'base.dart'; export 'base.dart';",
      "import 'base.dart'; export 'base.dart' hide make;",
      "import 'base.dart';",
    ],
    ["export 'types.dart';", "export 'types.dart' show Bound;", ''],
    ['final top = make();', 'final top = [make()];', 'final top = 1;', 'Object? top = make();'],
    [
      'abstract class Sub extends Base { get value; take(it) { print(it is String); } }',
      'abstract class Sub { int get value; }',
    ],
    ['class Holder { late Sub sub; late final copy = sub.value; }', 'class Holder { late Sub sub; int copy = 0; }'],
  ],
  user: [
    ["import 'middle.dart'; part 'piece.dart';", "import 'middle.dart';"],
    ['bool a() => top is String;', 'bool a() => make() is int;', 'bool a() => true;', 'bool a() => (null + 1) is int;'],
    [
      'bool b(Holder it) => it.sub.value is bool;',
      'bool b(Holder it) => it.copy is bool;',
      'bool b(Bound it) => it.value is bool;',
    ],
    [
      'void c() { Made((it) => it is String); }',
      'void c() { Made.by((it) => it as String); }',
      'bool c() => 1.extra is int;',
    ],
  ],
  piece: [
    ["part of 'user.dart';"],
    ['bool d() => top is Map;', '// ignore: js-is-dart\nbool d() => top is Map;', 'bool d() => true;'],
  ],
};

/** Results that rest on more than signatures: on constants, getters' bodies, overrides and import conditions. */
const BEHAVIOUR = {
  switches: [
    ['const wasm = bool.fromEnvironment("dart.tool.dart2wasm");', 'const wasm = false;', 'var wasm = false;'],
    [
      'bool get inner => false;',
      'bool get inner => true;',
      'bool get inner => wasm;',
      'bool get inner { return false; }',
    ],
    ['final bool outer = inner;', 'final outer = !inner;', 'bool get outer => inner && wasm;', 'const outer = false;'],
  ],
  stores: [
    ["import 'switches.dart';", "import 'switches.dart' hide inner;"],
    ['final class Store {', 'class Store {', 'base class Store {'],
    ['bool get isOn => false; }', 'bool get isOn => inner; }', 'final isOn = false; }', 'bool get isOn => true; }'],
    ['', 'final class Other extends Store {}', 'final class Other extends Store { bool get isOn => true; }'],
  ],
  native: [
    ["import 'dart:io';", "import 'dart:io' hide Platform;"],
    ['bool probe() => Platform.isIOS;', 'bool probe() => false;'],
  ],
  web: [['bool probe() => false;', "import 'native.dart' as native; bool probe() => native.probe();"]],
  user: [
    [`${JS} import 'switches.dart'; import 'stores.dart';`],
    [
      "import 'native.dart' if (dart.library.html) 'web.dart';",
      "import 'native.dart' if (dart.library.js) 'web.dart';",
      "import 'web.dart' if (dart.library.js_interop) 'native.dart';",
      "import 'native.dart';",
      "import 'web.dart';",
    ],
    ['bool a(JSAny? it) => outer && it.isNull;', 'bool a(JSAny? it) => !inner || it.isNull;'],
    ['bool b(Store store, JSAny? it) => store.isOn && it.isNull;', 'bool b(JSAny? it) => wasm && it.isNull;'],
  ],
};

/** Findings in one library that rest on bodies in others. */
const FLOW = {
  source: [
    [`${JS} @JS() external JSAny? get js;`],
    ['Object? read() { return js.dartify(); }', 'Object? read() { return js; }', 'Object? read() { return 1; }'],
  ],
  relay: [
    ["import 'source.dart'; abstract class Sink { void take(Object? it); } final all = <Object?>[];"],
    ['Object? pass() { return read(); }', 'Object? pass() { return null; }', 'Object? pass() { return all.first; }'],
    [
      'void push(Sink sink) { sink.take(read()); }',
      'void push(Sink sink) { all.add(read()); }',
      'void push(Sink sink) {}',
    ],
  ],
  sinks: [
    ["import 'relay.dart';"],
    ['class A implements Sink { void take(it) { it as int; } }', 'class A { void take(it) { it as int; } }', ''],
  ],
  user: [
    [`${JS} import 'relay.dart'; import 'sinks.dart';`],
    ['void a() { pass() as int; }', 'void a() { pass() as String; }', '\n\nvoid a() { pass() as JSString; }'],
    ['void b() { all.last as int; }', 'void b() { all.add("text"); }', 'void b() {}'],
  ],
};

const readers = ['one', 'two', 'three', 'four', 'five', 'six'];
const reader = (name) => [
  ["import 'relay.dart';", ''],
  [`bool ${name}() => fetch().data is String;`, `bool ${name}() => true;`, `final ${name} = fetch().data;`],
];

/** Whether `data` is sought by name or through its holders depends on how many libraries have the word. */
const MEMBERS = {
  reply: [
    [JS],
    ['class Reply { JSAny? data; }', 'class Reply { Object? data; }', 'class Reply { JSAny? data; int? more; }'],
  ],
  relay: [["import 'reply.dart';"], ['Reply fetch() => Reply();', 'dynamic fetch() => Reply();']],
  ...Object.fromEntries(readers.map((name) => [name, reader(name)])),
  user: [
    [readers.length, 2, 4].map((count) =>
      ['relay', ...readers.slice(0, count)].map((name) => `import '${name}.dart';`).join(' '),
    ),
    ['bool a() => fetch().data is int;', 'bool a() => one is int;', 'bool a() => true;'],
  ],
};

/** Whether code compiles under Wasm rests on both files of a condition, of which only one is in the program. */
const FORKS = {
  stub: [
    ['int size() => 0;', 'String size() => "";', ''],
    ['class Box { int open() => 0; }', 'class Box { int shut() => 0; }'],
  ],
  web: [
    ['', 'String size() => "";', 'int size() => 0;'],
    ['class Box { String open() => ""; }', 'class Box { int open() => 0; }', 'class Box {}'],
  ],
  choice: [
    [
      "export 'stub.dart' if (dart.library.js_interop) 'web.dart';",
      "export 'stub.dart' if (dart.library.io) 'web.dart';",
    ],
  ],
  shelf: [
    ["import 'choice.dart';"],
    ['Box take() => Box();', 'dynamic take() => Box();'],
    ['int a() => size();', 'int a() => 0;'],
  ],
  user: [
    ["import 'shelf.dart';", "import 'shelf.dart'; import 'choice.dart';"],
    ['int b() => take().open();', 'int b() => size();', 'int b() => take().shut();'],
  ],
};

export const PROGRAMS = [
  ['the files of a conditional export', FORKS],
  ['signatures', SIGNATURES],
  ['constants, bodies, overrides and conditions', BEHAVIOUR],
  ['the bodies that values flow through', FLOW],
  ['members that few or many libraries use', MEMBERS],
];
