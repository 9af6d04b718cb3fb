// Finds the carriers (see exposure.ts), from their seeds outwards, until nothing changes.
// It reads signatures and the initializers that types are inferred from, never a function's body.
import { Token } from '../../wasm-runtime/token.ts';
import { wordHash } from '../../wasm-runtime/word-filter.ts';
import type { Span } from '../syntax/ast.ts';
import {
  type ClassDeclaration,
  has,
  isClassLike,
  type MemberDeclaration,
  Modifier,
} from '../syntax/declaration-ast.ts';
import type { SeedWords } from './exposure.ts';
import { Carries, Exposure, type ExposureFacts, IN_CODE, noExposure } from './exposure.ts';
import { EXPOSURE_LIMITS } from './exposure-limits.ts';
import type { Declaration, Library, SourceFile } from './library.ts';
import {
  type EarlierSearch,
  type FollowedMember,
  type LibraryExposure,
  NO_EARLIER_SEARCH,
} from './library-exposure.ts';
import { followedMember, MemberFollower } from './member-follower.ts';
import type { Names } from './names.ts';
import { exportersOf, mayMention } from './readers.ts';
import { findRestrictedNames, type RestrictedNames } from './restricted-names.ts';

const ANYTHING: Carries = IN_CODE | Carries.Annotation | Carries.Holder;

/** The declarations that are carriers by definition. */
export interface Seeds {
  libraries: readonly Library[];
  /** `Nothing` leaves it to the search. */
  carriedBy(declaration: Declaration): Carries;
  /** Whether every external function is a carrier too, as its mere use can break a rule of interop. */
  includesExternals: boolean;
  /** Whether a constant is a carrier if its value comes from one, whatever its type. */
  followsValues?: boolean;
  words?: SeedWords;
  /** Whether a declaration holds an annotation's value that no carrier leads to. */
  holdsAnnotation?(declaration: Declaration): boolean;
}

/** The part of a member that its type is written in, or inferred from. */
function signatureOf(node: MemberDeclaration): Span {
  if (node.kind === 'enumValue') return node;
  if (node.kind === 'variable') return node.type ? { start: node.start, end: node.nameToken } : node;
  const tail = node.kind === 'constructor' && !node.isPrimary ? (node.initializers[0] ?? node.redirect) : undefined;
  return { start: node.start, end: Math.min(node.end, (tail ?? node.body)?.start ?? node.end) };
}

export class ExposureSearch {
  readonly exposure: Exposure;
  /** The libraries whose declarations this search went through itself. */
  readonly visited: Set<Library> = new Set();
  private readonly facts: ExposureFacts = noExposure();
  private readonly follower: MemberFollower;
  /** The members that are known to be carriers, and have been followed. */
  private readonly members: Set<MemberDeclaration> = new Set();
  private readonly followed: Map<Library, FollowedMember[]> = new Map();
  private readonly restricted: Map<Library, RestrictedNames> = new Map();
  private readonly reached: Set<Library> = new Set();
  /** The libraries to look at, for the first time or again. */
  private readonly pending: Set<Library> = new Set();
  /** For each library, the new carriers that it exports and that its importers have not been searched for. */
  private readonly news: Map<Library, number[]> = new Map();

  constructor(
    private readonly names: Names,
    private readonly seeds: Seeds,
    private readonly earlier: EarlierSearch = NO_EARLIER_SEARCH,
  ) {
    this.exposure = new Exposure(names, this.facts, seeds.words);
    this.follower = new MemberFollower(this.facts, this.exposure.memberSieve, (library) => this.reach(library));
    if (earlier.found.size > 0) this.resume();
    for (const library of seeds.libraries) if (!earlier.found.has(library)) this.reach(library);
    const { commonWords } = this.facts;
    for (let commonCount = commonWords.size; this.pending.size > 0;) {
      while (this.pending.size > 0) {
        for (const library of this.pending) this.visit(library);
        this.tellImporters();
      }
      // An inferred type may rest on a new common member.
      const words = [...commonWords].slice(commonCount);
      commonCount = commonWords.size;
      for (const library of this.reached)
        if (words.some((word) => mayMention(library, word))) this.pending.add(library);
    }
    if (seeds.includesExternals) this.restricted = findRestrictedNames(this.exposure, this.visited);
  }

