// Exposure tells which code can involve a JS type, so that all other code need not be typed.
//
// The invariant: if an expression has, or is expected to have, a type with a JS type in it, then its member is
// "exposed". That is, the member's tokens mention a "carrier", or `this` or `super` is one. A carrier is a top-level
// name, a member's name or an extension's operator through which a JS type can arrive. A needless carrier costs only
// time, but a missing one loses findings, so every doubt and every limit must end in more carriers.
//
//   // a.dart
//   class Reply { JSAny? data; int code = 0; }  // `data` is a carrier: its signature mentions `JSAny`
//   Reply fetch() => Reply();                   // `fetch` is none: a `Reply` is harmless until `data` is read
//   // b.dart
//   final last = fetch().data;                  // `last` is a carrier: its type is inferred from one
//   bool isText() => last is String;            // exposed, so it is typed and the `is` is reported
//   bool isFine() => fetch().code == 200;       // not exposed, so it is skipped
//
// Members go by name alone. If many libraries have the word `data`, it becomes a "common" member, and `Reply` and
// `fetch` become "holders": `data` then counts only in libraries that mention a holder or a carrier.
//
// The same search, seeded with other names, finds the code that can meet what a conditional import brings.
//
// find-exposure.ts finds the carriers. This file answers questions about the result.

import { Token } from '../../wasm-runtime/token.ts';
import type { Span } from '../syntax/ast.ts';
import { Since } from '../syntax/dart-versions.ts';
import { type ClassDeclaration, isClassLike } from '../syntax/declaration-ast.ts';
import type { Declaration, Library, SourceFile } from './library.ts';
import type { Names } from './names.ts';
import { WordSieve } from './word-sieve.ts';

/** What a top-level name carries. These are bits. */
export enum Carries {
  Nothing = 0,
  /** An interop annotation, which matters to declarations and their subclasses but to no expression. */
  Annotation = 1,
  /** Using the name in an expression can involve a JS type: a function, or a class through its static members. */
  Value = 2,
  /** Any value of this type can involve a JS type, so every signature that mentions it is a carrier. */
  Type = 4,
  /** It leads to an object that has a common member. This alone exposes no code. */
  Holder = 8,
}

/** The bits that expose the code that mentions a name. */
export const IN_CODE: Carries = Carries.Value | Carries.Type;

/** Whether a library's tokens use a member's word. */
export interface MemberUse {
  word: number;
  isStatic: boolean;
  isUsed: boolean;
}

/** Plain data, so that the cache can store it: a library goes by its path, and a "word" is the hash of a name. */
export interface ExposureFacts {
  /** By library and top-level name. */
  carriers: Map<string, Map<string, Carries>>;
  /** The "reached" libraries, which may mention a carrier or a holder, each with the members that count in it. */
  memberWords: Map<string, Set<number>>;
  /** The common members, which count in every reached library. */
  commonWords: Set<number>;
  /** By library, the tokens that can invoke a carrier without naming it: an extension's operator or `call`. */
  operatorTokens: Map<string, Set<Token>>;
  /** What may name an external function, which must not be torn off. */
  externalWords: Set<number>;
  /** What may name an annotated class, whose implicit constructor may be forbidden. */
  constructorWords: Set<number>;
  /** The names in `carriers`. */
  topLevelWords: Set<number>;
  /** The members that were sought in other libraries. The cache asks again after an edit. */
  followedWords: Set<number>;
  /** What was sought in each library's tokens, where its filter had the word. */
  memberUses: Map<string, MemberUse[]>;
}

/** Stands for every prefix, and for a member's name. */
export const ANY_PREFIX: string = '*';

/** The words that carry `Type` in a library whatever they resolve to. */
export interface SeedWords {
  /** No library has any other. */
  all: Iterable<number>;
  /** Each with the prefixes that it goes by. */
  in(library: Library): ReadonlyMap<number, ReadonlySet<string>> | undefined;
}

export function noExposure(): ExposureFacts {
  return {
    carriers: new Map(),
    memberWords: new Map(),
    commonWords: new Set(),
    operatorTokens: new Map(),
    externalWords: new Set(),
    constructorWords: new Set(),
    topLevelWords: new Set(),
    followedWords: new Set(),
    memberUses: new Map(),
  };
}

/** Whether a name stands as a type, which uses no static member. A dot shorthand takes its class from a type. */
function isOnlyType({ unit, version }: SourceFile, at: number): boolean {
  const next = unit.tokens.kinds[at + 1];
  return (
    version < Since.dotShorthands && (next >= Token.Identifier || next === Token.Question || next === Token.Greater)
  );
}

