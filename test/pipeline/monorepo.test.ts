import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { renderAnalysis } from '../../src/cli/check-command.ts';
import { failsGate } from '../../src/findings/gate.ts';
import { reportSchema } from '../../src/findings/schema.ts';
import { planAllFixes } from '../../src/fix/fix-members.ts';
import { check, listFiles, runCheck } from '../../src/pipeline/check.ts';
import { draftBaseline } from '../../src/pipeline/draft-baseline.ts';
import { draftConfiguration } from '../../src/pipeline/draft-configuration.ts';
import { LiveCheck } from '../../src/pipeline/live-check.ts';
import { FORMATS } from '../../src/report/formats.ts';
import { appWith, folderWith, wasmcheck } from '../cli/harness.ts';
import { HTML, imports } from '../cli/projects.ts';
import { config, MAIN } from '../project/sandbox.ts';
import { dep, member, release, shopRepository } from './monorepos.ts';

const RISKY = "import 'dart:js_interop';\nbool f(JSAny? it) => it is String;\n";

const at = (cwd, ...targets) => ({ cwd, targets, sdk: 'embedded', cache: false });
const found = async (cwd, ...targets) => (await check(at(cwd, ...targets))).findings.map((finding) => finding.path);
const write = (root, files) => {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
};
const faulty = (...folders) => Object.assign({}, ...folders.map((folder) => member(folder, HTML)));
const membersOf = async (cwd, ...targets) => (await check(at(cwd, ...targets))).members.map((one) => one.path);

describe('members', () => {
  const tree = faulty('a', 'p/b', 'p/b/example', 'p/deep/c', 'p/.fvm/sdk', 'p/b/ios/.symlinks/plugins/d');

  test.each([
    ['packages: ["*"]', ['a']],
    ['packages: [./p/*/, a]', ['a', 'p/b']],
    ['packages: ["**"]', ['a', 'p/b', 'p/b/example', 'p/deep/c']],
    ['packages: ["p/**"]\nignore: [p/b]', ['p/b/example', 'p/deep/c']],
    ['packages: ["**"]\nignore: ["**/example", "./{a,p/deep/*}/"]', ['p/b']],
    ['packages: [., a, gone]', ['a']],
  ])('%j', async (settings, expected) => {
    expect(await membersOf(folderWith({ ...tree, 'melos.yaml': settings }))).toEqual(expected);
  });

  test("the pubspec's melos key lists them too, and a root with code of its own is one", async () => {
    const root = folderWith({
      ...tree,
      'pubspec.yaml': 'name: mono\nmelos:\n  packages: [a]\n',
      'lib/mono.dart': HTML,
    });
    expect(await found(root)).toEqual(['a/lib/a.dart', 'lib/mono.dart']);
  });

  test('a pub workspace stays one project, with the members that only Melos ignores', async () => {
    const root = folderWith({
      'pubspec.yaml': 'name: mono\nworkspace: [a, b]\nmelos:\n  ignore: [b]\n',
      '.dart_tool/package_config.json': JSON.stringify(config({ mono: '../', a: '../a', b: '../b' })),
      'a/pubspec.yaml': 'name: a\nresolution: workspace\n',
      'a/lib/a.dart': HTML,
      'b/pubspec.yaml': 'name: b\nresolution: workspace\n',
      'b/lib/b.dart': HTML,
    });
    expect((await check(at(root))).members).toBeUndefined();
    expect([await found(root), await found(root, 'b')]).toEqual([['a/lib/a.dart', 'b/lib/b.dart'], ['lib/b.dart']]);
  });

  test('a melos.yaml with only scripts changes nothing', async () => {
    const plain = await check(at(appWith(HTML)));
    expect(await check(at(appWith(HTML, { 'melos.yaml': 'name: app\nscripts: {}\n' })))).toEqual(plain);
  });

  test('one with nothing to check is passed over, unless it is named', async () => {
    const root = shopRepository({ 'packages/tool/pubspec.yaml': 'name: tool', 'packages/tool/bin/tool.dart': MAIN });
    expect(await membersOf(root)).toEqual(['apps/shop', 'packages/core']);
    await expect(check(at(root, 'apps/shop', 'packages/tool'))).rejects.toThrow(/tool has nothing to check/);
  });

  test('one without `pub get` is a problem, and hides neither its own findings nor the others', async () => {
    const root = shopRepository({
      'apps/new/pubspec.yaml': 'name: fresh\ndependencies:\n  core: any\n',
      'apps/new/lib/fresh.dart': imports('package:core/core.dart') + HTML,
    });
    const { findings, problems } = await check(at(root));
    expect(findings.map((finding) => finding.package)).toEqual(['fresh', 'dep']);
    expect(problems).toMatchObject([
      { path: 'apps/new/pubspec.yaml', message: expect.stringMatching(/pub get.*melos bootstrap/) },
    ]);
  });

  test.each([
    ['packages: [', /melos.yaml is malformed/],
    ['packages: a', /"packages" is not a list/],
    ['packages: [a]\nignore: [1]', /"ignore" is not a list/],
    ['packages: [gone/*]', /match no package/],
    ['packages: [tool]', /no package there/],
  ])('%j is refused', async (settings, message) => {
    const root = folderWith({ ...faulty('a'), 'tool/pubspec.yaml': 'name: tool', 'melos.yaml': settings });
    await expect(check(at(root))).rejects.toThrow(message);
  });
});

