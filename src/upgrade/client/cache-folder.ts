import fs from 'node:fs';
import path from 'node:path';
import { asString } from '../../project/documents.ts';
import { Files } from '../../project/files.ts';
import { UsageError } from '../../project/model.ts';
import { isWithin } from '../../project/paths.ts';
import { writeAtomically } from '../../project/write-atomically.ts';
import type { Candidate, PackageId } from '../solver/model.ts';
import { parseSemVer, type SemVer } from '../versions/semver.ts';
import { type Advisory, parseAdvisories } from './advisories.ts';
import { formatListing, type Listing, parseListing, SHA256 } from './listing.ts';
import { CHANGELOG_NAME } from './unpack.ts';

/** A server's URL as the name of a folder, as pub spells it. */
export function folderNameOf(server: string): string {
  return server
    .replace(/^https?:\/\/(127\.0\.0\.1|\[::1\]|localhost)/, 'localhost')
    .replace(/^https:\/\//, '')
    .replace(/[<>:"\\/|?*%]/g, (character) => `%${character.charCodeAt(0)}`);
}

/** Reads a folder that is laid out as pub's cache. */
export class CacheFolder {
  private readonly files: Files = new Files();

  constructor(readonly root: string) {}

  /** Where a release is unpacked, unless it is absent or came from an archive with another checksum. */
  find(release: Candidate, sha256: string | undefined): string | undefined {
    const folder = this.folderOf(release);
    if (!this.files.kindOf(path.join(folder, 'pubspec.yaml'))) return undefined;
    return sha256 && (this.sha256Of(release) ?? sha256) !== sha256 ? undefined : folder;
  }

  sha256Of(release: Candidate): string | undefined {
    const text = asString(this.files.readText(this.hashFileOf(release)))?.trim();
    return text && SHA256.test(text) ? text : undefined;
  }

  versionsOf({ name, source }: PackageId): SemVer[] {
    const folders = this.files.list(path.join(this.root, 'hosted', folderNameOf(source)));
    return folders.flatMap((one) => (one.startsWith(`${name}-`) && parseSemVer(one.slice(name.length + 1))) || []);
  }

  listingOf(id: PackageId): Listing | undefined {
    const listing = parseListing(id.name, asString(this.files.readText(this.answerFileOf(id, 'versions'))) ?? '');
    return typeof listing === 'string' ? undefined : listing;
  }

  advisoriesOf(id: PackageId): Advisory[] | undefined {
    return parseAdvisories(id.name, asString(this.files.readText(this.answerFileOf(id, 'advisories'))) ?? '');
  }

  protected folderOf({ name, source, version }: Candidate): string {
    return path.join(this.root, 'hosted', folderNameOf(source), `${name}-${version.text}`);
  }

  protected hashFileOf({ name, source, version }: Candidate): string {
    return path.join(this.root, 'hosted-hashes', folderNameOf(source), `${name}-${version.text}.sha256`);
  }

  protected answerFileOf({ name, source }: PackageId, kind: 'versions' | 'advisories'): string {
    return path.join(this.root, 'hosted', folderNameOf(source), '.cache', `${name}-${kind}.json`);
  }
}

const CHANGELOG = 'CHANGELOG.md';

/** Our own cache, the only one that is written. */
export class OwnCache extends CacheFolder {
  /** Whether an earlier wasmcheck saved it, which left changelogs out. Now each has one, if only an empty one. */
  lacksChangelog(folder: string): boolean {
    return isWithin(this.root, folder) && !fs.existsSync(path.join(folder, CHANGELOG));
  }

  saveListing(id: PackageId, listing: Listing): void {
    this.saveAnswer(this.answerFileOf(id, 'versions'), formatListing(listing));
  }

  saveAdvisories(id: PackageId, text: string): void {
    this.saveAnswer(this.answerFileOf(id, 'advisories'), text);
  }

  /** The folder appears whole or not at all. */
  saveRelease(release: Candidate, files: ReadonlyMap<string, Buffer>, sha256: string): string {
    const folder = this.folderOf(release);
    this.writing(() => {
      fs.mkdirSync(path.dirname(folder), { recursive: true });
      const draft = fs.mkdtempSync(path.join(path.dirname(folder), '.draft-'));
      try {
        for (const [place, content] of files) {
          fs.mkdirSync(path.dirname(path.join(draft, place)), { recursive: true });
          fs.writeFileSync(path.join(draft, place), content);
        }
        const [, changelog = ''] = [...files].find(([place]) => CHANGELOG_NAME.test(place)) ?? [];
        fs.writeFileSync(path.join(draft, CHANGELOG), changelog);
        // Another run may have saved it meanwhile, and be reading it.
        if (this.find(release, sha256)) return fs.renameSync(path.join(draft, CHANGELOG), path.join(folder, CHANGELOG));
        fs.rmSync(folder, { recursive: true, force: true });
        writeAtomically(this.hashFileOf(release), sha256);
        fs.renameSync(draft, folder);
      } catch (error) {
        if (!this.find(release, sha256)) throw error;
      } finally {
        fs.rmSync(draft, { recursive: true, force: true });
      }
    });
    return folder;
  }

  private saveAnswer(file: string, text: string): void {
    try {
      writeAtomically(file, text);
    } catch {
      // Only a later run with --offline would miss it.
    }
  }

  private writing(write: () => void): void {
    try {
      write();
    } catch (error) {
      const cause = (error as NodeJS.ErrnoException).code ?? error;
      throw new UsageError(
        `Cannot write to ${this.root} (${cause}). Make room there, or set XDG_CACHE_HOME to another folder.`,
      );
    }
  }
}
