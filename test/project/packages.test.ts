import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { pathOfUri } from '../../src/project/paths.ts';
import { config, flutterSdk, MAIN, pubspec, sandbox } from './sandbox.ts';

const CONFIG = 'app/.dart_tool/package_config.json';
const COMMIT = 'ab'.repeat(20);

function app(dependencies, tree = {}) {
  return sandbox({ 'app/pubspec.yaml': pubspec('app', dependencies), 'app/lib/main.dart': MAIN, ...tree });
}

function rootsOf(box, project) {
  return Object.fromEntries([...project.packages.values()].map(({ name, root }) => [name, box.relative(root)]));
}

describe('the package config', () => {
  test('takes relative, absolute and escaped URIs, with or without a final slash', () => {
    const box = app([], { 'é 100%/x': '', 'b/x': '', 'c/x': '' });
    const fields = config({ app: '../', a: '../../%C3%A9%20100%25', b: `${box.uri('b')}/` });
    fields.packages.push({ name: 'c', rootUri: box.uri('c') });
    fields.packages[2].packageUri = 'my%20lib';
    const project = box.write({ [CONFIG]: fields }).load({ cwd: 'app' });
    const libs = [...project.packages.values()].map(({ lib }) => box.relative(lib));
    expect(libs).toEqual(['app/lib', 'é 100%/lib', 'b/my lib', 'c']);
    expect(project.packages.get('a')).toMatchObject({ languageVersion: 3004, origin: 'dependency' });
    expect(project.packages.get('c').languageVersion).toBeUndefined();
  });

  test.each([
    ['file:///C:/Users/Jo%20Ann/pkg/', 'C:\\Users\\Jo Ann\\pkg'],
    ['file:///c%3A/pkg', 'c:\\pkg'],
    ['E:\\pkg', 'E:\\pkg'],
    ['../', 'D:\\app'],
    ['file://server/share/pkg', '\\\\server\\share\\pkg'],
    ['https://example.com/pkg', undefined],
  ])('on Windows, %s is %s', (uri, expected) => {
    expect(pathOfUri(uri, new URL('file:///D:/app/.dart_tool/package_config.json'), true)).toBe(expected);
  });

  test.each([
    ['file:///a/.pub-cache/b-1.0+2', '/a/.pub-cache/b-1.0+2'],
    ['file:///a/b/../c', '/a/c'],
    ['file:///a/./b/', '/a/b'],
  ])('elsewhere, %s is %s', (uri, expected) => {
    expect(pathOfUri(uri, new URL('file:///app/'), false)).toBe(expected);
  });

  test('a path belongs to the package with the closest root', () => {
    const box = app([], { 'app/vendor/kit/x': '', [CONFIG]: config({ kit: '../vendor/kit', app: '../' }) });
    const project = box.load({ cwd: 'app' });
    const files = ['app/vendor/kit/lib/src/a.dart', 'app/vendor/kit2/a.dart', 'app/test/a.dart', 'app2/a.dart'];
    expect(files.map((file) => project.packageOf(box.at(file))?.name)).toEqual(['kit', 'app', 'app', undefined]);
  });

  test('--packages names one, even for a file without a pubspec', () => {
    const box = sandbox({ 'out/map.json': config({ own: '../own', kit: '../kit' }), 'own/a.dart': '', 'kit/x': '' });
    const project = box.load({ targets: ['own/a.dart'], packages: 'out/map.json' });
    expect([...project.packages.values()].map(({ origin }) => origin)).toEqual(['app', 'dependency']);
    expect(project.problems).toEqual([]);
  });

  test('one further up is used only if it lists the package', () => {
    const box = app([], {
      [CONFIG]: config({ app: '../', kit: '../kit' }),
      'app/kit/pubspec.yaml': pubspec('kit'),
      'app/kit/lib/kit.dart': '',
      'app/example/pubspec.yaml': pubspec('demo', ['app']),
      'app/example/lib/main.dart': MAIN,
    });
    expect([...box.load({ cwd: 'app/kit' }).packages.keys()].sort()).toEqual(['app', 'kit']);
    expect(box.load({ cwd: 'app/example' })).toMatchObject({ needsPubGet: true });
  });

  test("Flutter's flutter_gen need not exist", () => {
    const box = app([], { [CONFIG]: config({ app: '../', flutter_gen: 'flutter_gen' }) });
    expect(box.load({ cwd: 'app' }).problems).toEqual([]);
  });
});

