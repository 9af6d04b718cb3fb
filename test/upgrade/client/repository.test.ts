import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { appOn, write } from '../app.ts';
import { archiveOf, BLOCKED, pubServer } from '../pub-server.ts';

const onA = { deps: { a: '^1.0.0' }, locked: ['a 1.0.0'] };
const appWith = (newer = {}) => appOn({ 'a 1.0.0': { code: BLOCKED }, 'a 1.1.0': newer }, onA);
const filesBelow = (folder) => fs.readdirSync(folder, { recursive: true }).sort();
const hostOf = ({ server }) => server.url.replace('http://127.0.0.1:', 'localhost%58');

test('downloads go to our own cache, serve the next run, and serve --offline', async () => {
  const app = await appWith({ files: { 'README.md': '' } });
  const pubCache = filesBelow(app.environment.PUB_CACHE);
  expect((await app.report({ offline: true })).blocked[0].message).toContain('No release on this machine');
  expect(app.server.requests).toEqual([]);
  const first = await app.report();
  expect(filesBelow(path.join(app.home, 'cache/wasmcheck/hosted', hostOf(app), 'a-1.1.0'))).toEqual([
    'CHANGELOG.md',
    'lib',
    path.join('lib', 'a.dart'),
    'pubspec.yaml',
  ]);
  expect(await app.report()).toEqual(first);
  expect(app.server.downloads()).toEqual(['a-1.1.0']);
  app.server.stop();
  expect(await app.report({ offline: true })).toEqual(first);
  expect(filesBelow(app.environment.PUB_CACHE)).toEqual(pubCache);
});

test('what the pub cache has is read there, unless its checksum differs', async () => {
  const app = await appWith();
  write(path.join(app.home, 'pub/hosted', hostOf(app), 'a-1.1.0'), app.server.release('a 1.1.0').contents);
  expect([(await app.report({ offline: true })).to, (await app.report()).to]).toEqual([{ a: '1.1.0' }, { a: '1.1.0' }]);
  expect(app.server.downloads()).toEqual([]);
  write(path.join(app.home, 'pub/hosted-hashes', hostOf(app)), { 'a-1.1.0.sha256': '0'.repeat(64) });
  await app.report();
  expect(app.server.downloads()).toEqual(['a-1.1.0']);
});

test('a hosted: URL is asked, and goes into the lock', async () => {
  const other = await pubServer({ 'b 1.0.0': {} });
  const app = await appWith({ deps: { b: { hosted: other.url, version: '^1.0.0' } } });
  const { files } = await app.advise();
  expect(other.downloads()).toEqual(['b-1.0.0']);
  expect(String(files.at(-1).after)).toContain(`url: "${other.url}"`);
});

test('an archive that arrives damaged is fetched again', async () => {
  const app = await appWith();
  app.server.fault = ({ url }, response) =>
    url.startsWith('/archives/') && app.server.downloads().length === 1 && response.end('damaged');
  const { to } = await app.report({ environment: { ...app.environment, PUB_MAX_HTTP_RETRIES: '2' } });
  expect([to, app.server.downloads()]).toEqual([{ a: '1.1.0' }, ['a-1.1.0', 'a-1.1.0']]);
});

test('a signed URL that has expired is taken from a fresh listing', async () => {
  const app = await appWith();
  const { pubspec, archive } = app.server.release('a 1.1.0');
  let signature = 0;
  app.server.fault = ({ url }, response) => {
    if (url.startsWith('/signed')) return url === '/signed?2' ? response.end(archive) : response.writeHead(403).end();
    const versions = [{ pubspec, archive_url: `${app.server.url}/signed?${++signature}` }];
    return response.end(`\ufeff${JSON.stringify({ versions })}`);
  };
  expect((await app.report()).to).toEqual({ a: '1.1.0' });
});

test.each([
  ['does not have the checksum', { sha256: 'a'.repeat(64) }],
  ['is no SHA-256', { sha256: 'abc' }],
  ['a 1.1.0 from .* is refused: it has a path that leads outside', { archive: archiveOf([['lib/../../x', '']]) }],
])('a bad archive is an error, and is not kept: %s', async (message, newer) => {
  const app = await appWith(newer);
  await expect(app.report()).rejects.toThrow(new RegExp(message));
  expect(filesBelow(app.home).filter((file) => /1\.1\.0|draft/.test(file))).toEqual([]);
});

test.each([
  ['/api/', 200, '<html>', 'it is not JSON'],
  ['/api/', 200, '{"versions":{}}', 'no list of versions'],
  ['/api/', 200, '{"versions":[{"pubspec":{"name":"b"}}]}', 'about another package'],
  ['/api/', 200, '{"versions":[{"version":"../1.0.0","pubspec":{}}]}', 'lacks a valid version'],
  ['/api/', 404, '', 'does not know a, which pubspec.lock has'],
  ['/archives/', 404, '', 'lists a 1.1.0, but has no archive'],
])('a wrong answer to %s is an error: %i %s', async (prefix, status, body, message) => {
  const app = await appWith();
  app.server.fault = ({ url }, response) => url.startsWith(prefix) && response.writeHead(status).end(body);
  await expect(app.report()).rejects.toThrow(message);
});