describe('findings', () => {
  test('each member is read with its own package config', async () => {
    const root = shopRepository();
    const report = reportSchema.parse(await check(at(root)));
    expect(report.findings).toMatchObject([{ packageVersion: '1.0.0', members: ['apps/shop'] }]);
    expect(await found(root, 'packages/core')).toEqual([]);
    expect(await listFiles(at(root))).toHaveLength(4);
  });

  test("what several members reach is listed once, and a member's code is the team's own", async () => {
    const root = shopRepository({
      ...member('packages/core', imports('package:dep/dep.dart') + HTML, { dep: release('1.0.0') }),
    });
    const members = ['apps/shop', 'packages/core'];
    expect((await check(at(root))).findings).toMatchObject([
      { path: 'packages/core/lib/core.dart', origin: 'app', via: ['package:core/core.dart'], members },
      { package: 'dep', origin: 'dependency', members },
    ]);
    expect(await found(root, 'packages/core', 'apps/shop', '.')).toEqual(await found(root));
  });

  test('the gravest view of a finding stands', async () => {
    const source = "import 'dart:js_interop';\nint count(JSAny value) => value.dartify() as int;\n";
    const main = "import 'dart:js_interop';\nimport 'package:dep/dep.dart';\nvoid main() { CALL }\n";
    const app = (name, call) => ({
      ...member(`apps/${name}`, '', { dep: release('3.0.0') }),
      [`apps/${name}/lib/main.dart`]: main.replace('CALL', call),
    });
    const root = folderWith({ ...dep('3.0.0', source), ...app('a', ''), ...app('b', 'count(7.toJS);') });
    expect((await check(at(root, 'apps/a'))).findings).toMatchObject([{ reach: 'unused' }]);
    const { findings } = await check(at(root, 'apps/a', 'apps/b'));
    expect(findings).toMatchObject([{ certain: true, members: ['a', 'b'] }]);
    expect(findings[0].calls[0].path).toBe('b/lib/main.dart');
  });

  test.each(Object.keys(FORMATS))('%s has both releases of a dependency', async (format) => {
    const analysis = await runCheck(at(shopRepository(dep('2.0.0', imports('dart:js')))));
    const text = await renderAnalysis(analysis, { format });
    for (const part of ['dart:html unsupported', 'dart:js unsupported']) expect(text).toContain(part);
    if (format !== 'dart2wasm') for (const version of ['1.0.0', '2.0.0']) expect(text).toContain(version);
  });

  test('the plan has the steps of each member, and the same step once', async () => {
    const own = faulty('packages/x', 'packages/y');
    const text = await renderAnalysis(await runCheck(at(shopRepository({ ...dep('2.0.0', HTML), ...own }))), {});
    expect(text.match(/^ {2}\d\. .{20}/gm).map((line) => line.slice(5))).toEqual([
      'Run `wasmcheck fix -',
      'Upgrade dep 1.0.0, o',
      'Upgrade dep 2.0.0, o',
    ]);
    expect(text).toContain('its import at packages/core/lib/core.dart:1');
  });
});

