// A requirement is a recorded read in a form that outlives the check: the question, and a fingerprint of its answer.
import { Library, type SourceFile } from '../../program/library.ts';
import { Lookup, type Names } from '../../program/names.ts';
import { type Dependency, EVERYTHING, FileText, PackageGraph, WHOLE_GRAPH } from '../../program/reads.ts';
import { isPublished } from '../../project/pub-cache.ts';
import { NO_DIGEST } from '../../project/stamps.ts';
import { GraphAnswer, GraphQuery } from '../../semantics/graph-query.ts';
import { Fingerprint } from './fingerprint.ts';
import { LIBRARY_ENTRY, manifestOf } from './manifest.ts';

export interface Requirement {
  kind: Lookup['kind'] | 'query' | 'closure' | 'package' | 'text' | 'graph' | 'everything';
  /** The library that the question is about; for `text`, the file. */
  path: string;
  /** The name that was looked up, the query's name, or the package's. */
  key: string;
  answer: number;
}

/** Only a change to the API of a library that the querying library reaches can give a lookup another answer. */
export function isLookup({ kind }: Requirement): boolean {
  return kind === 'name' || kind === 'extensions' || kind === 'library';
}

/** Whether it can be tested in a program that has nothing in common with this one but published packages. */
export function isPortable({ kind }: Requirement): boolean {
  return kind === 'closure' || kind === 'package' || kind === 'query';
}

/** Whether a file is told from its earlier self by its digest alone. It is seldom edited, and a manifest takes a parse. */
export function goesByDigest({ library, summary }: SourceFile): boolean {
  return summary.digest !== NO_DIGEST && isPublished(library.package);
}

function fingerprintOf(file: SourceFile, name: string): number {
  return goesByDigest(file) ? file.summary.digest : (manifestOf(file).get(name) ?? 0);
}

/** The reads that rest on no other, including those made indirectly through memoised values. */
function leavesOf(reads: ReadonlySet<Dependency>): Dependency[] {
  const reached = new Set(reads);
  const leaves: Dependency[] = [];
  for (const dependency of reached) {
    if (dependency.dependencies) for (const further of dependency.dependencies) reached.add(further);
    else leaves.push(dependency);
  }
  return leaves;
}

/** Fingerprints of all that published code imports. Undefined for other code. */
export interface ClosureSource {
  closureOf(library: Library): number | undefined;
  /** Of all the package's libraries that are in the program. */
  closureOfPackage(name: string): number | undefined;
}

/** Turns what a check read into requirements, and tells whether earlier ones hold in this program. */
export class Requirements {
  private readonly ofReads: Map<Dependency | string, Requirement | undefined> = new Map();
  private readonly validity: Map<Requirement, boolean> = new Map();
  private readonly settings: Map<Library, number> = new Map();

  constructor(
    private readonly names: Names,
    /** Whether a file is as the last check read it. */
    private readonly isUnchanged: (path: string) => boolean,
    private readonly closures: ClosureSource | undefined,
  ) {}

  /** What the reads of a question about this library require. */
  behind(library: Library, reads: ReadonlySet<Dependency>): Requirement[] {
    const leaves = leavesOf(reads);
    const closures = this.closuresBehind(library, leaves);
    const requirements = new Set<Requirement>(closures);
    for (const read of leaves) {
      const requirement = !closures || read instanceof GraphAnswer ? this.of(read) : undefined;
      if (requirement) requirements.add(requirement);
    }
    return [...requirements];
  }

  holds(requirement: Requirement): boolean {
    let isValid = this.validity.get(requirement);
    if (isValid === undefined) {
      isValid = this.askAgain(requirement);
      this.validity.set(requirement, isValid);
    }
    return isValid;
  }

