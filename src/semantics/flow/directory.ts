// Finds summaries across the program: of a member, of those that may call it, and of those that override it.
// A library is asked only if its word filter allows, so code that no value reaches is never parsed.
import { wordHash } from '../../../wasm-runtime/word-filter.ts';
import type { Exposure } from '../../program/exposure.ts';
import type { Library } from '../../program/library.ts';
import { dependentsOf, importersOf, mayMention } from '../../program/readers.ts';
import type { World } from '../../types/world.ts';
import { channelsOf, MAILBOXES, type Mailbox, mailboxSummary, parseMailbox } from './channels.ts';
import type { Summarized } from './library-answers.ts';
import {
  directSubclasses,
  membersMentioning,
  overriddenBy,
  PAST_LIMIT,
  startingSummaries,
  summaryOf,
  usageOf,
} from './library-answers.ts';
import { FLOW_LIMITS } from './limits.ts';
import { isOpaque, parseId } from './member-ids.ts';
import type { MemberId, Summary } from './summary.ts';

/** Gives an earlier check's answer to a question about a library if it still holds, and otherwise computes it. */
export type Recall = <Answer>(library: Library, question: string, compute: () => Answer) => Answer;

function mentions(library: Library, word: string): boolean {
  return !isOpaque(library) && mayMention(library, wordHash(word));
}

/** The hundreds of helpers in package:web take and give JS types, so no trail starts there. */
function isBindings({ package: owner }: Library): boolean {
  return owner?.name === 'web' && owner.origin !== 'app';
}

export class Directory {
  /** What was left out because of a bound. */
  readonly boundsHit: Set<string> = new Set();
  private readonly summaries: Map<MemberId, Summary | undefined> = new Map();
  private readonly mentioning: Map<Library, Map<string, MemberId[]>> = new Map();
  private readonly dependents: Map<Library, Set<Library>> = new Map();
  private readonly subclasses: Map<MemberId, MemberId[]> = new Map();

  constructor(
    private readonly world: World,
    private readonly recall: Recall,
  ) {}

  libraryOf(id: MemberId): Library | undefined {
    return this.world.names.program.libraryAt(parseId(id).path);
  }

  starting(exposure: Exposure | undefined): Summary[] {
    const { world } = this;
    return world.names.program.libraries.flatMap((library) => {
      if (isOpaque(library) || isBindings(library) || (exposure && !exposure.reaches(library))) return [];
      if (this.isNative(library)) return [];
      const found = this.recall(library, 'start', () => startingSummaries(world, library, exposure));
      return found.flatMap((summary) => this.note(summary, library.path) ?? []);
    });
  }

  summary(id: MemberId): Summary | undefined {
    if (parseMailbox(id)) return mailboxSummary(id);
    if (!this.summaries.has(id)) {
      const library = this.libraryOf(id);
      const question = `summary ${id.slice(library?.path.length)}`;
      const found =
        library && !this.isNative(library)
          ? this.recall(library, question, () => summaryOf(this.world, library, id))
          : null;
      this.summaries.set(id, this.note(found, id));
    }
    return this.summaries.get(id);
  }

  /** The members that may use this one, as far as their words tell. A list that is met again is the same array. */
  users(id: MemberId): (readonly MemberId[])[] {
    const mail = parseMailbox(id);
    if (mail) return this.readers(mail.mailbox, mail.channel);
    const home = this.libraryOf(id);
    if (!home) return [];
    const { owner, name } = parseId(id);
    const usage =
      name === '' ? 'by class' : this.recall(home, `usage ${owner}.${name}`, () => usageOf(this.world, home, id));
    const word = usage === 'by class' ? owner : name;
    const others =
      word[0] === '_' ? [] : usage === 'instance' ? this.instanceUsers(home, owner, name) : this.importers(home, word);
    return [home, ...this.withinBound(id, others)].map((library) => {
      if (usage !== 'static' || library === home) return this.membersWith(library, word);
      const ofClass = new Set(mentions(library, owner) ? this.membersWith(library, owner) : []);
      return ofClass.size === 0 ? [] : this.membersWith(library, word).filter((one) => ofClass.has(one));
    });
  }

