import { KEYWORDS, PUNCTUATION, type Scan, ScanError, type Scanner, Token } from '../token.ts';
import { addWord, wordFilterSize, wordHash } from '../word-filter.ts';
import { listDeclarations } from './declared-words.ts';
import { outlineOf } from './outline.ts';
import { listPlainDirectives } from './plain-directives.ts';

const WORD = /[A-Za-z_$][\w$]*/y;
const INTERPOLATED_WORD = /[A-Za-z_]\w*/y;
const NUMBER = /0[xX][\da-fA-F_]*|(?:\d[\d_]*(?:\.\d[\d_]*)?|\.\d[\d_]*)(?:[eE][+-]?\d[\d_]*)?/y;
const STRING_OPENING = /r?(?:'''|"""|'|")/y;
const PRELUDE = /(?:\xef\xbb\xbf)?(?:#![^\r\n]*)?/y;
const SPACE_OR_LINE_COMMENT = /[ \t\r\n]+|\/\/[^\r\n]*/y;
/** Seven `>` can also close nested type arguments, so they count only at the start of a line. */
const CONFLICT_MARKER = /<{7}|={7}|\|{7}|^>{7}/my;
const OPENERS = [Token.OpenParen, Token.OpenBracket, Token.OpenBrace];

interface OpenBracket {
  index: number;
  /** For an interpolation, the quote that its string ends with. */
  quote?: string;
}

class TwinScan {
  private readonly kinds: Token[] = [];
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly values: number[] = [];
  private readonly open: OpenBracket[] = [];
  private readonly wordFilter: Uint8Array;
  private error: ScanError = ScanError.None;
  private errorOffset = 0;
  private at = 0;

  constructor(private readonly text: string) {
    this.wordFilter = new Uint8Array(wordFilterSize(text.length));
  }

  run(): Scan {
    this.take(PRELUDE);
    while (this.at < this.text.length) this.next();
    while (this.open.length > 0) this.abandonBracket();
    this.emit(Token.End, this.at);
    const kinds = Uint8Array.from(this.kinds);
    const values = Int32Array.from(this.values);
    const scan: Scan = {
      kinds,
      starts: Int32Array.from(this.starts),
      ends: Int32Array.from(this.ends),
      values,
      wordFilter: this.wordFilter,
      ...listDeclarations(kinds, values),
      error: this.error,
      errorOffset: this.errorOffset,
      plainDirectives: () => listPlainDirectives(this.text, scan),
      outline: () => outlineOf(scan),
    };
    return scan;
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text)?.[0] ?? '';
    this.at += match.length;
    return match;
  }

  private emit(kind: Token, start: number, value = 0): void {
    this.kinds.push(kind);
    this.starts.push(start);
    this.ends.push(this.at);
    this.values.push(value);
  }

  private fail(error: ScanError, offset: number): void {
    if (this.error !== ScanError.None) return;
    this.error = error;
    this.errorOffset = offset;
  }

  private next(): void {
    const start = this.at;
    if (this.take(SPACE_OR_LINE_COMMENT)) return;
    const opening = this.take(STRING_OPENING);
    if (opening) this.stringText(start, opening.replace('r', ''), opening[0] === 'r', Token.String);
    else if (this.text.startsWith('/*', start)) this.blockComment();
    else if (!this.word(WORD) && !this.number()) this.punctuation();
  }

  private blockComment(): void {
    const start = this.at;
    let depth = 0;
    do {
      const change = this.text.startsWith('/*', this.at) ? 1 : this.text.startsWith('*/', this.at) ? -1 : 0;
      depth += change;
      this.at += change === 0 ? 1 : 2;
    } while (depth > 0 && this.at < this.text.length);
    if (depth > 0) this.fail(ScanError.UnterminatedComment, start);
  }

  private word(pattern: RegExp): boolean {
    const word = this.take(pattern);
    if (!word) return false;
    const hash = wordHash(word);
    addWord(this.wordFilter, hash);
    this.emit(KEYWORDS.get(word) ?? Token.Identifier, this.at - word.length, hash);
    return true;
  }

  private number(): boolean {
    const number = this.take(NUMBER);
    if (number) this.emit(/^0[xX]|^[\d_]+$/.test(number) ? Token.Integer : Token.Double, this.at - number.length);
    return number !== '';
  }

  private stringText(firstStart: number, quote: string, isRaw: boolean, firstKind: Token): void {
    let start = firstStart;
    let kind = firstKind;
    while (!this.text.startsWith(quote, this.at)) {
      const character = this.text[this.at];
      if (character === undefined || (quote.length === 1 && '\r\n'.includes(character))) {
        this.fail(ScanError.UnterminatedString, start);
        this.emit(kind, start);
        return;
      }
      const next = this.text[++this.at] ?? '\n';
      if (isRaw) continue;
      if (character === '\\' && !'\r\n'.includes(next)) this.at++;
      if (character !== '$' || !/[{A-Za-z_]/.test(next)) continue;
      this.emit(Token.StringHead, start);
      if (next === '{') {
        this.open.push({ index: this.kinds.length, quote });
        this.emit(Token.OpenBrace, this.at++);
        return;
      }
      this.word(INTERPOLATED_WORD);
      start = this.at;
      kind = Token.StringTail;
    }
    this.at += quote.length;
    this.emit(kind, start);
  }

  private punctuation(): void {
    const start = this.at++;
    CONFLICT_MARKER.lastIndex = start;
    if (CONFLICT_MARKER.test(this.text)) this.fail(ScanError.ConflictMarker, start);
    const isQuestionBeforeNumber = /^\?\.\d/.test(this.text.slice(start, start + 3));
    while (
      !isQuestionBeforeNumber &&
      this.at < this.text.length &&
      PUNCTUATION.has(this.text.slice(start, this.at + 1))
    )
      this.at++;
    const kind = PUNCTUATION.get(this.text.slice(start, this.at)) ?? Token.Invalid;
    if (kind === Token.Invalid) this.fail(ScanError.InvalidCharacter, start);
    if (OPENERS.includes(kind)) this.open.push({ index: this.kinds.length });
    if (OPENERS.includes(kind - 1)) this.closeBracket(kind, start);
    else this.emit(kind, start);
  }

  private closeBracket(kind: Token, start: number): void {
    const fits = (): boolean => this.open.length > 0 && this.kinds[this.open[this.open.length - 1].index] === kind - 1;
    while (kind === Token.CloseBrace && this.open.length > 0 && !fits()) this.abandonBracket();
    if (!fits()) {
      this.fail(ScanError.UnmatchedBracket, start);
      this.emit(kind, start);
      return;
    }
    const { index, quote } = this.popBracket();
    this.emit(kind, start, index);
    if (quote) this.stringText(this.at, quote, false, Token.StringTail);
  }

  private popBracket(): OpenBracket {
    const [bracket] = this.open.splice(-1);
    this.values[bracket.index] = this.kinds.length;
    return bracket;
  }

  private abandonBracket(): void {
    this.fail(ScanError.UnmatchedBracket, this.starts[this.popBracket().index]);
  }
}

function latin1(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

/** The scanner in plain TypeScript: it bootstraps the kernel, and is its oracle and its baseline. */
export const twinScanner: Scanner = {
  scan: (bytes: Uint8Array): Scan => new TwinScan(latin1(bytes)).run(),
  lineStarts: (bytes: Uint8Array): Int32Array =>
    Int32Array.from([0, ...Array.from(latin1(bytes).matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)]),
};
