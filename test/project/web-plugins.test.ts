import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { config, MAIN, pubspec, sandbox } from './sandbox.ts';

const REGISTRAR = 'flutter_web_plugins';

function plugin({ implemented, web = 'pluginClass: Web\n        fileName: src/web.dart', dependencies = [] } = {}) {
  const line = implemented ? `    implements: ${implemented}\n` : '';
  return {
    dependencies,
    rest: `flutter:\n# comment\n  plugin:\n${line}    platforms:\n      web:\n        ${web}\ntopics: [a]`,
  };
}

const forVideo = plugin({ implemented: 'video' });

/** A Flutter app in `app/`, with each of its packages in a folder beside it. */
function flutterApp({ dependencies = [], dev = [], packages, hasGraph = false }) {
  const all = {
    app: {
      dependencies: ['flutter', ...dependencies],
      rest: `dev_dependencies: {${dev.map((name) => `${name}: any`)}}`,
    },
    flutter: {},
    [REGISTRAR]: {},
    ...packages,
  };
  const names = Object.keys(all).filter((name) => all[name]);
  const box = sandbox({
    'app/lib/main.dart': MAIN,
    'app/.dart_tool/package_config.json': config(Object.fromEntries(names.map((name) => [name, `../../${name}`]))),
  });
  for (const name of names)
    box.write({ [`${name}/pubspec.yaml`]: pubspec(name, all[name].dependencies, all[name].rest) });
  const nodes = names.map((name) => ({
    name,
    dependencies: all[name].dependencies ?? [],
    ...(name === 'app' ? { devDependencies: dev } : {}),
  }));
  return hasGraph ? box.write({ 'app/.dart_tool/package_graph.json': { roots: ['app'], packages: nodes } }) : box;
}

function pluginsOf(project) {
  return project.entryPoints.flatMap((entry) => entry.plugin ?? []);
}

describe.each([true, false])('with a package graph: %s', (hasGraph) => {
  const load = (shape) => flutterApp({ ...shape, hasGraph }).load({ cwd: 'app' });
  const viaKit = (...dependencies) => ({ kit: { dependencies } });

  test('plugins of dependencies and dev dependencies are entry points, by name', () => {
    const packages = { ...viaKit('z'), z: plugin(), a: plugin() };
    const box = flutterApp({ dependencies: ['kit'], dev: ['a'], packages, hasGraph });
    expect(box.entries(box.load({ cwd: 'app' }))).toEqual([
      'app/lib/main.dart',
      'a/lib/src/web.dart',
      'z/lib/src/web.dart',
      `${REGISTRAR}/lib/${REGISTRAR}.dart`,
    ]);
  });

  test.each([
    ['', 'names no package'],
    ['\0\0\0\0', 'names no package'],
    ['name: a\n<<<<<<< ours\nversion: 1.0.0\n=======\nversion: 2.0.0\n>>>>>>> theirs\n', 'merge conflict'],
  ])('a dependency whose pubspec is %j is not taken for no plugin', (text, cause) => {
    const box = flutterApp({ dependencies: ['a'], packages: { a: plugin() }, hasGraph });
    expect(box.write({ 'a/pubspec.yaml': text }).load({ cwd: 'app' }).problems).toMatchObject([
      { kind: 'unreadable', path: box.at('a/pubspec.yaml'), message: expect.stringContaining(cause) },
    ]);
  });

  test('an empty entry, a default package and the old format register nothing', () => {
    const packages = {
      a: plugin({ web: '# pluginClass' }),
      b: plugin({ web: '{default_package: c, pluginClass: B, fileName: b.dart}' }),
      c: { dependencies: ['web'], rest: 'flutter:\n  plugin:\n    pluginClass: Old' },
      web: {},
    };
    const project = load({ dependencies: ['a', 'b', 'c'], packages });
    expect([pluginsOf(project), project.problems]).toEqual([[], []]);
  });

  test.each([
    ['the direct one', ['kit', 'b'], { ...viaKit('video'), video: plugin(), b: forVideo }, 'b'],
    ['of two direct ones, the override', ['video', 'b'], { video: plugin(), b: forVideo }, 'b'],
    ['with no direct one, the namesake', ['kit'], { ...viaKit('video', 'b'), video: plugin(), b: forVideo }, 'video'],
  ])('%s wins', (_, dependencies, packages, winner) => {
    const project = load({ dependencies, packages });
    expect([pluginsOf(project), project.problems]).toEqual([[winner, REGISTRAR], []]);
  });

  test.each([
    [{ dependencies: ['a', 'b'] }, 'Keep only one'],
    [{ dev: ['a', 'b'] }, 'Add the one'],
  ])('an open choice among %j is a problem, and all are checked', (shape, cure) => {
    const video = plugin({ web: 'default_package: a' });
    const project = load({ ...shape, packages: { video, a: forVideo, b: forVideo } });
    expect(pluginsOf(project)).toEqual(['a', 'b', REGISTRAR]);
    expect(project.problems).toMatchObject([{ message: expect.stringContaining(`video among a, b. ${cure}`) }]);
  });

  test("another workspace member's plugins stay out", () => {
    const box = flutterApp({ dependencies: ['a'], packages: { a: plugin(), b: plugin(), other: {} }, hasGraph });
    box.write({
      'app/pubspec.yaml': pubspec('app', ['flutter', 'a'], 'workspace: [../other]'),
      'other/pubspec.yaml': pubspec('other', ['b'], 'resolution: workspace'),
    });
    expect(pluginsOf(box.load({ targets: ['app/lib/main.dart'] }))).toEqual(['a', REGISTRAR]);
  });
});

