// A fork is a conditional directive on which Wasm does not take the default file, the one that the analyzer sees.

import { wordHash } from '../../wasm-runtime/word-filter.ts';
import type { Unit } from '../syntax/unit.ts';
import type { Library, Link } from './library.ts';
import type { Program } from './program.ts';
import { resolveUri } from './uris.ts';

export function isFork({ condition, uri, directive }: Link): boolean {
  return condition !== undefined && uri !== directive.uri;
}

export function forksOf(program: Program): Link[] {
  const forks: Link[] = [];
  for (const library of program.libraries) for (const link of library.links) if (isFork(link)) forks.push(link);
  return forks;
}

/** The library that Wasm takes, and all that it exports. */
export function chosenLibraries(program: Program, fork: Link): Set<Library> {
  const target = program.targetOf(fork);
  const reached = new Set(target ? [target] : []);
  for (const library of reached) {
    for (const link of library.links) {
      const exported = link.directive.kind === 'export' ? program.targetOf(link) : undefined;
      if (exported) reached.add(exported);
    }
  }
  return reached;
}

/** What the default file of a fork offers, as far as a scan tells. */
export interface DefaultSide {
  /** Of the file, its parts and all that it exports. */
  paths: Set<string>;
  /** The hashes of their top-level names, and of their extensions' members. */
  words: Set<number>;
  /** It may offer more: a file could not be read, or an extension has an operator, which is used without a name. */
  isOpen: boolean;
}

function addExtensionMembers(side: DefaultSide, unit: Unit): void {
  for (const node of unit.declarations) {
    for (const member of node.kind === 'extension' ? unit.parseMembers(node) : []) {
      side.isOpen ||= member.kind === 'operator' || member.name === 'call';
      side.words.add(wordHash(member.name));
    }
  }
}

/** Files that Wasm's side has too are passed over, as they mean the same on both. */
export function defaultSideOf(program: Program, fork: Link, chosen: ReadonlySet<Library>): DefaultSide {
  const { project, sources } = program;
  const side: DefaultSide = { paths: new Set(), words: new Set(), isOpen: false };
  const pending: [uri: string, from: string][] = [[fork.directive.uri, fork.from.path]];
  for (const [uri, from] of pending) {
    const target = resolveUri(uri, from, project.packageOf(from), project.packages);
    const path =
      'path' in target ? target.path : 'sdkLibrary' in target ? project.sdk.libraryPath(target.sdkLibrary) : undefined;
    if (path !== undefined && side.paths.has(path)) continue;
    const text = path && 'sdkLibrary' in target ? project.sdk.outlineText(path) : undefined;
    const content = path === undefined ? undefined : sources.load(path, project.dartVersion, text);
    if (path === undefined || !content || 'failure' in content) {
      side.isOpen = true;
      continue;
    }
    side.paths.add(path);
    const { declaredWords, declaresExtension, directives, versionOverride } = content.summary;
    for (const directive of directives) if (directive.kind !== 'import') pending.push([directive.uri, path]);
    const shared = program.libraryAt(path);
    if (shared && chosen.has(shared) && !hidesAny(chosen)) continue;
    for (const word of declaredWords) side.words.add(word);
    if (declaresExtension)
      addExtensionMembers(side, content.unit ?? sources.parse(path, versionOverride ?? project.dartVersion, text));
  }
  return side;
}

/** A `show` or `hide` on Wasm's side can take away a name of a file that both sides export. */
function hidesAny(libraries: ReadonlySet<Library>): boolean {
  return [...libraries].some(({ links }) =>
    links.some(({ directive }) => directive.kind === 'export' && directive.combinators.length > 0),
  );
}
