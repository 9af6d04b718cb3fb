import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { judgeBadges } from '../../src/badge/judge-badges.ts';
import { renderBadges } from '../../src/report/badge.ts';
import { loadStyle } from '../../src/report/text/style.ts';
import { folderWith, wasmcheck } from '../cli/harness.ts';
import { HTML, imports } from '../cli/projects.ts';
import { member, shopRepository } from '../pipeline/monorepos.ts';
import { config } from '../project/sandbox.ts';

const IO = imports('dart:io');
const inLib = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`kit/lib/${name}`, text]));
const judged = (cwd, targets = [], pana = undefined) =>
  judgeBadges({ cwd, targets, sdk: 'embedded', cache: false }, pana);
const kitWith = (source, files = {}) => path.join(folderWith({ ...member('kit', source), ...files }), 'kit');
const badgeOf = (folder, pana = undefined) => judged(folder, [], pana).packages[0];
const librariesOf = (folder, pana = undefined) => badgeOf(folder, pana).causes.map((cause) => cause.library);
const textOf = async (folder) => renderBadges(judged(folder), await loadStyle(false), false);
const webPlugin = (fields) => `flutter:\n  plugin:\n    platforms:\n      web: { ${fields} }\n`;

describe('the rule', () => {
  test('allows only its own list of libraries, however they are used', () => {
    const allowed = imports('dart:async', 'dart:developer', 'dart:ui', 'dart:ui_web', 'dart:js_interop_unsafe');
    expect(badgeOf(kitWith(allowed)).verdict).toBe('ready');
    const source = `${IO}export 'dart:io';\nimport 'dart:isolate' deferred as later;\nexport 'dart:js';\n`;
    expect(librariesOf(kitWith(source))).toEqual(['dart:io', 'dart:isolate', 'dart:js']);
  });

  test.each([
    ["'io.dart' if (dart.library.js_interop) 'ok.dart'", [], []],
    ["'io.dart' if (dart.library.ui) 'ok.dart'", [], []],
    ["'ok.dart' if (dart.library.io) 'io.dart'", [], []],
    ["'ok.dart' if (dart.library.isolate) 'io.dart'", [], []],
    ["'ok.dart' if (dart.library.core) 'io.dart' if (dart.library.js_interop) 'ok.dart'", ['dart:io'], ['dart:io']],
    ["'io.dart' if (dart.library.io == 'false') 'ok.dart'", ['dart:io'], ['dart:io']],
    ["'io.dart' if (dart.library.io == '') 'ok.dart'", [], []],
    ["'io.dart' if (dart.library.html) 'ok.dart'", ['dart:io'], ['dart:html']],
    ["'ok.dart' if (dart.library.js) 'io.dart'", [], ['dart:js']],
    ["'io.dart' if (dart.library.html) 'io.dart' if (dart.library.js_interop) 'ok.dart'", [], []],
    ["'io.dart' if (dart.library.html) 'io.dart' if (dart.library.ui) 'ok.dart'", [], ['dart:html']],
  ])('export %s', (directive, before, since) => {
    const kit = kitWith(`export ${directive};`, inLib({ 'io.dart': IO, 'ok.dart': '' }));
    expect([librariesOf(kit, '0.23.18'), librariesOf(kit, '0.23.20')]).toEqual([before, since]);
  });

  test('spares Flutter, and not what ships with it', () => {
    const uses = { flutter: 'flutter', flutter_test: 'flutter_test' };
    const source = imports('package:flutter/flutter.dart', 'package:flutter_test/flutter_test.dart');
    const kit = kitWith('', {
      ...member('flutter', IO),
      ...member('flutter_test', IO),
      ...member('kit', source, uses),
    });
    expect(badgeOf(kit).causes.map((cause) => cause.at.uri)).toEqual(['package:flutter_test/flutter_test.dart']);
  });

  test.each([
    [['kit.dart', 'other.dart', 'src/a.dart'], '', ['kit.dart']],
    [['b.dart', 'sub/src/a.dart', 'src/a.dart'], '', ['b.dart', 'sub/src/a.dart']],
    [['src/a.dart'], '', ['src/a.dart']],
    [[], '', []],
    [['kit.dart', 'kit_web.dart'], '', ['kit.dart']],
    [['kit.dart', 'kit_web.dart'], webPlugin('default_package: other'), ['kit.dart', 'kit_web.dart']],
    [['kit.dart', 'kit_web.dart', 'src/w.dart'], webPlugin('fileName: src/w.dart'), ['kit.dart', 'src/w.dart']],
    [['kit.dart'], webPlugin('fileName: gone.dart'), ['kit.dart']],
  ])('of %j and %j, starts from %j', (names, rest, roots) => {
    const files = Object.fromEntries(names.map((name) => [`lib/${name}`, IO]));
    const { causes } = badgeOf(folderWith({ 'pubspec.yaml': `name: kit\n${rest}`, ...files }));
    expect(causes.map(({ via }) => via)).toEqual(roots.map((name) => [`package:kit/${name}`]));
  });
});

