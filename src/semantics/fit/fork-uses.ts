// Finds the code whose fit can depend on a fork, so that the rest of the program need not be typed.
//
// Code can stop fitting in two ways. It meets a declaration of Wasm's file, however indirectly, which exposure tells
// when it is seeded with those declarations. Or it names one that only the default file has.
import { Token } from '../../../wasm-runtime/token.ts';
import type { Exposure } from '../../program/exposure.ts';
import { Carries, IN_CODE } from '../../program/exposure.ts';
import { findExposure } from '../../program/find-exposure.ts';
import { chosenLibraries, defaultSideOf, forksOf } from '../../program/forks.ts';
import type { Declaration, Library, Link, SourceFile } from '../../program/library.ts';
import type { Names } from '../../program/names.ts';
import type { Program } from '../../program/program.ts';
import { importersOf, mayMention } from '../../program/readers.ts';
import type { Span } from '../../syntax/ast.ts';
import { isClassLike } from '../../syntax/declaration-ast.ts';
import type { World } from '../../types/world.ts';
import { GraphQuery } from '../graph-query.ts';

/** The words that only a default file gives meaning to. Without them, any code of the library may rest on that file. */
type DefaultWords = Set<number> | 'any';

function carriedByKind({ node }: Declaration): Carries {
  if (node.name[0] === '_') return Carries.Nothing;
  return isClassLike(node) || node.kind === 'typedef' ? Carries.Type : Carries.Value;
}

function mentionsWord(file: SourceFile, { start, end }: Span, words: DefaultWords | undefined): boolean {
  if (words === undefined || words === 'any') return words === 'any';
  const { kinds, values } = file.unit.tokens;
  for (let at = start; at < end; at++) if (kinds[at] >= Token.Identifier && words.has(values[at])) return true;
  return false;
}

/** The first token of each piece that may rest on a fork. */
function exposedPieces(file: SourceFile, exposure: Exposure, words: DefaultWords | undefined): number[] {
  const isReached = exposure.reaches(file.library);
  const concerns = (span: Span): boolean =>
    mentionsWord(file, span, words) || (isReached && exposure.concernsCode(file, span));
  return file.declarations.flatMap((declaration) => {
    const { node } = declaration;
    if (!concerns(node)) return [];
    if (!isClassLike(node)) return [node.start];
    const header = { start: node.start, end: node.opening };
    const takesAll = mentionsWord(file, header, words) || (exposure.mentionedInHeader(file, node) & IN_CODE) !== 0;
    const members = file.unit
      .parseMembers(node)
      .filter(
        (member) =>
          takesAll ||
          node.kind === 'enum' ||
          concerns(member.kind === 'constructor' && member.isPrimary ? node : member),
      );
    return [node.start, ...members.map(({ start }) => start)];
  });
}

function findUses(program: Program, names: Names): Map<Library, number[][]> {
  const forks = forksOf(program);
  const seeded = new Set<Library>();
  const defaultWords = new Map<Library, DefaultWords>();
  for (const fork of forks) {
    const chosen = chosenLibraries(program, fork);
    const side = defaultSideOf(program, fork, chosen);
    for (const library of chosen) if (!side.paths.has(library.path)) seeded.add(library);
    for (const reader of fork.directive.kind === 'import' ? [fork.from] : importersOf(fork.from)) {
      const known = defaultWords.get(reader) ?? new Set<number>();
      const words = [...side.words].filter((word) => mayMention(reader, word));
      if (side.isOpen || known === 'any') defaultWords.set(reader, 'any');
      else if (words.length > 0) defaultWords.set(reader, new Set([...known, ...words]));
    }
  }
  const exposure = findExposure(names, {
    libraries: [...seeded],
    carriedBy: (declaration) => (seeded.has(declaration.file.library) ? carriedByKind(declaration) : Carries.Nothing),
    includesExternals: false,
  });
  const uses = new Map<Library, number[][]>();
  for (const library of librariesBehind(forks)) {
    const words = defaultWords.get(library);
    if (!words && !exposure.reaches(library)) continue;
    const starts = library.files.map((file) => exposedPieces(file, exposure, words));
    if (starts.some((inFile) => inFile.length > 0)) uses.set(library, starts);
  }
  return uses;
}

/** The libraries that hold these links, and all that import those at any distance. */
function librariesBehind(forks: readonly Link[]): Set<Library> {
  const reached = new Set(forks.map(({ from }) => from));
  for (const library of reached) for (const { from } of library.incoming) reached.add(from);
  return reached;
}

const FORK_USES: GraphQuery<number[][]> = new GraphQuery('fork-uses', findUses);

/** For each file of a library, the first tokens of the pieces whose fit can depend on a fork. */
export function forkUsesIn({ names }: World, library: Library): readonly (readonly number[])[] | undefined {
  return FORK_USES.about(library, names);
}