  /** What a later search can go on from. */
  get found(): Map<Library, LibraryExposure> {
    const { carriers, memberWords, operatorTokens } = this.facts;
    const exposureOf = (library: Library): LibraryExposure => {
      const before = this.earlier.found.get(library);
      const { externalWords = [], constructorWords = [] } = this.restricted.get(library) ?? before ?? {};
      return {
        carriers: [...(carriers.get(library.path) ?? [])],
        memberWords: [...(memberWords.get(library.path) ?? [])],
        operatorTokens: [...(operatorTokens.get(library.path) ?? [])],
        externalWords,
        constructorWords,
        followed: distinctMembers([...(before?.followed ?? []), ...(this.followed.get(library) ?? [])]),
      };
    };
    return new Map([...this.reached].map((library) => [library, exposureOf(library)]));
  }

  /** Takes over what the earlier search found, and tells the libraries that are new to it. */
  private resume(): void {
    const { facts, exposure, earlier } = this;
    const isUncovered = (library: Library): boolean => !earlier.covers(library);
    for (const [library, found] of earlier.found) {
      this.reached.add(library);
      facts.memberWords.set(library.path, new Set(found.memberWords));
      if (found.carriers.length > 0) facts.carriers.set(library.path, new Map(found.carriers));
      if (found.operatorTokens.length > 0) facts.operatorTokens.set(library.path, new Set(found.operatorTokens));
      for (const word of found.memberWords) exposure.memberSieve.add(word);
      for (const word of found.externalWords) facts.externalWords.add(word);
      for (const word of found.constructorWords) facts.constructorWords.add(word);
      const words = found.carriers.map(([name]) => this.noteCarrier(name));
      this.announce(
        library,
        words.filter((_, index) => found.carriers[index][0][0] !== '_'),
      );
    }
    for (const [library, { followed }] of earlier.found)
      for (const member of followed) this.follower.resume(library, member, earlier);
    this.tellImporters(isUncovered);
  }

  private noteCarrier(name: string): number {
    const word = wordHash(name);
    this.facts.topLevelWords.add(word);
    this.exposure.topLevelSieve.add(word);
    return word;
  }

  /** Queues a library, and returns the words of the members that count in it. */
  private reach(library: Library): Set<number> {
    const words = this.facts.memberWords.get(library.path) ?? new Set();
    this.facts.memberWords.set(library.path, words);
    this.pending.add(library);
    this.reached.add(library);
    return words;
  }

  /** One pass over a library's declarations; returns those that carry more than before. */
  private pass(library: Library, takesAll: boolean): Declaration[] {
    const carriers = this.facts.carriers.get(library.path) ?? new Map<string, Carries>();
    const grown: Declaration[] = [];
    for (const file of library.files) {
      for (const declaration of file.declarations) {
        const { name, kind } = declaration.node;
        const before = carriers.get(name) ?? Carries.Nothing;
        // `Type` covers all uses of a declaration. Not so for an extension, which is used without being named.
        if (before & Carries.Type && kind !== 'extension') continue;
        const found = this.seeds.carriedBy(declaration) || this.declarationCarries(declaration, takesAll);
        const held = this.seeds.holdsAnnotation?.(declaration) ? Carries.Annotation : Carries.Nothing;
        const carries = before | found | held | (takesAll ? Carries.Type : Carries.Nothing);
        if (carries === before) continue;
        this.facts.carriers.set(library.path, carriers.set(name, carries));
        this.noteCarrier(name);
        grown.push(declaration);
      }
    }
    return grown;
  }

  /** Repeats passes until the library is stable, since a declaration can depend on a later one. */
  private visit(library: Library): void {
    const exported: number[] = [];
    this.visited.add(library);
    for (let passes = 0; ; passes++) {
      this.pending.delete(library);
      const grown = this.pass(library, passes >= EXPOSURE_LIMITS.passes);
      for (const { node } of grown) if (node.name[0] !== '_') exported.push(wordHash(node.name));
      if (grown.length === 0 && !this.pending.has(library)) break;
    }
    this.announce(library, exported);
  }