describe('policies', () => {
  const repository = (files) => folderWith({ 'melos.yaml': 'packages: ["*"]', ...faulty('a', 'b'), ...files });

  test("the root's configuration sees all members, and a member's own takes its place", async () => {
    const root = repository({
      ...faulty('c'),
      'wasmcheck.yaml': 'ignore:\n- { path: "{b,c}/lib/**", reason: Old. }\n- { package: gone, reason: Old. }\n',
      'c/wasmcheck.yaml': '',
    });
    const { findings, suppressed, unusedSuppressions } = await check(at(root));
    expect(findings.map((finding) => finding.package)).toEqual(['a', 'c']);
    expect([suppressed.configuration, unusedSuppressions]).toMatchObject([1, [{ path: 'wasmcheck.yaml', line: 3 }]]);
  });

  test("the root's entry points choose among the members", async () => {
    const root = repository({ ...faulty('c'), 'wasmcheck.yaml': 'entry_points: [a, c/lib/c.dart]' });
    expect(await found(root)).toEqual(['a/lib/a.dart', 'c/lib/c.dart']);
  });

  test.each([
    [RISKY, '', false],
    [RISKY, RISKY, true],
    [HTML, '', true],
  ])('the run fails just if a member does by its own fail_on (%#)', async (lenient, strict, fails) => {
    const root = repository({ 'a/wasmcheck.yaml': 'fail_on: build', 'a/lib/a.dart': lenient, 'b/lib/b.dart': strict });
    const { report, failOn } = await runCheck(at(root));
    expect(report.findings.some((finding) => failsGate(finding, failOn))).toBe(fails);
  });

  test('one baseline serves the root and each member alone, and knows what is no longer needed', async () => {
    const root = repository({ 'b/web/page.dart': HTML + MAIN });
    const { text, accepted } = await draftBaseline(path.join(root, 'accepted.json'), at(root));
    expect(accepted.findings).toHaveLength(2);
    write(root, { 'accepted.json': text, 'wasmcheck.yaml': 'baseline: accepted.json' });
    for (const targets of [[], ['a'], ['b'], ['b', 'a']]) {
      const { findings, unusedSuppressions } = await check(at(root, ...targets));
      expect([findings, unusedSuppressions]).toEqual([[], undefined]);
    }
    write(root, { 'a/lib/a.dart': '', 'b/web/other.dart': HTML + MAIN });
    expect(await check(at(root))).toMatchObject({
      findings: [{ path: 'b/web/other.dart' }],
      unusedSuppressions: [{ message: expect.stringContaining('package:a/a.dart') }],
    });
  });

  test('a baseline keeps two releases of a package apart', async () => {
    const root = shopRepository(dep('2.0.0', HTML));
    write(root, { 'accepted.json': (await draftBaseline(path.join(root, 'accepted.json'), at(root))).text });
    write(root, dep('1.0.0', `${HTML}\n${HTML}`));
    const left = async (...targets) =>
      (await check({ ...at(root, ...targets), baseline: 'accepted.json' })).findings.map((one) => one.packageVersion);
    expect([await left(), await left('apps/shop'), await left('packages/core')]).toEqual([['1.0.0'], ['1.0.0'], []]);
  });

  test('the plan says in which member to run patch', () => {
    expect(wasmcheck(shopRepository(), '--sdk=embedded').stdout).toContain('run `wasmcheck patch dep` in apps/shop');
  });

  test("a member's own baseline holds at the root, and is not overwritten from there", async () => {
    const root = repository({ 'b/web/page.dart': HTML + MAIN });
    const file = path.join(root, 'b/own.json');
    const { text } = await draftBaseline(file, at(root, 'b'));
    write(root, { 'b/own.json': text, 'b/wasmcheck.yaml': 'baseline: own.json' });
    expect(await found(root)).toEqual(['a/lib/a.dart']);
    await expect(draftBaseline(file, at(root))).rejects.toThrow('Name only that member');
  });

  test('init drafts a configuration and a baseline with which the root passes', async () => {
    const root = repository({ 'tool/pubspec.yaml': 'name: tool' });
    const { text, entryPoints, baseline } = await draftConfiguration(at(root), true);
    expect(entryPoints).toEqual(['a', 'b']);
    write(root, { 'wasmcheck.yaml': text, 'wasmcheck-baseline.json': baseline.text });
    expect(await check(at(root))).toMatchObject({ findings: [], suppressed: { baseline: 2 } });
  });
});

