import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { HttpClient, MAX_REQUESTS_AT_ONCE, proxyOf } from '../../../src/upgrade/client/http.ts';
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
  return async (url = `${server}/x`) => String(await client.get({ server, url, subject: 'x', maxBytes: 1 << 20 }));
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

test('a token goes only below its own server, across redirects too', async () => {
  const other = await listen((_, response) => response.writeHead(307, { location: `${server.url}/team/last` }).end());
  const next = { '/team/first': '/team-b/x', '/team-b/x': '/team/../out', '/out': `${other.url}/team/x` };
  const server = await listen(({ url }, response) =>
    response.writeHead(next[url] ? 302 : 200, { location: next[url] ?? '' }).end(),
  );
  const tokens = [
    { url: `${server.url}/team`, env: 'TEAM_TOKEN' },
    { url: other.url, token: 'for-the-other' },
  ];
  await getter(`${server.url}/team/`, { tokens, TEAM_TOKEN: 's3cret' })('first');
  expect([...server.requests, ...other.requests].map(({ url, headers }) => [url, headers.authorization])).toEqual([
    ['/team/first', 'Bearer s3cret'],
    ['/team-b/x', undefined],
    ['/out', undefined],
    ['/team/last', 'Bearer s3cret'],
    ['/team/x', undefined],
  ]);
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
  expect(proxyOf({ https_proxy: 'localhost', HTTPS_PROXY: 'other:1' }, 'https_proxy')).toBe('http://localhost:1080');
  expect(
    ['http://localhost:1/', 'http://localhost/a', 'ftp://localhost', 'http://localhost?a'].map(serverUrlOf),
  ).toEqual(['http://localhost:1', 'http://localhost/a/', undefined, undefined]);
  expect(() => defaultServer({ PUB_HOSTED_URL: 'http://me:s3cret@localhost' })).toThrow(
    /^(?!.*s3cret)PUB_HOSTED_URL is not valid/,
  );
  expect(() => defaultServer({ PUB_HOSTED_URL: '' })).toThrow('not valid');
});
