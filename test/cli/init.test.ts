import fs from 'node:fs';
import path from 'node:path';
import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { appWith, folderWith, wasmcheck } from './harness.ts';
import { HTML, imports, tangledApp } from './projects.ts';

const BASELINE = 'wasmcheck-baseline.json';
const textIn = (folder) => fs.readFileSync(path.join(folder, 'wasmcheck.yaml'), 'utf8');
const writtenIn = (folder) => fs.readdirSync(folder).filter((name) => name.startsWith('wasmcheck'));
const placesIn = (folder) =>
  JSON.parse(wasmcheck(folder, '--json').stdout).findings.map(({ uri, line }) => `${uri}:${line}`);

function webPlugin() {
  const platforms = '{ web: { pluginClass: Web, fileName: src/web.dart } }';
  const root = appWith('', {
    'pubspec.yaml': `name: app\nflutter: { plugin: { platforms: ${platforms} } }\n`,
    'lib/app.dart': '',
    'lib/a: #b.dart': HTML,
    'lib/src/web.dart': HTML,
    'lib/src/unused.dart': HTML,
  });
  fs.rmSync(path.join(root, 'lib/main.dart'));
  return root;
}

function workspace() {
  const member = (name) => ({
    [`${name}/pubspec.yaml`]: `name: ${name}\nresolution: workspace\n`,
    [`${name}/lib/${name}.dart`]: HTML,
  });
  const packages = ['a', 'b'].map((name) => ({ name, rootUri: `../${name}`, packageUri: 'lib/' }));
  return folderWith({
    'pubspec.yaml': 'name: root\nworkspace: [a, b]\n',
    '.dart_tool/package_config.json': JSON.stringify({ configVersion: 2, packages }),
    ...member('a'),
    ...member('b'),
  });
}

test.each([
  ['an app with web plugins', tangledApp, ['lib/main.dart'], { fail_on: 'broken' }],
  ['a plugin', webPlugin, ['lib/a: #b.dart', 'lib/app.dart', 'lib/src/web.dart'], {}],
  ['a workspace', workspace, ['a/lib/a.dart', 'b/lib/b.dart'], {}],
])('names the entry points of %s, which keep its findings', (_, make, entryPoints, gate) => {
  const root = make();
  const before = placesIn(root);
  expect(wasmcheck(root, 'init')).toMatchObject({ status: 0, stdout: expect.stringContaining(entryPoints[0]) });
  expect(load(textIn(root))).toEqual({ version: 1, entry_points: entryPoints, ...gate });
  expect([before.length > 1, placesIn(root), writtenIn(root)]).toEqual([true, before, ['wasmcheck.yaml']]);
});

test('with a baseline, only new findings fail', () => {
  const app = tangledApp();
  expect(wasmcheck(path.join(app, 'lib'), 'init', '--baseline').stdout).toContain('accepts 10 findings');
  const stdout =
    'No new errors, but the code will not build for WebAssembly: 10 suppressed (10 blockers); 10 files checked.\n';
  expect(wasmcheck(app)).toEqual({ status: 0, stdout, stderr: '' });
  fs.writeFileSync(path.join(app, 'lib/a.dart'), imports('dart:js'));
  const { findings, unusedSuppressions } = JSON.parse(wasmcheck(app, '--json').stdout);
  expect([findings.length, unusedSuppressions.length]).toEqual([1, 1]);
});

test('the settings in its comments are valid', () => {
  const app = appWith(imports('legacy/old.dart'), { 'lib/legacy/old.dart': HTML });
  wasmcheck(app, 'init', '--baseline');
  const text = textIn(app).replace(/^#(?=\w| {2}[\w-]+[: ]| {4}\w)/gm, '');
  expect(Object.keys(load(text))).toEqual(['version', 'entry_points', 'baseline', 'fail_on', 'rules', 'ignore']);
  fs.writeFileSync(path.join(app, 'wasmcheck.yaml'), text);
  expect(JSON.parse(wasmcheck(app, '--json').stdout).suppressed).toMatchObject({ configuration: 1 });
});

test.each(['wasmcheck.yaml', 'wasmcheck.yml', BASELINE])('writes nothing where there is a %s', (name) => {
  const app = appWith(HTML, { [name]: 'mine' });
  expect(wasmcheck(app, 'init', '--baseline')).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(name),
  });
  expect([writtenIn(app), fs.readFileSync(path.join(app, name), 'utf8')]).toEqual([[name], 'mine']);
});

test('does not write through a dead link', () => {
  const app = appWith(HTML);
  fs.symlinkSync('wasmcheck-elsewhere', path.join(app, 'wasmcheck.yaml'));
  expect([wasmcheck(app, 'init', '--baseline').status, writtenIn(app)]).toEqual([2, ['wasmcheck.yaml']]);
});

test('takes a baseline of an incomplete check only if that is allowed', () => {
  const app = appWith(imports('gone.dart'));
  expect([wasmcheck(app, 'init', '--baseline').stderr, writtenIn(app)]).toEqual([expect.stringMatching(/gone/), []]);
  expect(wasmcheck(app, 'init', '--baseline', '--allow-incomplete').status).toBe(0);
});

test('says which configuration no longer applies, and leaves that out of the baseline', () => {
  const outer = folderWith({ 'wasmcheck.yaml': 'rules: { dart-html: off }' });
  fs.cpSync(appWith(HTML), path.join(outer, 'app'), { recursive: true });
  expect(wasmcheck(outer, 'init', 'app', '--baseline').stdout).toMatch(/1 finding\.\n.*no longer applies/);
  expect(wasmcheck(outer, 'app').status).toBe(0);
});

test.each([
  [['lib/main.dart'], /is not a folder/],
  [['--baseline', 'mine.json'], /--baseline takes no name/],
  [['..'], /no pubspec.yaml/],
])('refuses %j', (args, message) => {
  expect(wasmcheck(appWith(''), 'init', ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
