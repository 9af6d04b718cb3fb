// Errors that a fork causes in directives, where no name is used yet.
import { forksOf } from '../../program/forks.ts';
import { admits, type Library, type Link } from '../../program/library.ts';
import type { Names } from '../../program/names.ts';
import { exportersOf } from '../../program/readers.ts';
import type { ByteRange } from '../../syntax/declaration-ast.ts';
import { GraphQuery } from '../graph-query.ts';

export interface DirectiveError {
  place: ByteRange;
  message: string;
}

function exportsOf(library: Library): Link[] {
  return library.links.filter(({ directive, target }) => directive.kind === 'export' && target && !target.sdkName);
}

/** The library, and all that it exports at any distance. */
function exportedLibraries(library: Library): Set<Library> {
  const reached = new Set([library]);
  for (const one of reached) for (const { target } of exportsOf(one)) reached.add(target as Library);
  return reached;
}

/** The names of `offered` that another of the exporter's libraries may declare too. Only their files are parsed. */
function contestedNames(exporter: Library, offered: ReadonlySet<Library>): string[] {
  const others = [...exportedLibraries(exporter)].filter((one) => one !== exporter && !offered.has(one));
  const words = new Set(others.flatMap(({ files }) => files.flatMap(({ summary }) => [...summary.declaredWords])));
  return [...offered]
    .flatMap(({ files }) => files)
    .filter(({ summary }) => summary.declaredWords.some((word) => words.has(word)))
    .flatMap(({ declarations }) => declarations.map(({ node }) => node.name))
    .filter((name) => name !== '' && name[0] !== '_');
}

function exportClashes(names: Names, exporter: Library, target: Library): DirectiveError[] {
  const exports = exportsOf(exporter);
  if (exports.length < 2) return [];
  return [...new Set(contestedNames(exporter, exportedLibraries(target)))].flatMap((name) => {
    const homesOf = (library: Library): string[] =>
      names.exported(library, name).flatMap(({ node, file }) => (node.kind === 'setter' ? [] : [file.library.uri]));
    const homes = [...new Set(homesOf(exporter))].sort();
    const bringing = exports.filter(
      (link) => admits(link.directive, name) && homesOf(link.target as Library).length > 0,
    );
    // A clash further down is reported there.
    if (homes.length < 2 || bringing.length < 2) return [];
    const { from, to } = bringing[bringing.length - 1].directive;
    return [{ place: { from, to }, message: `under Wasm '${name}' is exported from both ${homes[0]} and ${homes[1]}` }];
  });
}

function importFault(names: Names, { directive, uri }: Link, target: Library): string | undefined {
  if (target.files[0].summary.isPart) return `Wasm takes '${uri}', which is a part and no library`;
  if (!directive.isDeferred) return undefined;
  const extension = [...exportedLibraries(target)]
    .flatMap(({ files }) => files.flatMap((file) => (file.summary.declaresExtension ? file.declarations : [])))
    .map(({ node }) => (node.kind === 'extension' && node.name[0] !== '_' ? node.name : ''))
    .find((name) => name !== '' && admits(directive, name) && names.exported(target, name).length > 0);
  return extension && `a deferred import must hide the extension '${extension}', which Wasm's '${uri}' has`;
}

export const DIRECTIVE_ERRORS: GraphQuery<DirectiveError[]> = new GraphQuery('directive-errors', (program, names) => {
  const errors = new Map<Library, DirectiveError[]>();
  const add = (library: Library, found: readonly DirectiveError[]): void => {
    if (found.length > 0) errors.getOrInsert(library, []).push(...found);
  };
  for (const fork of forksOf(program)) {
    const { target, directive, from } = fork;
    if (!target || target.sdkName !== undefined) continue;
    const message = importFault(names, fork, target);
    if (message) add(from, [{ place: { from: directive.from, to: directive.to }, message }]);
    if (directive.kind === 'export')
      for (const exporter of exportersOf(from)) add(exporter, exportClashes(names, exporter, target));
  }
  return errors;
});
