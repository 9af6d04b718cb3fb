// The types of a program as if it were different. Trial checks build on this, and so does the blaming of a fork.
import type { Compiler } from '../program/conditions.ts';
import { Names } from '../program/names.ts';
import { Program } from '../program/program.ts';
import type { Sources } from '../program/sources.ts';
import type { Directive } from '../syntax/declaration-ast.ts';
import { World } from '../types/world.ts';

export interface Variation {
  /** The libraries to start from. By default, all of the program's. */
  libraries?: readonly string[];
  /** Where the files come from. With the program's own, which is the default, both share their syntax trees. */
  sources?: Sources;
  /** The conditional directives that take their default file. */
  defaulted?: Iterable<Directive>;
  /** Whose conditions decide. By default, Wasm's. */
  compiler?: Compiler;
}

export function variantOf(world: World, { libraries, sources, defaulted, compiler }: Variation): World {
  const { program } = world.names;
  const entryPoints = (libraries ?? program.libraries.map(({ path }) => path)).map((path) => ({ path }));
  const project = { ...program.project, entryPoints };
  const variant = new Program(project, program.environment, sources ?? program.sources, new Set(defaulted), compiler);
  return new World(new Names(variant), world.hierarchyWalker);
}
