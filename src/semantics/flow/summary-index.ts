// Finds summaries across the program: of a member, of those that may call it, and of those that override it.
// A library is asked only if its word filter allows, so code that no value reaches is never parsed.
import { wordHash } from '../../../wasm-runtime/word-filter.ts';
import type { Library } from '../../program/library.ts';
import { dependentsOf, importersOf, mayMention } from '../../program/readers.ts';
import type { World } from '../../types/world.ts';
import { channelsOf, parseSlot, SLOTS, type Slot, slotSummary } from './channels.ts';
import {
  directSubclasses,
  membersMentioning,
  overriddenBy,
  PAST_LIMIT,
  type Summarized,
  usageOf,
} from './library-answers.ts';
import type { BoundHit } from './limits.ts';
import { isOpaque, parseId } from './member-ids.ts';
import type { Summaries } from './program-graph.ts';
import type { MemberId, Summary } from './summary.ts';

/** Gives an earlier check's answer to a question about a library if it still holds, and otherwise computes it. */
export type Recall = <Answer>(library: Library, question: string, compute: () => Answer) => Answer;

export interface IndexOptions {
  recall: Recall;
  summarize(library: Library, id: MemberId): Summarized;
  /** No value is followed into any other library. */
  includes(library: Library): boolean;
  noteBound(hit: BoundHit): void;
}

const LIBRARIES_OF_COMMON_NAME = 12;

export class SummaryIndex implements Summaries {
  private readonly summaries: Map<MemberId, Summary | undefined> = new Map();
  private readonly mentioning: Map<Library, Map<string, MemberId[]>> = new Map();
  private readonly dependents: Map<Library, Library[]> = new Map();
  private readonly subclasses: Map<MemberId, MemberId[]> = new Map();

  constructor(
    private readonly world: World,
    private readonly options: IndexOptions,
  ) {}

  libraryOf(id: MemberId): Library | undefined {
    return this.world.names.program.libraryAt(parseId(id).path);
  }

  noteBound(hit: BoundHit): void {
    this.options.noteBound(hit);
  }

  /** Takes a summary that was made beforehand. */
  add(id: MemberId, summary: Summarized): void {
    if (summary === PAST_LIMIT) this.noteBound({ bound: 'size', member: id });
    this.summaries.set(id, summary === PAST_LIMIT ? undefined : (summary ?? undefined));
  }

  summary(id: MemberId): Summary | undefined {
    if (parseSlot(id)) return slotSummary(id);
    if (!this.summaries.has(id)) {
      const { recall, includes, summarize } = this.options;
      const library = this.libraryOf(id);
      const question = `summary ${id.slice(library?.path.length)}`;
      this.add(id, library && includes(library) ? recall(library, question, () => summarize(library, id)) : null);
    }
    return this.summaries.get(id);
  }

  users(id: MemberId): (readonly MemberId[])[] {
    const message = parseSlot(id);
    if (message) return this.readers(message.slot, message.channel);
    const home = this.libraryOf(id);
    if (!home) return [];
    const { owner, name } = parseId(id);
    const usage =
      name === ''
        ? 'by class'
        : this.options.recall(home, `usage ${owner}.${name}`, () => usageOf(this.world, home, id));
    // An object is called, or is an operand, with no word that names the member.
    const words = usage === 'by class' ? [owner, ...(name === 'call' ? [name] : [])] : [name];
    return words.flatMap((word) => {
      const isOfInstance = usage === 'instance' || word === 'call';
      const others =
        word[0] === '_' ? [] : isOfInstance ? this.dependentsWith(home, word) : this.importersWith(home, word);
      return [home, ...others].map((library) => {
        if (usage !== 'static' || library === home) return this.membersWith(library, word);
        const ofClass = new Set(this.mentions(library, owner) ? this.membersWith(library, owner) : []);
        return ofClass.size === 0 ? [] : this.membersWith(library, word).filter((one) => ofClass.has(one));
      });
    });
  }

  isCommon(id: MemberId): boolean {
    const home = parseSlot(id) ? undefined : this.libraryOf(id);
    const { owner, name } = parseId(id);
    return (
      !!home && owner !== '' && name[0] !== '_' && this.dependentsWith(home, name).length > LIBRARIES_OF_COMMON_NAME
    );
  }

  overridden(id: MemberId): MemberId[] {
    const library = parseSlot(id) ? undefined : this.libraryOf(id);
    const question = `overrides ${id.slice(library?.path.length)}`;
    const above = library ? this.options.recall(library, question, () => overriddenBy(this.world, library, id)) : [];
    if (above !== PAST_LIMIT) return above;
    this.noteBound({ bound: 'supertypes', member: id });
    return [];
  }

  /** The namesakes of a member in all classes below its own. */
  overriders(id: MemberId): MemberId[] {
    const { path, owner, name } = parseId(id);
    const below = new Set([`${path}#${owner}`]);
    for (const one of below) for (const subclass of this.subclassesOf(one)) below.add(subclass);
    return [...below].slice(1).map((subclass) => `${subclass}.${name}`);
  }

  private mentions(library: Library, word: string): boolean {
    return !isOpaque(library) && this.options.includes(library) && mayMention(library, wordHash(word));
  }

  private importersWith(home: Library, word: string): Library[] {
    return [...importersOf(home)].filter((library) => library !== home && this.mentions(library, word));
  }

  /** An instance can be handed on to libraries that do not import its class. */
  private dependentsWith(home: Library, word: string): Library[] {
    return this.dependents.getOrInsertComputed(home, dependentsOf).filter((library) => this.mentions(library, word));
  }

  private readers(slot: Slot, channel: string): MemberId[][] {
    const { libraryWords, memberWords } = SLOTS[slot];
    const isOnChannel = (library: Library): boolean =>
      channel.startsWith('package:')
        ? channel === `package:${library.package?.name ?? ''}`
        : this.options.recall(library, 'channels', () => channelsOf(library)).includes(channel);
    return this.world.names.program.libraries
      .filter((library) => libraryWords.some((word) => this.mentions(library, word)) && isOnChannel(library))
      .flatMap((library) => memberWords.map((word) => this.membersWith(library, word)));
  }

  private membersWith(library: Library, word: string): MemberId[] {
    return this.mentioning
      .getOrInsertComputed(library, () => new Map())
      .getOrInsertComputed(word, () =>
        this.options.recall(library, `word ${word}`, () => membersMentioning(this.world, library, word)),
      );
  }

  private subclassesOf(id: MemberId): MemberId[] {
    return this.subclasses.getOrInsertComputed(id, () => {
      const home = this.libraryOf(id);
      if (!home || !this.options.includes(home)) return [];
      const { owner } = parseId(id);
      return [home, ...(owner[0] === '_' ? [] : this.importersWith(home, owner))].flatMap((library) =>
        this.options.recall(library, `subclasses ${id}`, () => directSubclasses(this.world, library, id, owner)),
      );
    });
  }
}
