import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { USES } from '../../../scripts/judge/reach/uses.ts';
import { runAnalysis } from '../../../src/check/run-analysis.ts';
import { folderWith } from '../../cli/harness.ts';
import { verdictOnCast, verdictsIn } from './harness.ts';

const CAST = "import 'dart:js_interop';\nString name(JSAny value) => value as String;\n";

function packageWith(files: Record<string, string>): string {
  const packages = [{ name: 'kit', rootUri: '../', packageUri: 'lib/', languageVersion: '3.12' }];
  const config = JSON.stringify({ configVersion: 2, packages });
  return folderWith({ 'pubspec.yaml': 'name: kit\n', '.dart_tool/package_config.json': config, ...files });
}

test.each(Object.keys(USES))('code that runs is not unused: %s', (use) => {
  expect(verdictOnCast(use, 'direct')).toMatch(/^(used|certain)$/);
});

test.each(['absent', 'uncalled', 'cycle', 'unmade', 'offTheWeb', 'earlyReturn'])('nothing calls it: %s', (setting) => {
  for (const use of ['function', 'method', 'constructorBody']) expect(verdictOnCast(use, setting), use).toBe('unused');
});

test.each([
  ["export 'src/name.dart';", '8 certain'],
  ["export 'src/name.dart' hide name;", '8 unused'],
])("a package's users call what it offers: %s", (directive, verdict) => {
  const cwd = packageWith({ 'lib/kit.dart': directive, 'lib/src/name.dart': CAST });
  expect(verdictsIn(runAnalysis({ cwd, sdk: 'embedded', cache: false }).report)).toEqual([verdict]);
});

test('a warm cache follows an edit in a caller', () => {
  const cwd = packageWith({ 'lib/main.dart': '', 'lib/name.dart': CAST });
  const after = (body: string): string[] => {
    const text = `import 'dart:js_interop';\nimport 'name.dart';\nvoid main() { ${body} }`;
    fs.writeFileSync(path.join(cwd, 'lib/main.dart'), text);
    return verdictsIn(runAnalysis({ cwd, targets: ['lib/main.dart'], sdk: 'embedded', cache: true }).report);
  };
  expect(after('')).toEqual(['8 unused']);
  expect(after("name('a'.toJS);")).toEqual(['8 certain']);
  expect(after("try { name('a'.toJS); } catch (_) {}")).toEqual(['8 used']);
  expect(after('')).toEqual(['8 unused']);
});
