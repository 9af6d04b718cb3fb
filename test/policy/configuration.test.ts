import fs from 'node:fs';
import path from 'node:path';
import { Ajv } from 'ajv';
import { CORE_SCHEMA, load, mergeTag } from 'js-yaml';
import { describe, expect, test } from 'vitest';
import { reportSchema } from '../../src/findings/schema.ts';
import { check } from '../../src/pipeline/check.ts';
import { configurationJsonSchema } from '../../src/policy/configuration-schema.ts';
import { loadPolicy } from '../../src/policy/load-policy.ts';
import { installedPath } from '../../src/project/installation.ts';
import { UsageError } from '../../src/project/model.ts';
import { appWith, folderWith, wasmcheck } from '../cli/harness.ts';
import { HTML, imports, tangledApp } from '../cli/projects.ts';

const fixture = (name) => fs.readFileSync(path.join(import.meta.dirname, 'version-1', name), 'utf8');
const configured = (text, source = HTML, files = {}) => appWith(source, { 'wasmcheck.yaml': text, ...files });
const checkIn = (cwd, options = {}) => check({ cwd, cache: false, ...options });
const LEGACY = imports('dart:html', 'legacy/.old/a.dart');

describe('version 1', () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
  test.each([
    ['UTF-8', (text) => text],
    ['a BOM and CRLF', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['lone CR', (text) => text.replaceAll('\n', '\r')],
    ['UTF-16', utf16],
    ['big-endian UTF-16', (text) => utf16(text).swap16()],
  ])('is read in %s', async (_, encode) => {
    const app = tangledApp({
      'wasmcheck.yaml': encode(fixture('wasmcheck.yaml')),
      'baseline.json': encode(fixture('baseline.json')),
      'lib/admin.dart': HTML,
      'lib/a.dart': `${imports('dart:html', 'dart:js_interop')}f(JSAny value) => [value is String, value is String];`,
    });
    const report = reportSchema.parse(await checkIn(app));
    expect(report.findings.map(({ package: name, code, severity }) => [name, code, severity])).toEqual([
      ['chart', 1, 'warning'],
      ['storage_web', 1, 'warning'],
    ]);
    expect(report).toMatchObject({ status: 'compatible', suppressed: { comments: 0, configuration: 7, baseline: 4 } });
    expect(report.packages.map(({ name }) => name)).toEqual(['chart', 'storage_web']);
    expect(report.unusedSuppressions).toBeUndefined();
  });

  test('meets the shipped schema, which is current', () => {
    const shipped = fs.readFileSync(installedPath('docs/configuration.schema.json'), 'utf8');
    expect(shipped).toBe(configurationJsonSchema());
    const validate = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(shipped));
    expect([
      validate(load(fixture('wasmcheck.yaml'), { schema: CORE_SCHEMA.withTags(mergeTag) })),
      validate({ rule: {} }),
    ]).toEqual([true, false]);
  });
});

test.each(['', '# nothing yet\n', 'ignore:\nrules:\n'])('%j changes nothing', async (text) => {
  expect(await checkIn(configured(text))).toEqual(await checkIn(appWith(HTML)));
});

test.each([
  'rules: {\n  dart-html: off\n}',
  'ignore: [\n  { rule: 0, reason: Old. },\n]',
  'ignore:\n  - {\n    rule: 0, reason: Old.\n  }\nentry_points: [\n  lib/main.dart\n]',
])('a closing bracket may stand under its key: %j', async (text) => {
  expect(await checkIn(configured(text))).toMatchObject({ findings: [], suppressed: { configuration: 1 } });
});

test('a warning can be made to fail the gate', () => {
  const source = "import 'a.dart' if (dart.library.html) 'b.dart';";
  const exitWith = (text) => wasmcheck(configured(text, source, { 'lib/a.dart': '' })).status;
  expect([exitWith(''), exitWith('rules: { legacy-condition: error }')]).toEqual([0, 1]);
});

test('only a rule that is off by default has to be switched on', async () => {
  const { analysisOptions } = await loadPolicy({ cwd: configured('rules: { 116: error, 18: error }') });
  expect(analysisOptions.enabledCodes).toEqual([116]);
});

test.each(['lib/legacy', 'lib/legacy/', './lib/legacy/**', '"**/a.dart"', 'package:app/legacy'])(
  'the path %s ignores that code and no other',
  async (glob) => {
    const app = configured(`ignore:\n  - path: ${glob}\n    reason: Old.`, LEGACY, { 'lib/legacy/.old/a.dart': HTML });
    expect((await checkIn(app)).findings.map((finding) => finding.path)).toEqual(['lib/main.dart']);
  },
);

test('an ignore that matches nothing is named, unless only a part was checked', () => {
  const app = configured('ignore:\n  - rule: dart-js\n    reason: Old.', '');
  expect(wasmcheck(app)).toMatchObject({ status: 0, stdout: expect.stringContaining('wasmcheck.yaml:2: This ignore') });
  expect(wasmcheck(app, 'lib/main.dart').stdout).toBe('');
});

