// What the searches for carriers of the last few checks found in published libraries. A check goes on from the one that
// covers most of its own, so that it parses only the app, and the packages that are new or resolve differently.
import { sdkSeedsOf } from '../../../program/interop-seeds.ts';
import type { Library } from '../../../program/library.ts';
import {
  type EarlierSearch,
  type LibraryExposure,
  NO_EARLIER_SEARCH,
  type SearchMemory,
} from '../../../program/library-exposure.ts';
import type { Program } from '../../../program/program.ts';
import type { Reader, Writer } from '../binary.ts';
import { Fingerprint } from '../fingerprint.ts';
import type { CacheFolder, CacheKey } from './cache-folder.ts';
import type { SdkFileList, SdkFiles } from './sdk-files.ts';

const MAX_CHECKS = 8;

type Found = ReadonlyMap<Library, LibraryExposure>;

interface StoredCheck {
  /** The closures of the published libraries that it had, whether or not a search reached them. */
  closures: Float64Array;
  sdkFiles: SdkFileList;
  /** By the fingerprint of a search's key, the JSON of what it found in each library. */
  searches: Map<number, string>;
}

function writeChecks(out: Writer, checks: readonly StoredCheck[]): void {
  out.list(checks, ({ closures, sdkFiles, searches }) => {
    out.doubleArray(closures);
    out.string(sdkFiles);
    out.list(searches, ([key, found]) => {
      out.double(key);
      out.string(found);
    });
  });
}

function readChecks(input: Reader): StoredCheck[] {
  return input.list(() => ({
    closures: input.doubleArray(),
    sdkFiles: input.string(),
    searches: new Map(input.list(() => [input.double(), input.string()])),
  }));
}

function fingerprintOf(key: string): number {
  return new Fingerprint().addText(key).value;
}

export class Searches implements SearchMemory {
  private readonly name: CacheKey;
  private readonly sdkSeeds: readonly Library[];
  private readonly stored: StoredCheck[];
  private readonly best: StoredCheck | undefined;
  private readonly covered: Set<Library>;
  private readonly uncovered: Library[];
  private readonly kept: Map<number, () => Found> = new Map();
  private hasGrown: boolean;

  constructor(
    private readonly folder: CacheFolder,
    setting: string,
    private readonly program: Program,
    /** The program's published libraries, each with its closure. */
    private readonly closures: ReadonlyMap<Library, number>,
    sdkFiles: SdkFiles,
  ) {
    this.sdkSeeds = sdkSeedsOf(program);
    this.name = { label: 'exposure', key: `${setting} ${this.sdkSeeds.map(({ sdkName }) => sdkName)}` };
    this.stored = folder.read(this.name, readChecks) ?? [];
    const best = this.stored
      .map((check) => ({ check, covered: this.coveredBy(check) }))
      .sort((a, b) => b.covered.length - a.covered.length)
      .find(({ check, covered }) => covered.length > 0 && sdkFiles.areUnchanged(check.sdkFiles));
    this.best = best?.check;
    this.covered = new Set(best && [...best.covered, ...this.sdkSeeds]);
    this.uncovered = program.libraries.filter((library) => !this.covered.has(library));
    this.hasGrown = !this.coversAll;
  }

  earlier(key: string): EarlierSearch {
    const { covered, uncovered, program, sdkSeeds } = this;
    const stored = this.best?.searches.get(fingerprintOf(key));
    if (stored === undefined) return NO_EARLIER_SEARCH;
    const found = new Map<Library, LibraryExposure>();
    for (const [path, exposure] of JSON.parse(stored) as [string, LibraryExposure][]) {
      const library = program.libraryAt(path) ?? sdkSeeds.find((seed) => seed.path === path);
      if (library && covered.has(library)) found.set(library, exposure);
    }
    return { covers: (library) => covered.has(library), uncovered, found };
  }

  keep(key: string, visited: ReadonlySet<Library>, found: () => Found): void {
    const fingerprint = fingerprintOf(key);
    this.kept.set(fingerprint, found);
    this.hasGrown ||= !this.best?.searches.has(fingerprint) || visited.keys().some((one) => this.closures.has(one));
  }

  get isWorthSaving(): boolean {
    return this.hasGrown && this.kept.size > 0;
  }

  /** This check takes the place of those that covered no more than it does. */
  save(sdkFiles: SdkFileList): void {
    const closures = new Set(this.closures.values());
    // A search that the project's cache made needless stays, if it covers all that this check stands for.
    const searches = new Map(this.coversAll ? this.best?.searches : []);
    for (const [key, found] of this.kept) {
      const shared = [...found()].filter(([library]) => library.sdkName !== undefined || this.closures.has(library));
      searches.set(key, JSON.stringify(shared.map(([{ path }, exposure]) => [path, exposure])));
    }
    const others = this.stored.filter((other) => !other.closures.every((closure) => closures.has(closure)));
    const checks = [{ closures: Float64Array.from(closures), sdkFiles, searches }, ...others].slice(0, MAX_CHECKS);
    this.folder.write(this.name, (out) => writeChecks(out, checks));
    this.hasGrown = false;
  }

  private get coversAll(): boolean {
    return !this.uncovered.some((library) => this.closures.has(library));
  }

  private coveredBy(check: StoredCheck): Library[] {
    const had = new Set(check.closures);
    const covered: Library[] = [];
    for (const [library, closure] of this.closures) if (had.has(closure)) covered.push(library);
    return covered;
  }
}
