import { wordHash } from '../../wasm-runtime/word-filter.ts';
import { outlineWord } from '../syntax/class-body.ts';
import { type ClassDeclaration, type Directive, isAssignable } from '../syntax/declaration-ast.ts';
import type { Environment } from './conditions.ts';
import { admits, type Declaration, type Library, type Link, type SourceFile } from './library.ts';
import type { Program } from './program.ts';
import { exportersOf } from './readers.ts';
import type { Dependency } from './reads.ts';
import { noteRead, unrecorded, WHOLE_GRAPH } from './reads.ts';
import { WordIndex } from './word-index.ts';

/** The answer to one question about a library's scope. The cache asks it again to see whether a result still holds. */
export class Lookup implements Dependency {
  readonly dependencies: undefined;
  readonly getter: Declaration | undefined;
  readonly setter: Declaration | undefined;

  constructor(
    readonly library: Library,
    readonly kind: 'name' | 'extensions' | 'library',
    /** A name, with its prefix and a dot if it has one; for extensions, the name of a member. */
    readonly key: string,
    /** All that answer to it. Where they clash, there is neither getter nor setter. */
    readonly declarations: readonly Declaration[],
  ) {
    if (kind !== 'name') return;
    const only = declarations.length === 1 ? declarations[0] : undefined;
    if (only && only.node.kind !== 'setter' && only.node.kind !== 'variable') {
      this.getter = only;
      return;
    }
    const getters = declarations.filter(({ node }) => node.kind !== 'setter');
    const setters = declarations.filter(
      ({ node }) => node.kind === 'setter' || (node.kind === 'variable' && isAssignable(node)),
    );
    const pairsWithSetter = getters.every(({ node }) => node.kind === 'getter' || node.kind === 'variable');
    if (getters.length > 1 || setters.length > 1 || (setters.length > 0 && !pairsWithSetter)) return;
    [this.getter] = getters;
    [this.setter] = setters;
  }
}

interface LibraryScope {
  /** For each prefix, or the empty one, the imported libraries, each with the directives that import it. */
  imports: Map<string, Map<Library, Pick<Directive, 'combinators'>[]>>;
  lookups: Map<string, Lookup>;
}

const WHOLE: Pick<Directive, 'combinators'> = { combinators: [] };
const NOTHING: readonly Declaration[] = [];

/**
 * Top-level names. Rather than build each library's namespace, it finds the few files that declare a name and follows
 * their exports back to the asker, so that only those files are parsed.
 */
export class Names {
  private readonly index: WordIndex;
  private readonly scopes: Map<Library, LibraryScope> = new Map();
  private readonly exporters: Map<Library, Map<string, Set<Library>>> = new Map();
  private readonly candidates: Map<string, SourceFile[]> = new Map();
  private readonly extensionsByWord: Map<SourceFile, Map<number, Declaration<ClassDeclaration>[]>> = new Map();
  private knownFileCount = 0;
  private extensionFiles: SourceFile[] = [];

  readonly environment: Environment;

  constructor(private readonly graph: Program) {
    this.index = new WordIndex(graph.files);
    this.environment = graph.environment;
  }

  /** A result that was computed from this is dropped from the cache when any directive changes. */
  get program(): Program {
    noteRead(WHOLE_GRAPH);
    return this.graph;
  }

  libraryAt(path: string): Library | undefined {
    const library = this.graph.libraryAt(path);
    noteRead(library ?? WHOLE_GRAPH);
    return library;
  }

  /** Whoever has the link has read it already. */
  targetOf(link: Link): Library | undefined {
    return unrecorded(() => this.graph.targetOf(link));
  }

  sdkLibrary(name: string): Library | undefined {
    return unrecorded(() => this.graph.sdkLibrary(name));
  }

  isPrefix(library: Library, name: string): boolean {
    return name !== '' && this.scopeOf(library).imports.has(name);
  }