  /**
   * For a published library, the closures that cover all its reads of names, bodies and links. A read gets outside its
   * own closure only by way of the whole graph, of its package's, or of a library that was asked for by its path.
   */
  private closuresBehind(library: Library, leaves: readonly Dependency[]): Requirement[] | undefined {
    if (this.closures?.closureOf(library) === undefined || leaves.includes(WHOLE_GRAPH) || leaves.includes(EVERYTHING))
      return undefined;
    const requirements = new Map<Library | string, Requirement>();
    for (const read of [library, ...leaves]) {
      if (read instanceof PackageGraph) {
        const answer = this.closures?.closureOfPackage(read.name);
        if (answer === undefined) return undefined;
        requirements.set(read.name, { kind: 'package', path: '', key: read.name, answer });
      } else if (read instanceof Library && read.sdkName === undefined) {
        const answer = this.closures?.closureOf(read);
        if (answer === undefined) return undefined;
        requirements.set(read, { kind: 'closure', path: read.path, key: '', answer });
      }
    }
    return [...requirements.values()];
  }

  private askAgain({ kind, path, key, answer }: Requirement): boolean {
    if (kind === 'everything') return false;
    if (kind === 'text') return this.isUnchanged(path);
    if (kind === 'graph') return this.of(WHOLE_GRAPH)?.answer === answer;
    if (kind === 'package') return this.closures?.closureOfPackage(key) === answer;
    const library = this.names.program.libraryAt(path);
    if (kind === 'closure') return library !== undefined && this.closures?.closureOf(library) === answer;
    const read =
      library &&
      (kind === 'query' ? GraphQuery.named(key)?.ask(library, this.names) : this.names.ask(library, kind, key));
    return read !== undefined && this.of(read)?.answer === answer;
  }

  private of(read: Dependency): Requirement | undefined {
    const identity = read instanceof FileText ? read.path : read;
    if (!this.ofReads.has(identity)) this.ofReads.set(identity, this.describe(read));
    return this.ofReads.get(identity);
  }

  /** Undefined for a read inside the SDK, as any change to the SDK discards every result. */
  private describe(read: Dependency): Requirement | undefined {
    if (read === EVERYTHING) return { kind: 'everything', path: '', key: '', answer: 0 };
    if (read instanceof Library || read instanceof PackageGraph) return this.of(WHOLE_GRAPH);
    if (read === WHOLE_GRAPH) return { kind: 'graph', path: '', key: '', answer: this.graphFingerprint() };
    if (read instanceof FileText) return { kind: 'text', path: read.path, key: '', answer: 0 };
    if (!(read instanceof Lookup || read instanceof GraphAnswer))
      throw new Error('the cache does not know how to repeat a recorded read');
    const { path, sdkName } = read.library;
    if (sdkName !== undefined) return undefined;
    if (read instanceof Lookup) return { kind: read.kind, path, key: read.key, answer: this.lookupFingerprint(read) };
    const answer = new Fingerprint().addText(JSON.stringify(read.value ?? null)).value;
    return { kind: 'query', path, key: read.queryName, answer };
  }

  private graphFingerprint(): number {
    const { libraries, project } = this.names.program;
    const fingerprint = new Fingerprint().addText(JSON.stringify(project.entryPoints));
    for (const { path, files } of libraries) {
      const { digest, directives } = files[0].summary;
      if (goesByDigest(files[0])) fingerprint.add(digest);
      else fingerprint.addText(path).addText(JSON.stringify(directives));
    }
    return fingerprint.value;
  }

  private lookupFingerprint({ declarations }: Lookup): number {
    const answer = new Fingerprint();
    for (const { file, node } of declarations) {
      answer.addFingerprint(this.settingOf(file.library)).addText(node.name);
      if (file.library.sdkName === undefined) answer.addFingerprint(fingerprintOf(file, node.name)).add(file.version);
    }
    return answer.value;
  }

  /** What a declaration takes from its library: its identity, its annotations and its prefixes. */
  private settingOf(library: Library): number {
    let setting = this.settings.get(library);
    if (setting === undefined) {
      const fingerprint = new Fingerprint().addText(library.path);
      if (library.sdkName === undefined) fingerprint.addFingerprint(fingerprintOf(library.files[0], LIBRARY_ENTRY));
      for (const { directive } of library.links) if (directive.prefix) fingerprint.addText(directive.prefix);
      setting = fingerprint.value;
      this.settings.set(library, setting);
    }
    return setting;
  }
}
