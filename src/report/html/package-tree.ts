// The import graph, folded to packages and cut down to shortest chains.

import type { Finding } from '../../findings/schema.ts';
import type { Library } from '../../program/library.ts';
import type { Program } from '../../program/program.ts';
import { extendChain } from '../package-chain.ts';
import { byWeight, NO_PACKAGE, packageNameOf } from './tally.ts';

export const REGISTRANT: string = '(web plugins)';

/** A package as one chain reaches it. A package whose findings come in by two chains has two nodes. */
export interface PackageNode {
  name: string;
  children: PackageNode[];
  own: Finding[];
  /** The findings of this node and all its descendants. */
  below: Finding[];
}

function emptyNode(name: string): PackageNode {
  return { name, children: [], own: [], below: [] };
}

export class PackageTrees {
  /** The packages along the shortest chain to each library, by its URI. */
  private readonly chains: Map<string, readonly string[]> = new Map();
  /** The library through which each package is first reached. */
  readonly packages: Map<string, Library> = new Map();

  constructor(
    { project, libraries }: Program,
    private readonly findings: readonly Finding[],
  ) {
    const pluginFiles = new Set(project.entryPoints.flatMap(({ path, plugin }) => (plugin ? [path] : [])));
    // A library comes after the one that it is reached from.
    for (const library of libraries) {
      const name = library.package?.name ?? NO_PACKAGE;
      if (!this.packages.has(name)) this.packages.set(name, library);
      const { reachedBy, path, uri } = library;
      const isRegistered = pluginFiles.has(path) && library.package?.origin !== 'app';
      const before = reachedBy ? this.chainTo(reachedBy.from.uri) : isRegistered ? [REGISTRANT] : [];
      this.chains.set(uri, extendChain(before, name));
    }
  }

  /** The roots of the chains that end in a finding, and with `all`, of one chain to every other package too. */
  roots(extent: 'findings' | 'all'): PackageNode[] {
    const top = emptyNode('');
    const shown = new Set<string>();
    const add = (chain: readonly string[], findings: readonly Finding[]): void => {
      let node = top;
      for (const name of chain) {
        const { children } = node;
        node = children.find((child) => child.name === name) ?? emptyNode(name);
        if (!children.includes(node)) children.push(node);
        node.below.push(...findings);
        shown.add(name);
      }
      node.own.push(...findings);
    };
    for (const finding of this.findings) {
      const chain = this.chainTo(finding.via.findLast((uri) => this.chains.has(uri)) ?? '');
      add(extendChain(chain, packageNameOf(finding)), [finding]);
    }
    if (extent === 'all')
      for (const [name, library] of this.packages) if (!shown.has(name)) add(this.chainTo(library.uri), []);
    const sort = (node: PackageNode): void => {
      node.children.sort((a, b) => byWeight(a.below, b.below) || (a.name < b.name ? -1 : 1)).forEach(sort);
    };
    top.children.forEach(sort);
    return top.children.sort((a, b) => Number(a.name === REGISTRANT) - Number(b.name === REGISTRANT));
  }

  private chainTo(uri: string): readonly string[] {
    return this.chains.get(uri) ?? [];
  }
}
