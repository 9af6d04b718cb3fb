// The import graph as pana sees it, whose conditions differ from the compiler's.
import { basename, dirname, join } from 'node:path';
import { describeBrokenUri, describeFault } from '../program/problems.ts';
import type { Sources } from '../program/sources.ts';
import { resolveUri, uriOf } from '../program/uris.ts';
import type { Package, Problem, Project } from '../project/model.ts';
import type { Directive } from '../syntax/declaration-ast.ts';
import type { Version } from '../syntax/version.ts';
import type { PanaRule } from './model.ts';
import { type Choice, choiceOf, isAllowed, isExempt } from './rule.ts';

export interface TagLibrary {
  path: string;
  uri: string;
  package: Package | undefined;
  /** The last edge of a shortest chain from a root. */
  reachedBy: Edge | undefined;
  incoming: Edge[];
}

export interface Edge {
  from: TagLibrary;
  directive: Directive;
  choice: Choice;
}

export class TagGraph {
  /** The directives that lead to a `dart:` library which is not allowed, nearest to a root first. */
  readonly forbidden: { edge: Edge; library: string }[] = [];
  private readonly libraries: Map<string, TagLibrary> = new Map();
  /** By what is missing or broken, so that each is told once. */
  private readonly faults: Map<string, Problem> = new Map();

  constructor(
    roots: readonly string[],
    private readonly rule: PanaRule,
    private readonly project: Project,
    private readonly sources: Sources,
  ) {
    for (const root of roots) this.reach(root, undefined);
    // The map grows as we go, which makes the walk breadth first.
    for (const library of this.libraries.values()) this.follow(library);
  }

  get problems(): Problem[] {
    return [...this.faults.values()];
  }

  lineOf({ from, directive }: Edge): number {
    return this.lineAt(from, directive.from);
  }

  private lineAt({ path }: TagLibrary, offset: number): number {
    return this.sources.positions(path, undefined).lineOf(offset);
  }

  private placeOf(edge: Edge | undefined): Pick<Problem, 'path' | 'line'> {
    return edge ? { path: edge.from.path, line: this.lineOf(edge) } : {};
  }

  private versionOf(library: TagLibrary): Version {
    return library.package?.languageVersion ?? this.project.dartVersion;
  }

  private reach(path: string, edge: Edge | undefined): void {
    // A link to its own folder would give a file endless paths.
    const key = join(this.sources.realPath(dirname(path)), basename(path));
    const library = this.libraries.getOrInsertComputed(key, () => {
      const owner = this.project.packageOf(path);
      return { path, uri: uriOf(path, owner), package: owner, reachedBy: edge, incoming: [] };
    });
    if (edge) library.incoming.push(edge);
  }

  private follow(library: TagLibrary): void {
    const { path, reachedBy } = library;
    if (isExempt(library.uri)) return;
    const version = this.versionOf(library);
    const content = this.sources.load(path, version);
    if ('failure' in content) {
      const uri = reachedBy?.choice.uri ?? library.uri;
      this.faults.set(path, describeBrokenUri(uri, { ...content, path }, this.project, this.placeOf(reachedBy)));
      return;
    }
    const { directives, faults, isPart } = content.summary;
    const [fault] = faults.toSorted((a, b) => a.offset - b.offset);
    if (fault) this.faults.set(path, describeFault(fault, version, { path, line: this.lineAt(library, fault.offset) }));
    for (const directive of isPart ? [] : directives)
      if (directive.kind !== 'part') this.addEdge({ from: library, directive, choice: choiceOf(directive, this.rule) });
  }

  private addEdge(edge: Edge): void {
    const { from, choice } = edge;
    if (isExempt(choice.uri)) return;
    const resolution = resolveUri(choice.uri, from.path, from.package, this.project.packages);
    if ('path' in resolution) {
      this.reach(resolution.path, edge);
    } else if ('sdkLibrary' in resolution) {
      if (!isAllowed(resolution.sdkLibrary)) this.forbidden.push({ edge, library: `dart:${resolution.sdkLibrary}` });
    } else if (!('missingPackage' in resolution && this.project.needsPubGet)) {
      this.faults.getOrInsertComputed('missingPackage' in resolution ? resolution.missingPackage : choice.uri, () =>
        describeBrokenUri(choice.uri, resolution, this.project, this.placeOf(edge)),
      );
    }
  }
}
