import fs from 'node:fs';
import path from 'node:path';
import { applyPatch } from 'diff';
import { describe, expect, test } from 'vitest';
import { wasmcheck } from '../cli/harness.ts';
import { fixApp, planFor, projectWith } from './harness.ts';
import { legacyApp, legacySdk, migrateApp } from './legacy-harness.ts';

const HTML = "import 'dart:html';\n\nint f() => window.innerWidth!;\n";
const MOVED = "import 'package:web/web.dart';\n\nint f() => window.innerWidth;\n";
const JS = "import 'package:js/js.dart';\n\n@JS()\nexternal int get count;\n";

describe('the pubspec', () => {
  const pubspecAfter = async (pubspec: string, files: Record<string, string>) =>
    (await migrateApp({ 'pubspec.yaml': pubspec, ...files })).read('pubspec.yaml');

  test('gains web, loses js and allows no SDK that is too old, with its comments kept', async () => {
    const pubspec =
      "name: app # ours\nenvironment:\n  sdk: '>=2.17.0 <3.0.0'\ndependencies:\n  # interop\n  js: ^0.6.3\n\ndev_dependencies:\n";
    expect(await pubspecAfter(pubspec, { 'lib/main.dart': HTML, 'lib/count.dart': JS })).toBe(
      "name: app # ours\nenvironment:\n  sdk: '>=3.6.0 <4.0.0'\ndependencies:\n  # interop\n  web: ^1.1.1\n\ndev_dependencies:\n",
    );
  });

  test('needs only the SDK of extension types if web is not used', async () => {
    const pubspec = 'name: app\nenvironment:\n  sdk: ^3.0.0\ndependencies:\n  js: any\n';
    expect(await pubspecAfter(pubspec, { 'lib/main.dart': JS })).toBe(
      'name: app\nenvironment:\n  sdk: ^3.3.0\ndependencies:\n',
    );
  });

  test('needs the SDK that the newest member in use came with', async () => {
    const sdk = legacySdk();
    const unsafe = path.join(sdk, 'lib/js_interop_unsafe/js_interop_unsafe.dart');
    fs.writeFileSync(unsafe, fs.readFileSync(unsafe, 'utf8').replace('bool has(', "@Since('3.8') bool has("));
    const app = legacyApp({
      'pubspec.yaml': 'name: app\nenvironment:\n  sdk: ^3.0.0\n',
      'lib/main.dart': "import 'dart:js';\n\nbool f() => context.hasProperty('a');\n",
    });
    expect((await fixApp(app, { unsafe: true, sdk })).read('pubspec.yaml')).toContain('sdk: ^3.8.0');
  });

  test('keeps js while a file still imports it, and a higher bound', async () => {
    const pubspec = 'name: app\nenvironment:\n  sdk: ^3.9.0\ndependencies:\n  js: any\n';
    expect(await pubspecAfter(pubspec, { 'lib/main.dart': JS, 'lib/count.g.dart': JS })).toBe(pubspec);
  });

  test('gets web as a dev dependency if only tests use it', async () => {
    expect(await pubspecAfter('name: app\n', { 'lib/main.dart': '', 'test/page_test.dart': HTML })).toBe(
      'name: app\n\ndev_dependencies:\n  web: ^1.1.1\n',
    );
  });
});

describe('conditional imports', () => {
  const main = "import 'stub.dart' if (dart.library.html) 'page.dart';\n\nvoid main() => f();\n";

  test('the branch moves with its condition, and the stub stays', async () => {
    const files = { 'lib/main.dart': main, 'lib/stub.dart': 'int f() => 0;\n', 'lib/page.dart': HTML };
    const { read, changes, left } = await migrateApp(files);
    expect([read(), read('lib/page.dart')]).toEqual([main.replace('.html', '.js_interop'), MOVED]);
    expect(changes.map((change) => path.basename(change.path))).toEqual(['main.dart', 'page.dart']);
    expect(left).toEqual([]);
  });

  test('a stub that stands in for dart:html itself is left, with the reason', async () => {
    const source = "import 'stub.dart' if (dart.library.html) 'dart:html';\n\nvoid main() => window;\n";
    const { read, reasons, migrated } = await migrateApp({ 'lib/main.dart': source, 'lib/stub.dart': 'var window;\n' });
    expect(read()).toBe(source);
    expect(reasons).toContain('A stub stands in for the legacy library');
    expect(migrated).toMatchObject([{ isWhole: false }]);
  });
});