test('entry points stand for the folder, and not for a file that is named', async () => {
  const app = configured('entry_points: [lib/web.dart]', HTML, { 'lib/web.dart': imports('dart:js') });
  const codesOf = async (cwd, targets) => (await checkIn(cwd, { targets })).findings.map(({ code }) => code);
  expect(await codesOf(path.join(app, 'lib'), [])).toEqual([1]);
  expect(await codesOf(folderWith(), [app])).toEqual([1]);
  expect(await codesOf(app, ['lib/main.dart'])).toEqual([0]);
  expect(wasmcheck(app, '--list-files').stdout).toBe(`${path.join(app, 'lib/web.dart')}\n`);
});

test("a monorepo's configuration serves the projects below it, unless they have their own", async () => {
  const project = (name) => ({ [`${name}/pubspec.yaml`]: `name: ${name}`, [`${name}/lib/${name}.dart`]: HTML });
  const repository = folderWith({
    ...project('a'),
    ...project('b'),
    'wasmcheck.yaml': 'ignore: [{ path: "*/lib", reason: Old. }, { package: other, reason: For another app. }]',
    'b/wasmcheck.yaml': '',
  });
  expect(await checkIn(repository, { targets: ['a'] })).toMatchObject({ findings: [] });
  expect((await checkIn(path.join(repository, 'a'))).unusedSuppressions).toBeUndefined();
  expect((await checkIn(repository, { targets: ['b'] })).findings).toHaveLength(1);
  expect((await checkIn(repository, { targets: ['a', 'b'] })).findings).toMatchObject([{ path: 'b/lib/b.dart' }]);
  expect((await checkIn(repository, { targets: ['b'], config: 'wasmcheck.yaml' })).findings).toEqual([]);
});

const BOMB = [
  'a: &a [x, x, x, x, x, x]',
  ...[...'bcdefg'].map((key, at) => `${key}: &${key} [${`*${'abcdef'[at]}, `.repeat(9)}]`),
];

test.each([
  ['version: 1\n\nignores: []', ':3: There is no key "ignores". Did you mean "ignore"?'],
  ['entryPoints: []', ':1: There is no key "entryPoints". Did you mean "entry_points"?'],
  ['ignore:\r\n  - package: a\r\n    raeson: Old.', ':3: There is no key "raeson". Did you mean "reason"?'],
  ['colour: red', 'The keys here are version, entry_points, baseline, fail_on, web_only, rules, ignore.'],
  ['rules:\n  dart-js: off\n  dart-htm: off', ':3: There is no rule "dart-htm". Did you mean "dart-html"?'],
  ['rules:\n  999: off', ':2: There is no rule "999".'],
  ['rules:\n  0: off\n  dart-html: error', ':3: The rule 0 has two severities.'],
  ['rules:\n  dart-js: false', ':2: "dart-js" must be error, warning or off.'],
  ['ignore:\n  - package: a', ':2: "reason" must say why'],
  ['ignore:\n  - package: a\n    reason: " "', ':3: "reason" must say why'],
  ['ignore:\n  - reason: All.', ':2: This entry would ignore everything.'],
  ['ignore:\n  - package:\n    reason: Old.', ':2: "package" must be one'],
  ['ignore:\n  - win32', ':2: Each entry of "ignore" must have a "reason"'],
  ['ignore:\n  - path: "!lib/**"\n    reason: Old.', ':2: "path" cannot be used'],
  ['ignore:\n  - reason: Old.\n    path: **/a.dart', ':3: This is not valid YAML'],
  ['entry_points:\n  - lib/main.dart\n  - lib/gone.dart', ':3: lib/gone.dart does not exist.'],
  ['# a comment\nversion: 2\nnew_key: 1', ':2: Version 2 is for a later wasmcheck.'],
  ['- a', ':1: The file must map keys to values'],
  ['rules: {}\nrules: {}', ':2: This is not valid YAML'],
  ['rules: {}\n---\nrules: {}', ':2: This is not valid YAML'],
  [BOMB.join('\n'), ':1: There is no key "a"'],
  [`rules: ${'['.repeat(20_000)}`, 'This is not valid YAML'],
  ['baseline: gone.json', 'Create it with --write-baseline.'],
])('refuses bad configuration %#', async (text, message) => {
  const error = await checkIn(configured(text)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UsageError);
  expect(error.message).toContain(message);
});

test('a fault is exit 2 and one line of text', () => {
  const app = configured('"\\e[2J\\n": 1');
  const stderr = expect.stringMatching(/^wasmcheck: .*wasmcheck.yaml:1: There is no key "\\u001b\[2J\\u000a".*\n$/);
  expect(wasmcheck(app)).toEqual({ status: 2, stdout: '', stderr });
});
