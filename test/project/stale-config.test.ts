import fs from 'node:fs';
import { expect, test } from 'vitest';
import { config, MAIN, pubspec, sandbox } from './sandbox.ts';

const CONFIG = '.dart_tool/package_config.json';
const GRAPH = '.dart_tool/package_graph.json';

const messagesOf = (files, options = {}) =>
  sandbox({ 'lib/main.dart': MAIN, ...files })
    .load(options)
    .problems.map(({ message }) => message);
const lacks = (name, tool = 'dart') => [
  expect.stringMatching(`lacks, so ${name} could not .* Run \`${tool} pub get\``),
];
const graphOf = (edges) => ({
  packages: Object.entries(edges).map(([name, dependencies]) => ({ name, dependencies, devDependencies: [] })),
});

test('a dependency that the config lacks is a problem, unless a build system wrote the config', () => {
  const files = { 'pubspec.yaml': pubspec('shop', ['maps']) };
  expect(messagesOf({ ...files, [CONFIG]: config({ shop: '../' }) })).toEqual(lacks('maps'));
  expect(messagesOf({ ...files, [CONFIG]: config({ shop: '../' }, { generator: 'bazel' }) })).toEqual([]);
});

test("so is a path package's, whatever pub's graph says", () => {
  const files = {
    'pubspec.yaml': pubspec('shop', ['kit']),
    'kit/pubspec.yaml': pubspec('kit', ['maps'], 'dev_dependencies:\n  lints: any\n'),
  };
  const resolved = { [CONFIG]: config({ shop: '../', kit: '../kit' }), [GRAPH]: graphOf({ shop: ['kit'], kit: [] }) };
  expect(messagesOf({ ...files, ...resolved })).toEqual(lacks('maps'));
  const lock = { packages: { kit: { source: 'path', description: { path: 'kit' } } } };
  expect(messagesOf({ ...files, 'pubspec.lock': lock })).toEqual(lacks('maps'));
});

function messagesWhenOldest(oldest, files) {
  const box = sandbox({ 'lib/main.dart': MAIN, ...files });
  fs.utimesSync(box.at(oldest), 1000, 1000);
  return box.load().problems.map(({ message }) => message);
}

test('a lock file excuses the config only if the config was written after it', () => {
  const files = {
    'pubspec.yaml': pubspec('shop', ['maps']),
    'pubspec.lock': { packages: { maps: { source: 'hosted', version: '1.0.0' } } },
    [CONFIG]: config({ shop: '../' }),
  };
  expect(messagesWhenOldest(CONFIG, files)).toEqual(lacks('maps'));
  expect(messagesWhenOldest('pubspec.lock', files)).toEqual([]);
});

test('a lock file that has moved on to another version leaves the config behind', () => {
  const filesWith = (version) => ({
    'pubspec.yaml': pubspec('shop', ['maps']),
    'pubspec.lock': { packages: { maps: { source: 'hosted', version } } },
    'cache/hosted/server/maps-1.0.0/pubspec.yaml': pubspec('maps'),
    [CONFIG]: config({ shop: '../', maps: '../cache/hosted/server/maps-1.0.0' }),
  });
  expect(messagesWhenOldest(CONFIG, filesWith('2.0.0'))).toEqual([
    expect.stringMatching(/pubspec.lock has changed.* maps 2.0.0 .*Run `dart pub get`/),
  ]);
  expect(messagesWhenOldest(CONFIG, filesWith('1.0.0'))).toEqual([]);
  expect(messagesWhenOldest('pubspec.lock', filesWith('2.0.0'))).toEqual([]);
});

const [OLD, NEW] = ['a', 'b'].map((digit) => digit.repeat(40));
const git = (commit, path = '.') => ({
  source: 'git',
  version: '1.0.0',
  description: { path, 'resolved-ref': commit },
});
const hosted = (version) => ({ source: 'hosted', version });
const local = (path) => ({ source: 'path', version: '1.0.0', description: { path } });

