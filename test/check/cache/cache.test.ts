import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { editableApp } from './project.ts';

const LIBRARIES = {
  main: "import 'user.dart';\nimport 'bystander.dart';",
  source: `import 'dart:js_interop';
JSAny? read() { return null; }
final inferred = 'a'.toJS;
JSAny other() => 1.toJS;
class Box { Box(JSAny value); factory Box.of(JSAny value) = Box; }
`,
  barrel: "export 'source.dart';",
  user: "import 'barrel.dart';\nbool a() => read() is String;\nbool b() => inferred is int;\n",
  bystander: "import 'barrel.dart';\nbool c() => other() is bool;\n",
};

function checkedApp() {
  const app = editableApp(LIBRARIES);
  expect(app.warm().rechecked).toBeUndefined();
  return app;
}

function expectRechecks(app, names) {
  const { report, rechecked } = app.warm();
  expect(report).toEqual(app.cold());
  expect(rechecked).toEqual(names);
  return report;
}

describe('what is checked again', () => {
  test('nothing, if nothing changed', () => {
    expect(expectRechecks(checkedApp(), []).findings).toHaveLength(3);
  });

  test('one library after an edit inside a body', () => {
    const app = checkedApp();
    app.replace('source', 'return null;', 'print(1);\nreturn null;');
    expectRechecks(app, ['source']);
  });

  test('a test for the web, once another library reads it for another purpose', () => {
    const app = editableApp({
      main: "import 'user.dart';",
      flag: 'const isJs = identical(0, 0.0);',
      user: "import 'flag.dart';\nObject f(int n) { return isJs ? n : n << 40; }",
    });
    expect(app.warm().report.findings).toEqual([]);
    app.replace('user', 'n : n << 40', "'browser' : 'device'");
    expect(expectRechecks(app, ['flag', 'user']).findings.map(({ code }) => code)).toEqual([114]);
  });

  test('the users of a changed signature, and not those of its neighbours', () => {
    const app = checkedApp();
    app.replace('source', 'JSAny? read', 'JSString? read');
    expect(expectRechecks(app, ['source', 'user']).findings.map(({ types }) => types[0])).toContain('JSString?');
  });

  test('code that was not worth typing, once the function that it tears off becomes external', () => {
    const app = editableApp({
      main: "import 'source.dart';\nObject of(Box box) => box.open;",
      source: "import 'dart:js_interop';\nextension type Box(JSObject _) { void open() {} }",
    });
    expect(app.warm().report.findings).toEqual([]);
    app.replace('source', 'void open() {}', 'external void open();');
    expect(expectRechecks(app, ['main', 'source']).findings.map(({ code }) => code)).toEqual([2]);
  });

  test('a body that starts to use a member with a JS type, though its file had the word before', () => {
    const app = editableApp({
      main: "// @dart=3.10\nimport 'source.dart';\nbool test(int handle) { return take(.none); }",
      source:
        "import 'dart:js_interop';\nclass Box { static const none = Box(); const Box(); static Box handle(void Function(JSAny) f) => none; }\nbool take(Box box) => true;",
    });
    const options = { dartVersion: '3.10' };
    expect(app.warm(options).report.findings).toEqual([]);
    app.replace('main', '.none', '.handle((it) => it is String)');
    expect(app.warm(options).report.findings.map(({ code }) => code)).toEqual([9]);
  });

  test('the users of an inferred type', () => {
    const app = checkedApp();
    app.replace('source', "'a'.toJS", 'true.toJS');
    expect(expectRechecks(app, ['source', 'user']).findings.map(({ types }) => types[0])).toContain('JSBoolean');
  });

  test('the readers of a getter whose body changes, and not those who only call it', () => {
    const app = editableApp({
      main: "import 'reader.dart'; import 'caller.dart';",
      flags: 'bool get isReady => false;',
      reader: "import 'dart:js_interop'; import 'flags.dart'; bool f(JSAny? it) => isReady && it.isNull;",
      caller: "import 'dart:js_interop'; import 'flags.dart'; Object f(JSAny it) => [isReady, it is JSAny];",
    });
    expect(app.warm().report.findings).toEqual([]);
    app.replace('flags', 'false', 'true');
    expect(expectRechecks(app, ['flags', 'reader']).findings.map(({ code }) => code)).toEqual([101]);
  });

  test('a library whose message names a condition of its importer, and no other', () => {
    const app = editableApp({
      main: "import 'disk.dart' if (dart.library.html) 'memory.dart'; import 'bystander.dart';",
      disk: "import 'dart:io'; void leave() => exit(0);",
      bystander: "import 'dart:js_interop'; bool f(JSAny it) => it is String;",
    });
    app.warm();
    app.replace('main', 'library.html', 'library.svg');
    expect(expectRechecks(app, ['disk', 'main']).findings.find(({ code }) => code === 115).message).toContain('svg');
  });

  test('no user after a new declaration', () => {
    const app = checkedApp();
    app.replace('source', 'class Box', 'int unrelated() => 1;\nclass Box');
    expectRechecks(app, ['source']);
  });

  test('the users of a name that becomes a conflict, and of one that an export hides', () => {
    const app = checkedApp();
    app.replace('source', 'class Box', 'int read = 1;\nclass Box');
    expect(expectRechecks(app, ['source', 'user']).findings).toHaveLength(2);
    app.write('barrel', "export 'source.dart' hide other;");
    expect(expectRechecks(app, ['barrel', 'bystander']).findings).toHaveLength(1);
  });

  test('a library that a JS type reaches for the first time', () => {
    const app = editableApp({
      ...LIBRARIES,
      source: 'Object? read() => null;\nfinal inferred = 1;\nint other() => 1;',
    });
    expect(app.warm().report.findings).toEqual([]);
    app.replace('source', 'Object?', "import 'dart:js_interop';\nJSAny?");
    expect(expectRechecks(app, ['source', 'user']).findings).toHaveLength(1);
  });

  test('the importers of a file that goes and comes back', () => {
    const app = checkedApp();
    fs.rmSync(app.fileOf('source'));
    expect(expectRechecks(app, ['barrel']).problems).toHaveLength(1);
    app.write('source', LIBRARIES.source);
    expect(expectRechecks(app, ['bystander', 'source', 'user']).findings).toHaveLength(3);
  });

  test('everything under other options or another language version', () => {
    const app = checkedApp();
    expect(app.warm({ dartVersion: '3.5' }).rechecked).toBeUndefined();
    const config = path.join(app.root, '.dart_tool', 'package_config.json');
    fs.writeFileSync(config, fs.readFileSync(config, 'utf8').replace('3.6', '2.9'));
    const { report } = app.warm();
    expect(report).toEqual(app.cold());
    expect(report.findings.map(({ code }) => code)).toContain(104);
  });
});

