import type { Library } from '../../program/library.ts';
import type { Package } from '../../project/model.ts';
import type { World } from '../../types/world.ts';
import { Mentions, type Recall } from '../mentions.ts';
import { channelsOf, parseSlot, SLOTS, type Slot, slotSummary } from './channels.ts';
import { type Meanings, meaningsOf, overriddenBy, PAST_LIMIT, type Summarized, usageOf } from './library-answers.ts';
import type { BoundHit } from './limits.ts';
import { parseId } from './member-ids.ts';
import type { Summaries } from './program-graph.ts';
import type { MemberId, Summary } from './summary.ts';

export interface IndexOptions {
  recall: Recall;
  summarize(library: Library, id: MemberId): Summarized;
  /** No value is followed into any other library. */
  includes(library: Library): boolean;
  /** Set if all the included libraries are this package's. */
  onlyPackage?: Package;
  noteBound(hit: BoundHit): void;
}

const LIBRARIES_OF_COMMON_NAME = 12;

/** By the member that is meant, those that may mean it. Under null are those that may mean any. */
type Users = Map<MemberId | null, MemberId[]>;

function byMeaning(meanings: readonly Meanings[]): Users {
  const users: Users = new Map([[null, []]]);
  for (const [user, meant] of meanings)
    for (const id of meant ?? users.keys())
      users.getOrInsertComputed(id, () => [...(users.get(null) ?? [])]).push(user);
  return users;
}

export class SummaryIndex implements Summaries {
  private readonly summaries: Map<MemberId, Summary | undefined> = new Map();
  private readonly usersByName: Map<Library, Map<string, Users>> = new Map();
  private readonly mentions: Mentions;

  constructor(
    private readonly world: World,
    private readonly options: IndexOptions,
  ) {
    this.mentions = new Mentions(world, options.recall, options.includes, options.onlyPackage);
  }

  libraryOf(id: MemberId): Library | undefined {
    return this.mentions.libraryOf(id);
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
      const others = isOfInstance ? this.mentions.dependentsWith(home, word) : this.mentions.importersWith(home, word);
      return [home, ...others].map((library) => {
        if (usage === 'instance') return this.usersIn(library, id, name);
        if (usage !== 'static' || library === home) return this.mentions.membersWith(library, word);
        const ofClass = new Set(this.mentions.mayHave(library, owner) ? this.mentions.membersWith(library, owner) : []);
        return ofClass.size === 0 ? [] : this.mentions.membersWith(library, word).filter((one) => ofClass.has(one));
      });
    });
  }

  isCommon(id: MemberId): boolean {
    const home = parseSlot(id) ? undefined : this.libraryOf(id);
    const { owner, name } = parseId(id);
    return !!home && owner !== '' && this.mentions.dependentsWith(home, name).length > LIBRARIES_OF_COMMON_NAME;
  }

  overridden(id: MemberId): MemberId[] {
    const library = parseSlot(id) ? undefined : this.libraryOf(id);
    const question = `overrides ${id.slice(library?.path.length)}`;
    return library ? this.options.recall(library, question, () => overriddenBy(this.world, library, id)) : [];
  }

  /** The namesakes of a member in all classes below its own. */
  overriders(id: MemberId): MemberId[] {
    const { path, owner, name } = parseId(id);
    return this.mentions
      .withSubclasses(`${path}#${owner}`)
      .slice(1)
      .map((subclass) => `${subclass}.${name}`);
  }

  /** Most members that spell the name of an instance's member mean a namesake, and need no summary. */
  private usersIn(library: Library, id: MemberId, name: string): readonly MemberId[] {
    const users = this.usersByName
      .getOrInsertComputed(library, () => new Map())
      .getOrInsertComputed(name, () =>
        byMeaning(this.options.recall(library, `meanings ${name}`, () => meaningsOf(this.world, library, name))),
      );
    return users.get(id) ?? users.get(null) ?? [];
  }

  private readers(slot: Slot, channel: string): MemberId[][] {
    const { libraryWords, memberWords } = SLOTS[slot];
    const isOnChannel = (library: Library): boolean =>
      channel.startsWith('package:')
        ? channel === `package:${library.package?.name ?? ''}`
        : this.options.recall(library, 'channels', () => channelsOf(library)).includes(channel);
    return this.world.names.program.libraries
      .filter((library) => libraryWords.some((word) => this.mentions.mayHave(library, word)) && isOnChannel(library))
      .flatMap((library) => memberWords.map((word) => this.mentions.membersWith(library, word)));
  }
}
