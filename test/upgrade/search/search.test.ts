import { describe, expect, test } from 'vitest';
import { appOn, importing } from '../app.ts';
import { BLOCKED, CLEAN } from '../pub-server.ts';

const bad = { code: BLOCKED };
const RISKY = "import 'dart:js_interop';\nbool f(JSAny a) => a is String;\nbool g(JSAny a) => a is int;\n";
const using = (name, constraint, code = '') => ({ deps: { [name]: constraint }, code: importing(name) + code });
const plugin = (code) => ({
  deps: { flutter_web_plugins: { sdk: 'flutter' } },
  pubspec: { flutter: { plugin: { implements: 'a', platforms: { web: { pluginClass: 'P', fileName: 'p.dart' } } } } },
  files: { 'lib/p.dart': code },
});
const withPlugin = {
  deps: { flutter: { sdk: 'flutter' }, a: '^1.0.0' },
  locked: ['a 1.0.0', 'a_html 1.0.0'],
  flutter: {},
};
const onA = { deps: { a: '^1.0.0' }, locked: ['a 1.0.0'] };
const versionsFor = async (releases, options = onA) => (await (await appOn(releases, options)).report()).to;

describe('the choice', () => {
  test('within a major it is the newest that is clean, and what needs no change stays locked', async () => {
    const releases = { 'a 1.0.0': bad, 'a 1.1.0': {}, 'a 1.2.0': {}, 'a 2.0.0': {}, 'b 1.0.0': {}, 'b 1.1.0': {} };
    const app = await appOn(releases, { deps: { a: '^1.0.0', b: '^1.0.0' }, locked: ['a 1.0.0', 'b 1.0.0'] });
    const { to, errors, edits, blocked } = await app.report();
    expect({ to, errors, edits, blocked }).toEqual({
      to: { a: '1.2.0' },
      errors: { before: 1, after: 0 },
      edits: [],
      blocked: [],
    });
    expect(app.server.downloads()).toEqual(['a-1.2.0']);
  });

  test('a clean release behind a regression is preferred to a major step', async () => {
    const releases = { 'a 1.0.0': bad, 'a 1.1.0': {}, 'a 1.1.1': {}, 'a 1.1.2': bad, 'a 1.2.0': bad, 'a 2.0.0': {} };
    expect(await versionsFor(releases)).toEqual({ a: '1.1.1' });
  });

  test('a release that keeps the import is passed over without its dependencies, and one that hides it is not', async () => {
    const releases = {
      ...{ 'a 1.0.0': bad, 'a 1.1.0': { code: `/*\n${BLOCKED}*/` }, 'b 1.0.0': {} },
      'a 1.2.0': { code: `import 'dart:math';\n${BLOCKED}`, deps: { b: 'any' } },
    };
    const app = await appOn(releases, onA);
    expect((await app.report()).to).toEqual({ a: '1.1.0' });
    expect(app.server.downloads()).toEqual(['a-1.2.0', 'a-1.1.0']);
  });

  test('it takes the fewest major steps', async () => {
    const releases = { 'a 1.0.0': bad, 'a 2.0.0': bad, 'a 3.0.0': {}, 'a 3.1.0': {}, 'a 4.0.0': {} };
    const { to, edits } = await (await appOn(releases, onA)).report();
    expect(to).toEqual({ a: '3.1.0' });
    expect(edits).toEqual([{ path: 'pubspec.yaml', line: 5, package: 'a', from: '^1.0.0', to: '^3.1.0' }]);
  });

  test('it passes over a newer release that would cost another package a major step', async () => {
    const releases = {
      ...{ 'a 1.0.0': bad, 'a 1.1.0': {}, 'a 1.2.0': { deps: { b: '^2.0.0' } } },
      ...{ 'b 1.0.0': {}, 'b 2.0.0': {} },
    };
    const options = { deps: { a: '^1.0.0', b: '^1.0.0' }, locked: ['a 1.0.0', 'b 1.0.0'] };
    expect(await versionsFor(releases, options)).toEqual({ a: '1.1.0' });
  });

  test('fewer errors count for more than fewer steps, and one that stops the build for more than two that do not', async () => {
    expect(await versionsFor({ 'a 1.0.0': bad, 'a 1.1.0': { code: RISKY } })).toEqual({ a: '1.1.0' });
    expect(await versionsFor({ 'a 1.0.0': { code: RISKY }, 'a 1.1.0': bad })).toEqual({});
    expect(await versionsFor({ 'a 1.0.0': bad, 'a 1.1.0': { code: RISKY }, 'a 2.0.0': {} })).toEqual({ a: '2.0.0' });
  });

  test('an indirect dependency moves alone if it can, and with what holds it if not', async () => {
    const options = { deps: { a: '^1.0.0' }, locked: ['a 1.0.0', 'b 1.0.0'] };
    const releases = { 'a 1.0.0': using('b', '^1.0.0'), 'a 1.1.0': using('b', '^1.0.0'), 'b 1.0.0': bad };
    expect(await versionsFor({ ...releases, 'b 1.1.0': {} }, options)).toEqual({ b: '1.1.0' });
    expect(await versionsFor({ ...releases, 'a 2.0.0': using('b', '^2.0.0'), 'b 2.0.0': {} }, options)).toEqual({
      a: '2.0.0',
      b: '2.0.0',
    });
  });

  test('errors go with the import that reaches them', async () => {
    const releases = {
      'a 1.0.0': using('b', 'any'),
      'a 1.1.0': { deps: { b: 'any' } },
      'b 1.0.0': bad,
      'b 1.1.0': bad,
    };
    expect(await versionsFor(releases, { ...onA, locked: ['a 1.0.0', 'b 1.0.0'] })).toEqual({ a: '1.1.0' });
  });

  test('errors that several packages import go when all of them let go, at the fewest steps', async () => {
    const importer = (name) => ({
      [`${name} 1.0.0`]: using('native', '^1.0.0'),
      [`${name} 2.0.0`]: { deps: { native: '^1.0.0' } },
      [`${name} 3.0.0`]: { deps: { native: '^2.0.0' } },
    });
    const releases = { ...importer('a'), ...importer('b'), ...importer('c'), 'native 1.0.0': bad, 'native 2.0.0': bad };
    const options = {
      deps: { a: '^1.0.0', b: '^1.0.0', c: '^1.0.0' },
      locked: ['a 1.0.0', 'b 1.0.0', 'c 1.0.0', 'native 1.0.0'],
    };
    expect(await versionsFor(releases, options)).toEqual({ a: '2.0.0', b: '2.0.0', c: '2.0.0' });
  });

  test('any number of importers can let go together', async () => {
    const names = [...'abcdefghi'];
    const releases = names.flatMap((name) => [
      [`${name} 1.0.0`, using('native', 'any')],
      [`${name} 1.1.0`, {}],
    ]);
    const app = await appOn(
      { ...Object.fromEntries(releases), 'native 1.0.0': bad },
      {
        deps: Object.fromEntries(names.map((name) => [name, 'any'])),
        locked: [...names, 'native'].map((name) => `${name} 1.0.0`),
      },
    );
    expect((await app.report()).errors).toEqual({ before: 1, after: 0 });
  });

  test('an earlier choice gives way within its major, to spare another package a major step', async () => {
    const on = (web) => ({ deps: { web } });
    const releases = {
      ...{ 'a 1.0.0': { code: `import 'dart:js';\n${BLOCKED}` }, 'a 1.1.0': on('^1.0.0'), 'a 1.2.0': on('^2.0.0') },
      ...{ 'b 1.0.0': bad, 'b 1.1.0': on('^1.0.0'), 'b 2.0.0': on('^2.0.0'), 'web 1.0.0': {}, 'web 2.0.0': {} },
    };
    const options = { deps: { a: '^1.0.0', b: '^1.0.0' }, locked: ['a 1.0.0', 'b 1.0.0'] };
    expect(await versionsFor(releases, options)).toEqual({ a: '1.1.0', b: '1.1.0', web: '1.0.0' });
  });

  test.each([
    ['an import', BLOCKED],
    ['code', RISKY],
  ])('in a long history, the last release before a regression in %s is found in a sample', async (_, code) => {
    const codeAt = (minor) => (minor < 30 ? BLOCKED : minor <= 51 ? CLEAN : code);
    const releases = Array.from({ length: 100 }, (_, minor) => [`a 1.${minor}.0`, { code: codeAt(minor) }]);
    const app = await appOn(Object.fromEntries(releases), onA);
    expect((await app.report()).to).toEqual({ a: '1.51.0' });
    expect(app.server.downloads().length).toBeLessThan(releases.length / 4);
  });

  test('the first release without an import is found if it is the only clean one', async () => {
    const codeAt = (minor) => (minor < 33 ? BLOCKED : minor === 33 ? CLEAN : RISKY);
    const releases = Array.from({ length: 60 }, (_, minor) => [`a 1.${minor}.0`, { code: codeAt(minor) }]);
    expect(await versionsFor(Object.fromEntries(releases))).toEqual({ a: '1.33.0' });
  });

  test('an import is not traded for more that does not compile', async () => {
    const code =
      "import 'dart:js_interop';\n@JS()\nexternal void f(List<int> a);\n@JS()\nexternal void g(List<int> a);\n";
    expect(await versionsFor({ 'a 1.0.0': bad, 'a 1.1.0': { code } })).toEqual({});
  });

  test('a web plugin goes with the release that swaps it for another', async () => {
    const releases = {
      ...{ 'a 1.0.0': { deps: { a_html: 'any' } }, 'a 1.1.0': { deps: { a_web: 'any' } } },
      ...{ 'a_html 1.0.0': plugin(BLOCKED), 'a_web 1.0.0': plugin(CLEAN) },
    };
    expect((await (await appOn(releases, withPlugin)).report()).versions).toEqual([
      { package: 'a', from: '1.0.0', to: '1.1.0' },
      { package: 'a_html', from: '1.0.0', to: null },
      { package: 'a_web', from: null, to: '1.0.0' },
    ]);
  });

  test('errors that come with dropping a plugin are cleared by going on, and not by going back', async () => {
    const heavy = { code: `import 'dart:js';\n${BLOCKED}` };
    const releases = {
      ...{
        'a 1.0.0': { deps: { a_html: 'any' } },
        'a 1.1.0': { deps: { a_html: 'any' } },
        'a_html 1.0.0': plugin(BLOCKED),
      },
      ...{ 'a 2.0.0': heavy, 'a 3.0.0': {}, 'a 4.0.0': {} },
    };
    expect(await versionsFor(releases, withPlugin)).toEqual({ a: '3.0.0', a_html: null });
  });

  test('where no move helps, the newest releases of all that depend on the errors are tried', async () => {
    // The error in c goes with a new b, which is on no trail, and which only a new m asks for.
    const code = `import 'dart:js_interop';\n${importing('b')}bool f() => value is String;\n`;
    const typed = (type) => ({ code: `import 'dart:js_interop';\n${type}? value;` });
    const releases = {
      ...{ 'm 1.0.0': { deps: { c: 'any' } }, 'm 1.1.0': { deps: { c: 'any', b: '^2.0.0' } } },
      ...{ 'c 1.0.0': { code, deps: { b: 'any' } }, 'b 1.0.0': typed('JSAny'), 'b 2.0.0': typed('String') },
    };
    const options = { deps: { c: 'any', m: 'any' }, locked: ['b 1.0.0', 'c 1.0.0', 'm 1.0.0'] };
    expect(await versionsFor(releases, options)).toEqual({ m: '1.1.0', b: '2.0.0' });
  });

  test('errors that a move brings into another package are cleared too', async () => {
    const releases = { 'a 1.0.0': bad, 'a 1.1.0': using('b', '^1.0.0'), 'b 1.0.0': {}, 'b 1.1.0': bad };
    expect(await versionsFor(releases)).toEqual({ a: '1.1.0', b: '1.0.0' });
  });

  test('a move that a later one makes needless is taken back', async () => {
    const releases = {
      ...{ 'a 1.0.0': using('b', 'any'), 'a 2.0.0': { deps: { b: 'any' } } },
      ...{ 'b 1.0.0': { code: `import 'dart:js';\n${BLOCKED}` }, 'b 1.1.0': bad },
    };
    expect(await versionsFor(releases, { ...onA, locked: ['a 1.0.0', 'b 1.0.0'] })).toEqual({ a: '2.0.0' });
  });

  test('a package that a later move would take along keeps its newest release', async () => {
    const needing = (deps, code = CLEAN) => ({ deps, code });
    const releases = {
      ...{
        'a 1.0.0': needing({ c: '^1.0.0' }, BLOCKED),
        'a 1.1.0': needing({ c: '^2.0.0' }),
        'm 1.0.0': using('b', 'any'),
      },
      'b 1.0.0': needing({ c: '^1.0.0' }, `import 'dart:js';\n${BLOCKED}`),
      ...{ 'b 1.1.0': needing({ c: '^2.0.0' }), 'b 1.2.0': needing({ c: '^2.0.0', d: '^1.1.0' }) },
      ...{ 'c 1.0.0': {}, 'c 2.0.0': {}, 'd 1.0.0': {}, 'd 1.1.0': {} },
    };
    const options = { deps: { a: 'any', m: 'any', d: 'any' }, locked: [...'abcdm'].map((name) => `${name} 1.0.0`) };
    expect(await versionsFor(releases, options)).toEqual({ a: '1.1.0', b: '1.2.0', c: '2.0.0', d: '1.1.0' });
  });

  test('a package is mended before those that it depends on, whose errors may go with its own', async () => {
    const releases = {
      ...{ 'a 1.0.0': using('b', 'any', BLOCKED), 'a 1.1.0': {} },
      ...{ 'b 1.0.0': { code: `import 'dart:js';\n${BLOCKED}` }, 'b 1.1.0': {} },
    };
    const app = await appOn(releases, { ...onA, locked: ['a 1.0.0', 'b 1.0.0'] });
    expect((await app.report()).to).toEqual({ a: '1.1.0', b: null });
    expect(app.server.downloads()).toEqual(['a-1.1.0']);
  });

  test('a release that cannot be read does not pass for clean', async () => {
    expect(await versionsFor({ 'a 1.0.0': bad, 'a 1.1.0': {}, 'a 1.2.0': { code: "export 'gone.dart';" } })).toEqual({
      a: '1.1.0',
    });
  });

  test('a pre-release is taken only if no stable release will do', async () => {
    expect(await versionsFor({ 'a 1.0.0': bad, 'a 1.1.0-dev': {}, 'a 2.0.0': {} })).toEqual({ a: '2.0.0' });
    expect(await versionsFor({ 'a 1.0.0': bad, 'a 2.0.0-dev': {} })).toEqual({ a: '2.0.0-dev' });
  });

  test('an indirect dependency goes back only where an upgrade needs that', async () => {
    const releases = {
      'a 1.0.0': { ...bad, deps: { b: 'any' } },
      'a 1.1.0': { deps: { b: '^1.0.0' } },
      'b 1.0.0': {},
      'b 2.0.0': {},
    };
    expect(await versionsFor(releases, { ...onA, locked: ['a 1.0.0', 'b 2.0.0'] })).toEqual({ a: '1.1.0', b: '1.0.0' });
  });

  test('with packages named, only their errors are cleared', async () => {
    const releases = { 'a 1.0.0': using('c', 'any'), 'b 1.0.0': bad, 'b 1.1.0': {}, 'c 1.0.0': bad, 'c 1.1.0': {} };
    const app = await appOn(releases, { deps: { a: 'any', b: 'any' }, locked: ['a 1.0.0', 'b 1.0.0', 'c 1.0.0'] });
    const { to, errors, blocked } = await app.report({ packages: ['a'] });
    expect({ to, errors, blocked }).toEqual({ to: { c: '1.1.0' }, errors: { before: 2, after: 1 }, blocked: [] });
    await expect(app.report({ packages: ['nothing_like'] })).rejects.toThrow('does not depend on nothing_like');
  });

  test('errors that the configuration ignores ask for no upgrade', async () => {
    const files = { 'wasmcheck.yaml': 'ignore:\n  - package: a\n    reason: not shipped\n' };
    expect(await versionsFor({ 'a 1.0.0': bad, 'a 1.1.0': {} }, { ...onA, files })).toEqual({});
  });
});

