// Runs the rules that choose their own code, as the search for compile errors does.
import { RULES } from '../../rules/index.ts';
import type { Library } from '../program/library.ts';
import type { World } from '../types/world.ts';
import { emptyResult, type LibraryResult } from './library-result.ts';
import { typedContext } from './typed-context.ts';

const FILE_RULES = RULES.flatMap((rule) => rule.wholeFiles ?? []);

export function needsWholeFiles(world: World, library: Library): boolean {
  return FILE_RULES.some((rule) => rule.selects(world, library));
}

export function checkWholeFiles(
  world: World,
  library: Library,
  isExhaustive: boolean,
  result = emptyResult(),
): LibraryResult {
  const rules = FILE_RULES.filter((rule) => isExhaustive || rule.selects(world, library));
  for (const file of library.files)
    for (const rule of rules) rule.check({ ...typedContext(world, file, undefined, result), isExhaustive });
  return result;
}
