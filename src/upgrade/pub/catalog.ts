import path from 'node:path';
import { noteProgress } from '../../program/progress.ts';
import { flutterPackageFolders } from '../../project/machine.ts';
import { UsageError } from '../../project/model.ts';
import { type ListedVersion, type Listing, oldestFirst } from '../client/listing.ts';
import type { Repository } from '../client/repository.ts';
import type { PackageId } from '../solver/model.ts';
import { parseSemVer, type SemVer, semVer } from '../versions/semver.ts';
import type { Member } from './members.ts';
import { type Release, readRelease } from './release.ts';
import { releaseAt, type Universe } from './resolver.ts';
import type { Sdks } from './sdk-bounds.ts';
import { DART_SDK, FLUTTER_SDK, isHosted, LOCAL, serverUrlOf } from './sources.ts';
import type { Workspace } from './workspace.ts';

/** Every release that a workspace could use, and its files. Nothing is fetched twice. */
export class Catalog implements Universe {
  readonly members: readonly Member[];
  readonly sdks: Sdks;
  readonly locked: Map<string, SemVer> = new Map();
  private readonly releases: Map<string, Promise<readonly Release[]>> = new Map();
  private readonly listings: Map<Release, { listing: Listing; entry: ListedVersion }> = new Map();
  private readonly folders: Map<Release, Promise<string>> = new Map();
  private listingCount = 0;
  private folderCount = 0;

  constructor(
    readonly workspace: Workspace,
    readonly repository: Repository,
  ) {
    this.members = workspace.members;
    this.sdks = workspace.sdks;
    for (const { name, version } of workspace.lock.values()) {
      const parsed = parseSemVer(version);
      if (parsed) this.locked.set(name, parsed);
    }
  }

  releasesOf(id: PackageId): Promise<readonly Release[]> {
    const key = `${id.name} ${id.source}`;
    const releases = this.releases.get(key) ?? this.findReleases({ name: id.name, source: id.source });
    this.releases.set(key, releases);
    return releases;
  }

  /** Starts on the listings that are sure to be needed, which the solver would ask for a few at a time. */
  prefetch(): void {
    const { lock, server } = this.workspace;
    for (const { name, source, description } of lock.values()) {
      // A failure is reported when the solver asks.
      if (source === 'hosted' && serverUrlOf(description.url) === server)
        this.releasesOf({ name, source: server }).catch(() => {});
    }
  }

  folderOf(release: Release): Promise<string> {
    const folder = this.folders.get(release) ?? this.findFolder(release);
    this.folders.set(release, folder);
    return folder;
  }

  listingOf(release: Release): Listing | undefined {
    return this.listings.get(release)?.listing;
  }

  sha256Of(release: Release): string | undefined {
    return this.listings.get(release)?.entry.sha256 ?? this.repository.cachedSha256Of(release);
  }

  private async findFolder(release: Release): Promise<string> {
    const installed = release.folder ?? this.installedFolderOf(release.name, release.version);
    if (installed) return installed;
    const folder = await this.repository.folderOf(release, this.listings.get(release)?.entry ?? {});
    noteProgress('fetching releases', ++this.folderCount);
    return folder;
  }

  /** The package config can be behind the lock, as it is after `--apply`. */
  private installedFolderOf(name: string, version: SemVer | undefined): string | undefined {
    const { project, lock } = this.workspace;
    const isLocked = lock.get(name)?.source === 'hosted' && version?.text === lock.get(name)?.version;
    return isLocked && project.versionOf(name) === version?.text ? project.packages.get(name)?.root : undefined;
  }

  private async findReleases(id: PackageId): Promise<readonly Release[]> {
    if (isHosted(id.source)) return this.hostedReleases(id);
    const { lock, project, flutterRoot, pubspecs, pubGet } = this.workspace;
    if (id.source === FLUTTER_SDK && flutterRoot) {
      const folders = flutterPackageFolders(flutterRoot).map((folder) => path.join(folder, id.name));
      const folder = folders.find((one) => pubspecs.existsIn(one));
      return folder ? [this.releaseIn(folder, id)] : [];
    }
    const sources = id.source === LOCAL ? ['git', 'path'] : id.source === DART_SDK ? ['sdk'] : [];
    if (!sources.includes(lock.get(id.name)?.source ?? '')) return [];
    const folder = project.packages.get(id.name)?.root;
    if (!folder) throw new UsageError(`${id.name} is locked, but is not on this machine. Run \`${pubGet}\` first.`);
    return [this.releaseIn(folder, id)];
  }

  private releaseIn(folder: string, id: PackageId): Release {
    const pubspec = this.workspace.pubspecs.whole(folder);
    const version = parseSemVer(pubspec.version) ?? semVer(0, 0, 0);
    return { ...readRelease({ ...id, version }, pubspec, this.workspace.server), folder };
  }

  private async hostedReleases(id: PackageId): Promise<readonly Release[]> {
    const listing = await this.repository.listingOf(id);
    noteProgress('listing packages', ++this.listingCount);
    if (!listing && this.workspace.lock.get(id.name)?.source === 'hosted') {
      const cure = 'Check PUB_HOSTED_URL, and that you have a token if the server needs one.';
      throw new UsageError(`${id.source} does not know ${id.name}, which pubspec.lock has. ${cure}`);
    }
    if (!listing) return [];
    const releases = listing.versions.map((entry): Release => {
      const { version, pubspec, isRetracted } = entry;
      const release = { ...readRelease({ ...id, version }, pubspec, this.workspace.server), isRetracted };
      this.listings.set(release, { listing, entry });
      return release;
    });
    const locked = this.locked.get(id.name);
    const folder = releaseAt(releases, locked) ? undefined : this.installedFolderOf(id.name, locked);
    return folder ? oldestFirst([...releases, this.releaseIn(folder, id)]) : releases;
  }
}