describe("pub's rules", () => {
  test.each([
    ['needs a later Dart', { environment: { sdk: '^3.7.0' } }],
    ['is from before null safety', { environment: { sdk: '>=2.7.0 <4.0.0' } }],
    ['needs Flutter in a Dart project', { environment: { flutter: '>=1.0.0' } }],
    ['is retracted', { retracted: true }],
    ['needs a package that does not exist', { deps: { gone: 'any' } }],
    ['has a constraint that is not valid', { deps: { b: '~1.0' } }],
    ['has an empty SDK range', { environment: { sdk: '>=3.0.0 <3.0.0' } }],
    ['names a dependency like a path', { deps: { '../b': 'any' } }],
  ])('a release that %s is passed over', async (_, options) => {
    const releases = { 'a 1.0.0': bad, 'a 1.1.0': {}, 'a 1.2.0': options, 'a 2.0.0': bad };
    expect(await versionsFor(releases)).toEqual({ a: '1.1.0' });
  });

  test('no release is taken if the newest is malformed, as pub stops at that', async () => {
    const releases = { 'a 1.0.0': bad, 'a 1.1.0': {}, 'a 2.0.0': { deps: { b: '~1.0' } } };
    await expect(versionsFor(releases)).rejects.toThrow('newest, 2.0.0, is malformed: the constraint on b');
  });

  test('Dart 3 reads <3.0.0 as <4.0.0, and upper bounds on Flutter do not count', async () => {
    const environment = { sdk: '>=2.12.0 <3.0.0', flutter: '^1.20.0' };
    const options = { deps: { flutter: { sdk: 'flutter' }, a: '^1.0.0' }, locked: ['a 1.0.0'], flutter: {} };
    expect(await versionsFor({ 'a 1.0.0': bad, 'a 1.1.0': { environment } }, options)).toEqual({ a: '1.1.0' });
  });

  test('a retracted release that is locked stays', async () => {
    expect(await versionsFor({ 'a 1.0.0': { retracted: true }, 'a 1.1.0': {} })).toEqual({});
  });

  test('an override replaces the constraints on its package, and is not edited', async () => {
    const releases = { 'a 1.0.0': bad, 'a 2.0.0': {}, 'a 3.0.0': {} };
    const files = { 'pubspec_overrides.yaml': 'dependency_overrides:\n  a: <3.0.0\n' };
    const { to, edits } = await (await appOn(releases, { ...onA, files })).report();
    expect({ to, edits }).toEqual({ to: { a: '2.0.0' }, edits: [] });
  });

  test('a workspace is solved as one, from any member, and each pubspec gets its edits', async () => {
    const files = {
      'tool/pubspec.yaml':
        'name: tool\nresolution: workspace\nenvironment:\n  sdk: ^3.6.0\ndev_dependencies:\n  app: any\n  a: ^1.0.0\n',
      'tool/lib/tool.dart': importing('a'),
    };
    const app = await appOn(
      { 'a 1.0.0': bad, 'a 2.0.0': {} },
      { ...onA, pubspec: 'workspace: [tool]\n', members: { tool: 'tool' }, files },
    );
    const places = async (cwd) => (await app.report({ cwd })).edits.map(({ path, line }) => `${path}:${line}`);
    expect(await places('.')).toEqual(['pubspec.yaml:5', 'tool/pubspec.yaml:7']);
    expect(await places('tool')).toEqual(['../pubspec.yaml:5', 'pubspec.yaml:7']);
  });

  test('dependencies that do not resolve today are an error that says why', async () => {
    const app = await appOn({ 'a 1.0.0': { environment: { sdk: '^3.9.0' } } }, onA);
    await expect(app.report()).rejects.toThrow(
      /do not resolve: .*app needs a \^1.0.0, a 1.0.0 needs Dart >=3.9.0 <4.0.0|a 1.0.0 needs Dart \^3.9.0/,
    );
  });
});