describe('a cause', () => {
  test('has its shortest chain, and every import of the package that leads to it', async () => {
    const kit = kitWith('', {
      ...member('dep', imports('b.dart')),
      'dep/lib/b.dart': imports('dep.dart') + IO,
      ...member('kit', imports('src/far.dart', 'package:dep/dep.dart'), { dep: 'dep' }),
      ...inLib({ 'src/far.dart': imports('farther.dart'), 'src/farther.dart': imports('package:dep/b.dart') }),
    });
    expect(badgeOf(kit).causes).toMatchObject([
      { via: ['package:kit/kit.dart', 'package:dep/dep.dart', 'package:dep/b.dart'], at: { line: 2 } },
    ]);
    expect(await textOf(kit)).toContain('Guard the imports at lib/kit.dart:2, lib/src/farther.dart:1');
  });

  test('is listed once, however many links lead to its folder', () => {
    const kit = kitWith(imports('a/kit.dart', 'b/kit.dart') + IO);
    for (const name of ['a', 'b']) fs.symlinkSync(path.join(kit, 'lib'), path.join(kit, 'lib', name), 'junction');
    expect(librariesOf(kit)).toEqual(['dart:io']);
  });

  test('behind a legacy condition is cured there', async () => {
    const kit = kitWith("export 'io.dart' if (dart.library.html) 'web.dart';", inLib({ 'io.dart': IO }));
    expect(await textOf(kit)).toContain('Change dart.library.html to dart.library.js_interop at lib/kit.dart:1');
  });
});

describe('a package that would get the tag', () => {
  test('and works is told only that', async () => {
    expect(await textOf(kitWith(''))).toBe('kit would get the "Wasm ready" tag.\n');
  });

  test('is told of a stub that throws, and of the later rule', async () => {
    const files = inLib({
      'src/stub.dart': "void save() => throw UnsupportedError('no');",
      'src/web.dart': `${HTML}void save() {}`,
    });
    const source = "import 'src/stub.dart' if (dart.library.html) 'src/web.dart';\nvoid store() => save();";
    expect(await textOf(kitWith(source, files))).toMatch(/tag, but it will fail under Wasm.*0\.23\.20 withholds/s);
  });

  test('is told of a web plugin that does not build, and of its other libraries', async () => {
    const kit = kitWith('', {
      ...member('plug', HTML, {}, webPlugin('pluginClass: P, fileName: plug.dart')),
      ...member('kit', '', { plug: 'plug' }, webPlugin('default_package: plug')),
      ...inLib({ 'browser.dart': HTML, 'fine.dart': '' }),
    });
    expect(badgeOf(kit)).toMatchObject({ verdict: 'ready', failingLibraries: ['package:kit/browser.dart'] });
    expect(await textOf(kit)).toContain('but an app that uses it will not build');
  });
});

test.each([
  [imports('package:gone/gone.dart'), {}, 'missing-package'],
  [imports('gone.dart'), {}, 'missing-file'],
  ['class A {', {}, 'syntax'],
  ['', { 'kit/pubspec.yaml': 'name: [' }, 'unreadable'],
])('%j with %j has no verdict, unless there is a cause too', (source, files, kind) => {
  expect(badgeOf(kitWith(source, files))).toMatchObject({ verdict: 'unknown', problems: [{ kind }] });
  expect(badgeOf(kitWith(IO + source, files)).verdict).toBe('not-ready');
});

describe('in a monorepo', () => {
  const verdictsOf = ({ packages }) => packages.map((one) => `${one.path} ${one.verdict}`);

  test('each member is judged with its own packages, and one that is not published only if it is named', () => {
    const root = shopRepository(member('apps/demo', IO, {}, 'publish_to: none\n'));
    expect(verdictsOf(judged(root))).toEqual(['apps/shop not-ready', 'packages/core ready']);
    expect(judged(root).unpublished).toEqual(['apps/demo']);
    expect(verdictsOf(judged(root, ['apps/demo']))).toEqual(['. not-ready']);
  });

  test("a workspace's root stands for its members", () => {
    const root = folderWith({
      'pubspec.yaml': 'name: mono\nworkspace: [a, b]\n',
      '.dart_tool/package_config.json': JSON.stringify(config({ mono: '../', a: '../a', b: '../b' })),
      'a/pubspec.yaml': 'name: a\nresolution: workspace\n',
      'a/lib/a.dart': IO,
      'b/pubspec.yaml': 'name: b\nresolution: workspace\n',
      'b/lib/b.dart': '',
    });
    expect(verdictsOf(judged(root))).toEqual(['a not-ready', 'b ready']);
  });
});

test('the command has exit codes and JSON of its own', () => {
  const root = folderWith({ ...member('a', ''), ...member('b', IO), ...member('c', imports('gone.dart')) });
  const { status, stdout } = wasmcheck(root, 'badge', '--json', 'a', 'b', 'c');
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    { schemaVersion: 1, packages: [{ wasmReady: true }, { causes: [{ library: 'dart:io' }] }, { wasmReady: false }] },
  ]);
  expect(['a', 'c', 'gone'].map((name) => wasmcheck(root, 'badge', name).status)).toEqual([0, 2, 2]);
});

describe('no tag is promised', () => {
  test.each([
    ['a missing part', "part 'kit.g.dart';", {}],
    ['a missing import of a library that is no root', '', { 'other.dart': imports('gone.dart') }],
    ['a syntax error in a body', 'void f() { int x = ; }', {}],
  ])('with %s', (_, source, files) => {
    expect(badgeOf(kitWith(source, inLib(files))).verdict).toBe('unknown');
  });

  test('at a Melos root that lists no packages', () => {
    const root = shopRepository({ 'melos.yaml': 'name: mono\npackage: [packages/*]\n' });
    expect(() => judged(root)).toThrow(/lists no "packages"/);
  });
});

test.each([
  ["import 'dart:io' if (dart.library.html) 'dart:html';"],
  ["export 'io.dart' if (dart.library.html) 'ok.dart';\nimport 'io.dart';"],
])('a changed condition is not named as the cure for %s', (source) => {
  const { causes } = badgeOf(kitWith(source, inLib({ 'io.dart': IO, 'ok.dart': '' })));
  expect(causes.map(({ library, missedCondition }) => [library, missedCondition])).toEqual([['dart:io', undefined]]);
});