describe('a folder of tests or examples', () => {
  const app = () =>
    appWith('', {
      'test/a_test.dart': imports('helper.dart') + MAIN,
      'test/helper.dart': HTML,
      'test/unused.dart': HTML,
      'test/deep/b_test.dart': HTML + MAIN,
      'example/plain.dart': HTML + MAIN,
      ...member('example/demo', HTML),
      'doc/notes.dart': HTML,
      'script/pubspec.yaml': 'name: script',
      'script/main.dart': HTML + MAIN,
    });

  test('stands for each file with a main', async () => {
    expect(await found(app(), 'test')).toEqual(['test/deep/b_test.dart', 'test/helper.dart']);
  });

  test('and for the packages in it, each with its own config', async () => {
    const root = app();
    expect(await found(root, 'example')).toEqual(['example/plain.dart', 'example/demo/lib/demo.dart']);
    expect(await found(root, 'script')).toEqual(['main.dart']);
  });

  test('is refused if no file has a main', async () => {
    await expect(check(at(app(), 'doc'))).rejects.toThrow('no Dart file in it has a main');
  });
});

test('a live check follows edits and new members, and keeps its result while nothing changes', async () => {
  const root = shopRepository();
  const live = new LiveCheck(at(root));
  const packagesOf = async () => (await live.run()).report.findings.map((finding) => finding.package);
  const first = await live.run();
  write(root, { 'packages/notes.txt': '' });
  expect(await live.run()).toBe(first);
  write(root, faulty('packages/late'));
  expect(await packagesOf()).toEqual(['late', 'dep']);
  write(root, { 'packages/core/lib/core.dart': '' });
  expect(await packagesOf()).toEqual(['late']);
  write(root, { 'melos.yaml': 'packages: [apps/*]' });
  expect(await packagesOf()).toEqual([]);
});

test("fix plans each member's files once, and counts a dependency's findings once", async () => {
  const root = shopRepository({
    ...member('packages/core', imports('package:dep/dep.dart') + RISKY, { dep: release('1.0.0') }),
    'apps/shop/lib/shop.dart': imports('package:core/core.dart') + RISKY,
  });
  const { changes, fixCount, foreignCount } = await planAllFixes(at(root));
  const files = changes.map((change) => path.relative(root, change.path).replaceAll(path.sep, '/'));
  expect([files, fixCount, foreignCount]).toEqual([['apps/shop/lib/shop.dart', 'packages/core/lib/core.dart'], 2, 1]);
});

test('why answers for the members that have the subject', () => {
  const { status, stdout } = wasmcheck(shopRepository(), 'why', 'dart:html');
  expect([status, stdout.match(/^== .*/gm)]).toEqual([0, ['== apps/shop ==']]);
});