describe('an error that remains', () => {
  const blockedIn = async (releases, options = onA) =>
    (await (await appOn(releases, options)).report()).blocked.map(
      (one) => `${one.package} ${one.reason}: ${one.message}`,
    );
  const inFlutter = {
    deps: { flutter: { sdk: 'flutter' }, a: '^1.0.0' },
    locked: ['a 1.0.0', 'meta 1.0.0'],
    flutter: { meta: '1.0.0' },
  };
  const metas = { 'a 1.0.0': bad, 'meta 1.0.0': {}, 'meta 1.1.0': {} };

  test('has no clean release, and the package may be discontinued', async () => {
    const listings = { a: { isDiscontinued: true, replacedBy: 'b' } };
    const releases = { 'a 1.0.0': bad, 'a 1.1.0': bad, 'a 2.0.0': { ...bad, environment: { sdk: '^3.9.0' } } };
    expect(await blockedIn(releases, { ...onA, listings })).toEqual([
      'a no-release: No release is clean, up to 2.0.0. a is discontinued, and replaced by b. To go on, run `wasmcheck patch a`.',
    ]);
  });

  test('needs the oldest Flutter that has a clean release', async () => {
    const needing = (flutter, options) => ({ ...options, environment: { flutter } });
    const releases = {
      ...metas,
      'a 1.1.0': needing('>=3.29.0', bad),
      'a 1.2.0': needing('>=3.32.0'),
      'a 1.3.0': needing('>=3.35.0'),
    };
    expect(await blockedIn(releases, inFlutter)).toEqual([
      'a needs-sdk: a 1.2.0 is clean, but needs Flutter >=3.32.0, and this is Flutter 3.27.0 with Dart 3.6.0.',
    ]);
  });

  test('needs a later SDK for a release in which the faulty line is the same, and right', async () => {
    const code = "import 'dart:js_interop';\nimport 'value.dart';\n\nbool f() => value is String;\n";
    const typed = (type) => ({ code, files: { 'lib/value.dart': `import 'dart:js_interop';\n${type}? value;` } });
    expect(
      await blockedIn({ 'a 1.0.0': typed('JSAny'), 'a 1.1.0': { ...typed('String'), environment: { sdk: '^3.9.0' } } }),
    ).toEqual(['a needs-sdk: a 1.1.0 is clean, but needs Dart ^3.9.0, and this is Dart 3.6.0.']);
  });

  test('needs a later SDK through a dependency', async () => {
    const releases = {
      'a 1.0.0': bad,
      'a 1.1.0': { deps: { b: 'any' } },
      'b 1.0.0': { environment: { sdk: '^3.8.0' } },
    };
    expect(await blockedIn(releases)).toEqual([
      'a needs-sdk: a 1.1.0 is clean, but needs Dart ^3.8.0 through b 1.0.0, and this is Dart 3.6.0.',
    ]);
  });

  test("is held back by one of Flutter's pins", async () => {
    expect(await blockedIn({ ...metas, 'a 1.1.0': { deps: { meta: '^1.1.0' } } }, inFlutter)).toEqual([
      'a held-back: a 1.1.0 is clean, but flutter holds it back: this Flutter pins meta 1.0.0.',
    ]);
  });

  test('is held back by another package', async () => {
    const releases = {
      ...{ 'a 1.0.0': bad, 'a 1.1.0': { deps: { c: '^2.0.0' } } },
      ...{ 'b 1.0.0': { deps: { c: '^1.0.0' } }, 'b 1.1.0': { deps: { c: '^1.0.0' } }, 'c 1.0.0': {}, 'c 2.0.0': {} },
    };
    expect(
      await blockedIn(releases, { deps: { a: 'any', b: 'any' }, locked: ['a 1.0.0', 'b 1.0.0', 'c 1.0.0'] }),
    ).toEqual(['a held-back: a 1.1.0 is clean, but b 1.0.0 holds it back: it needs c ^1.0.0.']);
  });

  test('is held back by a package that is held back itself', async () => {
    const releases = {
      ...{ 'a 1.0.0': using('b', '^1.0.0'), 'a 1.1.0': using('b', '^1.0.0'), 'b 1.0.0': using('c', '^1.0.0') },
      ...{ 'b 2.0.0': using('c', '^2.0.0'), 'c 1.0.0': bad, 'c 2.0.0': {} },
    };
    expect(await blockedIn(releases, { ...onA, locked: ['a 1.0.0', 'b 1.0.0', 'c 1.0.0'] })).toEqual([
      'c held-back: c 2.0.0 is clean, but b 1.0.0 holds it back: it needs c ^1.0.0; and a 1.0.0 holds b back: it needs b ^1.0.0.',
    ]);
  });

  test('lies in a web plugin, which a release for a later Flutter does without', async () => {
    const releases = {
      ...{ 'a 1.0.0': { deps: { a_html: 'any' } }, 'a_html 1.0.0': plugin(BLOCKED), 'a 2.0.0': bad },
      'a 3.0.0': { environment: { flutter: '>=3.32.0' } },
    };
    expect(await blockedIn(releases, withPlugin)).toEqual([
      'a_html needs-sdk: a 3.0.0 avoids them, but needs Flutter >=3.32.0, and this is Flutter 3.27.0 with Dart 3.6.0.',
    ]);
  });

  test('is held back by an override', async () => {
    expect(
      await blockedIn({ 'a 1.0.0': bad, 'a 1.1.0': {} }, { ...onA, pubspec: 'dependency_overrides:\n  a: 1.0.0\n' }),
    ).toEqual(['a held-back: a 1.1.0 is clean, but dependency_overrides holds it back: it has a 1.0.0.']);
  });

  test('is put down to the importer that cannot let go, and not to one that can', async () => {
    const releases = { 'a 1.0.0': using('c', 'any'), 'a 1.1.0': {}, 'b 1.0.0': using('c', 'any'), 'c 1.0.0': bad };
    const options = { deps: { a: 'any', b: 'any' }, locked: ['a 1.0.0', 'b 1.0.0', 'c 1.0.0'] };
    expect(await blockedIn(releases, options)).toEqual([
      'c no-release: No release is clean: 1.0.0 is the newest. No release of b avoids it. To go on, run `wasmcheck patch c`.',
    ]);
  });

  test('is that of the newest release, after an upgrade to it', async () => {
    expect(await blockedIn({ 'a 1.0.0': bad, 'a 1.1.0': { code: RISKY }, 'a 1.2.0': { code: RISKY } })).toEqual([
      'a no-release: No release is clean: 1.2.0 is the newest.',
    ]);
  });

  test('would only be traded for others', async () => {
    expect(await blockedIn({ 'a 1.0.0': bad, 'a 1.1.0': using('b', 'any'), 'b 1.0.0': bad })).toEqual([
      'a held-back: a 1.1.0 is clean, but brings 1 error in b.',
    ]);
  });

  test.each(['git', 'path'])('lies in a %s package, which stays as it is and keeps its constraints', async (source) => {
    const local = { b: { source, code: importing('a') + BLOCKED, deps: { a: '^1.0.0' } } };
    const options = { deps: { b: { [source]: '../b' } }, locked: ['a 1.0.0'], local };
    expect((await blockedIn({ 'a 1.0.0': bad, 'a 2.0.0': {}, 'b 2.0.0': {} }, options)).sort()).toEqual([
      'a held-back: a 2.0.0 is clean, but b 1.0.0 holds it back: it needs a ^1.0.0.',
      `b not-hosted: It comes from ${source === 'git' ? 'git' : 'a path'}, and stays as it is.`,
    ]);
  });
});