describe('without a usable package config', () => {
  const hosted = (url) => ({ source: 'hosted', version: '1.2.0', description: { url } });
  const lock = {
    packages: {
      a: hosted('https://pub.dartlang.org'),
      b: hosted('http://pub.example.com:8080/team/'),
      c: { source: 'git', version: '3.0.0', description: { 'resolved-ref': COMMIT, path: 'pkgs/c' } },
      d: { source: 'path', version: '4.0.0', description: { path: '../d', relative: true } },
      flutter: { source: 'sdk', version: '0.0.0', description: 'flutter' },
      sky_engine: { source: 'sdk', version: '0.0.0', description: 'flutter' },
    },
  };
  const roots = {
    app: 'app',
    a: 'cache/hosted/pub.dev/a-1.2.0',
    b: 'cache/hosted/http%58%47%47pub.example.com%588080%47team/b-1.2.0',
    c: `cache/git/repo-${COMMIT}/pkgs/c`,
    d: 'd',
    flutter: 'flutter/packages/flutter',
    sky_engine: 'flutter/bin/cache/pkg/sky_engine',
  };
  const installed = {
    ...flutterSdk('flutter', '3.6.1'),
    ...Object.fromEntries(['a', 'b', 'c', 'd'].map((name) => [`${roots[name]}/pubspec.yaml`, pubspec(name)])),
  };

  test('the lock file leads into the pub cache and to the Flutter on the PATH', () => {
    const box = app(['a', 'flutter'], { ...installed, 'app/pubspec.lock': lock });
    const project = box.load({ cwd: 'app', environment: { PATH: box.at('flutter/bin') } });
    expect(rootsOf(box, project)).toEqual(roots);
    expect(project).toMatchObject({ problems: [], isFlutter: true, dartVersion: 3006 });
    expect(project.packages.get('a').languageVersion).toBe(3005);
    expect(project.packages.get('sky_engine').origin).toBe('sdk');
    expect(['a', 'c'].map(project.versionOf)).toEqual(['1.2.0', '3.0.0']);
  });

  test.each([{}, { 'app/pubspec.lock': lock }])("another machine's config is moved to this one", (tree) => {
    const cache = 'file:///C:/Users/Jo/AppData/Local/Pub/Cache';
    const foreign = config(
      {
        app: 'file://server/share/app',
        a: `${cache}/hosted/pub.dev/a-1.2.0`,
        c: `${cache}/git/repo-${COMMIT}/pkgs/c`,
        flutter: 'file:///C:/flutter/packages/flutter',
      },
      { flutterRoot: 'file:///C:/flutter' },
    );
    const box = app(['a'], { ...installed, ...tree, [CONFIG]: foreign });
    const project = box.load({ cwd: 'app', environment: { FLUTTER_ROOT: box.at('flutter') } });
    expect(rootsOf(box, project)).toEqual({ app: 'app', a: roots.a, c: roots.c, flutter: roots.flutter });
    expect(project.problems).toEqual([]);
  });

  test.each([
    ['nothing', ['a', 'b'], {}, 'dart pub get'],
    ['an empty cache', ['flutter'], { 'app/pubspec.lock': lock }, 'flutter pub get'],
    ['an outdated lock file', ['a'], { 'app/pubspec.lock': { packages: {} } }, 'dart pub get'],
    ['missing roots', ['a'], { [CONFIG]: config({ app: '../', a: '/gone/a', b: '/gone/b' }) }, 'dart pub get'],
  ])('with %s, one problem says to run pub get', (_, dependencies, tree, command) => {
    const box = app(dependencies, tree);
    const project = box.load({ cwd: 'app' });
    expect(project.problems).toMatchObject([{ kind: 'missing-package', message: expect.stringContaining(command) }]);
    expect(rootsOf(box, project)).toEqual({ app: 'app' });
    expect(box.entries(project)).toEqual(['app/lib/main.dart']);
  });
});

describe('chains and versions', () => {
  const edges = { app: ['long', 'short'], long: ['middle'], middle: ['leaf', 'long'], short: ['leaf'], leaf: [] };
  const names = [...Object.keys(edges), 'tool', 'stray'];
  const graph = {
    packages: names.map((name) => ({
      name,
      version: '9.0.0',
      dependencies: edges[name] ?? [],
      ...(name === 'app' ? { devDependencies: ['tool'] } : {}),
    })),
  };
  const tree = {
    ...Object.fromEntries(names.map((name) => [`${name}/pubspec.yaml`, pubspec(name, edges[name], 'version: 1.0.0')])),
    'app/pubspec.yaml': pubspec('app', edges.app, 'version: 0.1.0\ndev_dependencies: {tool: any}'),
    'leaf/pubspec.yaml': pubspec('leaf'),
    'app/pubspec.lock': 'packages:\n  leaf:\n    version: "2.0.0"\n',
    [CONFIG]: config(Object.fromEntries(names.map((name) => [name, `../../${name}`]))),
  };
  const GRAPH = 'app/.dart_tool/package_graph.json';

  test.each([
    ['the graph', { [GRAPH]: graph }, ['9.0.0', '9.0.0', '9.0.0']],
    ['the lock file and pubspecs', {}, ['0.1.0', '2.0.0', '1.0.0']],
    [
      'those again if the graph is stale',
      { [GRAPH]: { packages: graph.packages.slice(1) } },
      ['0.1.0', '2.0.0', '1.0.0'],
    ],
  ])('come from %s', (_, files, versions) => {
    const project = app([], { ...tree, ...files }).load({ cwd: 'app' });
    const chains = ['leaf', 'tool', 'app', 'stray', 'unknown'].map(project.dependencyChain);
    expect(chains).toEqual([['app', 'short', 'leaf'], ['app', 'tool'], ['app'], [], []]);
    expect(['app', 'leaf', 'short'].map(project.versionOf)).toEqual(versions);
  });

  test('the lock file is read only when a version needs it', () => {
    const project = app([], { ...tree, 'app/pubspec.lock': 'packages: [' }).load({ cwd: 'app' });
    expect(project.problems).toEqual([]);
    project.versionOf('leaf');
    expect(project.problems.map((problem) => path.basename(problem.path))).toEqual(['pubspec.lock']);
  });
});

test("a path dependency is the team's own only inside the repository", () => {
  const box = sandbox({
    'repo/.git/HEAD': '',
    'repo/app/pubspec.yaml': pubspec('app'),
    'repo/app/lib/main.dart': MAIN,
    'repo/kit/pubspec.yaml': pubspec('kit'),
    'elsewhere/pubspec.yaml': pubspec('other'),
    'repo/app/.dart_tool/package_config.json': config({ app: '../', kit: '../../kit', other: '../../../elsewhere' }),
  });
  const { packages } = box.load({ cwd: 'repo/app' });
  expect([...packages.values()].map(({ origin, isOwn }) => [origin, isOwn])).toEqual([
    ['app', true],
    ['dependency', true],
    ['dependency', false],
  ]);
});