test('an edit that keeps the size, within one tick of the clock, is seen', () => {
  const app = checkedApp();
  const file = app.fileOf('user');
  const before = fs.statSync(file);
  app.replace('user', 'is String', 'is Object');
  const { statSync } = fs;
  const spy = vi
    .spyOn(fs, 'statSync')
    .mockImplementation((name, options) => (name === file ? before : statSync(name, options)));
  const { report } = app.warm();
  spy.mockRestore();
  expect(report.findings).toHaveLength(2);
});

test('a syntax error is reported as a cold check reports it, and goes when it is mended', () => {
  const app = checkedApp();
  app.replace('user', 'is String', 'is is');
  expect(app.warm().report).toEqual(app.cold());
  expect(app.warm().report.problems).toMatchObject([{ kind: 'syntax' }]);
  app.replace('user', 'is is', 'is String');
  expect(app.warm().report).toEqual(app.cold());
});

describe('a bad cache changes no result', () => {
  const damages = {
    empty: () => Buffer.alloc(0),
    cut: (bytes) => bytes.subarray(0, bytes.length >> 1),
    'of another version': (bytes) =>
      Buffer.concat([bytes.subarray(0, 4), Buffer.from([99, 0, 0, 0]), bytes.subarray(8)]),
    'with a changed finding': (bytes) =>
      Buffer.from(bytes.toString('latin1').replace('"code":9', '"code":8'), 'latin1'),
  };
  test.each(Object.entries(damages))('%s', (_, damage) => {
    const app = checkedApp();
    fs.writeFileSync(app.cacheFile(), damage(fs.readFileSync(app.cacheFile())));
    expectRechecks(app, undefined);
    expectRechecks(app, []);
  });

  test('one that cannot be written', () => {
    const app = editableApp(LIBRARIES);
    fs.writeFileSync(app.cacheFolder, 'a file where the folder belongs');
    expectRechecks(app, undefined);
    expectRechecks(app, undefined);
  });

  test('one from before later edits, as a slower check that ran beside ours leaves it', () => {
    const app = checkedApp();
    const stale = fs.readFileSync(app.cacheFile());
    app.replace('source', 'JSAny? read', 'String read');
    app.warm();
    fs.writeFileSync(app.cacheFile(), stale);
    expect(app.warm().report).toEqual(app.cold());
  });
});

test('without the cache nothing is written, and with it only a few files are kept', () => {
  const app = editableApp(LIBRARIES);
  app.cold();
  expect(fs.existsSync(app.cacheFolder)).toBe(false);
  for (let run = 0; run < 10; run++) app.warm({ defines: { run: String(run) } });
  expect(fs.readdirSync(app.cacheFolder)).toHaveLength(8);
});
