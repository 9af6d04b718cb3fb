// Who names a member: found by its name first, and then by type.
import type { Library } from '../../program/library.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import type { Member } from '../../types/member.ts';
import { TypeTooLargeError } from '../../types/type-size.ts';
import type { World } from '../../types/world.ts';
import { MAX_MEMBER_TOKENS } from '../code.ts';
import { classId, classOf, memberId, membersOf } from '../flow/member-ids.ts';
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
  if (!hasWordInCode(member, word)) return [];
  try {
    return member.node.end - member.node.start > MAX_MEMBER_TOKENS ? [UNKNOWN_USE] : sitesOf(member, word);
  } catch (error) {
    if (error instanceof RangeError || error instanceof TypeTooLargeError) return [UNKNOWN_USE];
    throw error;
  }
}

export class Callers {
  private readonly mentions: Mentions;
  private readonly sites: Map<Member, Map<string, Site[]>> = new Map();
  private readonly ranks: Map<Library, number>;

  constructor(
    readonly world: World,
    private readonly recall: Recall,
  ) {
    this.mentions = new Mentions(world, recall);
    this.ranks = new Map(world.names.program.libraries.map((library, index) => [library, index]));
  }

  /** The libraries that can name a declaration, those nearest to an entry point first. */
  librariesFor(home: Library, word: string, scope: 'importers' | 'dependents' | 'all'): Library[] {
    const { mentions, ranks } = this;
    const others =
      scope === 'all' && word[0] !== '_'
        ? this.world.names.program.libraries.filter((library) => library !== home && mentions.mayHave(library, word))
        : scope === 'importers'
          ? mentions.importersWith(home, word)
          : mentions.dependentsWith(home, word);
    const rankOf = (library: Library): number => (ranks.get(library) ?? 0) - (library.package?.isOwn ? ranks.size : 0);
    return [home, ...others].sort((a, b) => rankOf(a) - rankOf(b));
  }

  /** The members that spell the word. Each library is parsed only when the search gets to it. */
  *membersWith(libraries: readonly Library[], word: string): Generator<Member> {
    for (const library of libraries)
      for (const id of this.mentions.membersWith(library, word)) yield* membersOf(this.world, library, id);
  }

  sitesIn(member: Member, word: string): Site[] {
    const { library, node } = member;
    const question = `sites ${memberId(member).slice(library.path.length)} ${node.kind} ${word}`;
    return this.sites
      .getOrInsertComputed(member, () => new Map())
      .getOrInsertComputed(word, () => this.recall(library, question, () => sitesWithinLimits(member, word)));
  }

  mayHave(library: Library, word: string): boolean {
    return this.mentions.mayHave(library, word);
  }

  memberWith(id: MemberId): Member | undefined {
    const library = this.mentions.libraryOf(id);
    return library && membersOf(this.world, library, id)[0];
  }

  /** The class itself first. */
  withSubclasses(info: ClassInfo): ClassInfo[] {
    return this.mentions.withSubclasses(classId(info)).flatMap((id) => {
      const library = this.mentions.libraryOf(id);
      return (library && classOf(this.world, library, id)) ?? [];
    });
  }
}
