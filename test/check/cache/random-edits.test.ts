import fs from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Analyzer } from '../../../src/check/run-analysis.ts';
import { editableApp } from './project.ts';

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

test.each([
  ['signatures', SIGNATURES],
  ['constants, bodies, overrides and conditions', BEHAVIOUR],
  ['the bodies that values flow through', FLOW],
])(
  'after any edits to %s, a cached check equals a cold one and finds what an exhaustive one does',
  async (_, SLOTS) => {
    const NAMES = Object.keys(SLOTS);
    const edit = fc.record({
      name: fc.constantFrom(...NAMES),
      slot: fc.nat(),
      line: fc.nat(),
      removes: fc.nat(15).map((roll) => roll === 0),
    });
    let findings = 0;
    await fc.assert(
      fc.property(
        fc.array(fc.array(edit, { minLength: 1, maxLength: 2 }), { minLength: 12, maxLength: 12 }),
        (rounds) => {
          const lines = Object.fromEntries(NAMES.map((name) => [name, SLOTS[name].map(([first]) => first)]));
          const app = editableApp({
            main: "import 'user.dart';",
            ...Object.fromEntries(NAMES.map((name) => [name, lines[name].join('\n')])),
          });
          app.warm();
          for (const edits of rounds) {
            for (const { name, slot, line, removes } of edits) {
              const choices = SLOTS[name][slot % SLOTS[name].length];
              lines[name][slot % SLOTS[name].length] = choices[line % choices.length];
              if (removes) fs.rmSync(app.fileOf(name), { force: true });
              else app.write(name, lines[name].join('\n'));
            }
            const cold = app.cold();
            expect(app.warm().report).toEqual(cold);
            expect(app.cold({ exhaustive: true }).findings).toEqual(cold.findings);
            findings += cold.findings.length;
          }
        },
      ),
      { seed: 11, numRuns: Number(process.env.EDIT_RUNS ?? 6), endOnFailure: true },
    );
    expect(findings).toBeGreaterThan(20);
  },
);

test.each([
  ['signatures', SIGNATURES],
  ['constants, bodies, overrides and conditions', BEHAVIOUR],
  ['the bodies that values flow through', FLOW],
])('after any unsaved edits to %s, broken ones too, a live check finds what a cold one does', async (_, SLOTS) => {
  const NAMES = Object.keys(SLOTS);
  const edit = fc.record({
    name: fc.constantFrom(...NAMES),
    slot: fc.nat(),
    line: fc.nat(),
    fate: fc.constantFrom('keep', 'keep', 'keep', 'save', 'close', 'break'),
  });
  let findings = 0;
  await fc.assert(
    fc.property(fc.array(edit, { minLength: 20, maxLength: 20 }), (edits) => {
      const lines = Object.fromEntries(NAMES.map((name) => [name, SLOTS[name].map(([first]) => first)]));
      const app = editableApp({
        main: "import 'user.dart';",
        ...Object.fromEntries(NAMES.map((name) => [name, lines[name].join('\n')])),
      });
      const analyzer = new Analyzer({ cwd: app.root, sdk: 'embedded' }, true);
      const overlay = new Map();
      for (const { name, slot, line, fate } of edits) {
        const choices = SLOTS[name][slot % SLOTS[name].length];
        lines[name][slot % SLOTS[name].length] = choices[line % choices.length];
        const text = lines[name].join('\n');
        overlay.set(app.fileOf(name), fate === 'break' ? text.slice(0, line % text.length) : text);
        if (fate === 'save') app.write(name, text);
        if (fate === 'save' || fate === 'close') overlay.delete(app.fileOf(name));
        const cold = app.cold({ overlay }).findings;
        expect(analyzer.run(new Map(overlay)).report.findings).toEqual(cold);
        findings += cold.length;
      }
      // Nothing unsaved has reached the cache on disk.
      expect(app.warm().report).toEqual(app.cold());
    }),
    { seed: 12, numRuns: Number(process.env.EDIT_RUNS ?? 6), endOnFailure: true },
  );
  expect(findings).toBeGreaterThan(20);
});
