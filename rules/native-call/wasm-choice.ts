// The imports that lead Wasm, and not dart2js, to `dart:io` or `dart:isolate`.
import path from 'node:path';
import { chosenCondition } from '../../src/program/conditions.ts';
import { admits, type Library, type Link, type SourceFile } from '../../src/program/library.ts';
import type { Program } from '../../src/program/program.ts';
import { GraphQuery } from '../../src/semantics/graph-query.ts';
import { exportsWebPlugin } from '../../src/semantics/plugins.ts';
import type { Directive } from '../../src/syntax/declaration-ast.ts';
import type { World } from '../../src/types/world.ts';
import { wordHash } from '../../wasm-runtime/word-filter.ts';
import { riskyNamesOf } from './throwing-members.ts';

/** An import of `dart:io` or `dart:isolate`. */
export interface NativeImport extends Pick<Directive, 'prefix' | 'combinators'> {
  sdkName: string;
  /** In words, the condition on which the compilers part ways. */
  fork: string;
}

const NATIVE_LIBRARIES = ['io', 'isolate'];
const NO_IMPORTS: readonly NativeImport[] = [];

/** Whether dart2js takes another file here than Wasm. */
function splitsCompilers(program: Program, link: Link): boolean {
  return link.directive.conditions.length > 0 && uriForJs(program, link) !== link.uri;
}

function uriForJs({ environment }: Program, { directive }: Link): string {
  return chosenCondition(environment, 'dart2js', directive)?.uri ?? directive.uri;
}

function isReachedWithoutFork(program: Program, library: Library): boolean {
  const importers = new Set([library]);
  for (const importer of importers) {
    if (!importer.reachedBy) return true;
    for (const link of importer.incoming) if (!splitsCompilers(program, link)) importers.add(link.from);
  }
  return false;
}

/**
 * The fork that chose this library, or one of its package that exports it. What such a library only imports is left out: the branch
 * that dart2js takes, which is never read, may import it too.
 */
function forkTo(program: Program, library: Library): Link | undefined {
  for (let link = library.reachedBy; link; link = link.from.reachedBy) {
    if (splitsCompilers(program, link)) return isReachedWithoutFork(program, library) ? undefined : link;
    if (link.directive.kind !== 'export' || link.from.package !== library.package) break;
  }
  return undefined;
}

/** Spares a large library from being typed for the sake of a harmless class such as `ContentType`. */
function usesRiskyName({ from, sdkName = '', directive }: Link): boolean {
  const { prefix } = directive;
  const names = riskyNamesOf(sdkName).filter((name) => admits(directive, name));
  const isUsedIn = (file: SourceFile, name: string): boolean =>
    file.mayMention(wordHash(name)) &&
    file.unit.tokens.findWord(name).some((at) => !prefix || file.unit.tokens.spells(at - 2, prefix));
  return from.files.some(
    (file) => (!prefix || file.mayMention(wordHash(prefix))) && names.some((name) => isUsedIn(file, name)),
  );
}

function describeFork({ environment }: Program, { condition, directive, from }: Link): string {
  const decisive = condition ?? chosenCondition(environment, 'dart2js', directive);
  const value = condition ? 'true under Wasm and false for dart2js' : 'false under Wasm';
  return `${decisive?.name} is ${value} in ${path.basename(from.path)}`;
}

const NATIVE_IMPORTS: GraphQuery<NativeImport[]> = new GraphQuery('native-imports', (program) => {
  const found = new Map<Library, NativeImport[]>();
  for (const sdkName of NATIVE_LIBRARIES) {
    for (const link of program.sdkLinks.get(sdkName) ?? []) {
      if (link.directive.kind !== 'import' || link.from.sdkName !== undefined) continue;
      const fork = splitsCompilers(program, link) ? link : forkTo(program, link.from);
      if (!fork || exportsWebPlugin(program, fork, uriForJs(program, fork)) || !usesRiskyName(link)) continue;
      const { prefix, combinators } = link.directive;
      const nativeImport = { sdkName, prefix, combinators, fork: describeFork(program, fork) };
      found.set(link.from, [...(found.get(link.from) ?? []), nativeImport]);
    }
  }
  return found;
});

export function nativeImportsOf({ names }: World, library: Library): readonly NativeImport[] {
  return NATIVE_IMPORTS.about(library, names) ?? NO_IMPORTS;
}
