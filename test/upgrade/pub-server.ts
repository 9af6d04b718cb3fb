// A small pub server on loopback, which can be told to misbehave.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import { gzipSync } from 'node:zlib';
import { Header } from 'tar';
import { onTestFinished } from 'vitest';

export const CLEAN = 'int answer() => 42;\n';
export const BLOCKED = `import 'dart:html';\n${CLEAN}`;

/** Each entry is `[path, text]`, or `[path, { type, linkpath }]`. */
export function tarOf(entries) {
  const blocks = entries.flatMap(([path, content]) => {
    const body = Buffer.from(typeof content === 'string' ? content : '');
    const header = new Header({ path, mode: 0o644, size: body.length, type: 'File', ...(content.type && content) });
    header.encode();
    return [header.block, body, Buffer.alloc(-body.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

export const archiveOf = (entries) => gzipSync(tarOf(entries));
export const sha256Of = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** `code` is the package's main library; `deps` and `environment` go into its pubspec. */
export function releaseOf(label, { code = CLEAN, deps, environment, pubspec: extra, files, ...listed } = {}) {
  const [name, version] = label.split(' ');
  const pubspec = { name, version, environment: { sdk: '^3.0.0', ...environment }, dependencies: deps, ...extra };
  const contents = { 'pubspec.yaml': JSON.stringify(pubspec), [`lib/${name}.dart`]: code, ...files };
  const archive = listed.archive ?? archiveOf(Object.entries(contents));
  return { name, version, pubspec, contents, archive, sha256: sha256Of(archive), ...listed };
}

/** `handle` answers every request. */
export async function listen(handle) {
  const requests = [];
  const server = http.createServer((request, response) => {
    requests.push({ url: request.url, headers: request.headers });
    handle(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => {
    server.closeAllConnections();
    server.close();
  };
  onTestFinished(stop);
  return { url: `http://127.0.0.1:${server.address().port}`, requests, stop };
}

/** `releases` maps `name version` to the options of `releaseOf`. `fault` may answer first, and then returns true. */
export async function pubServer(releases, { listings = {} } = {}) {
  const all = Object.entries(releases).map(([label, options]) => releaseOf(label, options));
  const archivePath = ({ name, version }) => `/archives/${name}-${version}.tar.gz`;
  const server = await listen((request, response) => {
    if (server.fault?.(request, response)) return;
    const archived = all.find((release) => request.url === archivePath(release));
    if (archived) return response.end(archived.archive);
    const listed = all.filter(({ name }) => request.url === `/api/packages/${name}`);
    if (listed.length === 0) return response.writeHead(404).end('{}');
    const versions = listed.map((release) => ({
      version: release.version,
      pubspec: release.pubspec,
      retracted: release.retracted,
      archive_url: server.url + archivePath(release),
      archive_sha256: release.sha256,
    }));
    response.end(JSON.stringify({ name: listed[0].name, versions, ...listings[listed[0].name] }));
  });
  return Object.assign(server, {
    release: (label) => all.find(({ name, version }) => `${name} ${version}` === label),
    downloads: () => server.requests.flatMap(({ url }) => /^\/archives\/(.*)\.tar\.gz/.exec(url)?.[1] ?? []),
  });
}
