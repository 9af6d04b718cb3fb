import { sep } from 'node:path';
import type { ReadFailure } from '../project/files.ts';
import type { Project } from '../project/model.ts';
import type { Directive } from '../syntax/declaration-ast.ts';
import { NEWEST_VERSION } from '../syntax/version.ts';
import { type Compiler, chosenCondition, type Environment } from './conditions.ts';
import { Library, type Link, SourceFile } from './library.ts';
import type { SearchMemory } from './library-exposure.ts';
import type { Sources } from './sources.ts';
import { type Resolution, resolveUri } from './uris.ts';

/** A directive, or an entry point, that leads to nothing we can read. */
export interface BrokenLink {
  from: { file: SourceFile; directive: Directive } | undefined;
  uri: string;
  cause: Exclude<Resolution, { path: string } | { sdkLibrary: string }> | (ReadFailure & { path: string });
}

/** Generated files can all have one size, and comparing each with each would take too long. */
const MAX_OF_ONE_SIZE = 64;

/** The import graph under Wasm's conditions. `dart:` libraries are loaded only when a name is sought in them. */
export class Program {
  /** The non-SDK libraries, nearest to an entry point first. */
  readonly libraries: Library[] = [];
  /** Every file loaded so far, the SDK's too. */
  readonly files: SourceFile[] = [];
  readonly brokenLinks: BrokenLink[] = [];
  /** The links that name each `dart:` library. */
  readonly sdkLinks: Map<string, Link[]> = new Map();
  searchMemory: SearchMemory | undefined;
  private readonly byPath: Map<string, Library> = new Map();
  /** Most URIs are written many times, and are resolved once. */
  private readonly byPackageUri: Map<string, Library> = new Map();
  private readonly byFolderAndUri: Map<string, Map<string, Library>> = new Map();
  private readonly partOwners: Map<string, Library> = new Map();
  private readonly bySize: Map<number, Library[]> = new Map();
  private readonly sdkLibraries: Map<string, Library | undefined> = new Map();

  constructor(
    readonly project: Project,
    readonly environment: Environment,
    readonly sources: Sources,
    /** The directives that take their default, whatever their conditions say. */
    private readonly defaulted: ReadonlySet<Directive> = new Set(),
    /** Whose conditions decide. */
    private readonly compiler: Compiler = 'dart2wasm',
  ) {
    for (const { path } of project.entryPoints) {
      const failure = this.byPath.has(path) ? undefined : this.addLibrary(path, undefined);
      if (failure && 'failure' in failure)
        this.brokenLinks.push({ from: undefined, uri: path, cause: { ...failure, path } });
    }
    // The list grows as we go, which makes the walk breadth first.
    for (const library of this.libraries) this.follow(library);
  }

  libraryAt(path: string): Library | undefined {
    return this.byPath.get(path);
  }

  targetOf(link: Link): Library | undefined {
    if (link.sdkName !== undefined) link.target ??= this.sdkLibrary(link.sdkName);
    return link.target;
  }

  /** A library that exports part of the SDK may be reached without that part ever being imported. */
  loadExportedSdkLibraries(): void {
    for (const [name, links] of [...this.sdkLinks]) {
      if (links.some(({ directive }) => directive.kind === 'export')) this.sdkLibrary(name);
    }
  }

  /** Loads the library with all that it exports. */
  sdkLibrary(name: string): Library | undefined {
    if (this.sdkLibraries.has(name)) return this.sdkLibraries.get(name);
    const path = this.project.sdk.libraryPath(name);
    const library = path === undefined ? undefined : new Library(path, undefined, name, undefined);
    const isLoaded = library !== undefined && this.addFile(library.path, library) === undefined;
    this.sdkLibraries.set(name, isLoaded ? library : undefined);
    if (!isLoaded) return undefined;
    for (const link of this.sdkLinks.get(name) ?? []) connect(link, library);
    this.follow(library);
    for (const link of library.links) {
      if (link.directive.kind === 'export') this.targetOf(link);
    }
    return library;
  }

  private addLibrary(path: string, reachedBy: Link | undefined): Library | ReadFailure {
    const library = new Library(path, this.project.packageOf(path), undefined, reachedBy);
    const failure = this.addFile(path, library);
    if (failure) return failure;
    const twin = this.linkedTwinOf(library);
    this.byPath.set(path, twin ?? library);
    if (twin) this.files.pop();
    else this.libraries.push(library);
    return twin ?? library;
  }