  lookup(library: Library, name: string, prefix = ''): Lookup {
    const key = prefix ? `${prefix}.${name}` : name;
    const scope = this.scopeOf(library);
    let lookup = scope.lookups.get(key);
    if (!lookup) {
      lookup = new Lookup(
        library,
        'name',
        key,
        unrecorded(() => this.find(library, name, prefix)),
      );
      scope.lookups.set(key, lookup);
    }
    noteRead(lookup);
    return lookup;
  }

  /** The extensions in scope that have an instance member of this name. */
  extensionsWith(library: Library, member: string): readonly Declaration<ClassDeclaration>[] {
    return this.ask(library, 'extensions', member).declarations as Declaration<ClassDeclaration>[];
  }

  allDeclarations(library: Library): readonly Declaration[] {
    return this.ask(library, 'library', '').declarations;
  }

  /** What a library offers to its importers under a name. Its place in the graph decides, so that counts as read. */
  exported(library: Library, name: string): readonly Declaration[] {
    noteRead(WHOLE_GRAPH);
    const files = this.candidatesFor(name).filter((file) => this.exportersOf(file.library, name).has(library));
    return files.flatMap((file) => file.declarationsNamed(name));
  }

  /** Asks an earlier question again. */
  ask(library: Library, kind: Lookup['kind'], key: string): Lookup {
    if (kind === 'extensions') return this.remember(library, kind, key, () => this.findExtensions(library, key));
    if (kind === 'library')
      return this.remember(library, kind, key, () => library.files.flatMap((file) => file.declarations));
    const dot = key.indexOf('.');
    return this.lookup(library, key.slice(dot + 1), key.slice(0, Math.max(dot, 0)));
  }

  /** The libraries that export a declaration, its own first. */
  private exportersOf(library: Library, name: string): ReadonlySet<Library> {
    this.noticeNewFiles();
    const byName = this.exporters.get(library) ?? new Map<string, Set<Library>>();
    this.exporters.set(library, byName);
    let reached = byName.get(name);
    if (reached) return reached;
    reached = new Set([library]);
    byName.set(name, reached);
    const candidates = this.candidatesFor(name);
    for (const exporter of reached) {
      for (const { directive, from } of exporter.incomingExports) {
        if (reached.has(from) || !admits(directive, name)) continue;
        // An exporter's own declaration hides what it would pass on.
        if (
          candidates.length === 1 ||
          !candidates.some((file) => file.library === from && file.declarationsNamed(name).length > 0)
        )
          reached.add(from);
      }
    }
    return reached;
  }

  private candidatesFor(name: string): readonly SourceFile[] {
    this.noticeNewFiles();
    let files = this.candidates.get(name);
    if (!files) {
      files = this.index.filesDeclaring(wordHash(name));
      this.candidates.set(name, files);
    }
    return files;
  }

  private remember(library: Library, kind: Lookup['kind'], key: string, find: () => readonly Declaration[]): Lookup {
    const { lookups } = this.scopeOf(library);
    const lookup = lookups.get(`${kind} ${key}`) ?? new Lookup(library, kind, key, unrecorded(find));
    lookups.set(`${kind} ${key}`, lookup);
    noteRead(lookup);
    return lookup;
  }

  /** An SDK library that is loaded late can export what was already there. */
  private noticeNewFiles(): void {
    const { files } = this.graph;
    if (this.knownFileCount === files.length) return;
    if (this.knownFileCount === 0) this.graph.loadExportedSdkLibraries();
    this.extensionFiles = this.extensionFiles.concat(
      files.slice(this.knownFileCount).filter((file) => file.summary.declaresExtension),
    );
    this.knownFileCount = files.length;
    this.candidates.clear();
    for (const library of this.exporters.keys()) if (library.sdkName !== undefined) this.exporters.delete(library);
  }

  private scopeOf(library: Library): LibraryScope {
    return this.scopes.get(library) ?? unrecorded(() => this.newScope(library));
  }