  private announce(library: Library, exported: readonly number[]): void {
    for (const exporter of exported.length > 0 ? exportersOf(library) : []) {
      const words = this.news.get(exporter) ?? [];
      this.news.set(exporter, words);
      for (const hash of exported) words.push(hash);
    }
  }

  /**
   * Queues the importers that may mention a new carrier. This is done once a round, not once a library, since
   * thousands of files can each be exported by one library and import it too.
   */
  private tellImporters(isTold?: (reader: Library) => boolean): void {
    for (const [exporter, words] of this.news) {
      for (const { directive, from: reader } of exporter.incoming) {
        if (directive.kind === 'export' || this.pending.has(reader) || isTold?.(reader) === false) continue;
        if (
          this.exposure.reaches(reader) ||
          (reader.sdkName === undefined && words.some((hash) => mayMention(reader, hash)))
        )
          this.reach(reader);
      }
    }
    this.news.clear();
  }

  private declarationCarries({ node, file }: Declaration, takesAll: boolean): Carries {
    if (node.kind === 'extension') return this.extensionCarries(file, node, takesAll);
    if (isClassLike(node)) return this.classCarries(file, node);
    if (node.kind === 'typedef') return this.exposure.mentioned(file, node);
    return this.memberCarries(file, node, undefined) | this.constantCarries(file, node);
  }

  /** A constant can stand for an annotation, whatever its declared type, so it carries what that would. */
  private constantCarries(file: SourceFile, node: MemberDeclaration): Carries {
    if (!this.seeds.includesExternals || node.kind !== 'variable' || !has(node, Modifier.Const) || !node.initializer)
      return Carries.Nothing;
    const mentioned = this.exposure.mentioned(file, node.initializer) & ~Carries.Holder;
    return mentioned && (mentioned & Carries.Type) | Carries.Annotation;
  }

  /** Spares most classes of a large library from being parsed. */
  private mayHaveCarrier(file: SourceFile, node: ClassDeclaration): boolean {
    return (
      (this.seeds.includesExternals &&
        file.unit.tokens.kinds.subarray(node.start, node.end).includes(Token.External)) ||
      this.exposure.mentionsMember(file, node) ||
      this.exposure.mentioned(file, node, ANYTHING) !== Carries.Nothing
    );
  }

  private classCarries(file: SourceFile, node: ClassDeclaration): Carries {
    const ofHeader = this.exposure.mentionedInHeader(file, node);
    // Whatever hands out an instance is then a carrier itself, so the members need not be followed.
    if (ofHeader & Carries.Type) return ofHeader;
    if (!ofHeader && !this.mayHaveCarrier(file, node)) return Carries.Nothing;
    let carries = ofHeader;
    for (const member of file.unit.parseMembers(node)) {
      if (this.members.has(member)) continue;
      const own = this.memberCarries(file, member, node);
      // A carrier is followed by its own name, so what it holds need not make a holder of its class.
      const passedOn = own & Carries.Value ? Carries.Annotation : Carries.Annotation | Carries.Holder;
      carries |= (own & passedOn) | this.constantCarries(file, member);
      if (own & Carries.Value || this.forwardsToCarrier(file, node, member, ofHeader))
        carries |= this.follow(file, node, member);
    }
    return carries;
  }

  /** Whether a constructor's `this.x`, `super.x` or declaring `var x` may take its type from a carrier. */
  private forwardsToCarrier(
    file: SourceFile,
    owner: ClassDeclaration,
    member: MemberDeclaration,
    ofHeader: Carries,
  ): boolean {
    if (member.kind !== 'constructor') return false;
    return member.parameters.some(({ forwardsTo, name, keyword }) => {
      if (forwardsTo === 'this' || (member.isPrimary && keyword))
        return file.unit.parseMembers(owner).some((field) => field.name === name && this.members.has(field));
      // A private constructor leaves no mark on its class, but `super._name()` mentions it.
      return (
        forwardsTo === 'super' &&
        ((ofHeader & Carries.Value) !== 0 ||
          member.initializers.some((one) => one.kind === 'call' && this.exposure.mentionsMember(file, one.callee)))
      );
    });
  }

