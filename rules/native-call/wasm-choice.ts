// The imports that lead Wasm, and not dart2js, to `dart:io` or `dart:isolate`.

import { admits, type Library, type Link, type SourceFile } from '../../src/program/library.ts';
import { GraphQuery } from '../../src/semantics/graph-query.ts';
import { exportsWebPlugin } from '../../src/semantics/plugins.ts';
import { describeSplit, splitsCompilers, splitTo, uriForJs } from '../../src/semantics/wasm-only.ts';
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

const NATIVE_IMPORTS: GraphQuery<NativeImport[]> = new GraphQuery('native-imports', (program) => {
  const found = new Map<Library, NativeImport[]>();
  for (const sdkName of NATIVE_LIBRARIES) {
    for (const link of program.sdkLinks.get(sdkName) ?? []) {
      if (link.directive.kind !== 'import' || link.from.sdkName !== undefined) continue;
      const fork = splitsCompilers(program, link) ? link : splitTo(program, link.from);
      if (!fork || exportsWebPlugin(program, fork, uriForJs(program, fork)) || !usesRiskyName(link)) continue;
      const { prefix, combinators } = link.directive;
      const nativeImport = { sdkName, prefix, combinators, fork: describeSplit(program, fork) };
      found.set(link.from, [...(found.get(link.from) ?? []), nativeImport]);
    }
  }
  return found;
});

export function nativeImportsOf({ names }: World, library: Library): readonly NativeImport[] {
  return NATIVE_IMPORTS.about(library, names) ?? NO_IMPORTS;
}
