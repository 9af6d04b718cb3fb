// The imports that lead Wasm, and not dart2js, to `dart:io` or `dart:isolate`.
import path from 'node:path';
import { chosenCondition } from '../../src/program/conditions.ts';
import { admits, type Library, type Link, type SourceFile } from '../../src/program/library.ts';
import type { Program } from '../../src/program/program.ts';
import { exportsWebPlugin } from '../../src/semantics/plugins.ts';
import { wordHash } from '../../wasm-runtime/word-filter.ts';
import { riskyNamesOf } from './throwing-members.ts';

export interface NativeImport {
  /** The import of `dart:io` or `dart:isolate`. */
  link: Link;
  /** The conditional directive on which the compilers part ways. */
  fork: Link;
}

const NATIVE_LIBRARIES = ['io', 'isolate'];
const NO_IMPORTS: readonly NativeImport[] = [];
const byProgram: WeakMap<Program, Map<Library, NativeImport[]>> = new WeakMap();

function isFork(program: Program, link: Link): boolean {
  return link.directive.conditions.length > 0 && uriForJs(program, link) !== link.uri;
}

function uriForJs({ environment }: Program, { directive }: Link): string {
  return chosenCondition(environment, 'dart2js', directive)?.uri ?? directive.uri;
}

function isReachedWithoutFork(program: Program, library: Library): boolean {
  const importers = new Set([library]);
  for (const importer of importers) {
    if (!importer.reachedBy) return true;
    for (const link of importer.incoming) if (!isFork(program, link)) importers.add(link.from);
  }
  return false;
}

/**
 * The fork that chose this library, or one of its package that exports it. What such a library only imports is left out: the branch
 * that dart2js takes, which is never read, may import it too.
 */
function forkTo(program: Program, library: Library): Link | undefined {
  for (let link = library.reachedBy; link; link = link.from.reachedBy) {
    if (isFork(program, link)) return isReachedWithoutFork(program, library) ? undefined : link;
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

function findNativeImports(program: Program): Map<Library, NativeImport[]> {
  const found = new Map<Library, NativeImport[]>();
  for (const link of NATIVE_LIBRARIES.flatMap((name) => program.sdkLinks.get(name) ?? [])) {
    if (link.directive.kind !== 'import' || link.from.sdkName !== undefined) continue;
    const fork = isFork(program, link) ? link : forkTo(program, link.from);
    if (fork && !exportsWebPlugin(program, fork, uriForJs(program, fork)) && usesRiskyName(link))
      found.set(link.from, [...(found.get(link.from) ?? []), { link, fork }]);
  }
  return found;
}

export function nativeImportsOf(program: Program, library: Library): readonly NativeImport[] {
  if (!byProgram.has(program)) byProgram.set(program, findNativeImports(program));
  return byProgram.get(program)?.get(library) ?? NO_IMPORTS;
}

export function describeFork({ environment }: Program, { condition, directive, from }: Link): string {
  const decisive = condition ?? chosenCondition(environment, 'dart2js', directive);
  const value = condition ? 'true under Wasm and false for dart2js' : 'false under Wasm';
  return `${decisive?.name} is ${value} in ${path.basename(from.path)}`;
}