describe('a library that exports a legacy one', () => {
  const barrel = "export 'dart:html' show window;\n\nconst margin = 1;\n";
  const user = "import 'src/dom.dart' as dom;\n\nint f() => dom.window.innerWidth! - dom.margin;\n";

  test('stops doing so, and its users move', async () => {
    const { read, left } = await migrateApp({ 'lib/src/dom.dart': barrel, 'lib/main.dart': user });
    expect([read('lib/src/dom.dart'), read(), left]).toEqual([
      'const margin = 1;\n',
      "import 'package:web/web.dart' as dom show window;\n\nimport 'src/dom.dart' as dom;\n\nint f() => dom.window.innerWidth - dom.margin;\n",
      [],
    ]);
  });

  test.each([
    ['the package offers its names', { 'lib/main.dart': user, 'lib/api.dart': "export 'src/dom.dart';\n" }],
    [
      'they come under a condition',
      {
        'lib/main.dart': user.replace("'src/dom.dart'", "'src/stub.dart' if (dart.library.js_interop) 'src/dom.dart'"),
        'lib/src/stub.dart': 'dynamic window, margin;\n',
      },
    ],
  ])('stays if %s', async (_, files) => {
    const { changes, reasons } = await migrateApp({ 'lib/src/dom.dart': barrel, ...files });
    expect(changes).toEqual([]);
    expect(reasons).toContain('It exports a legacy library');
  });
});

describe('imports', () => {
  test('land in order, and a lint that only the old import set off goes with it', async () => {
    const { read } = await migrateApp({
      'lib/main.dart': `import 'dart:async';
// ignore: avoid_web_libraries_in_flutter
import 'dart:html' as html;
import 'dart:math';

import 'other.dart';

Timer? timer;
void f() => html.window.postMessage(pi + other, '*');
`,
      'lib/other.dart': 'const other = 1;\n',
    });
    expect(read().split('Timer?')[0]).toBe(
      "import 'dart:async';\nimport 'dart:js_interop';\nimport 'dart:math';\n\nimport 'package:web/web.dart' as web;\n\nimport 'other.dart';\n\n",
    );
  });

  test('the registry of platform views comes from dart:ui_web', async () => {
    const body = "platformViewRegistry.registerViewFactory('a', (int id) => document.body!);\n";
    const { read } = await migrateApp({
      'lib/main.dart': `import 'dart:html';\nimport 'dart:ui' as ui;\n\nvoid f() => ui.${body}`,
    });
    expect(read()).toBe(
      `import 'dart:ui_web' show platformViewRegistry;\n\nimport 'package:web/web.dart';\n\nvoid f() => ${body}`,
    );
  });

  test('line ends and text outside ASCII are kept', async () => {
    const withComment = (text: string) => `// Größe 幅\n${text}`.replaceAll('\n', '\r\n');
    expect((await migrateApp({ 'lib/main.dart': withComment(HTML) })).read()).toBe(withComment(MOVED));
  });
});

test("a dependency's package:js values still reach it, and its files stay", async () => {
  const app = legacyApp({
    '../base/lib/base.dart': "import 'package:js/js.dart';\n@JS() class Handle {}\n",
    'lib/main.dart': `import 'package:base/base.dart';\nimport 'package:js/js.dart';
@JS() external Handle copy(Handle handle);
Handle f(Handle handle) => copy(handle);
`,
  });
  const { read, changes, migrated } = await fixApp(app, { unsafe: true, sdk: legacySdk() });
  expect(read()).toContain('=> (copy(handle.jsify()!) as dynamic) as Handle;');
  expect(changes.filter((change) => !change.path.startsWith(app))).toEqual([]);
  expect(migrated[0].notes).toEqual([expect.stringContaining('still uses package:js')]);
});

