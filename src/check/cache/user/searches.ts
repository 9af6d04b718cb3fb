// What the last few searches for carriers found in published libraries. A check goes on from the one that covers most
// of its own, so that it parses only the app, and the packages that are new or resolve differently.
import type { Library } from '../../../program/library.ts';
import type { EarlierSearch, LibraryExposure } from '../../../program/library-exposure.ts';
import type { Program } from '../../../program/program.ts';
import type { Reader, Writer } from '../binary.ts';
import type { CacheFolder, CacheKey } from './cache-folder.ts';
import type { SdkFileList } from './sdk-files.ts';

const MAX_SEARCHES = 8;

export interface StoredSearch {
  /** The closures of the published libraries that it had, whether or not it reached them. */
  closures: Float64Array;
  sdkFiles: SdkFileList;
  /** The JSON of what it found, by the library's path. */
  found: string;
}

function readSearches(input: Reader): StoredSearch[] {
  return input.list(() => ({ closures: input.doubleArray(), sdkFiles: input.string(), found: input.string() }));
}

function writeSearches(out: Writer, searches: readonly StoredSearch[]): void {
  out.list(searches, ({ closures, sdkFiles, found }) => {
    out.doubleArray(closures);
    out.string(sdkFiles);
    out.string(found);
  });
}

/** The searches from one set of seeds. */
export class Searches {
  private readonly stored: StoredSearch[];

  constructor(
    private readonly folder: CacheFolder,
    private readonly name: CacheKey,
    /** The program's published libraries, each with its closure. */
    private readonly closures: ReadonlyMap<Library, number>,
  ) {
    this.stored = folder.read(name, readSearches) ?? [];
  }

  best(
    program: Program,
    sdkSeeds: readonly Library[],
    holds: (sdkFiles: SdkFileList) => boolean,
  ): EarlierSearch | undefined {
    const wanted = new Set(this.closures.values());
    const ranked = this.stored
      .map((search) => ({ search, shared: search.closures.filter((closure) => wanted.has(closure)) }))
      .sort((a, b) => b.shared.length - a.shared.length);
    const best = ranked.find(({ search, shared }) => shared.length > 0 && holds(search.sdkFiles));
    if (!best) return undefined;
    const shared = best.shared.length === wanted.size ? wanted : new Set(best.shared);
    const covers = (library: Library): boolean =>
      sdkSeeds.includes(library) || shared.has(this.closures.get(library) ?? Number.NaN);
    const found = new Map<Library, LibraryExposure>();
    for (const [path, exposure] of JSON.parse(best.search.found) as [string, LibraryExposure][]) {
      const library = program.libraryAt(path) ?? sdkSeeds.find((seed) => seed.path === path);
      if (library && covers(library)) found.set(library, exposure);
    }
    return { covers, found };
  }

  /** It takes the place of those that cover no more than it does. */
  save(found: ReadonlyMap<Library, LibraryExposure>, sdkFiles: SdkFileList): void {
    const closures = new Set(this.closures.values());
    const kept = [...found].filter(([library]) => library.sdkName !== undefined || this.closures.has(library));
    const search = {
      closures: Float64Array.from(closures),
      sdkFiles,
      found: JSON.stringify(kept.map(([{ path }, exposure]) => [path, exposure])),
    };
    const others = this.stored.filter((other) => !other.closures.every((closure) => closures.has(closure)));
    this.folder.write(this.name, (out) => writeSearches(out, [search, ...others].slice(0, MAX_SEARCHES)));
  }
}
