// What we advise is what pub installs. `npm run judge:pub` holds the same rules against the real one.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { appOn, importing, write } from '../app.ts';
import { BLOCKED, pubServer } from '../pub-server.ts';

const bad = { code: BLOCKED };
const onA = { deps: { a: '^1.0.0' }, locked: ['a 1.0.0'] };
const lockOf = async (app) => String((await app.advise()).files.at(-1).after);

describe('a source', () => {
  test('the same version from another server is another release, in the check and in the lock', async () => {
    const other = await pubServer({ 'b 1.0.0': {} });
    const on = (b) => ({ code: importing('b'), deps: { b } });
    const releases = { 'a 1.0.0': on('any'), 'a 1.1.0': on({ hosted: other.url }), 'b 1.0.0': bad };
    const app = await appOn(releases, { ...onA, locked: ['a 1.0.0', 'b 1.0.0'] });
    const { errors, versions } = await app.report();
    expect(errors).toEqual({ before: 1, after: 0 });
    expect(versions.at(-1)).toEqual({ package: 'b', from: '1.0.0', to: '1.0.0', source: other.url });
    expect(await lockOf(app)).toMatch(new RegExp(`${other.release('b 1.0.0').sha256}"?\n      url: "${other.url}"`));
  });

  test('a release that needs another ref of a git package is neither taken nor called clean', async () => {
    const url = 'file:///helper';
    const releases = {
      'a 1.0.0': { ...bad, deps: { helper: { git: url } } },
      'a 2.0.0': { code: importing('helper'), deps: { helper: { git: { url, ref: 'v2' } } } },
    };
    const app = await appOn(releases, { ...onA, local: { helper: { source: 'git', code: '', url } } });
    const { to, blocked } = await app.report();
    expect(to).toEqual({});
    expect(blocked[0].message).toContain('a 2.0.0 could not be checked: it needs helper from file:///helper at v2');
  });

  test('a path package that the lock lacks is read where it lies, and may have dots in its name', async () => {
    const app = await appOn({ 'a 1.0.0': bad, 'a 1.1.0': {} }, { ...onA, pubspec: '  acme.util: {path: ../util}\n' });
    write(app.home, { 'util/pubspec.yaml': 'name: acme.util\nenvironment:\n  sdk: ^3.0.0\n' });
    expect(await lockOf(app)).toContain(
      '  "acme.util":\n    dependency: "direct main"\n    description:\n      path: "../util"\n      relative: true\n',
    );
  });

  test('a locked checksum stays when the server has another, and that is said', async () => {
    const releases = { 'a 1.0.0': bad, 'a 1.1.0': {}, 'b 1.0.0': {} };
    const app = await appOn(releases, { deps: { a: 'any', b: 'any' }, locked: ['a 1.0.0', 'b 1.0.0'] });
    const locked = app.server.release('b 1.0.0').sha256;
    app.server.release('b 1.0.0').sha256 = 'f'.repeat(64);
    expect((await app.report()).warnings).toMatchObject([{ package: 'b', kind: 'checksum-changed' }]);
    expect(await lockOf(app)).toContain(locked);
  });
});

describe('SDK bounds', () => {
  const overridden = { ...onA, pubspec: 'dependency_overrides:\n  a: any\n' };
  const needing = (sdk, more) => ({ environment: { sdk }, ...more });

  test('an override does not make a release fit', async () => {
    const releases = { 'a 1.0.0': bad, 'a 1.1.0': {}, 'a 1.2.0': needing('^3.7.0'), 'a 1.3.0': needing('^2.7.0') };
    expect((await (await appOn(releases, overridden)).report()).to).toEqual({ a: '1.1.0' });
  });

  test('where the release in use is past its upper bound, the next may be too', async () => {
    const past = '>=3.0.0 <3.2.0';
    const releases = { 'a 1.0.0': needing(past, bad), 'a 1.1.0': needing(past), 'a 1.2.0': needing('^3.7.0') };
    expect((await (await appOn(releases, overridden)).report()).to).toEqual({ a: '1.1.0' });
  });

  test('a release in use that only its override lets in is accepted, with a warning', async () => {
    const { warnings } = await (await appOn({ 'a 1.0.0': needing('^3.7.0') }, overridden)).report();
    expect(warnings).toMatchObject([{ kind: 'overridden-sdk', message: expect.stringContaining('needs Dart ^3.7.0') }]);
  });

  test('the Flutter that the package config names counts without package:flutter', async () => {
    const releases = { 'a 1.0.0': bad, 'a 1.1.0': { environment: { sdk: '>=3.0.0 <4.0.0-0', flutter: '^3.10.0' } } };
    const app = await appOn(releases, onA);
    const flutterRoot = pathToFileURL(path.join(app.home, 'flutter')).href;
    const config = { ...JSON.parse(app.read('.dart_tool/package_config.json')), flutterRoot, flutterVersion: '3.27.0' };
    write(app.root, { '.dart_tool/package_config.json': JSON.stringify(config) });
    write(app.root, { 'pubspec.yaml': app.read('pubspec.yaml').replace('^3.6.0', '">=3.6.0"') });
    expect(await lockOf(app)).toContain('sdks:\n  dart: ">=3.6.0 <4.0.0"\n  flutter: ">=3.10.0"\n');
  });
});

describe('what a server does not give', () => {
  const refusing = (app, pattern, status) => {
    app.server.fault = ({ url }, response) => pattern.test(url) && response.writeHead(status).end();
  };

  test.each([
    ['an archive', /a-1\.2\.0/, 404, 'a'],
    ["the listing of a release's dependency", /packages\/b/, 403, 'b'],
    ['the listing of a locked package', /packages\/c/, 401, 'c'],
  ])('%s is done without, and named', async (_, pattern, status, name) => {
    const releases = {
      'a 1.0.0': bad,
      'a 1.1.0': {},
      'a 1.2.0': { deps: { b: 'any' } },
      'b 1.0.0': {},
      'c 1.0.0': {},
    };
    const app = await appOn(releases, { deps: { a: 'any', c: 'any' }, locked: ['a 1.0.0', 'c 1.0.0'] });
    refusing(app, pattern, status);
    const { to, warnings } = await app.report();
    expect(to.a).toBe(name === 'c' ? '1.2.0' : '1.1.0');
    expect(warnings).toMatchObject([{ package: name, kind: 'unavailable' }]);
  });

  test('is not taken for the lack of a clean release, and an outage of the default server ends the run', async () => {
    const releases = { 'a 1.0.0': bad, 'a 1.1.0': {}, 'b 1.0.0': bad, 'b 1.1.0': {} };
    const app = await appOn(releases, { deps: { a: 'any', b: 'any' }, locked: ['a 1.0.0', 'b 1.0.0'] });
    refusing(app, /packages\/b/, 403);
    expect((await app.report()).blocked).toMatchObject([
      { package: 'b', reason: 'held-back', message: expect.stringContaining('answered 403') },
    ]);
    refusing(app, /packages\/b/, 503);
    await expect(app.report()).rejects.toThrow('answered 503');
  });
});
