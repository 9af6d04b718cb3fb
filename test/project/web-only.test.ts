import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { appWith, wasmcheck } from '../cli/harness.ts';

const WEB = { 'web/index.html': '' };
const ANDROID = { 'android/build.gradle': '' };
const NUMBERS = `double price(Map<String, dynamic> json) => json['price'] as double;
int bound() => 1 << 32;
bool isWhole(double x) => x is int;
int parsed(double x) => int.parse(x.toString());
int length(String? text) { try { return text!.length; } on NoSuchMethodError { return 0; } }`;
const ALL = [142, 143, 144, 145, 146];

function codesIn(app: string, ...options: string[]): number[] {
  const report = JSON.parse(wasmcheck(app, '--format=json', ...options).stdout);
  expect(report.problems).toEqual([]);
  return report.findings.map(({ code }) => code);
}

test.each([
  ['web/ alone', WEB, ALL],
  ['no folder for a platform', {}, []],
  ['web/ and android/', { ...WEB, ...ANDROID }, []],
  ['web/ and linux/', { ...WEB, 'linux/CMakeLists.txt': '' }, []],
  ['web/ and a file named ios', { ...WEB, ios: '' }, ALL],
  ['web_only: true', { ...WEB, ...ANDROID, 'wasmcheck.yaml': 'web_only: true' }, ALL],
  ['web_only: false', { ...WEB, 'wasmcheck.yaml': 'web_only: false' }, []],
])('with %s', (_, files, codes) => {
  expect(codesIn(appWith(NUMBERS, files), '--no-cache')).toEqual(codes);
});

test('a warm cache follows the folders and the configuration', () => {
  const app = appWith(NUMBERS, WEB);
  expect(codesIn(app)).toEqual(ALL);
  fs.mkdirSync(path.join(app, 'ios'));
  expect(codesIn(app)).toEqual([]);
  fs.writeFileSync(path.join(app, 'wasmcheck.yaml'), 'web_only: true');
  expect(codesIn(app)).toEqual(ALL);
  fs.rmdirSync(path.join(app, 'ios'));
  fs.writeFileSync(path.join(app, 'wasmcheck.yaml'), 'web_only: false');
  expect(codesIn(app)).toEqual([]);
  fs.rmSync(path.join(app, 'wasmcheck.yaml'));
  expect(codesIn(app)).toEqual(ALL);
});

test('web_only must be a boolean', () => {
  const { status, stderr } = wasmcheck(appWith('', { 'wasmcheck.yaml': 'version: 1\nweb_only: mostly' }));
  expect(status).toBe(2);
  expect(stderr).toMatch(/wasmcheck\.yaml:2: .*web_only.* must be true or false/);
});

test('dependencies are spared', () => {
  const packages = [
    { name: 'app', rootUri: '../', packageUri: 'lib/', languageVersion: '3.6' },
    { name: 'chart', rootUri: '../.cache/hosted/pub.dev/chart-1.0.0', packageUri: 'lib/', languageVersion: '3.6' },
  ];
  const app = appWith("import 'package:chart/chart.dart';\nint own() => 1 << 40;", {
    ...WEB,
    '.dart_tool/package_config.json': JSON.stringify({ configVersion: 2, packages }),
    '.cache/hosted/pub.dev/chart-1.0.0/pubspec.yaml': 'name: chart\n',
    '.cache/hosted/pub.dev/chart-1.0.0/lib/chart.dart': NUMBERS,
  });
  expect(codesIn(app, '--no-cache')).toEqual([143]);
  expect(codesIn(app, '--no-cache', '--exhaustive')).toEqual([143]);
});
