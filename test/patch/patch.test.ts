import fs from 'node:fs';
import path from 'node:path';
import { applyPatch, parsePatch } from 'diff';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { writePatches } from '../../src/patch/write-patches.ts';
import { wasmcheck } from '../cli/harness.ts';
import { legacySdk } from '../fix/legacy-harness.ts';
import { appOnOld, contentsOf, LEGACY, patchApp, planFor } from './harness.ts';

const OVERRIDE = 'dependency_overrides:\n  old:\n    path: third_party/old\n';

describe('the copy', () => {
  test('is whole, with a note, a diff and an override, and the original stays', async () => {
    const app = appOnOld({ 'old/LICENSE': 'A licence.', 'old/android/run': 'x', 'old/.dart_tool/junk': '' });
    fs.chmodSync(path.join(app, '../old/android/run'), 0o555);
    const original = contentsOf(path.join(app, '../old'));
    const { patches, read } = await patchApp(app);
    expect(patches).toMatchObject([{ name: 'old', version: '1.2.3', faults: [] }]);
    expect(read('third_party/old/LICENSE')).toBe('A licence.');
    expect(fs.statSync(path.join(app, 'third_party/old/android/run')).mode & 0o700).toBe(0o700);
    expect(fs.existsSync(path.join(app, 'third_party/old/.dart_tool'))).toBe(false);
    expect(read('third_party/old/lib/old.dart')).toContain('globalContext');
    expect(read('third_party/old.md')).toContain('- Version: `1.2.3`');
    expect(applyPatch(LEGACY, parsePatch(read('third_party/old.diff'))[0])).toBe(read('third_party/old/lib/old.dart'));
    expect(read('pubspec.yaml')).toBe(`name: app\ndependencies:\n  old: any # Keep this.\n\n${OVERRIDE}`);
    expect(contentsOf(path.join(app, '../old'))).toEqual(original);
  });

  test.each([
    ['a legacy condition', "export 'src/stub.dart' if (dart.library.html) 'src/web.dart';"],
    [
      'a modern condition that names the stub',
      "export 'src/stub.dart' if (dart.library.html) 'src/web.dart' if (dart.library.js_interop) 'src/stub.dart';",
    ],
  ])('gives Wasm the web file in place of a throwing stub, behind %s', async (_, directive) => {
    const { patches, read } = await patchApp(
      appOnOld({
        'old/lib/old.dart': `${directive}\n`,
        'old/lib/src/stub.dart': "void greet() => throw UnsupportedError('web only');\n",
        'old/lib/src/web.dart': LEGACY,
      }),
    );
    expect(patches[0].faults).toEqual([]);
    expect(read('third_party/old/lib/old.dart')).toContain(
      "'src/stub.dart' if (dart.library.js_interop) 'src/web.dart'",
    );
  });

  test('is of the web package, if a plugin is named', async () => {
    const app = appOnOld({
      'old/pubspec.yaml': 'name: old\ndependencies:\n  old_web: {path: ../old_web}\n',
      'old/lib/old.dart': "export 'package:old_web/old_web.dart';\n",
      'old_web/lib/old_web.dart': LEGACY,
    });
    expect((await planFor(app)).patches).toMatchObject([{ name: 'old_web', faults: [] }]);
  });

  test('still finds its path dependencies', async () => {
    const app = appOnOld({
      'old/pubspec.yaml': 'name: old\ndependencies:\n  near:\n    path: ../near\n',
      'near/lib/near.dart': '',
    });
    expect((await patchApp(app)).read('third_party/old/pubspec.yaml')).toContain('path: "../../../near"');
  });

  test('takes no file from outside the package', async () => {
    const app = appOnOld();
    fs.symlinkSync(path.join(app, 'pubspec.yaml'), path.join(app, '../old/outside'));
    const [{ files, faults }] = (await planFor(app)).patches;
    expect(files.has('outside')).toBe(false);
    expect(faults).toMatchObject([{ path: 'third_party/old/outside' }]);
  });
});