  /** Code uses an extension without naming it, so each member that leads to a carrier or a holder is followed. */
  private extensionCarries(file: SourceFile, node: ClassDeclaration, takesAll: boolean): Carries {
    const ofHeader = this.exposure.mentionedInHeader(file, node);
    if (ofHeader & Carries.Type && this.appliesOnlyToCarriers(file, node)) return ofHeader;
    if (!takesAll && !ofHeader && !this.mayHaveCarrier(file, node)) return Carries.Nothing;
    // A type parameter can stand for its bound, so a signature need not mention what it hands out.
    const mayHaveCarrierBound = node.typeParameters.length > 0 && (ofHeader & (Carries.Type | Carries.Holder)) !== 0;
    let carries = ofHeader;
    for (const member of file.unit.parseMembers(node)) {
      if (this.members.has(member)) continue;
      const own = this.memberCarries(file, member, node);
      carries |= (own & (Carries.Annotation | Carries.Holder)) | this.constantCarries(file, member);
      if (takesAll || mayHaveCarrierBound || own & (Carries.Value | Carries.Holder))
        carries |= this.follow(file, node, member);
    }
    return carries;
  }

  /**
   * Whether every receiver of an extension is exposed already. That holds for `on JSObject`, but not for
   * `on List<JSObject>`, which also applies to a `List<Never>`, nor for `on JSObject?`, which applies to `null`.
   */
  private appliesOnlyToCarriers({ library }: SourceFile, { onTypes, typeParameters }: ClassDeclaration): boolean {
    const [target] = onTypes;
    if (target?.kind !== 'namedType' || typeParameters.some(({ name }) => name === target.name)) return false;
    // The one exception: the SDK has `add`, `and` and the like on `JSAny?`. Following those names would expose much
    // ordinary code, only to catch a receiver whose static type is `Null`.
    if (target.nullable && library.sdkName === undefined) return false;
    const { getter } = this.names.lookup(library, target.name, target.prefix);
    return getter !== undefined && isClassLike(getter.node) && (this.exposure.carriedBy(getter) & Carries.Type) !== 0;
  }

  private follow(file: SourceFile, owner: ClassDeclaration, member: MemberDeclaration): Carries {
    this.members.add(member);
    const followed = followedMember(owner, member);
    this.followed.getOrInsert(file.library, []).push(followed);
    return this.follower.follow(file.library, followed);
  }

  /** `Value` if the member is a carrier, with the weaker bits of what its signature mentions. */
  private memberCarries(file: SourceFile, node: MemberDeclaration, owner: ClassDeclaration | undefined): Carries {
    const signature = this.seeds.followsValues && has(node, Modifier.Const) ? node : signatureOf(node);
    const mentioned = this.exposure.mentioned(file, signature);
    const isInferred = signature === node;
    // Tearing off an external member is an error, whatever its types; in a class it is reached through the class's name.
    const isCarrier =
      (this.seeds.includesExternals && has(node, Modifier.External) && owner?.kind !== 'class') ||
      (mentioned & (isInferred ? IN_CODE : Carries.Type)) !== 0 ||
      (isInferred && this.exposure.mentionsMember(file, signature));
    const isAnnotated =
      node.metadata.length > 0 &&
      this.exposure.mentioned(file, { start: node.start, end: node.metadata[node.metadata.length - 1].end }) !== 0;
    return (isCarrier ? Carries.Value : 0) | (mentioned & Carries.Holder) | (isAnnotated ? Carries.Annotation : 0);
  }
}

/** The public members, and of those that differ only in their class, one. */
function distinctMembers(members: readonly FollowedMember[]): FollowedMember[] {
  const keyOf = ({ name, isStatic, extension, isCommon }: FollowedMember): string =>
    `${name} ${isStatic} ${extension} ${isCommon}`;
  return [...new Map(members.map((member) => [keyOf(member), member])).values()].filter(({ name }) => name[0] !== '_');
}
