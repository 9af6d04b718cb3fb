// A server's answer to "which versions are there?". Nothing in it is trusted to have the right shape.
import { asFields, asString, type Fields } from '../../project/documents.ts';
import { PACKAGE_NAME } from '../pub/dependencies.ts';
import { compareSemVer, parseSemVer, type SemVer } from '../versions/semver.ts';

export interface ListedVersion {
  version: SemVer;
  pubspec: Fields;
  archiveUrl?: string;
  sha256?: string;
  isRetracted?: boolean;
}

export interface Listing {
  /** Oldest first. */
  versions: readonly ListedVersion[];
  isDiscontinued?: boolean;
  replacedBy?: string;
  /** When the package's security advisories last changed. Without it, there are none to ask for. */
  advisoriesUpdated?: string;
}

export const SHA256: RegExp = /^[0-9a-f]{64}$/;

export function parseJson(text: string): Fields | undefined {
  try {
    return asFields(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** The listing, or what is wrong with it. */
export function parseListing(name: string, text: string): Listing | string {
  const fields = parseJson(text);
  if (!fields) return 'it is not JSON';
  if (!Array.isArray(fields.versions)) return 'it has no list of versions';
  const versions = new Map<string, ListedVersion>();
  for (const item of fields.versions) {
    const entry = asFields(item) ?? {};
    const pubspec = asFields(entry.pubspec);
    if (pubspec?.name !== undefined && pubspec.name !== name) return 'it is about another package';
    // Pub goes by the pubspec, and never reads the entry's own version.
    const version = parseSemVer(pubspec?.version ?? entry.version);
    const sha256 = entry.archive_sha256 ? String(entry.archive_sha256).toLowerCase() : undefined;
    if (!version || !pubspec) return 'an entry lacks a valid version or pubspec';
    if (sha256 !== undefined && !SHA256.test(sha256)) return `the checksum of ${version.text} is no SHA-256`;
    const archiveUrl = asString(entry.archive_url);
    versions.set(version.text, { version, pubspec, archiveUrl, sha256, isRetracted: entry.retracted === true });
  }
  const replacedBy = asString(fields.replacedBy);
  return {
    versions: oldestFirst([...versions.values()]),
    isDiscontinued: fields.isDiscontinued === true,
    replacedBy: replacedBy && PACKAGE_NAME.test(replacedBy) ? replacedBy : undefined,
    advisoriesUpdated: asString(fields.advisoriesUpdated),
  };
}

export function oldestFirst<Item extends { version: SemVer }>(items: readonly Item[]): Item[] {
  return items.toSorted((left, right) => compareSemVer(left.version, right.version));
}

/** For the cache. Archives' URLs are left out: they may be signed, and soon expire. */
export function formatListing({ versions, ...status }: Listing): string {
  const entries = versions.map(({ version, pubspec, sha256, isRetracted }) => ({
    version: version.text,
    pubspec,
    archive_sha256: sha256,
    retracted: isRetracted,
  }));
  return JSON.stringify({ versions: entries, ...status });
}
