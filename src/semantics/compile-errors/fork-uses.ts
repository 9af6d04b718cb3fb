// Finds the code in which a fork can cause an error, so that the rest of the program need not be typed. The names that
// come through a fork are the seeds of an exposure, which follows them through signatures however far they go.

import { wordHash } from '../../../wasm-runtime/word-filter.ts';
import type { Exposure } from '../../program/exposure.ts';
import { ANY_PREFIX, Carries, IN_CODE } from '../../program/exposure.ts';
import { findExposure } from '../../program/find-exposure.ts';
import { forkNamesOf } from '../../program/fork-names.ts';
import { forksOf } from '../../program/forks.ts';
import type { Library, Link, SourceFile } from '../../program/library.ts';
import type { Names } from '../../program/names.ts';
import type { Program } from '../../program/program.ts';
import { exportersOf, mayMention } from '../../program/readers.ts';
import type { Directive } from '../../syntax/declaration-ast.ts';
import { isClassLike } from '../../syntax/declaration-ast.ts';
import type { World } from '../../types/world.ts';
import { GraphQuery } from '../graph-query.ts';

/** The imports that can bring a fork's names into scope. */
function importsOf(fork: Link): Link[] {
  if (fork.directive.kind === 'import') return [fork];
  return [...exportersOf(fork.from)].flatMap(({ incoming }) =>
    incoming.filter(({ directive }) => directive.kind === 'import'),
  );
}

function shownBy({ combinators }: Directive, words: readonly number[]): readonly number[] {
  const shown = combinators.find(({ shows }) => shows)?.names.map(wordHash);
  return shown ? words.filter((word) => shown.includes(word)) : words;
}

/** A library's own declaration hides an imported name, whichever file that comes from. */
function unshadowed(reader: Library, words: readonly number[]): readonly number[] {
  const mentioned = words.filter((word) => mayMention(reader, word));
  if (mentioned.length === 0) return mentioned;
  const own = new Set(reader.files.flatMap(({ declarations }) => declarations.map(({ node }) => wordHash(node.name))));
  return mentioned.filter((word) => !own.has(word));
}

class ForkSeeds {
  readonly words: Map<Library, Map<number, Set<string>>> = new Map();
  /** The libraries of which any code may rest on a fork. */
  readonly open: Set<Library> = new Set();

  constructor(program: Program, forks: readonly Link[]) {
    for (const fork of forks) {
      const { topLevel, members, isOpen } = forkNamesOf(program, fork);
      const passed = shownBy(fork.directive, [...topLevel]);
      for (const { from: reader, directive } of importsOf(fork)) {
        if (isOpen) this.open.add(reader);
        const prefix = directive.prefix ?? '';
        this.add(reader, prefix ? shownBy(directive, passed) : unshadowed(reader, shownBy(directive, passed)), prefix);
        this.add(reader, members, ANY_PREFIX);
      }
    }
  }

  private add(reader: Library, words: Iterable<number>, prefix: string): void {
    for (const word of words) {
      if (!mayMention(reader, word)) continue;
      const known = this.words.get(reader) ?? new Map<number, Set<string>>();
      this.words.set(reader, known.set(word, (known.get(word) ?? new Set<string>()).add(prefix)));
    }
  }
}

/** The first token of each piece that may rest on a fork. */
function exposedPieces(file: SourceFile, exposure: Exposure): number[] {
  return file.declarations.flatMap((declaration) => {
    const { node } = declaration;
    if (!exposure.concernsCode(file, node)) return [];
    if (!isClassLike(node)) return [node.start];
    const takesAll = node.kind === 'enum' || (exposure.mentionedInHeader(file, node) & IN_CODE) !== 0;
    const members = file.unit
      .parseMembers(node)
      .filter(
        (member) =>
          takesAll || (member.kind === 'constructor' && member.isPrimary) || exposure.concernsCode(file, member),
      );
    // With one supertype that is no carrier, only the class's own members can stop fitting.
    const joinsSupertypes = node.mixins.length + node.interfaces.length > 0;
    const takesHeader =
      takesAll || joinsSupertypes || exposure.concernsCode(file, { start: node.start, end: node.opening });
    return [...(takesHeader ? [node.start] : []), ...members.map(({ start }) => start)];
  });
}

/** For each file of a library, the first tokens of the pieces in which a fork can cause an error, in order. */
export type ForkUses = readonly (readonly number[])[] | 'all';

function addUses(uses: Map<Library, ForkUses>, names: Names, forks: readonly Link[]): void {
  const { program } = names;
  const { words, open } = new ForkSeeds(program, forks);
  for (const library of open) uses.set(library, 'all');
  const exposure = findExposure(names, {
    libraries: [...words.keys()],
    carriedBy: () => Carries.Nothing,
    includesExternals: false,
    followsValues: true,
    words,
  });
  for (const path of exposure.facts.memberWords.keys()) {
    const library = program.libraryAt(path);
    const known = library && uses.get(library);
    if (!library || known === 'all') continue;
    const starts = library.files.map((file, index) =>
      [...new Set([...(known?.[index] ?? []), ...exposedPieces(file, exposure)])].sort((a, b) => a - b),
    );
    if (starts.some((inFile) => inFile.length > 0)) uses.set(library, starts);
  }
}

/** Each package's forks get a search of their own. In a joint one, a common name would match far more code. */
const FORK_USES: GraphQuery<ForkUses> = new GraphQuery('fork-uses', (program, names) => {
  const uses = new Map<Library, ForkUses>();
  const forks = forksOf(program);
  for (const owner of new Set(forks.map(({ from }) => from.package)))
    addUses(
      uses,
      names,
      forks.filter(({ from }) => from.package === owner),
    );
  return uses;
});

export function forkUsesIn({ names }: World, library: Library): ForkUses | undefined {
  return FORK_USES.about(library, names);
}
