import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { HttpClient, keepsToken, MAX_REQUESTS_AT_ONCE, waitAskedBy } from '../../../src/upgrade/client/http.ts';
import { proxyFor } from '../../../src/upgrade/client/proxies.ts';
import { defaultServer, serverUrlOf } from '../../../src/upgrade/pub/sources.ts';
import { folderWith } from '../../cli/harness.ts';
import { environmentIn, write } from '../app.ts';
import { listen } from '../pub-server.ts';

function getter(server, { tokens = [], ...variables } = {}) {
  const home = folderWith();
  const text = typeof tokens === 'string' ? tokens : JSON.stringify({ version: 1, hosted: tokens });
  write(home, { 'dart/pub-tokens.json': text, 'Library/Application Support/dart/pub-tokens.json': text });
  const client = new HttpClient(environmentIn(home, server, variables), 'test');
  onTestFinished(() => client.close());
  return async (url = `${server}/x`, more = {}) =>
    (await client.get({ server, url, subject: 'x', maxBytes: 1 << 20, ...more }))?.toString('latin1');
}

test.each([
  ['503', (response) => response.writeHead(503).end()],
  ['429', (response) => response.writeHead(429).end()],
  ['a dropped connection', (response) => response.destroy()],
  ['half a body', (response) => response.writeHead(200, { 'content-length': 9 }).write('ha', () => response.destroy())],
  ['silence', () => {}],
])('after %s it asks again', async (_, fail) => {
  const server = await listen((_, response) => (server.requests.length === 1 ? fail(response) : response.end('fine')));
  expect(await getter(server.url, { PUB_MAX_HTTP_RETRIES: '3', WASMCHECK_HTTP_TIMEOUT: '1' })()).toBe('fine');
});