test('a file in a Flutter app brings the plugins, and one in a package only if it has a main', () => {
  const box = flutterApp({ dependencies: ['a'], packages: { a: plugin() } }).write({ 'app/lib/page.dart': '' });
  expect(pluginsOf(box.load({ targets: ['app/lib/page.dart'] }))).toEqual(['a', REGISTRAR]);
  fs.rmSync(box.at('app/lib/main.dart'));
  expect(pluginsOf(box.load({ targets: ['app/lib/page.dart'] }))).toEqual([]);
  box.write({ 'app/tool/demo.dart': MAIN });
  expect(pluginsOf(box.load({ targets: ['app/tool/demo.dart'] }))).toEqual(['a', REGISTRAR]);
});

test('a package has only its own plugin', () => {
  const box = flutterApp({ packages: { app: plugin({ dependencies: ['flutter', 'a'] }), a: plugin() } });
  fs.rmSync(box.at('app/lib/main.dart'));
  box.write({ 'app/lib/app.dart': '' });
  expect(box.load({ cwd: 'app' }).entryPoints).toEqual([
    { path: box.at('app/lib/app.dart') },
    { path: box.at('app/lib/src/web.dart'), plugin: 'app', pluginClass: 'Web' },
  ]);
});

test.each([
  [
    'an anchor from another section',
    'x: &w {pluginClass: A, fileName: a.dart}\nflutter:\n  plugin: {platforms: {web: *w}}',
  ],
  ['JSON', JSON.stringify({ flutter: { plugin: { platforms: { web: { pluginClass: 'A', fileName: 'a.dart' } } } } })],
  ['CRLF', pubspec('a', [], plugin().rest).replaceAll('\n', '\r\n')],
  ['lone CR', pubspec('a', [], plugin().rest).replaceAll('\n', '\r')],
  ['an indented document', pubspec('a', [], plugin().rest).replace(/^/gm, '  ')],
])('a plugin is found in a pubspec with %s', (_, text) => {
  const box = flutterApp({ dependencies: ['a'], packages: { a: {} } }).write({ 'a/pubspec.yaml': text });
  expect(pluginsOf(box.load({ cwd: 'app' }))).toEqual(['a', REGISTRAR]);
});

test.each([
  [{ a: plugin({ web: 'pluginClass: A' }) }, 'unreadable', '"fileName"'],
  [{ a: plugin({ web: '{fileName: [' }) }, 'unreadable', 'is malformed'],
  [{ a: plugin(), [REGISTRAR]: undefined }, 'missing-package', REGISTRAR],
])('a plugin that Flutter could not register is a problem (%#)', (packages, kind, words) => {
  const project = flutterApp({ dependencies: ['a'], packages }).load({ cwd: 'app' });
  expect(project.problems).toMatchObject([{ kind, message: expect.stringContaining(words) }]);
});
