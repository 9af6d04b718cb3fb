// Finds the code that spells a name. A library is parsed only if its filter of words allows.
import { wordHash } from '../../wasm-runtime/word-filter.ts';
import type { Library } from '../program/library.ts';
import { dependentsOf, importersOf, mayMention } from '../program/readers.ts';
import { noteRead, PackageGraph, unrecorded } from '../program/reads.ts';
import type { Package } from '../project/model.ts';
import type { World } from '../types/world.ts';
import { directSubclasses, membersMentioning } from './flow/library-answers.ts';
import { isOpaque, parseId } from './flow/member-ids.ts';
import type { MemberId } from './flow/summary.ts';

/** Gives an earlier check's answer to a question about a library if it still holds, and otherwise computes it. */
export type Recall = <Answer>(library: Library, question: string, compute: () => Answer) => Answer;

export class Mentions {
  private readonly mentioning: Map<Library, Map<string, MemberId[]>> = new Map();
  private readonly importers: Map<Library, Library[]> = new Map();
  private readonly dependents: Map<Library, Library[]> = new Map();
  private readonly subclasses: Map<MemberId, MemberId[]> = new Map();

  constructor(
    private readonly world: World,
    private readonly recall: Recall,
    private readonly includes: (library: Library) => boolean = () => true,
    /** The package that holds all the included libraries, if one does. Who else imports them then makes no difference. */
    private readonly onlyPackage?: Package,
  ) {}

  libraryOf(id: MemberId): Library | undefined {
    return this.world.names.libraryAt(parseId(id).path);
  }

  mayHave(library: Library, word: string): boolean {
    return this.isSearched(library) && mayMention(library, wordHash(word));
  }

  /** The other libraries that can name a top-level declaration of `home`. */
  importersWith(home: Library, word: string): Library[] {
    if (word[0] === '_') return [];
    const importers = this.importers.getOrInsertComputed(home, () =>
      [...this.walk(() => importersOf(home))].filter((library) => library !== home && this.isSearched(library)),
    );
    return this.amongWith(importers, word);
  }

  /** An instance can be handed on to libraries that do not import its class. */
  dependentsWith(home: Library, word: string): Library[] {
    if (word[0] === '_') return [];
    const dependents = this.dependents.getOrInsertComputed(home, () =>
      this.walk(() => dependentsOf(home)).filter((library) => this.isSearched(library)),
    );
    return this.amongWith(dependents, word);
  }

  /** Those of some libraries that may have the word. */
  amongWith(libraries: readonly Library[], word: string): Library[] {
    const hash = wordHash(word);
    return libraries.filter((library) => mayMention(library, hash));
  }

  private isSearched(library: Library): boolean {
    return !isOpaque(library) && this.includes(library);
  }

  private walk<Result>(throughImporters: () => Result): Result {
    if (!this.onlyPackage) return throughImporters();
    noteRead(new PackageGraph(this.onlyPackage.name));
    return unrecorded(throughImporters);
  }

  /** A list that is asked for again is the same array. */
  membersWith(library: Library, word: string): MemberId[] {
    return this.mentioning
      .getOrInsertComputed(library, () => new Map())
      .getOrInsertComputed(word, () =>
        this.recall(library, `word ${word}`, () => membersMentioning(this.world, library, word)),
      );
  }

  /** A class, and all below it. */
  withSubclasses(classId: MemberId): MemberId[] {
    const below = new Set([classId]);
    for (const one of below) for (const subclass of this.subclassesOf(one)) below.add(subclass);
    return [...below];
  }

  subclassesOf(id: MemberId): MemberId[] {
    return this.subclasses.getOrInsertComputed(id, () => {
      const home = this.libraryOf(id);
      if (!home || !this.includes(home)) return [];
      const { owner } = parseId(id);
      return [home, ...this.importersWith(home, owner)].flatMap((library) =>
        this.recall(library, `subclasses ${id}`, () => directSubclasses(this.world, library, id, owner)),
      );
    });
  }
}
