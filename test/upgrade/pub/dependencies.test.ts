import { expect, test } from 'vitest';
import { readDependencies } from '../../../src/upgrade/pub/dependencies.ts';
import { readRelease } from '../../../src/upgrade/pub/release.ts';
import { languageOf, unmetBoundsOf } from '../../../src/upgrade/pub/sdk-bounds.ts';
import { parseSemVer } from '../../../src/upgrade/versions/semver.ts';

const SERVER = 'http://localhost:1';
const OTHER = 'http://localhost:2';

function sourceOf(dependency, { language = '3.9.0', ...origin } = {}) {
  const owner = { name: 'a', server: SERVER, language: parseSemVer(language), ...origin };
  return readDependencies({ 'b.c': dependency }, owner)[0].source;
}

test.each([
  [{ hosted: OTHER }, '2.15.0', OTHER],
  [{ hosted: 'b' }, '2.12.0', SERVER],
  [{ hosted: { name: 'b.c', url: `${OTHER}/` } }, '2.12.0', OTHER],
  [{ hosted: { url: OTHER, more: 1 } }, '3.6.0', OTHER],
  [{ hosted: null, version: 'any' }, '3.9.0', SERVER],
])('%j at language %s is from %s', (dependency, language, server) => {
  expect(sourceOf(dependency, { language })).toBe(server);
});

test.each([
  [{ hosted: OTHER }, '2.14.0'],
  [{ hosted: { url: OTHER } }, '2.14.0'],
  [{ hosted: { url: OTHER, more: 1 } }, '3.7.0'],
  [{ hosted: OTHER, sdk: 'flutter' }, '3.9.0'],
  [{ git: { url: 'file:///b', tag_pattern: 'v{{version}}' } }, '3.8.0'],
  [{ git: '../b' }, '3.9.0'],
  [{ path: '/b' }, '3.9.0'],
])('a hosted package cannot have %j at language %s', (dependency, language) => {
  expect(() => sourceOf(dependency, { language })).toThrow('not one that pub takes');
});

test('a git source is its URL, ref and path, and a path in it stays at its commit', () => {
  const git = { url: 'file:///srv/b', ref: 'abc', path: 'packages/a' };
  const source = sourceOf({ git: { ...git, path: './packages/b/' } });
  expect(sourceOf({ path: '../b' }, { git })).toBe(source);
  expect(sourceOf({ git: { ...git, url: '../b/', path: 'packages/b' } }, { folder: '/srv/app' })).toBe(source);
  expect(sourceOf({ git: { ...git, ref: 'v2', path: 'packages/b' } })).not.toBe(source);
});

test.each([
  ['3.6.0', { sdk: '>=2.10.0 <4.0.0' }, []],
  ['3.6.0', { sdk: '>=2.10.0 <3.0.0' }, ['dart']],
  ['3.6.0', { sdk: '^3.0.0', acme: '^1.0.0', fuchsia: 'any' }, ['fuchsia']],
  ['4.0.0', { sdk: '^3.0.0' }, []],
  ['4.0.0', { sdk: '>=2.12.0 <5.0.0' }, ['dart']],
])('Dart %s misses of %j: %j', (dart, environment, unmet) => {
  const release = readRelease({ name: 'a', source: SERVER }, { environment }, { server: SERVER });
  expect(unmetBoundsOf(release, { dart: parseSemVer(dart) }).map(([sdk]) => sdk)).toEqual(unmet);
});

test.each([
  ['>3.1.0-0 <4.0.0', '3.1.0-0'],
  ['<4.0.0', '2.7.0'],
  ['>=3.0.0 <3.0.0', '2.7.0'],
])('the language of %s is that of %s', (sdk, version) => {
  const release = readRelease({ name: 'a', source: SERVER }, { environment: { sdk } }, { server: SERVER });
  expect(languageOf(release).text).toBe(version);
});