  private newScope(library: Library): LibraryScope {
    const scope: LibraryScope = { imports: new Map(), lookups: new Map() };
    this.scopes.set(library, scope);
    let importsCore = false;
    for (const link of library.links) {
      if (link.directive.kind !== 'import') continue;
      importsCore ||= link.sdkName === 'core';
      addImport(scope, link.directive.prefix ?? '', this.graph.targetOf(link), link.directive);
    }
    if (!importsCore) addImport(scope, '', this.graph.sdkLibrary('core'), WHOLE);
    return scope;
  }

  private sees(library: Library, prefix: string, home: Library, name: string): boolean {
    const targets = this.scopeOf(library).imports.get(prefix);
    if (!targets) return false;
    for (const exporter of home.incomingExports.length === 0 ? [home] : this.exportersOf(home, name)) {
      for (const directive of targets.get(exporter) ?? []) if (admits(directive, name)) return true;
    }
    return false;
  }

  private find(library: Library, name: string, prefix: string): readonly Declaration[] {
    const candidates = this.candidatesFor(name);
    let found = NOTHING;
    for (const file of candidates)
      if (file.library === library && !prefix) found = joined(found, file.declarationsNamed(name));
    if (found.length > 0 || name[0] === '_') return found;
    let inSdk = NOTHING;
    for (const file of candidates) {
      if (!this.sees(library, prefix, file.library, name)) continue;
      if (file.library.sdkName === undefined) found = joined(found, file.declarationsNamed(name));
      else inSdk = joined(inSdk, file.declarationsNamed(name));
    }
    // A clash with the SDK goes to the other side.
    return found.length > 0 ? found : inSdk;
  }

  private findExtensions(library: Library, member: string): Declaration[] {
    this.scopeOf(library);
    this.noticeNewFiles();
    const hash = outlineWord(member);
    const prefixes = [...this.scopeOf(library).imports.keys()];
    const isInScope = ({ node, file }: Declaration): boolean =>
      file.library === library ||
      (node.name !== '' &&
        node.name[0] !== '_' &&
        prefixes.some((prefix) => this.sees(library, prefix, file.library, node.name)));
    return this.extensionFiles
      .filter(
        (file) =>
          file.mayMention(hash) &&
          (file.library === library || (member[0] !== '_' && this.mayImport(library, file.library))),
      )
      .flatMap((file) => this.extensionsByWord.getOrInsertComputed(file, indexExtensions).get(hash) ?? [])
      .filter(
        ({ node, file }) =>
          isInScope({ node, file }) &&
          file.unit
            .bodyOf(node)
            .near(member)
            .some(({ name }) => name === member),
      );
  }

  /** Whether any chain of exports leads from an import of one library to the other, whatever it hides. */
  private mayImport(library: Library, home: Library): boolean {
    const imports = [...this.scopeOf(library).imports.values()];
    for (const exporter of exportersOf(home)) if (imports.some((targets) => targets.has(exporter))) return true;
    return false;
  }
}

/** A file's extensions, by the hash of each of their members' names. */
function indexExtensions(file: SourceFile): Map<number, Declaration<ClassDeclaration>[]> {
  const index = new Map<number, Declaration<ClassDeclaration>[]>();
  const extensions = file.declarations.filter(
    ({ node }) => node.kind === 'extension',
  ) as Declaration<ClassDeclaration>[];
  for (const extension of extensions)
    for (const word of new Set(file.unit.bodyOf(extension.node).memberWords))
      index.getOrInsert(word, []).push(extension);
  return index;
}

function joined(a: readonly Declaration[], b: readonly Declaration[]): readonly Declaration[] {
  return a.length === 0 ? b : [...a, ...b];
}

function addImport(
  { imports }: LibraryScope,
  prefix: string,
  target: Library | undefined,
  directive: Pick<Directive, 'combinators'>,
): void {
  const targets = imports.get(prefix) ?? new Map<Library, Pick<Directive, 'combinators'>[]>();
  imports.set(prefix, targets);
  if (target) targets.set(target, targets.get(target)?.concat(directive) ?? [directive]);
}
