import fs from 'node:fs';
import path from 'node:path';
import { applyPatch } from 'diff';
import { describe, expect, test, vi } from 'vitest';
import { writeChanges } from '../../src/fix/own-files.ts';
import { folderWith, wasmcheck } from '../cli/harness.ts';
import { fixApp, planFor, projectWith } from './harness.ts';

const BROKEN = "import 'dart:js_interop';\nf(JSAny x) => x as String;\n";
const FIXED = "import 'dart:js_interop';\nf(JSAny x) => (x as JSString).toDart;\n";

function appWith(source: string | Buffer, files: Record<string, string> = {}) {
  const app = projectWith({ 'app/lib/main.dart': '', ...files });
  const main = path.join(app, 'lib', 'main.dart');
  fs.writeFileSync(main, source);
  return { app, main };
}

describe('files', () => {
  test.each<[string, (text: string) => Buffer]>([
    ['UTF-8', (text) => Buffer.from(text)],
    ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['Latin-1', (text) => Buffer.from(text, 'latin1')],
    ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('%s is kept', async (_, encode) => {
    const api = { 'app/lib/api.dart': "import 'dart:js_interop';\n@JS() external JSAny get value;\n" };
    const { app, main } = appWith(encode("import 'api.dart';\n// Größe\nf() => 'é' + (value as String);"), api);
    await fixApp(app);
    expect(fs.readFileSync(main)).toEqual(
      encode("import 'dart:js_interop';\n\nimport 'api.dart';\n// Größe\nf() => 'é' + (value as JSString).toDart;"),
    );
  });

  test('broken UTF-16 is left alone', async () => {
    const { changes, reasons } = await fixApp(appWith(Buffer.from(`\ufeff${BROKEN}// \ud800\n`, 'utf16le')).app);
    expect(changes).toEqual([]);
    expect(reasons).toContain('not valid UTF-16');
  });

  test.skipIf(process.platform === 'win32')('the mode is kept', async () => {
    const { app, main } = appWith(BROKEN);
    fs.chmodSync(main, 0o777);
    expect((await fixApp(app)).read()).toBe(FIXED);
    expect(fs.statSync(main).mode & 0o777).toBe(0o777);
    expect(fs.readdirSync(path.dirname(main))).toEqual(['main.dart']);
  });

  test.each<[string, (file: string) => void]>([
    ['changed while fix ran', (file) => fs.appendFileSync(file, '// mine\n')],
    ['read-only', (file) => fs.chmodSync(file, 0o444)],
  ])('nothing is written if one file is %s', async (cause, disturb) => {
    const { app, main } = appWith(`import 'a.dart';\n${BROKEN}`, { 'app/lib/a.dart': BROKEN });
    const { changes } = await planFor(app);
    disturb(main);
    expect(() => writeChanges(changes)).toThrow(cause);
    expect(fs.readFileSync(path.join(app, 'lib', 'a.dart'), 'utf8')).toBe(BROKEN);
  });

  test('nothing is written, and no draft is left, if the last file cannot be written', async () => {
    const { app, main } = appWith(`import 'a.dart';\n${BROKEN}`, { 'app/lib/a.dart': BROKEN });
    const { changes } = await planFor(app);
    const { writeFileSync } = fs;
    const full = vi.spyOn(fs, 'writeFileSync').mockImplementation((file, ...rest) => {
      if (String(file).includes('main.dart')) throw Object.assign(new Error('full'), { code: 'ENOSPC' });
      writeFileSync(file, ...rest);
    });
    expect(() => writeChanges(changes)).toThrow(/Nothing was written.*ENOSPC/);
    full.mockRestore();
    expect(fs.readFileSync(path.join(app, 'lib', 'a.dart'), 'utf8')).toBe(BROKEN);
    expect(fs.readdirSync(path.dirname(main)).sort()).toEqual(['a.dart', 'main.dart']);
  });

  test('a hard link keeps showing the same file', async () => {
    const { app, main } = appWith(BROKEN);
    fs.linkSync(main, path.join(app, 'link'));
    expect((await fixApp(app)).read('link')).toBe(FIXED);
  });

  test('many fixes in one function are all made, nested ones too', async () => {
    const lines = 'print(x as String);\n'.repeat(5);
    const { app } = appWith(
      `import 'dart:js_interop';\n@JS() external JSAny get x;\nf() {\n${lines}print((x as String) as JSString);\n}\n`,
    );
    const { read, left } = await fixApp(app);
    expect(read().match(/\(x as JSString\)\.toDart/g)).toHaveLength(6);
    expect(left).toEqual([]);
  });

  test.skipIf(process.platform === 'win32')('only a file that was formatted is formatted again', async () => {
    const { app } = appWith(`import 'a.dart';\n${BROKEN}`, { 'app/lib/a.dart': BROKEN.replace('(J', '(  J') });
    const dart = path.join(folderWith({ dart: "#!/bin/sh\nsed 's/(  /(/; s/)\\.toDart/) .toDart/'\n" }), 'dart');
    fs.chmodSync(dart, 0o755);
    const { read } = await fixApp(app, { dart });
    expect(read()).toContain(') .toDart');
    expect(read('lib/a.dart')).toBe(FIXED.replace('(J', '(  J'));
  });

  test('dependencies, generated files and links to elsewhere are never changed', async () => {
    const main = "import 'package:other/a.dart';\nimport 'a.g.dart';\nimport 'link.dart';\n";
    const { app } = appWith(main, {
      'other/lib/a.dart': BROKEN,
      'other/lib/b.dart': BROKEN,
      'app/lib/a.g.dart': BROKEN,
    });
    fs.symlinkSync(path.join(app, '../other/lib/b.dart'), path.join(app, 'lib/link.dart'));
    const { changes, reasons, foreignCount } = await fixApp(app);
    expect([changes, foreignCount]).toEqual([[], 1]);
    expect(reasons).toMatch(/generated.*outside the target/s);
  });

  test('a package in a pub cache is not changed even as the target', async () => {
    const root = 'hosted/example.test/a-1.0.0';
    const folder = folderWith({ [`${root}/pubspec.yaml`]: 'name: a\n', [`${root}/lib/a.dart`]: BROKEN });
    const { changes, reasons } = await fixApp(path.join(folder, root));
    expect(changes).toEqual([]);
    expect(reasons).toContain('pub cache');
  });
});

describe('the command', () => {
  test('prints a patch, and writes it only with --apply', () => {
    const { app, main } = appWith(BROKEN);
    const { status, stdout } = wasmcheck(app, 'fix');
    expect(status).toBe(0);
    expect(applyPatch(BROKEN, stdout.slice(0, stdout.indexOf('\n\n') + 1))).toBe(FIXED);
    expect(fs.readFileSync(main, 'utf8')).toBe(BROKEN);
    expect(wasmcheck(app, 'fix', '--apply').stdout).toContain('Fixed 1 finding in 1 file.');
    expect(fs.readFileSync(main, 'utf8')).toBe(FIXED);
    expect(wasmcheck(app, 'fix', '--apply').stdout).toBe('Nothing to fix in your own code.\n');
  });

  test.skipIf(process.platform === 'win32')('source text and paths cannot steer the terminal', () => {
    const source = `${BROKEN}// \u001b[2J \u009b \u202e\r// over\ng(JSAny x) => x as Map;\n`;
    const { app } = appWith("import '%1B[31m.dart';\n", { 'app/lib/\u001b[31m.dart': source });
    const { stdout } = wasmcheck(app, 'fix');
    expect(stdout).toContain('+++ b/lib/\\u001b[31m.dart');
    expect(stdout).toContain('// \\u001b[2J \\u009b \\u202e\\u000d// over');
    expect(stdout.replaceAll('\n', '')).toMatch(/^[ -~]*$/);
  });
});
