// Seeded programs that mix interop declarations, their uses and conditional imports.
import type { Program } from '../claims.ts';
import { conditionalImport } from './conditional-imports.ts';
import { externalConstructor, externalMember, sdkTearOff } from './externals.ts';
import { assemble, Fragment, Random } from './fragment.ts';
import { conditionalLibrary, convertedFunction, exportedClass, instanceTest, typeTest } from './uses.ts';

/** Each kind of fragment, with how often it comes. */
const WEIGHTS: readonly [(fragment: Fragment) => void, number][] = [
  [externalMember, 6],
  [externalConstructor, 2],
  [sdkTearOff, 1],
  [convertedFunction, 3],
  [instanceTest, 2],
  [typeTest, 2],
  [exportedClass, 2],
  [conditionalLibrary, 1],
  [conditionalImport, 8],
];
const WRITERS = WEIGHTS.flatMap(([write, weight]) => Array.from({ length: weight }, () => write));

export interface GeneratedProgram extends Program {
  fragments: readonly Fragment[];
}

export function programOf(name: string, fragments: readonly Fragment[]): GeneratedProgram {
  return { name, options: {}, files: assemble(fragments), fragments };
}

export function* generatePrograms(seed: number): Generator<GeneratedProgram, never> {
  const random = new Random(seed);
  for (let count = 0; ; count++) {
    const fragments = Array.from({ length: 2 + random.below(2) }, (_, index) => new Fragment(random, index));
    for (const fragment of fragments) random.pick(WRITERS)(fragment);
    yield programOf(`generated-${seed}-${count}`, fragments);
  }
}
