import { createHash } from 'node:crypto';
import path from 'node:path';
import { Documents } from '../../project/documents.ts';
import { Files } from '../../project/files.ts';
import { pubCacheFolder, userCacheFolder } from '../../project/machine.ts';
import type { Environment } from '../../project/model.ts';
import { labelOf } from '../pub/release.ts';
import { releaseAt } from '../pub/resolver.ts';
import type { Candidate, PackageId } from '../solver/model.ts';
import { type Advisory, parseAdvisories } from './advisories.ts';
import { CacheFolder, OwnCache } from './cache-folder.ts';
import { ServerFailure } from './failures.ts';
import type { HttpClient } from './http.ts';
import { type ListedVersion, type Listing, oldestFirst, parseListing } from './listing.ts';
import { ArchiveFault, MAX_ARCHIVE_BYTES, unpack } from './unpack.ts';

const MAX_LISTING_BYTES = 64 << 20;

function sha256Of(bytes: Buffer): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** Hosted packages: from their servers, or without a client from what is on this machine. */
export class Repository {
  private readonly own: OwnCache;
  private readonly caches: readonly CacheFolder[];

  constructor(
    environment: Environment,
    private readonly client: HttpClient | undefined,
  ) {
    this.own = new OwnCache(userCacheFolder(environment));
    this.caches = [this.own, new CacheFolder(pubCacheFolder(environment))];
  }

  get isOffline(): boolean {
    return this.client === undefined;
  }

  /** Undefined if the server does not know the package. */
  async listingOf(id: PackageId): Promise<Listing | undefined> {
    if (!this.client) return this.unpackedListingOf(id);
    const { name, source: server } = id;
    const text = await this.ask(server, name, `the versions of ${name}`);
    if (text === undefined) return undefined;
    const listing = parseListing(name, text);
    if (typeof listing === 'string')
      throw new ServerFailure(
        `${server} gave a wrong answer about ${name}: ${listing}. Check that it is a pub server.`,
      );
    this.own.saveListing(id, listing);
    return listing;
  }

  /** For a package whose listing says that there are some. Undefined if they cannot be had. */
  async advisoriesOf(id: PackageId): Promise<Advisory[] | undefined> {
    if (!this.client) return this.caches.map((cache) => cache.advisoriesOf(id)).find(Boolean);
    const { name, source: server } = id;
    try {
      const text = (await this.ask(server, `${name}/advisories`, `the advisories on ${name}`)) ?? '';
      const advisories = parseAdvisories(name, text);
      if (advisories) this.own.saveAdvisories(id, text);
      return advisories;
    } catch (error) {
      if (error instanceof ServerFailure) return undefined;
      throw error;
    }
  }

  async folderOf(release: Candidate, listed: Partial<ListedVersion>): Promise<string> {
    const cached = this.cachedFolderOf(release, listed.sha256);
    if (cached && (this.isOffline || !this.own.lacksChangelog(cached))) return cached;
    const archive = await this.archiveOf(release, listed).catch(async (error: unknown) => {
      if (!(error instanceof ServerFailure) || error.isOutage) throw error;
      // A signed URL can expire while the search runs.
      const archiveUrl = releaseAt((await this.listingOf(release))?.versions ?? [], release.version)?.archiveUrl;
      if (!archiveUrl || archiveUrl === listed.archiveUrl) throw error;
      return this.archiveOf(release, { ...listed, archiveUrl });
    });
    try {
      return this.own.saveRelease(release, unpack(archive), sha256Of(archive));
    } catch (error) {
      if (!(error instanceof ArchiveFault)) throw error;
      throw new ServerFailure(
        `The archive of ${labelOf(release)} from ${release.source} is refused: ${error.message}. Tell the server's owner.`,
      );
    }
  }

  /** The checksum of the archive that a cached release came from. */
  cachedSha256Of(release: Candidate): string | undefined {
    return this.caches.find((cache) => cache.find(release, undefined))?.sha256Of(release);
  }

  private async ask(server: string, route: string, subject: string): Promise<string | undefined> {
    const body = await this.client?.get({
      server,
      url: `${server.replace(/\/$/, '')}/api/packages/${route}`,
      subject,
      headers: { accept: 'application/vnd.pub.v2+json', 'accept-encoding': 'gzip' },
      maxBytes: MAX_LISTING_BYTES,
    });
    // The decoder drops a byte-order mark.
    return body && new TextDecoder().decode(body);
  }

  private async archiveOf(release: Candidate, { archiveUrl: url, sha256 }: Partial<ListedVersion>): Promise<Buffer> {
    const [server, subject] = [release.source, labelOf(release)];
    const verify = (body: Buffer): string | undefined =>
      sha256Of(body) === sha256 ? undefined : 'the archive does not have the checksum that is listed';
    const download = { server, subject, maxBytes: MAX_ARCHIVE_BYTES, isGzip: true, ...(sha256 && { verify }) };
    const archive = url && (await this.client?.get({ ...download, url }));
    if (archive) return archive;
    throw new ServerFailure(`${server} lists ${subject}, but has no archive of it. Tell the server's owner.`);
  }

  private cachedFolderOf(release: Candidate, sha256: string | undefined): string | undefined {
    return this.caches.map((cache) => cache.find(release, sha256)).find(Boolean);
  }

  /** Only a release that is unpacked can be proved. A cached listing adds what its pubspec does not say. */
  private unpackedListingOf(id: PackageId): Listing {
    const cached = this.caches.map((cache) => cache.listingOf(id)).find(Boolean);
    const unpacked = new Map(this.caches.flatMap((cache) => cache.versionsOf(id)).map((one) => [one.text, one]));
    const versions = [...unpacked.values()].flatMap((version): ListedVersion[] => {
      const listed = cached?.versions.find((one) => one.version.text === version.text);
      const folder = this.cachedFolderOf({ ...id, version }, listed?.sha256);
      if (!folder) return [];
      const pubspec = listed?.pubspec ?? new Documents(new Files()).yaml(path.join(folder, 'pubspec.yaml'), '');
      return pubspec ? [{ ...listed, version, pubspec }] : [];
    });
    return { ...cached, versions: oldestFirst(versions) };
  }
}
