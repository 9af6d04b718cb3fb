import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { appWith, wasmcheck } from './harness.ts';
import { appWithPackages, HTML, imports } from './projects.ts';

const RISK = "import 'dart:js_interop';\nbool isFlag(JSAny value) => value is bool;";
const CALLED_RISK = `${RISK}\n@JS() external JSAny get flag;\nvoid main() => print(isFlag(flag));`;
const lastLine = (app, ...args) =>
  wasmcheck(app, ...args)
    .stdout.trimEnd()
    .split('\n')
    .at(-1);

describe('impact', () => {
  test('a risk builds, and passes --fail-on=build', () => {
    const app = appWith(CALLED_RISK);
    expect(lastLine(app)).toBe('The code builds for WebAssembly: 1 risk; 1 file checked.');
    const { status, stdout } = wasmcheck(app, '--json', '--fail-on=build');
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      status: 'incompatible',
      verdict: { outcome: 'builds', blockers: 0, risks: 1 },
    });
  });

  test.each(['text', 'github', 'markdown', 'html', 'sarif'])('%s says that a blocker will not build', (format) => {
    const { status, stdout } = wasmcheck(appWith(HTML + RISK), `--format=${format}`, '--fail-on=build');
    expect(status).toBe(1);
    expect(stdout).toContain('will not build for WebAssembly');
  });

  test('an incomplete check does not say that the code builds', () => {
    const app = appWith(imports('gone.dart') + CALLED_RISK);
    expect(lastLine(app)).toMatch(/^The check is incomplete: 1 risk, 1 problem/);
    expect(wasmcheck(app, '--fail-on=build').status).toBe(2);
  });

  test('fail_on sets the gate, and the flag wins', () => {
    const app = appWith(RISK, { 'wasmcheck.yaml': 'version: 1\nfail_on: build\n' });
    expect([wasmcheck(app).status, wasmcheck(app, '--fail-on=error').status]).toEqual([0, 1]);
    fs.writeFileSync(path.join(app, 'wasmcheck.yaml'), 'fail_on: errors\n');
    expect(wasmcheck(app).stderr).toContain(':1: "fail_on" must be build, broken, error, warning or never.');
  });
});

test('--verbose says what was suppressed and by what, from the cache too', () => {
  const app = appWith(`${HTML}${RISK} // ignore: js-is-dart`, {
    'wasmcheck.yaml': 'ignore:\n  - { rule: dart-html, reason: Being moved. }\n',
  });
  const { stdout } = wasmcheck(app, '--verbose');
  expect(stdout).toMatch(/Suppressed by an ignore comment\n {2}lib.main.dart:3:29 .*\(9\)/);
  expect(stdout).toMatch(/Suppressed by wasmcheck.yaml:2: Being moved.\n {2}lib.main.dart:1:1 .*\(0\)/);
  expect(wasmcheck(app, '--verbose').stdout).toBe(stdout);
});

describe('a baseline in a legacy code page', () => {
  function checkWithResaved(key: string, bytes: number[]) {
    const app = appWith(`import 'dart:js_interop';\nf(Map<String, JSAny> m) => m['${key}'] is int;`);
    wasmcheck(app, '--write-baseline', 'b.json');
    const file = path.join(app, 'b.json');
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(key, String.fromCharCode(...bytes)), 'latin1');
    return wasmcheck(app, '--baseline', 'b.json');
  }

  test('matches in Windows-1252', () => expect(checkWithResaved('ü€', [0xfc, 0x80]).status).toBe(0));
  test('names the encoding in another', () => expect(checkWithResaved('я', [0xff]).stdout).toContain('not UTF-8'));
});

