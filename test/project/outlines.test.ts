import path from 'node:path';
import { expect, test } from 'vitest';
import { runAnalysis } from '../../src/check/run-analysis.ts';
import { embeddedSdk } from '../../src/project/embedded-sdk.ts';
import { listInstalled } from '../../src/project/installed-files.ts';
import { version } from '../../src/syntax/version.ts';
import { analysisOptions, expectFindings } from '../rules/harness.ts';
import { parse } from '../syntax/parse.ts';

const INTEROP = "import 'dart:js_interop';";

test.each([5, 12, 13, 14, 15])('every outline parses as of Dart 3.%i', (minor) => {
  const sdk = embeddedSdk(version(3, minor));
  for (const file of listInstalled('src', 'project', 'outlines')) {
    const unit = parse(sdk.outlineText(sdk.libraryPath(path.basename(file, '.dart'))));
    unit.parseEverything();
    expect(unit.faults, file).toEqual([]);
  }
});

test('a JS value keeps its type on the way through an outlined library', () => {
  expectFindings(`${INTEROP}
    import 'dart:developer';
    import 'dart:isolate';
    import 'dart:ui_web' as ui_web;
    void f(JSAny value, JSError error) async {
      ui_web.views.getInitialData(0) is String; // finds: 9 JSAny?
      Timeline.timeSync('read', () => value) is String; // finds: 9 JSAny
      await Isolate.run(() => value) is String; // finds: 9 JSAny
      error.cause is String; // finds: 9 JSAny?
    }`);
});

test('a name is undefined only if no partial outline may hide it', () => {
  const check = (library, mark) =>
    expectFindings(`${INTEROP} import 'dart:${library}';\nvoid f() => unheardOf(); ${mark}`, { onlyCodes: [105] });
  check('developer', '// finds: 105');
  for (const library of ['io', 'ui', 'ui_web']) check(library, '');
});

test('file operations are found on what an outlined member returns', () => {
  const native = `import 'dart:io';
    void f(File file) {
      file.parent.listSync(); // finds: 115
      file.parent.path.length;
    }`;
  const files = { 'main.dart': "import 'native.dart' if (dart.library.html) 'web.dart';", 'native.dart': native };
  expectFindings({ files }, { onlyCodes: [115] });
});

test('an outline is not read for an import alone', () => {
  const outlinesRead = (source) =>
    runAnalysis(analysisOptions(source))
      .program()
      .files.map((file) => path.basename(file.path));
  expect(outlinesRead("import 'dart:developer'; void main() => log('');")).not.toContain('developer.dart');
  expect(outlinesRead(`${INTEROP} import 'dart:developer'; bool f(JSAny a) => Timeline.now is JSAny;`)).toContain(
    'developer.dart',
  );
});