describe('the command', () => {
  const files = {
    'lib/main.dart': HTML,
    'lib/markup.dart': "import 'dart:html';\n\nf(Element e, String s) => e.innerHtml = s;\n",
  };
  const setUp = () => {
    const [app, sdk] = [legacyApp(files), legacySdk()];
    const fix = (...args: string[]) => wasmcheck(app, 'fix', '--unsafe', `--sdk=${sdk}`, ...args);
    return { fix, main: () => fs.readFileSync(path.join(app, 'lib/main.dart'), 'utf8') };
  };

  test('--check fails until the changes are written, and writes nothing', () => {
    const { fix, main } = setUp();
    const { status, stdout } = fix('--check');
    expect([status, main()]).toEqual([1, HTML]);
    expect(stdout).toContain('Of 2 files with legacy web code, 1 is whole and 1 needs hands.');
    expect(fix('--check', '--apply')).toMatchObject({ status: 2, stderr: expect.stringContaining('Pass one of them') });
    expect([fix('--apply').status, main(), fix('--check').status]).toEqual([0, MOVED, 0]);
  });

  test('--json gives patches, what is left and the counts', () => {
    const { fix, main } = setUp();
    const plan = JSON.parse(fix('--json').stdout);
    expect(plan).toMatchObject({
      schemaVersion: 1,
      applied: false,
      left: [{ path: 'lib/markup.dart', rule: 'does-not-compile' }],
      migration: { whole: 1, needHands: 1, files: [{ path: 'lib/main.dart', whole: true }, { whole: false }] },
    });
    expect([applyPatch(HTML, plan.changes[0].diff), main()]).toEqual([MOVED, HTML]);
  });
});

test('an example folder without a pubspec moves with its package', async () => {
  const { read } = await migrateApp({
    'lib/main.dart': 'void main() {}\n',
    'example/main.dart': "import 'dart:js' as js;\nvoid main() { js.context.callMethod('alert'); }\n",
  });
  expect(read('example/main.dart')).toContain('globalContext');
});

test('a comment beside a legacy import keeps its CRLF', async () => {
  const { read } = await migrateApp({
    'lib/main.dart': "import 'dart:js' as js; // alerts\r\nvoid main() { js.context.callMethod('alert'); }\r\n",
  });
  expect(read()).toContain('// alerts\r\n');
  expect(read()).not.toMatch(/\r(?!\n)/);
});

test('a class that is mixed in says so once the SDK bound rises, or what it breaks is listed', async () => {
  const app = projectWith(
    {
      'app/pubspec.yaml': 'name: app\nenvironment:\n  sdk: ">=2.17.0 <4.0.0"\n',
      'app/lib/store.dart': "import 'made.g.dart';\nclass Store with Logs, Made {}\nabstract class Logs {}\n",
      'app/lib/made.g.dart': 'class Made {}\n',
      'app/lib/main.dart': "import 'dart:js' as js;\nvoid main() { js.context.callMethod('alert'); }\n",
    },
    '2.17',
  );
  const { left, changes } = await planFor(app, { unsafe: true, sdk: legacySdk() });
  expect(String(changes.find((one) => one.path.endsWith('store.dart'))?.after)).toContain('abstract mixin class Logs');
  expect(left).toEqual([
    expect.objectContaining({
      path: expect.stringMatching(/store\.dart$/),
      line: 2,
      reason: expect.stringContaining('// @dart=2.17'),
    }),
  ]);
});

test.each([
  ['avoid_web_libraries_in_flutter', /^import /],
  ['avoid_print, avoid_web_libraries_in_flutter', /^\/\/ ignore_for_file: avoid_print\n\nimport /],
])('of the file-wide ignore of %s, only what is still needed stays', async (names, start) => {
  const { read } = await migrateApp({
    'lib/main.dart': `// ignore_for_file: ${names}\n\nimport 'dart:js' as js;\nvoid main() { js.context.callMethod('alert'); }\n`,
  });
  expect(read()).toMatch(start);
});