export class Exposure {
  /** All words of `topLevelWords` and of the seeds. The search adds to it as it goes. */
  readonly topLevelSieve: WordSieve = new WordSieve();
  /** Likewise for `memberWords`, among which are the common ones. */
  readonly memberSieve: WordSieve = new WordSieve();

  constructor(
    private readonly names: Names,
    readonly facts: ExposureFacts,
    private readonly seedWords?: SeedWords,
  ) {
    for (const word of facts.topLevelWords) this.topLevelSieve.add(word);
    for (const word of seedWords?.all ?? []) this.topLevelSieve.add(word);
    for (const words of facts.memberWords.values()) for (const word of words) this.memberSieve.add(word);
  }

  /** False means that no code in the library is exposed. */
  reaches(library: Library): boolean {
    return this.facts.memberWords.has(library.path);
  }

  carriedBy({ file, node }: Declaration): Carries {
    return this.facts.carriers.get(file.library.path)?.get(node.name) ?? Carries.Nothing;
  }

  /** Whether the rules on declarations must see it, or any of its members may be exposed. */
  concernsDeclaration(declaration: Declaration): boolean {
    const { node, file } = declaration;
    const matters = (carries: Carries): boolean => (carries & ~Carries.Holder) !== 0;
    return (
      matters(this.carriedBy(declaration)) || this.mentionsMember(file, node) || matters(this.mentioned(file, node))
    );
  }

  /** Whether a span mentions a carrier. */
  concernsCode(file: SourceFile, span: Span): boolean {
    return this.mentionsMember(file, span) || (this.mentioned(file, span, IN_CODE) & IN_CODE) !== 0;
  }

  /** Whether every member of a class can meet a JS type without naming one: through `this`, or through `super`. */
  concernsAllMembers(declaration: Declaration): boolean {
    const { node, file } = declaration;
    const carries = this.carriedBy(declaration);
    if (!isClassLike(node) || (carries & IN_CODE) === 0) return false;
    // An enum's values call its constructor without naming it.
    if (node.kind === 'enum') return true;
    // An extension inherits nothing from its target, so the target's constructors and static members do not count.
    if (carries & Carries.Type || node.kind === 'extension') return (carries & Carries.Type) !== 0;
    return (this.mentionedInHeader(file, node) & IN_CODE) !== 0;
  }

  /** Whether a span has the name of a member that is a carrier, or a token that can invoke one. */
  mentionsMember(file: SourceFile, span: Span): boolean {
    const { commonWords, memberWords, operatorTokens } = this.facts;
    const words = memberWords.get(file.library.path);
    if (!words) return false;
    const { kinds, values } = file.unit.tokens;
    for (let at = span.start; ; at++) {
      at = this.memberSieve.next(values, at, span.end);
      if (at >= span.end) break;
      if (kinds[at] >= Token.Identifier && (words.has(values[at]) || commonWords.has(values[at]))) return true;
    }
    const operators = operatorTokens.get(file.library.path);
    return operators !== undefined && kinds.subarray(span.start, span.end).some((kind) => operators.has(kind));
  }

  /** What a class gets from its bounds, supertypes, primary constructor and annotations. */
  mentionedInHeader(file: SourceFile, node: ClassDeclaration): Carries {
    return this.mentioned(file, { start: node.start, end: node.opening }, Carries.Type, node.nameToken);
  }

  /** What the top-level names in a span carry. It stops at the first that has a bit of `enough`. */
  mentioned(file: SourceFile, span: Span, enough: Carries = Carries.Type, ownName = -1): Carries {
    const { tokens } = file.unit;
    const { kinds, values } = tokens;
    let carries = Carries.Nothing;
    for (let at = span.start; !(carries & enough); at++) {
      at = this.topLevelSieve.next(values, at, span.end);
      if (at >= span.end) break;
      if (kinds[at] < Token.Identifier || at === ownName) continue;
      const seedPrefixes = this.seedWords?.in(file.library)?.get(values[at]);
      if (!seedPrefixes && !this.facts.topLevelWords.has(values[at])) continue;
      const before = kinds[at - 1] === Token.Dot ? tokens.lexeme(at - 2) : '';
      const prefix = before && this.names.isPrefix(file.library, before) ? before : '';
      const name = tokens.lexeme(at);
      if (
        seedPrefixes &&
        name[0] !== '_' &&
        (seedPrefixes.has(ANY_PREFIX) || (prefix === before && seedPrefixes.has(prefix)))
      )
        carries |= Carries.Type;
      for (const declaration of this.names.lookup(file.library, name, prefix).declarations) {
        const isIdle =
          enough === IN_CODE &&
          (isClassLike(declaration.node) || declaration.node.kind === 'typedef') &&
          isOnlyType(file, at);
        carries |= this.carriedBy(declaration) & (isIdle ? ~Carries.Value : ~0);
      }
    }
    return carries;
  }
}
