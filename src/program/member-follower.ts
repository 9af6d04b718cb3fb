// Once a member is known to be a carrier (see exposure.ts), makes it count in the libraries that can use it.
import { PUNCTUATION, Token } from '../../wasm-runtime/token.ts';
import { wordHash } from '../../wasm-runtime/word-filter.ts';
import { Since } from '../syntax/dart-versions.ts';
import { type ClassDeclaration, has, type MemberDeclaration, Modifier } from '../syntax/declaration-ast.ts';
import { Carries, type ExposureFacts } from './exposure.ts';
import { EXPOSURE_LIMITS } from './exposure-limits.ts';
import type { Library } from './library.ts';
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

export class MemberFollower {
  private probesLeft: number = EXPOSURE_LIMITS.probes;
  private readonly dependents: Map<Library, Library[]> = new Map();
  private readonly importers: Map<ClassDeclaration, Library[]> = new Map();

  constructor(
    private readonly facts: ExposureFacts,
    private readonly sieve: WordSieve,
    /** Queues a library for the search, and returns the words of the members that count in it. */
    private readonly reach: (library: Library) => Set<number>,
  ) {}

  /** Returns what the member's owner has to carry for the uses that the member's name does not give away. */
  follow(home: Library, owner: ClassDeclaration, member: MemberDeclaration): Carries {
    const isExtension = owner.kind === 'extension';
    if (member.kind === 'operator' || member.name === 'call') {
      // These are used without a name. A class then stands in for them; an extension is not named either.
      if (!isExtension) return Carries.Type;
      for (const library of [home, ...this.importersOf(home, owner)]) this.countOperator(library, member.name);
      if (member.kind === 'operator') return Carries.Nothing;
    }
    const name = member.name || 'new';
    const word = wordHash(name);
    this.sieve.add(word);
    this.reach(home).add(word);
    if (name[0] === '_') return Carries.Nothing;
    this.facts.followedWords.add(word);
    const isStatic = member.kind === 'constructor' || has(member, Modifier.Static);
    const ofStatic = isStatic ? Carries.Value : Carries.Nothing;
    // An extension's member cannot become common: its receiver can be any value, such as a string, not only a holder.
    const readers = isExtension
      ? mayUse(this.importersOf(home, owner), word, isStatic)
      : this.fewReaders(home, word, isStatic);
    if (!readers) {
      this.facts.commonWords.add(word);
      return ofStatic | Carries.Holder;
    }
    for (const reader of readers) if (this.isNewlyUsedBy(reader, word, isStatic)) this.reach(reader).add(word);
    return ofStatic;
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
    // An instance can be handed on to libraries that do not import its class.
    const dependents = this.dependents.get(home) ?? dependentsOf(home);
    this.dependents.set(home, dependents);
    this.probesLeft -= dependents.length;
    const readers = mayUse(dependents, word, isStatic);
    return readers.length <= EXPOSURE_LIMITS.readersOfAMember ? readers : undefined;
  }

  /** The other libraries that have an extension in scope. */
  private importersOf(home: Library, extension: ClassDeclaration): Library[] {
    const { name } = extension;
    if (name === '' || name[0] === '_') return [];
    const importers =
      this.importers.get(extension) ?? [...importersOf(home, name)].filter(({ sdkName }) => sdkName === undefined);
    this.importers.set(extension, importers);
    return importers;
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
