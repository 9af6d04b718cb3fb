import { mayHaveWord } from '../../wasm-runtime/word-filter.ts';
import type { Package } from '../project/model.ts';
import type { Condition, Directive, TopLevelDeclaration } from '../syntax/declaration-ast.ts';
import type { Positions } from '../syntax/positions.ts';
import type { Unit } from '../syntax/unit.ts';
import type { Version } from '../syntax/version.ts';
import { type Dependency, FileText, noteRead, WHOLE_GRAPH } from './reads.ts';
import type { FileContent, FileSummary, Sources } from './sources.ts';
import { uriOf } from './uris.ts';

/** A top-level declaration, with the place that gives its names their meaning. */
export interface Declaration<Node extends TopLevelDeclaration = TopLevelDeclaration> {
  node: Node;
  file: SourceFile;
}

/** A library's main file or one of its parts. */
export class SourceFile {
  readonly summary: FileSummary;
  readonly version: Version;
  private byName: Map<string, Declaration[]> | undefined;
  private all: Declaration[] | undefined;
  private knownUri: string | undefined;

  constructor(
    readonly path: string,
    readonly library: Library,
    readonly content: FileContent,
    defaultVersion: Version,
    private readonly sources: Sources,
    private readonly text: string | undefined,
  ) {
    this.summary = content.summary;
    this.version = content.summary.versionOverride ?? defaultVersion;
  }

  get uri(): string {
    const { sdkName, package: owner } = this.library;
    this.knownUri ??= sdkName === undefined ? uriOf(this.path, owner) : `dart:${sdkName}`;
    return this.knownUri;
  }

  /** It is one of the embedded stand-ins for the SDK. */
  get isOutline(): boolean {
    return this.text !== undefined;
  }

  get unit(): Unit {
    if (this.content.unit?.version !== this.version)
      this.content.unit = this.sources.parse(this.path, this.version, this.text);
    return this.content.unit;
  }

  get positions(): Positions {
    noteRead(new FileText(this.path));
    this.content.positions ??= this.sources.positions(this.path, this.content.unit);
    return this.content.positions;
  }

  get declarations(): readonly Declaration[] {
    this.all ??= this.unit.declarations.map((node) => ({ node, file: this }));
    return this.all;
  }

  declarationsNamed(name: string): readonly Declaration[] {
    if (!this.byName) {
      this.byName = new Map();
      for (const declaration of this.declarations) {
        const namesakes = this.byName.get(declaration.node.name);
        if (namesakes) namesakes.push(declaration);
        else this.byName.set(declaration.node.name, [declaration]);
      }
    }
    return this.byName.get(name) ?? [];
  }

  mayMention(wordHash: number): boolean {
    return mayHaveWord(this.summary.wordFilter, wordHash);
  }
}

/** An import or export, as Wasm's conditions decide it. */
export interface Link {
  from: Library;
  directive: Directive;
  condition: Condition | undefined;
  /** The chosen URI, as written. */
  uri: string;
  sdkName: string | undefined;
  /** Undefined if it cannot be read, and for a `dart:` library until `Program.targetOf` loads it. */
  target: Library | undefined;
}

/** As a dependency, it stands for being in the program, and for where its directives lead. */
export class Library implements Dependency {
  readonly dependencies: undefined;
  /** The main file first. */
  readonly files: SourceFile[] = [];

  readonly package: Package | undefined;
  private readonly ownLinks: Link[] = [];
  private readonly linksHere: Link[] = [];
  private readonly exportsOfThis: Link[] = [];

  constructor(
    readonly path: string,
    owner: Package | undefined,
    /** The `x` of `dart:x`. */
    readonly sdkName: string | undefined,
    private readonly firstLinkHere: Link | undefined,
  ) {
    this.package = owner;
  }

  /** Its imports and exports. */
  get links(): Link[] {
    noteRead(this);
    return this.ownLinks;
  }

  /** The imports and exports that lead here. */
  get incoming(): Link[] {
    noteRead(WHOLE_GRAPH);
    return this.linksHere;
  }

  get incomingExports(): Link[] {
    noteRead(WHOLE_GRAPH);
    return this.exportsOfThis;
  }

  /** The last link of a shortest chain from an entry point. */
  get reachedBy(): Link | undefined {
    noteRead(WHOLE_GRAPH);
    return this.firstLinkHere;
  }

  get uri(): string {
    return this.files[0].uri;
  }

  get version(): Version {
    return this.files[0].version;
  }

  /** A shortest chain of libraries from an entry point to this one. */
  get chain(): Library[] {
    const chain: Library[] = [this];
    for (let link = this.reachedBy; link; link = link.from.reachedBy) chain.push(link.from);
    return chain.reverse();
  }
}

/** Whether a directive's `show` and `hide` let a name through. */
export function admits(directive: Pick<Directive, 'combinators'>, name: string): boolean {
  for (const { shows, names } of directive.combinators) if (names.includes(name) !== shows) return false;
  return true;
}

/** One of the two libraries of `package:js`, which the compiler treats as if they were the SDK's. */
export function isPackageJs(library: Library): boolean {
  return (
    library.package?.name === 'js' &&
    (library.uri === 'package:js/js.dart' || library.uri === 'package:js/js_util.dart')
  );
}
