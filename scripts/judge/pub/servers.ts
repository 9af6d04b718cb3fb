// A scenario's two pub servers, on loopback.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { Header } from 'tar';
import { keysOf } from '../../../src/project/documents.ts';
import { FORBIDDEN_PACKAGE, type Published, type Scenario } from './scenario.ts';

export const TOKEN: string = 'token-of-the-judge';

const PRIVATE_PATH = '/team';
const ADVISORIES_UPDATED = '2026-01-01T00:00:00Z';

interface Answer {
  status: number;
  headers?: http.OutgoingHttpHeaders;
  body?: Buffer;
}

function archiveOf({ pubspec, files, links }: Published): Buffer {
  const blocksOf = (path: string, text: string, linkpath?: string): Uint8Array[] => {
    const body = Buffer.from(text);
    const header = new Header({
      path,
      mode: 0o644,
      size: body.length,
      type: linkpath ? 'SymbolicLink' : 'File',
      linkpath,
    });
    header.encode();
    return [header.block as Uint8Array, body, Buffer.alloc(-body.length & 511)];
  };
  const blocks = [
    ...Object.entries({ 'pubspec.yaml': JSON.stringify(pubspec), ...files }).flatMap(([path, text]) =>
      blocksOf(path, text),
    ),
    ...Object.entries(links).flatMap(([path, target]) => blocksOf(path, '', target)),
  ];
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
}

function json(value: object): Answer {
  const headers = { 'content-type': 'application/vnd.pub.v2+json', 'content-encoding': 'gzip' };
  return { status: 200, headers, body: gzipSync(JSON.stringify(value)) };
}

function advisoriesOf(name: string, releases: readonly Published[]): Answer {
  const versions = releases.filter(({ hasAdvisory }) => hasAdvisory).map(({ version }) => version);
  const affected = [{ package: { name, ecosystem: 'Pub' }, versions }];
  const advisory = { id: `GHSA-${name}`, aliases: [`CVE-${name}`], summary: 'A flaw', affected };
  return json({ advisoriesUpdated: ADVISORIES_UPDATED, advisories: [advisory] });
}

export class Servers implements Disposable {
  /** The default one, and one under a path. */
  urls: readonly [string, string] = ['', ''];
  scenario: Pick<Scenario, 'features' | 'releases'> = { features: new Set(), releases: [] };
  /** The first `pub get` is over. */
  isLate = false;
  /** An archive was missing, or a listing ended with a malformed release. */
  hasFailed = false;
  private hasBeenBusy = false;
  private readonly listeners: readonly http.Server[] = [0, 1].map((index) =>
    http.createServer((request, response) => {
      const { status, headers, body } = this.answer(this.urls[index], request);
      response.writeHead(status, headers).end(body);
    }),
  );

  static async start(): Promise<Servers> {
    const servers = new Servers();
    await Promise.all(servers.listeners.map((one) => once(one.listen(0, '127.0.0.1'), 'listening')));
    const [first, second] = servers.listeners.map((one) => `http://127.0.0.1:${(one.address() as AddressInfo).port}`);
    servers.urls = [first, second + PRIVATE_PATH];
    return servers;
  }

  [Symbol.dispose](): void {
    for (const listener of this.listeners) listener.close().closeAllConnections();
  }

  private answer(server: string, { url = '', headers }: http.IncomingMessage): Answer {
    const { features, releases } = this.scenario;
    if (features.has('token') && server === this.urls[1] && headers.authorization !== `Bearer ${TOKEN}`)
      return { status: 403 };
    if (features.has('busy server') && this.isLate && !this.hasBeenBusy) {
      this.hasBeenBusy = true;
      return { status: 429, headers: { 'retry-after': '0' } };
    }
    const [, route, name, rest] = /\/(api\/packages|archives|blobs)\/([\w.]+)\/?(.*)$/.exec(url) ?? [];
    if (name === FORBIDDEN_PACKAGE) return { status: 403 };
    const all = releases.filter((one) => one.server === server && one.name === name);
    const listed = all.filter(({ isLate }) => this.isLate || !isLate);
    if (listed.length === 0) return { status: 404 };
    if (route === 'api/packages') return rest ? advisoriesOf(name, all) : this.listingOf(name, listed);
    // This leaves the private server's path, and so needs the token to follow.
    if (route === 'archives' && features.has('redirect'))
      return { status: 302, headers: { location: `/blobs/${name}/${rest}` } };
    const release = listed.find(({ version, lacksArchive }) => version === decodeURIComponent(rest) && !lacksArchive);
    this.hasFailed ||= !release;
    return release ? { status: 200, body: archiveOf(release) } : { status: 404 };
  }

  private listingOf(name: string, releases: readonly Published[]): Answer {
    const { features } = this.scenario;
    const versions = releases.map((release) => ({
      version: release.version,
      pubspec: release.pubspec,
      retracted: this.isLate && release.isRetracted,
      archive_url: `${release.server}/archives/${name}/${encodeURIComponent(release.version)}`,
      ...(!features.has('no checksums') && {
        archive_sha256: createHash('sha256').update(archiveOf(release)).digest('hex'),
      }),
    }));
    this.hasFailed ||= keysOf(releases.at(-1)?.pubspec.dependencies).includes('malformed');
    const advisoriesUpdated = features.has('advisory') ? ADVISORIES_UPDATED : undefined;
    return json({ name, latest: versions.at(-1), versions, advisoriesUpdated });
  }
}
