/** Token kinds. The order matters: words are told apart by range, and a closing bracket follows its opener. */
export enum Token {
  End,
  Invalid,
  Integer,
  Double,
  /** A whole string literal without interpolation. */
  String,
  /** String text up to and including a `$`; a name or a braced expression follows. */
  StringHead,
  /** String text after the last interpolation. */
  StringTail,

  OpenParen,
  CloseParen,
  OpenBracket,
  CloseBracket,
  OpenBrace,
  CloseBrace,

  Semicolon,
  Comma,
  Colon,
  At,
  Hash,
  Dot,
  DotDot,
  Spread,
  SpreadQuestion,
  Question,
  QuestionDot,
  QuestionDotDot,
  Arrow,
  Bang,
  Tilde,
  PlusPlus,
  MinusMinus,

  QuestionQuestion,
  PipePipe,
  AmpAmp,
  EqualEqual,
  BangEqual,
  Less,
  LessEqual,
  /** Always one character, as it may close type arguments; the parser joins `>>` and `>=`. */
  Greater,
  Pipe,
  Caret,
  Amp,
  LessLess,
  Plus,
  Minus,
  Star,
  Slash,
  Percent,
  TildeSlash,

  Equal,
  QuestionQuestionEqual,
  PipeEqual,
  CaretEqual,
  AmpEqual,
  LessLessEqual,
  PlusEqual,
  MinusEqual,
  StarEqual,
  SlashEqual,
  PercentEqual,
  TildeSlashEqual,

  // Words that can name anything.
  Identifier,
  Async,
  Await,
  Base,
  Hide,
  Of,
  On,
  Sealed,
  Show,
  Sync,
  Type,
  When,
  Yield,

  // Words that can name anything but a type.
  Abstract,
  As,
  Covariant,
  Deferred,
  Export,
  Extension,
  External,
  Factory,
  Function,
  Get,
  Implements,
  Import,
  Interface,
  Late,
  Library,
  Mixin,
  Operator,
  Part,
  Required,
  Set,
  Static,
  Typedef,

  // Reserved words.
  Assert,
  Break,
  Case,
  Catch,
  Class,
  Const,
  Continue,
  Default,
  Do,
  Else,
  Enum,
  Extends,
  False,
  Final,
  Finally,
  For,
  If,
  In,
  Is,
  New,
  Null,
  Rethrow,
  Return,
  Super,
  Switch,
  This,
  Throw,
  True,
  Try,
  Var,
  Void,
  While,
  With,
}

export const KEYWORDS: ReadonlyMap<string, Token> = new Map(
  Array.from({ length: Token.With - Token.Identifier }, (_, index): [string, Token] => {
    const kind: Token = Token.Async + index;
    return [kind === Token.Function ? 'Function' : Token[kind].toLowerCase(), kind];
  }),
);

/** Every prefix of an entry is an entry too, so the longest match can be found one character at a time. */
export const PUNCTUATION: ReadonlyMap<string, Token> = new Map(
  Object.entries({
    '(': Token.OpenParen,
    ')': Token.CloseParen,
    '[': Token.OpenBracket,
    ']': Token.CloseBracket,
    '{': Token.OpenBrace,
    '}': Token.CloseBrace,
    ';': Token.Semicolon,
    ',': Token.Comma,
    ':': Token.Colon,
    '@': Token.At,
    '#': Token.Hash,
    '.': Token.Dot,
    '..': Token.DotDot,
    '...': Token.Spread,
    '...?': Token.SpreadQuestion,
    '?': Token.Question,
    '?.': Token.QuestionDot,
    '?..': Token.QuestionDotDot,
    '=>': Token.Arrow,
    '!': Token.Bang,
    '~': Token.Tilde,
    '++': Token.PlusPlus,
    '--': Token.MinusMinus,
    '??': Token.QuestionQuestion,
    '||': Token.PipePipe,
    '&&': Token.AmpAmp,
    '==': Token.EqualEqual,
    '!=': Token.BangEqual,
    '<': Token.Less,
    '<=': Token.LessEqual,
    '>': Token.Greater,
    '|': Token.Pipe,
    '^': Token.Caret,
    '&': Token.Amp,
    '<<': Token.LessLess,
    '+': Token.Plus,
    '-': Token.Minus,
    '*': Token.Star,
    '/': Token.Slash,
    '%': Token.Percent,
    '~/': Token.TildeSlash,
    '=': Token.Equal,
    '??=': Token.QuestionQuestionEqual,
    '|=': Token.PipeEqual,
    '^=': Token.CaretEqual,
    '&=': Token.AmpEqual,
    '<<=': Token.LessLessEqual,
    '+=': Token.PlusEqual,
    '-=': Token.MinusEqual,
    '*=': Token.StarEqual,
    '/=': Token.SlashEqual,
    '%=': Token.PercentEqual,
    '~/=': Token.TildeSlashEqual,
  }),
);

export enum ScanError {
  None,
  UnterminatedString,
  UnterminatedComment,
  UnmatchedBracket,
  InvalidCharacter,
  ConflictMarker,
}

/** A file split into tokens, the last of which is `End`. Offsets count bytes. */
export interface Scan {
  kinds: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
  /** For a bracket, the index of its partner; for a word, its `wordHash`; else 0. */
  values: Int32Array;
  /** A Bloom filter of the words; see `mayHaveWord`. */
  wordFilter: Uint8Array;
  /** The hashes of the words that may name a top-level declaration: all that do, and a few that do not. */
  declaredWords: Int32Array;
  declaresExtension: boolean;
  /** The index of the last `import`, `export` or `part` before a string and outside all brackets, or -1. */
  lastDirective: number;
  /** The first fault met, and its offset. */
  error: ScanError;
  errorOffset: number;
  // These two are worked out on request, which must come before the next scan. Their results are the caller's to keep.
  plainDirectives(): PlainDirective[];
  outline(): Outline;
}

/** The words that may name a member of a class, in order: all that do, and a few that do not. */
export interface Outline {
  /** Hashes. An operator goes by `operator`, and a constructor by its class's name, `new`, `factory` or `this`. */
  words: Int32Array;
  /** For each word, the first token of its member, or of an earlier one where only a parser can tell them apart. */
  starts: Int32Array;
}

/** An `import`, `export` or `part` outside all brackets, with one string after it that is plain ASCII. */
export interface PlainDirective {
  token: number;
  uri: string;
}

/** What the kernel and its twin both provide. */
export interface Scanner {
  scan(bytes: Uint8Array): Scan;
  lineStarts(bytes: Uint8Array): Int32Array;
}

/** All that a scanner can tell of a source, as plain data to compare. */
export function wholeScan(scanner: Scanner, source: Uint8Array): object {
  const scan = scanner.scan(source);
  return { ...scan, plainDirectives: scan.plainDirectives(), outline: scan.outline() };
}
