// The default mode must find what an exhaustive check finds, whichever limit is passed.
import * as fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { runAnalysis } from '../../src/check/run-analysis.ts';
import { EXPOSURE_LIMITS } from '../../src/program/exposure-limits.ts';
import { config, flutterSdk, pubspec, sandbox } from '../project/sandbox.ts';
import { expectFindings, reportOf } from '../rules/harness.ts';
import { hops, programOf, STEP_NAMES } from './exposure-programs.ts';

const USUAL = { ...EXPOSURE_LIMITS };
const LOWERED = [{}, { readersOfAMember: 0 }, { probes: 0 }, { passes: 0 }, { passes: 1 }, { passes: 2, probes: 3 }];
const restoreLimits = () => Object.assign(EXPOSURE_LIMITS, USUAL);
afterEach(restoreLimits);

function expectSameFindings(files: Record<string, string>, testCount: number) {
  const exhaustive = reportOf({ files }, { exhaustive: true });
  expect(exhaustive.problems).toEqual([]);
  expect(exhaustive.findings.length, JSON.stringify(files)).toBeGreaterThanOrEqual(testCount);
  for (const limits of LOWERED) {
    Object.assign(EXPOSURE_LIMITS, USUAL, limits);
    expect(reportOf({ files }).findings, JSON.stringify({ limits, files })).toEqual(exhaustive.findings);
  }
}

test.each(STEP_NAMES)('a JS value is followed through: %s', (step) => {
  for (const cargo of ['js', 'wrapped'] as const) expectSameFindings(programOf([{ step, link: 'import' }], cargo), 1);
});

test('a JS value is followed through any chain of constructs and libraries', async () => {
  await fc.assert(
    fc.property(hops, fc.constantFrom('js', 'wrapped'), (chain, cargo) =>
      expectSameFindings(programOf(chain, cargo), chain.length),
    ),
    { seed: 1, numRuns: 40 },
  );
});

test('an enum value that calls a constructor with a JS parameter', () => {
  expectFindings(
    `import 'dart:js_interop';
    const dynamic loose = null;
    enum Mode {
      plain(loose as dynamic),
      other((it) => it is String); // finds: 9
      const Mode(bool Function(JSAny?)? test);
    }`,
    { onlyCodes: [9] },
  );
});

const SDK = 'flutter/bin/cache';

/** The codes on the second line of a program, under a small SDK on disk. */
function codesWithSdk(main: string, libraries: Record<string, string>) {
  const box = sandbox({
    ...flutterSdk('flutter', '3.7.0'),
    [`${SDK}/dart-sdk/lib/core/core.dart`]: 'class Object {} class String {} class bool {} class Null {}',
    [`${SDK}/dart-sdk/lib/js_interop/js_interop.dart`]: `export 'dart:_js_annotations' show JSExport;
      extension type JSAny._(Object _) implements Object {}`,
    [`${SDK}/dart-sdk/lib/_js_annotations/_js_annotations.dart`]: 'class JSExport { const JSExport(); }',
    ...libraries,
    'pubspec.yaml': pubspec('app', ['flutter']),
    '.dart_tool/package_config.json': config({ app: '../' }, { flutterRoot: '../flutter' }),
    'lib/main.dart': main,
  });
  const { findings } = runAnalysis({ cwd: box.root, targets: [], sdk: 'auto', cache: false }).report;
  return findings.filter(({ line }) => line === 2).map(({ code }) => code);
}

test.each([
  ['ui_web', 'pkg/sky_engine/lib'],
  ['_wasm', 'dart-sdk/lib'],
])('a JS value from dart:%s, in a program that does not import dart:js_interop', (name, folder) => {
  const library = { [`${SDK}/${folder}/${name}/${name}.dart`]: "import 'dart:js_interop'; external JSAny get data;" };
  expect(codesWithSdk(`import 'dart:${name}';\nvoid main() => data is String;`, library)).toEqual([9]);
});

test('an annotation that dart:js_interop exports from another SDK library', () => {
  expect(codesWithSdk("import 'dart:js_interop';\n@JSExport() class Empty {} void main() {}", {})).toEqual([2]);
});

test("an extension's operator exposes only the members that have its token and have it in scope", () => {
  const files = {
    'main.dart': `import 'keys.dart'; import 'hidden.dart'; import 'far.dart';
      bool withToken() => true[0] is String; // finds: 9
      bool withoutToken(Object it) => it is String;`,
    'keys.dart': `import 'dart:js_interop';
      extension Keys on bool { JSAny? operator [](int index) => null; }`,
    'hidden.dart': "import 'keys.dart' hide Keys; bool hidden(List<Object> all) => all[0] is String;",
    'far.dart': "import 'main.dart'; bool far(List<Object> all) => all[0] is String;",
  };
  expectFindings({ files });
  expect(reportOf({ files }, { exhaustive: true }).stats.typeTests.total).toBe(4);
  expect(reportOf({ files }).stats.typeTests.total).toBe(1);
});
