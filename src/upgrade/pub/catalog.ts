import path from 'node:path';
import { noteProgress } from '../../program/progress.ts';
import { asString, asStrings } from '../../project/documents.ts';
import { flutterPackageFolders } from '../../project/machine.ts';
import { UsageError } from '../../project/model.ts';
import type { Advisory } from '../client/advisories.ts';
import { ServerFailure } from '../client/failures.ts';
import { type ListedVersion, type Listing, oldestFirst } from '../client/listing.ts';
import type { Repository } from '../client/repository.ts';
import type { Candidate, PackageId } from '../solver/model.ts';
import { compareSemVer, parseSemVer, type SemVer, semVer } from '../versions/semver.ts';
import type { Origin } from './dependencies.ts';
import { folderOfSource, gitPlaceOfSource } from './local-sources.ts';
import { installedFolderOf, isLocked, lockedAs } from './locked.ts';
import type { Member } from './members.ts';
import { type Release, readRelease } from './release.ts';
import { releaseAt, type Universe } from './resolver.ts';
import type { Sdks } from './sdk-bounds.ts';
import { FLUTTER_SDK, isHosted } from './sources.ts';
import type { Workspace } from './workspace.ts';

/** A listing or an archive that a server did not give. Pub would go on without it, unless it needed just that. */
export interface Gap {
  package: string;
  failure: ServerFailure;
}

/** Every release that a workspace could use, and its files. Nothing is fetched twice. */
export class Catalog implements Universe {
  readonly members: readonly Member[];
  readonly sdks: Sdks;
  readonly locked: Map<string, SemVer> = new Map();
  readonly withheld: Set<Release> = new Set();
  readonly gaps: Gap[] = [];
  private readonly releases: Map<string, Promise<readonly Release[]>> = new Map();
  private readonly listings: Map<Release, { listing: Listing; entry: ListedVersion }> = new Map();
  private readonly folders: Map<Release, Promise<string>> = new Map();
  private readonly advisories: Map<Listing, Promise<Advisory[] | undefined>> = new Map();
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
    for (const name of this.workspace.lock.keys()) {
      const id = { name, source: this.workspace.server };
      // A failure is reported when the solver asks.
      if (lockedAs(id, this.workspace)) this.releasesOf(id).catch(() => {});
    }
  }

  /** If it fails and leaves a gap, the release is withheld from then on. */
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

  /** Those that the root's `ignored_advisories` does not name. Undefined if the server has some and withholds them. */
  async advisoriesOn(release: Release): Promise<Advisory[] | undefined> {
    const listing = this.listingOf(release);
    if (!listing?.advisoriesUpdated) return [];
    const all = await this.advisories.getOrInsertComputed(listing, () => this.repository.advisoriesOf(release));
    const ignored = asStrings(this.members[0].pubspec.ignored_advisories);
    return all?.filter(
      ({ id, aliases, versions }) =>
        versions.some((version) => compareSemVer(version, release.version) === 0) &&
        ![id, ...aliases].some((name) => ignored.includes(name)),
    );
  }

  private async findFolder(release: Release): Promise<string> {
    const installed = release.folder ?? this.installedFolderOf(release);
    if (installed) return installed;
    try {
      const folder = await this.repository.folderOf(release, this.listings.get(release)?.entry ?? {});
      noteProgress('fetching releases', ++this.folderCount);
      return folder;
    } catch (error) {
      this.noteGap(release, error);
      this.withheld.add(release);
      throw error;
    }
  }

  private installedFolderOf(release: Candidate): string | undefined {
    const locked = isLocked(release, this.workspace) ? this.workspace.lock.get(release.name) : undefined;
    return locked && installedFolderOf(locked, this.workspace);
  }

  /** Throws the error again if no advice could be trusted after it: the default server is down. */
  private noteGap({ name, source }: PackageId, error: unknown): void {
    if (!(error instanceof ServerFailure) || (error.isOutage && source === this.workspace.server)) throw error;
    this.gaps.push({ package: name, failure: error });
  }

  private async findReleases(id: PackageId): Promise<readonly Release[]> {
    if (isHosted(id.source)) return this.hostedReleases(id);
    const { workspace } = this;
    const { root, flutterRoot, pubspecs, pubGet } = workspace;
    const locked = lockedAs(id, workspace);
    if (id.source === FLUTTER_SDK && flutterRoot) {
      const folders = flutterPackageFolders(flutterRoot).map((folder) => path.join(folder, id.name));
      const folder = folders.find((one) => pubspecs.existsIn(one));
      return folder ? [this.releaseIn(folder, id)] : [];
    }
    const onDisk = folderOfSource(id.source);
    if (onDisk) {
      // Its own paths start from the folder as it was written, and not from where a link leads.
      const folder = path.resolve(root, asString(locked?.description.path) ?? onDisk);
      return pubspecs.whole(onDisk).name === id.name ? [this.releaseIn(onDisk, id, { folder })] : [];
    }
    // No repository is fetched, so of a git package there is only the commit that is locked.
    if (!locked) return [];
    const folder = installedFolderOf(locked, workspace);
    if (!folder) throw new UsageError(`${id.name} is locked, but is not on this machine. Run \`${pubGet}\` first.`);
    const place = gitPlaceOfSource(id.source);
    return [
      this.releaseIn(folder, id, { git: place && { ...place, ref: String(locked.description['resolved-ref']) } }),
    ];
  }

  private releaseIn(folder: string, id: PackageId, origin: Partial<Origin> = {}): Release {
    const { pubspecs, server } = this.workspace;
    const pubspec = pubspecs.whole(folder);
    const version = parseSemVer(pubspec.version) ?? semVer(0, 0, 0);
    return { ...readRelease({ ...id, version }, pubspec, { server, ...origin }), folder };
  }

  private async listedReleases(id: PackageId): Promise<Release[]> {
    const { name, source } = id;
    const { lock, server } = this.workspace;
    const listing = await this.repository.listingOf(id);
    if (!listing) {
      if (lock.get(name)?.source !== 'hosted') return [];
      const cure = 'Check PUB_HOSTED_URL, and that you have a token if the server needs one.';
      throw new ServerFailure(`${source} does not know ${name}, which pubspec.lock has. ${cure}`);
    }
    const releases = listing.versions.map((entry): Release => {
      const { version, pubspec, isRetracted } = entry;
      const release = { ...readRelease({ ...id, version }, pubspec, { server }), isRetracted };
      this.listings.set(release, { listing, entry });
      return release;
    });
    // Pub reads the newest release's dependencies as soon as it has a listing, whichever release it wants.
    const newest = releases.at(-1);
    if (!newest?.fault) return releases;
    const cause = `the pubspec of its newest, ${newest.version.text}, is malformed: ${newest.fault}`;
    throw new ServerFailure(
      `Pub can fetch no release of ${name} from ${source}, as ${cause}. Tell the package's owner.`,
    );
  }

  /** As for pub, the release that is locked and installed counts even if its server no longer gives it. */
  private async hostedReleases(id: PackageId): Promise<readonly Release[]> {
    const releases = await this.listedReleases(id).catch((error: unknown): Release[] => {
      this.noteGap(id, error);
      return [];
    });
    noteProgress('listing packages', ++this.listingCount);
    const version = this.locked.get(id.name);
    const folder = version && !releaseAt(releases, version) && this.installedFolderOf({ ...id, version });
    return folder ? oldestFirst([...releases, this.releaseIn(folder, id)]) : releases;
  }
}
