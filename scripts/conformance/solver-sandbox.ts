// What one of pub's solver tests sets up: servers, an app and a Flutter, all in memory, and our resolver on them.
import { asFields, type Fields } from '../../src/project/documents.ts';
import { oldestFirst } from '../../src/upgrade/client/listing.ts';
import { PubspecFault } from '../../src/upgrade/pub/dependencies.ts';
import { readMember } from '../../src/upgrade/pub/members.ts';
import { type Release, readRelease, type Solution } from '../../src/upgrade/pub/release.ts';
import { Resolver } from '../../src/upgrade/pub/resolver.ts';
import { isHosted, MEMBER, UNKNOWN } from '../../src/upgrade/pub/sources.ts';
import type { PackageId } from '../../src/upgrade/solver/model.ts';
import { isPreRelease, parseSemVer, type SemVer } from '../../src/upgrade/versions/semver.ts';
import { type Helper, type Named, Unsupported } from './solver-reader.ts';

/** No request is ever made: these only tell sources apart. */
const SERVERS = ['http://localhost:1', 'http://localhost:2'];
const DART = parseSemVer('3.1.2+3') as SemVer;

export const APP_SDK_CONSTRAINT: string = '^3.0.2';
export const APP_FOLDER: string = 'myapp';

export class Disagreement extends Error {}

function oldestStable(releases: readonly Release[]): Release {
  return releases.find(({ version }) => !isPreRelease(version)) ?? releases[0];
}

export class Sandbox {
  private readonly served: Release[] = [];
  private app: Fields = {};
  private overrides: Fields = {};
  private flutter: SemVer | undefined;
  private locked: Map<string, SemVer> = new Map();
  /** How many resolutions were compared. */
  comparisons = 0;

  server(isDefault: boolean): { url: string; serve: Helper } {
    const url = SERVERS[isDefault ? 0 : 1];
    const serve: Helper = ([name, version], { deps, pubspec, sdk = '^3.0.0' }) => {
      const fields = { environment: { sdk }, ...asFields(pubspec), ...(deps ? { dependencies: deps } : {}) };
      const candidate = { name: String(name), source: url, version: parseSemVer(version) as SemVer };
      this.served.push(readRelease(candidate, fields, { server: SERVERS[0] }));
    };
    return { url, serve };
  }

  /** A folder's entries are maps with one key each, which says what the entry is. */
  create(folder: unknown, entries: readonly Named[]): void {
    for (const { pubspec, overrides, flutterVersion } of entries) {
      const fields = asFields(pubspec);
      if (flutterVersion) this.flutter = parseSemVer(flutterVersion);
      else if (folder !== APP_FOLDER) throw new Unsupported('a package in a folder');
      else if (fields)
        this.app = { ...fields, environment: { sdk: APP_SDK_CONSTRAINT, ...asFields(fields.environment) } };
      else this.overrides = asFields(overrides) ?? {};
    }
  }

  async expectResolves({ result, error, environment, downgrade }: Named): Promise<void> {
    const solution = await this.resolve(environment !== undefined, downgrade === true);
    const packages = [...(solution?.values() ?? [])].filter(({ source }) => source !== MEMBER);
    const spell = (pairs: [string, unknown][]): string => String(pairs.map((pair) => pair.join(' ')).sort());
    const found = solution ? spell(packages.map(({ name, version }) => [name, version.text])) : 'no solution';
    const expected = error ? 'no solution' : result ? spell(Object.entries(result)) : solution ? found : 'a solution';
    if (found !== expected) throw new Disagreement(`expected ${expected}; found ${found}`);
    this.comparisons++;
    if (solution) this.locked = new Map(packages.map(({ name, version }) => [name, version]));
  }

  private async resolve(hasFlutter: boolean, downgrades: boolean): Promise<Solution | undefined> {
    const releasesOf = async ({ name, source }: PackageId): Promise<Release[]> => {
      if (!isHosted(source) && source !== UNKNOWN) throw new Unsupported('a git, path or SDK dependency');
      return isHosted(source)
        ? oldestFirst(this.served.filter((one) => one.name === name && one.source === source))
        : [];
    };
    try {
      const members = [readMember(APP_FOLDER, this.app, this.overrides, SERVERS[0])];
      const sdks = { dart: DART, flutter: hasFlutter ? this.flutter : undefined };
      const resolver = new Resolver({ members, sdks, locked: this.locked, releasesOf });
      const outcome = await resolver.resolveAsPubGet(downgrades ? oldestStable : undefined);
      return 'solution' in outcome ? outcome.solution : undefined;
    } catch (error) {
      if (error instanceof PubspecFault) return undefined;
      throw error;
    }
  }
}