  /** The same file, reached before through a linked folder. A link to its own folder would give it endless paths. */
  private linkedTwinOf(library: Library): Library | undefined {
    const { size } = library.files[0].summary;
    const sameSize = this.bySize.get(size);
    if (!sameSize) {
      this.bySize.set(size, [library]);
      return undefined;
    }
    const name = library.path.slice(library.path.lastIndexOf(sep));
    const realFolderOf = ({ path }: Library): string => this.sources.realPath(path.slice(0, -name.length));
    const twin = sameSize.find(
      (other) =>
        other.package === library.package && other.path.endsWith(name) && realFolderOf(other) === realFolderOf(library),
    );
    if (!twin && sameSize.length < MAX_OF_ONE_SIZE) sameSize.push(library);
    return twin;
  }

  private addFile(path: string, library: Library): ReadFailure | undefined {
    const isSdk = library.sdkName !== undefined;
    const text = isSdk ? this.project.sdk.outlineText(path) : undefined;
    const packageVersion =
      text === undefined ? (library.package?.languageVersion ?? this.project.dartVersion) : NEWEST_VERSION;
    const content = this.sources.load(path, packageVersion, text, isSdk ? 'sdk' : library.package);
    if ('failure' in content) return content;
    const file = new SourceFile(
      path,
      library,
      content,
      library.files[0]?.version ?? packageVersion,
      this.sources,
      text,
    );
    library.files.push(file);
    this.files.push(file);
    return undefined;
  }

  private follow(library: Library): void {
    const file = library.files[0];
    const { directives } = file.summary;
    const nearby = directives.length > 0 ? this.knownTargetsIn(library) : this.byPackageUri;
    for (let index = 0; index < directives.length; index++) {
      const directive = directives[index];
      const condition =
        directive.conditions.length > 0 && !this.defaulted.has(directive)
          ? chosenCondition(this.environment, this.compiler, directive)
          : undefined;
      const uri = condition?.uri ?? directive.uri;
      const link: Link = { from: library, directive, condition, uri, sdkName: undefined, target: undefined };
      const known = uri.startsWith('package:') ? this.byPackageUri : nearby;
      const target = directive.kind === 'part' || library.sdkName !== undefined ? undefined : known.get(uri);
      if (target) {
        library.links.push(link);
        connect(link, target);
        continue;
      }
      const resolution = resolveUri(uri, file.path, library.package, this.project.packages);
      const cause = directive.kind === 'part' ? this.addPart(library, resolution) : this.addLink(link, resolution);
      if (cause && library.sdkName === undefined) this.brokenLinks.push({ from: { file, directive }, uri, cause });
      if (link.target && link.sdkName === undefined && link.target !== library) known.set(uri, link.target);
    }
  }

  private knownTargetsIn({ path }: Library): Map<string, Library> {
    const folder = path.slice(0, path.lastIndexOf(sep));
    const targets = this.byFolderAndUri.get(folder) ?? new Map<string, Library>();
    this.byFolderAndUri.set(folder, targets);
    return targets;
  }

  private addPart(library: Library, resolution: Resolution): BrokenLink['cause'] | undefined {
    if ('sdkLibrary' in resolution) return { invalid: 'a part cannot be a dart: library' };
    if (!('path' in resolution)) return resolution;
    if (this.partOwners.get(resolution.path) === library || resolution.path === library.path) return undefined;
    this.partOwners.set(resolution.path, library);
    const failure = this.addFile(resolution.path, library);
    return failure && { ...failure, path: resolution.path };
  }

  private addLink(link: Link, resolution: Resolution): BrokenLink['cause'] | undefined {
    link.from.links.push(link);
    if ('sdkLibrary' in resolution) {
      link.sdkName = resolution.sdkLibrary;
      const loaded = this.sdkLibraries.get(link.sdkName);
      const namesakes = this.sdkLinks.get(link.sdkName);
      if (namesakes) namesakes.push(link);
      else this.sdkLinks.set(link.sdkName, [link]);
      if (loaded) connect(link, loaded);
      return undefined;
    }
    if (!('path' in resolution)) return resolution;
    // An SDK library that imports a file by path keeps it to itself.
    if (link.from.sdkName !== undefined) return undefined;
    const target = this.byPath.get(resolution.path) ?? this.addLibrary(resolution.path, link);
    if ('failure' in target) return { ...target, path: resolution.path };
    connect(link, target);
    return undefined;
  }
}

function connect(link: Link, target: Library): void {
  link.target = target;
  target.incoming.push(link);
  if (link.directive.kind === 'export') target.incomingExports.push(link);
}
