// Once a member is known to be a carrier (see exposure.ts), makes it count in the libraries that can use it.
import { PUNCTUATION, Token } from '../../wasm-runtime/token.ts';
import { wordHash } from '../../wasm-runtime/word-filter.ts';
import { Since } from '../syntax/dart-versions.ts';
import { type ClassDeclaration, has, type MemberDeclaration, Modifier } from '../syntax/declaration-ast.ts';
import { Carries, type ExposureFacts } from './exposure.ts';
import { EXPOSURE_LIMITS } from './exposure-limits.ts';
import type { Library } from './library.ts';
import type { EarlierSearch, FollowedMember } from './library-exposure.ts';
import { dependentsOf, importersOf, mayMention, usesMember } from './readers.ts';
import type { WordSieve } from './word-sieve.ts';

/** The tokens of which every use of an operator, or of `call` without its name, has one. */
function tokensInvoking(name: string): Token[] {
  if (name === 'call') return [Token.OpenParen];
  if (name === 'unary-') return [Token.Minus];
  if (name[0] === '[') return [Token.OpenBracket];
  // The scanner splits `>=`, `>>` and `>>>`.
  if (name[0] === '>') return [Token.Greater];
  if (name === '<') return [Token.Less];
  const spellings = [name, `${name}=`, ...(name === '+' || name === '-' ? [name + name] : [])];
  return spellings.flatMap((spelling) => PUNCTUATION.get(spelling) ?? []);
}

export function followedMember(owner: ClassDeclaration, member: MemberDeclaration): FollowedMember {
  return {
    name: member.name || 'new',
    isStatic: member.kind === 'constructor' || has(member, Modifier.Static),
    isOperator: member.kind === 'operator',
    extension: owner.kind === 'extension' ? owner.name : undefined,
  };
}

export class MemberFollower {
  private probesLeft: number = EXPOSURE_LIMITS.probes;
  private readonly dependents: Map<Library, Library[]> = new Map();
  private readonly importers: Map<Library, Map<string, Library[]>> = new Map();

  constructor(
    private readonly facts: ExposureFacts,
    private readonly sieve: WordSieve,
    /** Queues a library for the search, and returns the words of the members that count in it. */
    private readonly reach: (library: Library) => Set<number>,
  ) {}

  /** Returns what the member's owner has to carry for the uses that the member's name does not give away. */
  follow(home: Library, member: FollowedMember): Carries {
    const { name, isStatic, isOperator, extension } = member;
    if (isOperator || name === 'call') {
      // These are used without a name. A class then stands in for them; an extension is not named either.
      if (extension === undefined) return Carries.Type;
      for (const library of [home, ...this.importersOf(home, extension)]) this.countOperator(library, name);
      if (isOperator) return Carries.Nothing;
    }
    const word = wordHash(name);
    this.sieve.add(word);
    this.reach(home).add(word);
    if (name[0] === '_') return Carries.Nothing;
    this.facts.followedWords.add(word);
    const ofStatic = isStatic ? Carries.Value : Carries.Nothing;
    // An extension's member cannot become common: its receiver can be any value, such as a string, not only a holder.
    const readers =
      extension === undefined
        ? this.fewReaders(home, word, isStatic)
        : mayUse(this.importersOf(home, extension), word, isStatic);
    if (!readers) {
      member.isCommon = true;
      this.facts.commonWords.add(word);
      return ofStatic | Carries.Holder;
    }
    this.countIn(readers, word, isStatic);
    return ofStatic;
  }

  /** Follows a member into the libraries that the search which found it did not cover. */
  resume(home: Library, member: FollowedMember, { covers, uncovered }: EarlierSearch): void {
    const { name, isStatic, isOperator, extension, isCommon } = member;
    if (isOperator || name === 'call') {
      if (extension === undefined) return;
      for (const library of this.importersOf(home, extension)) if (!covers(library)) this.countOperator(library, name);
    }
    if (isOperator || name[0] === '_') return;
    const word = wordHash(name);
    this.facts.followedWords.add(word);
    if (isCommon) this.facts.commonWords.add(word);
    const candidates = isCommon ? [] : mayUse(uncovered, word, isStatic);
    if (candidates.length === 0) return;
    const able = new Set(extension === undefined ? this.dependentsOf(home) : this.importersOf(home, extension));
    const readers = candidates.filter((library) => able.has(library));
    // The member has become common, which changes what its own library carries.
    if (extension === undefined && readers.length > EXPOSURE_LIMITS.readersOfAMember) this.reach(home);
    else this.countIn(readers, word, isStatic);
  }

  private countIn(readers: readonly Library[], word: number, isStatic: boolean): void {
    for (const reader of readers) if (this.isNewlyUsedBy(reader, word, isStatic)) this.reach(reader).add(word);
  }

  private countOperator(library: Library, name: string): void {
    const tokens = this.facts.operatorTokens.get(library.path) ?? new Set();
    this.facts.operatorTokens.set(library.path, tokens);
    for (const token of tokensInvoking(name)) tokens.add(token);
    this.reach(library);
  }

  /** The libraries that may use a class's member, or undefined if a limit is passed. */
  private fewReaders(home: Library, word: number, isStatic: boolean): Library[] | undefined {
    if (this.probesLeft <= 0) return undefined;
    const dependents = this.dependentsOf(home);
    this.probesLeft -= dependents.length;
    const readers = mayUse(dependents, word, isStatic);
    return readers.length <= EXPOSURE_LIMITS.readersOfAMember ? readers : undefined;
  }

  /** An instance can be handed on to libraries that do not import its class. */
  private dependentsOf(home: Library): Library[] {
    return this.dependents.getOrInsertComputed(home, dependentsOf);
  }

  /** The other libraries that have an extension in scope. */
  private importersOf(home: Library, extension: string): Library[] {
    if (extension === '' || extension[0] === '_') return [];
    return this.importers
      .getOrInsertComputed(home, () => new Map())
      .getOrInsertComputed(extension, () =>
        [...importersOf(home, extension)].filter(({ sdkName }) => sdkName === undefined),
      );
  }

  /**
   * Many members share a name, such as `toJS`, so each library is searched for it only once.
   * The answer is noted, so that the cache can tell whether an edit changes it.
   */
  private isNewlyUsedBy(reader: Library, word: number, isStatic: boolean): boolean {
    const uses = this.facts.memberUses.get(reader.path) ?? [];
    if (uses.some((use) => use.word === word && use.isStatic === isStatic)) return false;
    const isUsed = usesMember(reader, word, isStatic);
    this.facts.memberUses.set(reader.path, uses);
    uses.push({ word, isStatic, isUsed });
    return isUsed;
  }
}

/** A static member comes with its class's name, which is a carrier, unless a dot shorthand leaves that name out. */
function mayUse(libraries: readonly Library[], word: number, isStatic: boolean): Library[] {
  return libraries.filter(
    (library) =>
      library.sdkName === undefined &&
      (!isStatic || library.version >= Since.dotShorthands) &&
      mayMention(library, word),
  );
}
