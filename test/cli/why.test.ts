import { describe, expect, test } from 'vitest';
import { DIAGNOSTICS } from '../../rules/index.ts';
import { appWith, folderWith, wasmcheck } from './harness.ts';
import { imports, tangledApp } from './projects.ts';

describe('why', () => {
  test('gives the chain, the narrowest import and the cut of a package', () => {
    expect(wasmcheck(tangledApp(), 'why', 'win')).toEqual({
      status: 0,
      stderr: '',
      stdout: `win 1.0.0 is in the Wasm build: 3 files, 4 blockers.
Shortest chain of pub dependencies: app > share > win

Shortest import chain
  package:app/main.dart is an entry point
  lib/main.dart:2 imports package:share/share.dart
  package:share/share.dart:1 imports package:share/windows.dart
  package:share/windows.dart:1 imports package:win/win.dart

Every chain passes through
  package:share/windows.dart:1 imports package:win/win.dart

Cut
  Upgrade share 1.0.0, or replace it (version bump, or replacement): clears blockers in win. If no release is clean, run \`wasmcheck patch win\`
`,
    });
  });

  test.each([
    ['package:storage_web', "Flutter's plugin registrant imports package:storage_web/web.dart\n"],
    ['dart:js', 'dart:js is in the Wasm build: imported by 3 files, 3 blockers.'],
    ['dart:js_util', 'Every chain passes through\n  package:chart/chart.dart:3 imports dart:js_util'],
    ['package:win/c.dart', 'Every chain passes through\n  package:win/win.dart:3 imports package:win/c.dart\n'],
    ['lib/a.dart', 'Every chain passes through\n  lib/main.dart:1 imports package:app/a.dart\n'],
    ['share', '2 files, no findings.'],
    ['storage', 'storage 1.0.0 is not in the Wasm build'],
    ['package:storage/storage.dart', 'is not in the Wasm build'],
  ])('%s', (subject, expected) => {
    expect(wasmcheck(tangledApp(), 'why', subject)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(expected),
    });
  });

  test('takes targets, names the condition, and looks past a baseline', () => {
    const app = appWith("import 'io.dart' if (dart.library.js_interop) 'web.dart';", {
      'lib/web.dart': imports('dart:html'),
      'wasmcheck.yaml': 'baseline: b.json',
    });
    wasmcheck(app, '--write-baseline', 'b.json');
    const { stdout } = wasmcheck(folderWith(), 'why', 'dart:html', app);
    expect(stdout).toContain('imports package:app/web.dart (if dart.library.js_interop)\n');
    expect(stdout).toContain('1 blocker');
  });

  test.each([
    [['shar'], 'Did you mean "share"?'],
    [['lib/typo.dart'], 'typo.dart is no file'],
    [[], 'why needs a package'],
  ])('refuses %j', (args, cause) => {
    expect(wasmcheck(tangledApp(), 'why', ...args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  });

  test('does not vouch for an absence when code could not be read', () => {
    const run = wasmcheck(appWith(imports('missing.dart')), 'why', 'dart:html');
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('there may be other chains') });
  });

  test.skipIf(process.platform === 'win32')("keeps a file's name as text", () => {
    const app = appWith(imports('%1B[2J%0A.dart'), { 'lib/\u001b[2J\n.dart': imports('dart:html') });
    expect(wasmcheck(app, 'why', 'dart:html').stdout).toContain(
      String.raw`  lib/\u001b[2J\u000a.dart:1 imports dart:html`,
    );
  });
});

describe('explain', () => {
  test('prints a page by its code or its name, without the marks of Markdown', () => {
    const folder = folderWith();
    const run = wasmcheck(folder, 'explain', '0');
    expect(run.stdout).toMatch(
      /^dart-html \(0\): error by default; it stops the build\n.*\nBad\n\n {4}import 'dart:html';\n.*<https:/s,
    );
    expect(run.stdout).not.toMatch(/```|^#|\]\(/m);
    expect([wasmcheck(folder, 'explain', 'dart-html'), wasmcheck(folder, 'explain', 'dart_html')]).toEqual([run, run]);
  });

  test('lists every rule', () => {
    const lines = wasmcheck(folderWith(), 'explain').stdout.trimEnd().split('\n');
    expect(lines.map((line) => Number.parseInt(line, 10))).toEqual([...DIAGNOSTICS.keys()]);
  });

  test.each([
    ['dart-htlm', 'Did you mean "dart-html"?'],
    ['999', 'Run `wasmcheck explain` for the list.'],
  ])('refuses %s', (word, cure) => {
    expect(wasmcheck(folderWith(), 'explain', word)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cure),
    });
  });
});