test.each([
  [500, /answered 500 "Why" \(2 attempts\)\. Check the network/, 2],
  [400, /answered 400 "Why"\. Check that it is a pub server/, 1],
  [401, /answered 401 "Why"\. Add a token/, 1],
  [406, /version 2 of pub's API/, 1],
  [302, /redirects without end/, 11],
])('status %i is a clear error', async (status, message, requests) => {
  const server = await listen((_, response) =>
    response.writeHead(status, { location: '/x' }).end('{"error":{"message":"Why"}}'),
  );
  await expect(getter(server.url, { PUB_MAX_HTTP_RETRIES: '2' })()).rejects.toThrow(message);
  expect(server.requests).toHaveLength(requests);
});

test('a server that stays silent times out', async () => {
  const server = await listen(() => {});
  await expect(getter(server.url, { WASMCHECK_HTTP_TIMEOUT: '0.2' })()).rejects.toThrow('did not answer in time');
});

test('a body is capped, compressed text is decoded, and only http is followed', async () => {
  const headers = { 'content-encoding': 'gzip', 'content-type': 'application/json' };
  const server = await listen(({ url }, response) =>
    url === '/big' ? response.end(Buffer.alloc(2 << 20)) : response.writeHead(200, headers).end(gzipSync('{}')),
  );
  const get = getter(server.url);
  expect(await get()).toBe('{}');
  await expect(get('/big')).rejects.toThrow('larger than 1 MiB');
  await expect(get('data:text/plain,x')).rejects.toThrow('not http');
});

test('only so many requests run at once', async () => {
  let [open, most] = [0, 0];
  const server = await listen((_, response) => {
    most = Math.max(most, ++open);
    setTimeout(() => response.end(String(open--)), 50);
  });
  const get = getter(server.url);
  await Promise.all(Array.from({ length: 30 }, () => get()));
  expect(most).toBeGreaterThan(1);
  expect(most).toBeLessThanOrEqual(MAX_REQUESTS_AT_ONCE);
});

test('a token goes below its own server, and with a redirect only within the origin', async () => {
  const other = await listen((_, response) => response.writeHead(307, { location: `${server.url}/back` }).end());
  const next = { '/team/first': '/blobs/x', '/blobs/x': `${other.url}/team/x` };
  const server = await listen(({ url }, response) =>
    response.writeHead(next[url] ? 302 : 200, { location: next[url] ?? '' }).end(),
  );
  const tokens = [
    { url: `${server.url}/team`, env: 'TEAM_TOKEN' },
    { url: `${server.url}/team/`, token: 'the-second' },
    { url: other.url, token: 'for-the-other' },
  ];
  const get = getter(`${server.url}/team/`, { tokens, TEAM_TOKEN: 's3cret' });
  await get('first');
  await get('/team-b/x');
  expect([...server.requests, ...other.requests].map(({ url, headers }) => [url, headers.authorization])).toEqual([
    ['/team/first', 'Bearer s3cret'],
    ['/blobs/x', 'Bearer s3cret'],
    ['/back', undefined],
    ['/team-b/x', undefined],
    ['/team/x', undefined],
  ]);
});

test('a token follows a redirect to a subdomain, and to no other host, port or scheme', () => {
  const targets = ['https://cdn.pub.test', 'https://notpub.test', 'https://pub.test:8443', 'http://pub.test'];
  expect(targets.filter((to) => keepsToken(new URL('https://pub.test'), new URL(to)))).toEqual([targets[0]]);
});

test("a token's variable is named when it is unset or refused, and a broken token file stops no public server", async () => {
  const server = await listen(({ url }, response) => response.writeHead(url === '/open' ? 200 : 401).end('fine'));
  const tokens = [{ url: server.url, env: 'MY_TOKEN' }];
  await expect(getter(server.url, { tokens })()).rejects.toThrow('MY_TOKEN, which is not set');
  await expect(getter(server.url, { tokens, MY_TOKEN: 'old' })()).rejects.toThrow('into the variable MY_TOKEN');
  expect(await getter(server.url, { tokens: '{' })('/open')).toBe('fine');
});

test('Retry-After is a number of seconds or a date', () => {
  const now = Date.parse('2026-01-01T00:00:00Z');
  const headers = ['10', 'Thu, 01 Jan 2026 00:00:03 GMT', 'Wed, 31 Dec 2025 00:00:00 GMT', 'soon', undefined];
  expect(headers.map((header) => waitAskedBy(header, now))).toEqual([10_000, 3000, 0, 0, 0]);
});

test('an archive comes out as it was packed, whichever layer the server calls an encoding', async () => {
  const archive = gzipSync('tar');
  const server = await listen(({ url }, response) =>
    response.writeHead(203, { 'content-encoding': 'gzip' }).end(url === '/twice' ? gzipSync(archive) : archive),
  );
  const get = getter(server.url, { PUB_MAX_HTTP_RETRIES: '0' });
  for (const url of ['/once', '/twice']) expect(await get(url, { isGzip: true })).toBe(archive.toString('latin1'));
  expect(await get('/once')).toBe('tar');
});

test('an https server may send us to http only for a body that is verified, and without its token', async () => {
  const plain = await listen((_, response) => response.end('fine'));
  const secure = plain.url.replace('http:', 'https:');
  const get = getter(secure, { tokens: [{ url: secure, token: 's3cret' }] });
  await expect(get(plain.url)).rejects.toThrow('not https');
  expect(await get(plain.url, { verify: () => undefined })).toBe('fine');
  expect(plain.requests.map(({ headers }) => headers.authorization)).toEqual([undefined]);
});

test('a user in a URL is sent as Basic credentials', async () => {
  const server = await listen(({ headers }, response) => response.end(headers.authorization));
  expect(await getter(server.url)(server.url.replace('//', '//me:a%40b@'))).toBe(`Basic ${btoa('me:a@b')}`);
});

test('a token is never printed', async () => {
  const server = await listen(({ headers }, response) =>
    response
      .writeHead(403, { 'www-authenticate': `Bearer realm="pub", message="${headers.authorization} has expired"` })
      .end(),
  );
  const failure = async (tokens) => getter(server.url, { tokens })();
  await expect(failure([{ url: server.url, token: 's3cret' }])).rejects.toThrow('403 "Bearer [token] has expired"');
  await expect(failure([{ url: server.url, token: 's3\ncret' }])).rejects.toThrow(/^(?!.*s3).*characters/);
  await expect(failure('{"token": s3cret}')).rejects.toThrow(/^(?!.*s3cret).*not valid JSON/);
});

test('a proxy is used, unless no_proxy names the host', async () => {
  const server = await listen((_, response) => response.end('direct'));
  const proxy = await listen(({ url }, response) => response.end(`proxied ${url}`));
  const http_proxy = proxy.url.replace('http://', '');
  expect(await getter(server.url, { http_proxy })()).toBe(`proxied ${server.url}/x`);
  expect(await getter(server.url, { http_proxy, NO_PROXY: '127.0.0.1' })()).toBe('direct');
});

test('proxies and servers are spelt as pub reads them', () => {
  const environments = [
    { https_proxy: 'localhost', HTTPS_PROXY: 'other:1' },
    { HTTPS_PROXY: 'socks5://localhost:1/path' },
    { http_proxy: 'localhost:1' },
    { https_proxy: 'localhost:1', no_proxy: 'other, b.test' },
    { https_proxy: 'localhost:1', no_proxy: '*' },
  ];
  expect(environments.map((environment) => proxyFor(new URL('https://pub.test'), environment))).toEqual([
    'http://localhost:1080',
    'http://localhost:1',
    undefined,
    undefined,
    undefined,
  ]);
  expect(
    ['http://localhost:1/', 'http://localhost/a', 'ftp://localhost', 'http://localhost?a'].map(serverUrlOf),
  ).toEqual(['http://localhost:1', 'http://localhost/a/', undefined, undefined]);
  expect(() => defaultServer({ PUB_HOSTED_URL: 'http://me:s3cret@localhost' })).toThrow(
    /^(?!.*s3cret)PUB_HOSTED_URL is not valid/,
  );
  expect(() => defaultServer({ PUB_HOSTED_URL: '' })).toThrow('not valid');
});