test.each([
  [`cache/git/maps-${OLD}`, git(OLD), undefined],
  [`cache/git/maps-${OLD}`, git(NEW), 'maps at commit bbbbbbb'],
  [`cache/git/all-${OLD}/pkgs/maps`, git(OLD, 'pkgs/maps/'), undefined],
  [`cache/git/all-${OLD}/pkgs/maps`, git(OLD, 'next/maps'), 'maps at commit aaaaaaa'],
  [`cache/git/maps-${OLD}`, hosted('1.0.0'), 'maps 1.0.0'],
  ['cache/hosted/server/maps-1.0.0', git(NEW), 'maps at commit bbbbbbb'],
  ['cache/hosted/server/maps-1.0.0', local('fork'), 'maps from fork'],
  ['vendor/maps', local('vendor/maps'), undefined],
  ['vendor/maps', local('fork'), 'maps from fork'],
  ['vendor/maps', hosted('1.0.0'), undefined],
  ['vendor/maps', hosted('2.0.0'), 'maps 2.0.0'],
])('a config that leads to %s, under a newer lock with %j', (folder, locked, missed) => {
  const messages = messagesWhenOldest(CONFIG, {
    'pubspec.yaml': pubspec('shop', ['maps']),
    'pubspec.lock': { packages: { maps: locked } },
    [`${folder}/pubspec.yaml`]: pubspec('maps', [], 'version: 1.0.0\n'),
    [CONFIG]: config({ shop: '../', maps: `../${folder}` }),
  });
  expect(messages).toEqual(missed ? [expect.stringMatching(`pubspec.lock has changed.* so ${missed} could`)] : []);
});

test('a new dev dependency counts only under Flutter, where it can be a plugin', () => {
  const filesWith = (dependencies) => ({
    'pubspec.yaml': pubspec('shop', dependencies, 'dev_dependencies:\n  probe: any\n'),
    'flutter/pubspec.yaml': pubspec('flutter'),
    [CONFIG]: config({ shop: '../', ...Object.fromEntries(dependencies.map((name) => [name, `../${name}`])) }),
  });
  expect(messagesWhenOldest(CONFIG, filesWith([]))).toEqual([]);
  expect(messagesWhenOldest(CONFIG, filesWith(['flutter']))).toEqual(lacks('probe', 'flutter'));
  expect(messagesWhenOldest('pubspec.yaml', filesWith(['flutter']))).toEqual([]);
});

const workspaceWith = (dependencies) => ({
  'pubspec.yaml': pubspec('all', [], 'workspace: [shop, admin]\n'),
  'shop/pubspec.yaml': pubspec('shop', ['flutter', ...dependencies], 'resolution: workspace\n'),
  'shop/lib/main.dart': MAIN,
  'admin/pubspec.yaml': pubspec('admin', ['maps'], 'resolution: workspace\n'),
  'admin/lib/main.dart': MAIN,
  'flutter/pubspec.yaml': pubspec('flutter'),
  'maps/pubspec.yaml': pubspec('maps', [], 'flutter: {plugin: {platforms: {web: {pluginClass: M, fileName: m.dart}}}}'),
  [CONFIG]: config({ all: '../', shop: '../shop', admin: '../admin', flutter: '../flutter', maps: '../maps' }),
  [GRAPH]: graphOf({ all: [], shop: ['flutter'], admin: ['maps'], flutter: [], maps: [] }),
});

test('in a workspace, it is a problem of the member that has it', () => {
  expect(messagesOf(workspaceWith(['charts']), { cwd: 'shop' })).toEqual(lacks('charts', 'flutter'));
  expect(messagesOf(workspaceWith(['charts']))).toEqual(lacks('charts', 'flutter'));
  expect(messagesOf(workspaceWith(['charts']), { cwd: 'admin' })).toEqual([]);
});

test('a new plugin that another member had already is checked', () => {
  const box = sandbox(workspaceWith(['maps']));
  expect(box.entries(box.load({ cwd: 'shop' }))).toEqual(['shop/lib/main.dart', 'maps/lib/m.dart']);
});

test('a locked package that comes with Dart is not missed', () => {
  const lock = { packages: { _bundled: { source: 'sdk', description: 'dart', version: '0.1.0' } } };
  expect(messagesOf({ 'pubspec.yaml': pubspec('shop'), 'pubspec.lock': lock })).toEqual([]);
});