  overridden(id: MemberId): MemberId[] {
    const library = parseMailbox(id) ? undefined : this.libraryOf(id);
    const question = `overrides ${id.slice(library?.path.length)}`;
    return library ? this.recall(library, question, () => overriddenBy(this.world, library, id)) : [];
  }

  /** The namesakes of a member in all classes below its own. */
  overriders(id: MemberId): MemberId[] {
    const { path, owner, name } = parseId(id);
    const below = new Set([`${path}#${owner}`]);
    for (const one of below) {
      if (below.size > FLOW_LIMITS.libraries + 1) break;
      for (const subclass of this.subclassesOf(one)) below.add(subclass);
    }
    return this.withinBound(`${id} overriders`, [...below].slice(1)).map((subclass) => `${subclass}.${name}`);
  }

  /** Unlike code on `dart:html`, which will be migrated, code on `dart:ffi` will never run beside a JS value. */
  private isNative({ links }: Library): boolean {
    return !this.world.environment.hasExperimentalFfi && links.some(({ sdkName }) => sdkName === 'ffi');
  }

  private note(summary: Summarized, place: string): Summary | undefined {
    if (summary === PAST_LIMIT) this.boundsHit.add(place);
    else if (summary) this.summaries.set(summary.id, summary);
    return summary === PAST_LIMIT ? undefined : (summary ?? undefined);
  }

  private withinBound<Item>(what: string, items: Item[]): Item[] {
    if (items.length > FLOW_LIMITS.libraries) this.boundsHit.add(what);
    return items.slice(0, FLOW_LIMITS.libraries);
  }

  private importers(home: Library, word: string): Library[] {
    return [...importersOf(home)].filter((library) => library !== home && mentions(library, word));
  }

  /** An instance can be handed on to libraries that do not import its class. */
  private instanceUsers(home: Library, owner: string, name: string): Library[] {
    const dependents = this.dependents.get(home) ?? new Set(dependentsOf(home));
    this.dependents.set(home, dependents);
    const byName = [...dependents].filter((library) => mentions(library, name));
    if (byName.length <= FLOW_LIMITS.librariesByName) return byName;
    this.boundsHit.add(`${home.path}#${owner}.${name}`);
    return byName.filter((library) => mentions(library, owner));
  }

  private readers(mailbox: Mailbox, channel: string): MemberId[][] {
    const { libraryWords, memberWords } = MAILBOXES[mailbox];
    const isOnChannel = (library: Library): boolean =>
      channel.startsWith('package:')
        ? channel === `package:${library.package?.name ?? ''}`
        : this.recall(library, 'channels', () => channelsOf(library)).includes(channel);
    return this.world.names.program.libraries
      .filter((library) => libraryWords.some((word) => mentions(library, word)) && isOnChannel(library))
      .flatMap((library) => memberWords.map((word) => this.membersWith(library, word)));
  }

  private membersWith(library: Library, word: string): MemberId[] {
    const known = this.mentioning.get(library) ?? new Map<string, MemberId[]>();
    const ids =
      known.get(word) ?? this.recall(library, `word ${word}`, () => membersMentioning(this.world, library, word));
    this.mentioning.set(library, known.set(word, ids));
    return ids;
  }

  private subclassesOf(id: MemberId): MemberId[] {
    const known = this.subclasses.get(id);
    const home = this.libraryOf(id);
    if (known || !home) return known ?? [];
    const { owner } = parseId(id);
    const libraries = [home, ...this.withinBound(id, owner[0] === '_' ? [] : this.importers(home, owner))];
    const found = libraries.flatMap((library) =>
      this.recall(library, `subclasses ${id}`, () => directSubclasses(this.world, library, id, owner)),
    );
    this.subclasses.set(id, found);
    return found;
  }
}
