// Finds the code in which a fork can cause an error, so that the rest of the program need not be typed. The names that
// come through a fork are the seeds of an exposure, which follows them through signatures however far they go.

import { wordHash } from '../../../wasm-runtime/word-filter.ts';
import type { Exposure, SeedWords } from '../../program/exposure.ts';
import { ANY_PREFIX, Carries, IN_CODE } from '../../program/exposure.ts';
import { ExposureSearch } from '../../program/find-exposure.ts';
import { forkNamesOf } from '../../program/fork-names.ts';
import { forksOf } from '../../program/forks.ts';
import type { Library, Link, SourceFile } from '../../program/library.ts';
import { NO_EARLIER_SEARCH, type SearchMemory } from '../../program/library-exposure.ts';
import type { Names } from '../../program/names.ts';
import type { Program } from '../../program/program.ts';
import { exportersOf, mayMention } from '../../program/readers.ts';
import { isPublished } from '../../project/pub-cache.ts';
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

/** What one import brings from a fork. */
interface Offer {
  directive: Directive;
  topLevel: readonly number[];
  members: ReadonlySet<number>;
}

/** A library's words are worked out on demand, as that takes a parse. */
class ForkSeeds implements SeedWords {
  readonly all: Set<number> = new Set();
  /** The libraries of which any code may rest on a fork. */
  readonly open: Set<Library> = new Set();
  /** Stands for the forks and the names on their two sides. The default side lies in no library's closure. */
  readonly key: string;
  private readonly offers: Map<Library, Offer[]> = new Map();
  private readonly words: Map<Library, Map<number, Set<string>>> = new Map();

  constructor(program: Program, forks: readonly Link[]) {
    const keys = forks.map((fork) => {
      const { topLevel, members, isOpen } = forkNamesOf(program, fork);
      const passed = shownBy(fork.directive, [...topLevel]);
      for (const word of [...passed, ...members]) this.all.add(word);
      for (const { from: reader, directive } of importsOf(fork)) {
        if (isOpen) this.open.add(reader);
        this.offers.getOrInsert(reader, []).push({ directive, topLevel: passed, members });
      }
      return `${fork.from.path} ${fork.directive.from} ${passed} ${[...members]}`;
    });
    this.key = keys.sort().join(';');
  }

  get readers(): Library[] {
    return [...this.offers.keys()];
  }

  in(reader: Library): ReadonlyMap<number, ReadonlySet<string>> | undefined {
    return this.offers.has(reader) ? this.words.getOrInsertComputed(reader, this.wordsOf) : undefined;
  }

  private readonly wordsOf = (reader: Library): Map<number, Set<string>> => {
    const found = new Map<number, Set<string>>();
    const add = (words: Iterable<number>, prefix: string): void => {
      for (const word of words) if (mayMention(reader, word)) found.getOrInsert(word, new Set()).add(prefix);
    };
    for (const { directive, topLevel, members } of this.offers.get(reader) ?? []) {
      const [prefix, shown] = [directive.prefix ?? '', shownBy(directive, topLevel)];
      add(prefix ? shown : unshadowed(reader, shown), prefix);
      add(members, ANY_PREFIX);
    }
    return found;
  };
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

/** The exposed pieces of each library that one package's forks reach. */
function piecesReached(names: Names, seeds: ForkSeeds, memory: SearchMemory | undefined): Map<Library, number[][]> {
  const earlier = memory?.earlier(seeds.key) ?? NO_EARLIER_SEARCH;
  const libraries = seeds.readers.filter((reader) => !earlier.covers(reader) && (seeds.in(reader)?.size ?? 0) > 0);
  const search = new ExposureSearch(
    names,
    { libraries, carriedBy: () => Carries.Nothing, includesExternals: false, followsValues: true, words: seeds },
    earlier,
  );
  const pieces = new Map<Library, number[][]>();
  for (const [library, found] of earlier.found) pieces.set(library, found.pieces ?? []);
  for (const library of search.visited)
    pieces.set(
      library,
      library.files.map((file) => exposedPieces(file, search.exposure)),
    );
  memory?.keep(
    seeds.key,
    search.visited,
    () => new Map([...search.found].map(([library, found]) => [library, { ...found, pieces: pieces.get(library) }])),
  );
  return pieces;
}

function addUses(uses: Map<Library, ForkUses>, names: Names, forks: readonly Link[]): void {
  const { program } = names;
  const seeds = new ForkSeeds(program, forks);
  for (const library of seeds.open) uses.set(library, 'all');
  const memory = isPublished(forks[0].from.package) ? program.searchMemory : undefined;
  for (const [library, pieces] of piecesReached(names, seeds, memory)) {
    const known = uses.get(library);
    if (known === 'all') continue;
    const starts = pieces.map((inFile, index) =>
      [...new Set([...(known?.[index] ?? []), ...inFile])].sort((a, b) => a - b),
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
