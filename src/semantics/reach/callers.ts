// Who names a member: found by its name first, and then by type.

import type { Library } from '../../program/library.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import type { Member } from '../../types/member.ts';
import { TypeTooLargeError } from '../../types/type-size.ts';
import type { World } from '../../types/world.ts';
import { MAX_MEMBER_TOKENS } from '../code.ts';
import { membersMentioning } from '../flow/library-answers.ts';
import { classId, classOf, isOpaque, membersOf } from '../flow/member-ids.ts';
import type { MemberId } from '../flow/summary.ts';
import { Mentions, type Recall } from '../mentions.ts';
import { type Site, sitesOf } from './sites.ts';

/** Stands for all the uses in a member that cannot be typed. */
const UNKNOWN_USE: Site = { start: 0, end: 0, isInvoked: false, handlers: [] };

/** A signature names types and parameters, and uses nothing. A constructor's can have code. */
function hasWordInCode({ node, scope }: Member, word: string): boolean {
  const { tokens } = scope.file.unit;
  const hasDefaults = 'parameters' in node && node.parameters.some(({ defaultValue }) => defaultValue);
  const code =
    node.kind === 'variable'
      ? node.initializer
      : 'body' in node && node.kind !== 'constructor' && !hasDefaults
        ? node.body
        : node;
  for (let at = code?.start ?? 0; at < (code?.end ?? 0); at++)
    if (at !== node.nameToken && tokens.spells(at, word)) return true;
  return node.kind === 'enumValue';
}

function sitesWithinLimits(member: Member, word: string): Site[] {
  try {
    return member.node.end - member.node.start > MAX_MEMBER_TOKENS ? [UNKNOWN_USE] : sitesOf(member, word);
  } catch (error) {
    if (error instanceof RangeError || error instanceof TypeTooLargeError) return [UNKNOWN_USE];
    throw error;
  }
}

/** What the cache keeps of a member that spells a word. */
interface Spelling {
  id: MemberId;
  kind: Member['node']['kind'];
  /** In tokens. */
  size: number;
  isInCode: boolean;
}

function spellingsIn(world: World, library: Library, word: string): Spelling[] {
  return membersMentioning(world, library, word).flatMap((id) =>
    membersOf(world, library, id).map((member) => {
      const { kind, start, end } = member.node;
      return { id, kind, size: end - start, isInCode: hasWordInCode(member, word) };
    }),
  );
}

/** A member that spells a word. Where the cache has the answers, its library is parsed only for `member`. */
export class Speller {
  private knownSites: readonly Site[] | undefined;
  private knownMember: Member | undefined;

  constructor(
    private readonly callers: Callers,
    private readonly library: Library,
    private readonly word: string,
    private readonly spelling: Spelling,
  ) {}

  get size(): number {
    return this.spelling.size;
  }

  get member(): Member {
    const { id, kind } = this.spelling;
    this.knownMember ??= membersOf(this.callers.world, this.library, id).find(({ node }) => node.kind === kind);
    return this.knownMember as Member;
  }

  get sites(): readonly Site[] {
    const { callers, library, word, spelling } = this;
    this.knownSites ??= spelling.isInCode
      ? callers.recall(library, `sites ${spelling.id.slice(library.path.length)} ${spelling.kind} ${word}`, () =>
          sitesWithinLimits(this.member, word),
        )
      : [];
    return this.knownSites;
  }
}

type Askers = 'importers' | 'dependents' | 'all';

export class Callers {
  private readonly mentions: Mentions;
  private readonly spellers: Map<Library, Map<string, readonly Speller[]>> = new Map();
  private readonly askers: Map<Library, Map<string, readonly Library[]>> = new Map();
  private readonly families: Map<ClassInfo, readonly ClassInfo[]> = new Map();
  private readonly readable: readonly Library[];
  private readonly ranks: Map<Library, number>;

  constructor(
    readonly world: World,
    readonly recall: Recall,
  ) {
    this.mentions = new Mentions(world, recall);
    this.readable = world.names.program.libraries.filter((library) => !isOpaque(library));
    this.ranks = new Map(world.names.program.libraries.map((library, index) => [library, index]));
  }

  /** The libraries that can name a declaration, those nearest to an entry point first. */
  librariesFor(home: Library, word: string, scope: Askers): readonly Library[] {
    return this.askers
      .getOrInsertComputed(home, () => new Map())
      .getOrInsertComputed(`${scope} ${word}`, () => this.findLibraries(home, word, scope));
  }

  private findLibraries(home: Library, word: string, scope: Askers): Library[] {
    const { mentions, ranks } = this;
    const others =
      scope === 'all' && word[0] !== '_'
        ? mentions.amongWith(this.readable, word).filter((library) => library !== home)
        : scope === 'importers'
          ? mentions.importersWith(home, word)
          : mentions.dependentsWith(home, word);
    const rankOf = (library: Library): number => (ranks.get(library) ?? 0) - (library.package?.isOwn ? ranks.size : 0);
    return [home, ...others].sort((a, b) => rankOf(a) - rankOf(b));
  }

  spellersOf(library: Library, word: string): readonly Speller[] {
    return this.spellers
      .getOrInsertComputed(library, () => new Map())
      .getOrInsertComputed(word, () =>
        this.recall(library, `spellings ${word}`, () => spellingsIn(this.world, library, word)).map(
          (spelling) => new Speller(this, library, word, spelling),
        ),
      );
  }

  mayHave(library: Library, word: string): boolean {
    return this.mentions.mayHave(library, word);
  }

  memberWith(id: MemberId): Member | undefined {
    const library = this.mentions.libraryOf(id);
    return library && membersOf(this.world, library, id)[0];
  }

  /** The class itself first. */
  withSubclasses(info: ClassInfo): readonly ClassInfo[] {
    return this.families.getOrInsertComputed(info, () =>
      this.mentions.withSubclasses(classId(info)).flatMap((id) => {
        const library = this.mentions.libraryOf(id);
        return (library && classOf(this.world, library, id)) ?? [];
      }),
    );
  }
}