describe('a legacy condition that lets native code in', () => {
  const leak = (file) => `export '${file}' if (dart.library.html) 'web.dart';\n`;
  const native = { 'native.dart': imports('dart:ffi', 'more.dart'), 'more.dart': imports('dart:ffi') };
  const sides = {
    'a.dart': imports('package:native/native.dart'),
    'b.dart': imports('package:native/more.dart'),
    'web.dart': '',
  };
  const packages = { native, share: { 'share.dart': leak('a.dart') + leak('b.dart'), ...sides } };

  test('leads the report and the plan, with those that reach the same code', () => {
    const app = appWithPackages(HTML + imports('package:share/share.dart'), { packages });
    const { stdout } = wasmcheck(app);
    expect(stdout).toMatch(
      /^== Will not build: 3 blockers ==\n\nRoot causes\n.*share.dart:1 .*\n.*share.dart:2 .*\n {4}These let in 2 blockers in native\n/,
    );
    expect(stdout).toContain('1. Upgrade share 1.0.0 past its legacy conditions at package:share/share.dart:1, ');
    expect(stdout).not.toContain('dart:ffi');
    expect(wasmcheck(app, '--verbose').stdout).toContain('dart:ffi');
  });

  test('is not blamed for what another import brings in too', () => {
    const app = appWithPackages(imports('package:share/share.dart', 'package:native/native.dart'), { packages });
    expect(wasmcheck(app).stdout).not.toContain('Root causes');
  });

  test("is mended in a plugin's own export, where it is no finding", () => {
    const files = { 'lib/web.dart': '' };
    const app = appWithPackages('', { packages: { native, other: { 'web.dart': '' } }, plugins: ['other'], files });
    fs.rmSync(path.join(app, 'lib/main.dart'));
    fs.writeFileSync(path.join(app, 'lib/app.dart'), leak('package:native/native.dart'));
    const plugin = 'flutter:\n  plugin:\n    platforms:\n      web: { pluginClass: Web, fileName: web.dart }\n';
    fs.appendFileSync(path.join(app, 'pubspec.yaml'), plugin);
    expect(wasmcheck(app).stdout).toContain(
      'Change the condition at lib/app.dart:1 to dart.library.js_interop (edit of your code): clears blockers in native',
    );
    wasmcheck(app, 'fix', '--apply');
    expect(wasmcheck(app)).toMatchObject({ status: 0, stdout: '' });
  });
});

test('why on a plugin counts its web implementation', () => {
  const packages = { maps: { 'maps.dart': '' }, maps_web: { 'web.dart': HTML } };
  const app = appWithPackages(imports('package:maps/maps.dart'), {
    packages,
    plugins: ['maps_web'],
    dependencies: { maps: ['maps_web'] },
  });
  fs.appendFileSync(path.join(app, '.cache/hosted/pub.dev/maps_web-1.0.0/pubspec.yaml'), '    implements: maps\n');
  const { stdout } = wasmcheck(app, 'why', 'maps');
  expect(stdout).toContain('2 files, 1 blocker.\nIts web implementation, maps_web,');
  expect(stdout).not.toContain('Every chain');
});

test("SARIF marks a path package's own files, tells results apart, and succeeds if incomplete is allowed", () => {
  const entry = (name, rootUri) => ({ name, rootUri, packageUri: 'lib/', languageVersion: '3.6' });
  const packages = [entry('app', '../'), entry('near', '../near'), entry('cloned', '../cloned')];
  const app = appWith(imports('gone.dart', 'package:near/a.dart', 'package:cloned/a.dart'), {
    '.git/HEAD': '',
    '.dart_tool/package_config.json': JSON.stringify({ configVersion: 2, packages }),
    'near/pubspec.yaml': 'name: near',
    'near/lib/a.dart': HTML,
    'cloned/.git/HEAD': '',
    'cloned/pubspec.yaml': 'name: cloned',
    'cloned/lib/a.dart': imports('dart:html', 'dart:svg'),
  });
  const runOf = (...args) => JSON.parse(wasmcheck(app, '--format=sarif', ...args).stdout).runs[0];
  const { results, invocations } = runOf('--allow-incomplete');
  const files = results.map(({ locations }) => locations[0].physicalLocation.artifactLocation.uri);
  expect(files).toEqual(['pubspec.yaml', 'pubspec.yaml', 'near/lib/a.dart']);
  const lineHashes = results.map((result) => result.partialFingerprints.primaryLocationLineHash);
  expect(lineHashes).toEqual([expect.any(String), expect.any(String), undefined]);
  expect(lineHashes[0]).not.toBe(lineHashes[1]);
  expect([invocations, runOf().invocations].map(([run]) => run.executionSuccessful)).toEqual([true, false]);
});