describe('a patch is not whole', () => {
  test.each([
    [
      'a library that nothing imports does not compile',
      { 'old/lib/src/spare.dart': "int one = '';\n" },
      'third_party/old/lib/src/spare.dart',
    ],
    [
      'an import cannot be read',
      { 'old/lib/src/spare.dart': "import 'package:gone/gone.dart';\n" },
      'third_party/old/lib/src/spare.dart',
    ],
    ['a legacy library stays', { 'old/lib/js.dart': "export 'dart:js';\n" }, 'third_party/old/lib/js.dart'],
    [
      'the app no longer compiles on it',
      {
        'old/lib/old.dart': `${LEGACY}\njs.JsObject scope() => js.context;\n`,
        'app/lib/main.dart': "import 'package:old/old.dart';\n\nvoid main() => scope().hasProperty('a');\n",
      },
      'lib/main.dart',
    ],
  ])('if %s', async (_, files, place) => {
    expect((await planFor(appOnOld(files))).patches[0].faults.map((fault) => fault.path)).toContain(place);
  });

  test.skipIf(process.platform === 'win32').each([
    [
      'finds an error',
      'echo "ERROR|COMPILE_TIME_ERROR|X|$PWD/lib/old.dart|4|3|1|No good."; exit 3',
      'dart analyze: No good.',
    ],
    ['crashes', 'exit 255', '`dart analyze` gave no verdict. Run it on the copy.'],
  ])('if the real analyzer %s', async (_, script, reason) => {
    const sdk = legacySdk();
    fs.mkdirSync(path.join(sdk, 'bin'));
    fs.writeFileSync(path.join(sdk, 'bin/dart'), `#!/bin/sh\n[ "$1" = analyze ] || exit 1\n${script}\n`, {
      mode: 0o755,
    });
    expect((await planFor(appOnOld(), ['old'], sdk)).patches[0].faults).toMatchObject([{ reason }]);
  });
});

describe('the override', () => {
  test("also goes into a pubspec_overrides.yaml that would hide it, and Melos's comment stays", async () => {
    const melos = '# melos_managed_dependency_overrides: a\n';
    const { read } = await patchApp(
      appOnOld({ 'app/pubspec_overrides.yaml': `${melos}dependency_overrides:\n  a:\n    path: ../a\n` }),
    );
    expect(read('pubspec_overrides.yaml')).toBe(`${melos}${OVERRIDE}  a:\n    path: ../a\n`);
    expect(read('pubspec.yaml')).toContain(OVERRIDE);
  });

  test("goes to a workspace's root", async () => {
    const app = appOnOld({
      'app/pubspec.yaml': 'name: app\nworkspace: [member]\n',
      'app/member/pubspec.yaml': 'name: member\nresolution: workspace\ndependencies: {old: any}\n',
      'app/member/lib/main.dart': "import 'package:old/old.dart';\n\nvoid main() => greet();\n",
    });
    const { read } = await patchApp(path.join(app, 'member'));
    expect(read('../pubspec.yaml')).toContain(OVERRIDE);
    expect(read('../third_party/old/lib/old.dart')).toContain('globalContext');
  });
});

describe('nothing is written', () => {
  test.each([
    [[], {}, 'Name the packages to patch'],
    [['olt'], {}, 'does not depend on olt'],
    [['app'], {}, 'is your own package'],
    [['old'], { 'old/lib/old.dart': 'void greet() {}\n' }, 'old has nothing to migrate'],
    [['old'], { 'old/lib/old.dart': "import 'dart:html';\n" }, 'dart pub add web'],
    [['old'], { 'app/third_party/old.md': 'Mine.' }, 'old.md already exists'],
    [['old'], { 'app/third_party': '' }, 'third_party is a file'],
    [['old'], { 'app/pubspec_overrides.yaml': 'dependency_overrides: {old: 1.2.3}\n' }, 'overrides old already'],
  ])('for %j and %j', async (names, files, message) => {
    const app = appOnOld(files);
    vi.stubEnv('PUB_CACHE', path.join(app, 'no-cache'));
    onTestFinished(() => void vi.unstubAllEnvs());
    await expect(patchApp(app, names)).rejects.toThrow(message);
  });

  test('if the last write fails', async () => {
    const app = appOnOld({ 'app/pubspec_overrides.yaml': 'dependency_overrides:\n' });
    const plan = await planFor(app);
    fs.appendFileSync(path.join(app, 'pubspec_overrides.yaml'), '# An edit.\n');
    const before = contentsOf(app);
    expect(() => writePatches(plan)).toThrow(/^Nothing was written.*changed while patch ran/);
    expect(contentsOf(app)).toEqual(before);
  });

  test('without --apply', () => {
    const app = appOnOld();
    const before = contentsOf(app);
    const { status, stdout } = wasmcheck(app, 'patch', 'old', '--json', '--sdk', legacySdk());
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      schemaVersion: 1,
      patches: [{ package: 'old', version: '1.2.3', path: 'third_party/old', whole: true }],
    });
    expect(contentsOf(app)).toEqual(before);
  });
});
