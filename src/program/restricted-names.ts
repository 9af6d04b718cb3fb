// The names whose mere use can be an error, for the rule on interop declarations.
import { Token } from '../../wasm-runtime/token.ts';
import { has, Modifier } from '../syntax/declaration-ast.ts';
import { externalFunctionWords } from '../syntax/external-functions.ts';
import type { Exposure } from './exposure.ts';
import type { Library, SourceFile } from './library.ts';
import type { LibraryExposure } from './library-exposure.ts';

export type RestrictedNames = Pick<LibraryExposure, 'externalWords' | 'constructorWords'>;

function annotatedClassWords(exposure: Exposure, file: SourceFile): number[] {
  return file.declarations
    .filter(
      (declaration) =>
        (declaration.node.kind === 'typedef' ||
          (declaration.node.kind === 'class' && declaration.node.metadata.length > 0)) &&
        exposure.carriedBy(declaration),
    )
    .map(({ node }) => file.unit.tokens.values[node.nameToken]);
}

/** A constant that is the tear-off of an external function is as much an error to use as the function itself. */
function addConstantTearOffs({ unit: { declarations, tokens } }: SourceFile, all: Set<number>, own: number[]): void {
  for (const node of declarations) {
    if (node.kind !== 'variable' || !has(node, Modifier.Const) || !node.initializer) continue;
    const last = node.initializer.end - 1;
    if (tokens.kinds[last] === Token.New || (tokens.kinds[last] >= Token.Identifier && all.has(tokens.values[last]))) {
      all.add(tokens.values[node.nameToken]);
      own.push(tokens.values[node.nameToken]);
    }
  }
}

/** Adds them to the exposure's facts, and returns each library's share. */
export function findRestrictedNames(exposure: Exposure, libraries: Iterable<Library>): Map<Library, RestrictedNames> {
  const { facts } = exposure;
  const found = new Map<Library, RestrictedNames>();
  for (const library of libraries) {
    const { sdkName, files } = library;
    if (sdkName !== undefined && sdkName !== 'js_interop') continue;
    const externalWords = files.flatMap(({ unit }) => externalFunctionWords(unit.tokens));
    const constructorWords = sdkName === undefined ? files.flatMap((file) => annotatedClassWords(exposure, file)) : [];
    for (const word of externalWords) facts.externalWords.add(word);
    for (const word of constructorWords) facts.constructorWords.add(word);
    found.set(library, { externalWords, constructorWords });
  }
  for (const [{ sdkName, files }, { externalWords }] of found)
    if (sdkName === undefined) for (const file of files) addConstantTearOffs(file, facts.externalWords, externalWords);
  return found;
}
