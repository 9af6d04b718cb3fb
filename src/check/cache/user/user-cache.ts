// A published package and Flutter are the same for every project, so they are checked once on a machine. All is stored
// under content, never under file times alone, and what an app decides about a package is asked again.
import path from 'node:path';
import type { Library } from '../../../program/library.ts';
import { type EarlierSearch, NO_EARLIER_SEARCH, type SearchMemory } from '../../../program/library-exposure.ts';
import type { Program } from '../../../program/program.ts';
import { userCacheFolder } from '../../../project/machine.ts';
import { isPublished } from '../../../project/pub-cache.ts';
import { Fingerprint } from '../fingerprint.ts';
import { type ClosureSource, isPortable, type Requirement } from '../requirements.ts';
import type { LibraryRecord, PendingRecord } from '../snapshot.ts';
import { CacheFolder } from './cache-folder.ts';
import { Closures, UNKNOWN_CLOSURE } from './closures.ts';
import { Results } from './results.ts';
import { type SdkFileList, SdkFiles } from './sdk-files.ts';
import { Searches } from './searches.ts';
import type { Summaries } from './summaries.ts';

export function openCacheFolder(): CacheFolder {
  return new CacheFolder(path.join(userCacheFolder(process.env), 'checked'));
}

/** The user's cache, as one program sees it. */
export class UserCache implements ClosureSource, SearchMemory {
  readonly sdkFiles: SdkFiles;
  private readonly setting: string;
  private readonly closures: Closures;
  private readonly packageClosures: Map<string, number | undefined> = new Map();
  private readonly results: Results;
  private searches: Searches | undefined;
  private readonly unsaved: ((sdkFiles: SdkFileList) => void)[] = [];

  constructor(
    private readonly folder: CacheFolder,
    private readonly summaries: Summaries,
    private readonly program: Program,
  ) {
    const { environment, project } = program;
    // That an app is for the web alone changes only the rules on its own code.
    const options = { ...environment, isWebOnly: undefined };
    this.setting = JSON.stringify([options, project.sdk.libraryPath('core'), project.sdk.libraryPath('ui')]);
    this.closures = new Closures(new Fingerprint().addText(this.setting).value);
    this.sdkFiles = new SdkFiles(program);
    this.results = new Results(folder);
  }

  /** Undefined for a library whose results are not kept here. */
  closureOf(library: Library): number | undefined {
    const closure = isPublished(library.package) ? this.closures.of(library) : UNKNOWN_CLOSURE;
    return closure === UNKNOWN_CLOSURE ? undefined : closure;
  }

  closureOfPackage(name: string): number | undefined {
    return this.packageClosures.getOrInsertComputed(name, () => {
      const closures = this.program.libraries
        .filter((one) => one.package?.name === name)
        .map((one) => this.closureOf(one));
      if (!closures.every((closure) => closure !== undefined)) return undefined;
      return closures.sort((a, b) => a - b).reduce((all, one) => all.addFingerprint(one), new Fingerprint()).value;
    });
  }

  record<Result>(
    library: Library,
    part: string,
    holds: (requirement: Requirement) => boolean,
  ): LibraryRecord<Result> | undefined {
    const closure = this.closureOf(library);
    if (closure === undefined) return undefined;
    return this.results.find(
      library,
      part,
      closure,
      (sdkFiles, requirements) => requirements.every(holds) && this.sdkFiles.areUnchanged(sdkFiles),
    );
  }

  /** Takes a record if it rests on no more than the library's closure and on answers that can be asked for again. */
  offer({ library, part, isNew, record }: PendingRecord<unknown>): void {
    const closure = isNew ? this.closureOf(library) : undefined;
    if (closure === undefined) return;
    const { result, requirements } = record();
    if (!requirements.every(isPortable)) return;
    const stored = { closure, requirements: JSON.stringify(requirements), result: JSON.stringify(result) };
    this.unsaved.push((sdkFiles) => this.results.add(library, part, { ...stored, sdkFiles }));
  }

  earlier(key: string): EarlierSearch {
    this.searches ??= this.loadSearches();
    return this.searches?.earlier(key) ?? NO_EARLIER_SEARCH;
  }

  keep(...search: Parameters<SearchMemory['keep']>): void {
    this.searches?.keep(...search);
  }

  /** `inheritedSdkFiles` are those that the check rests on through the project's cache. */
  save(keepsResults: boolean, inheritedSdkFiles: readonly string[]): void {
    const unsaved = this.unsaved.splice(0);
    if (this.searches?.isWorthSaving) unsaved.push((sdkFiles) => this.searches?.save(sdkFiles));
    if (keepsResults && unsaved.length > 0 && !this.program.sources.hasMetEdit) {
      const sdkFiles = this.sdkFiles.list(inheritedSdkFiles);
      for (const save of unsaved) save(sdkFiles);
      this.results.save();
    }
    this.summaries.save();
    this.folder.trim();
  }

  private loadSearches(): Searches | undefined {
    const closures = new Map<Library, number>();
    for (const library of this.program.libraries) {
      const closure = this.closureOf(library);
      if (closure !== undefined) closures.set(library, closure);
    }
    return closures.size > 0
      ? new Searches(this.folder, this.setting, this.program, closures, this.sdkFiles)
      : undefined;
  }
}
