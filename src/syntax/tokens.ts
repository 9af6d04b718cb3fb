import { type Outline, type Scan, Token } from '../../wasm-runtime/token.ts';
import { mayHaveWord, wordHash } from '../../wasm-runtime/word-filter.ts';
import { Arena } from './arena.ts';
import type { Span } from './ast.ts';

const PLAIN_TEXT = /^[\w:/.-]+$/;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v' };
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]{1,6})\}|(.))/gsu;

function unescapeString(text: string): string {
  return text.replace(ESCAPE, (whole: string, byte?: string, unit?: string, point?: string, other?: string): string => {
    if (other !== undefined) return ESCAPES[other] ?? other;
    const code = Number.parseInt(byte ?? unit ?? point ?? '', 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

/** By hash. A word that is met again costs no memory, and keeps the hash that a `Map` gave it. */
const RECENT_LEXEMES: string[] = new Array<string>(1 << 14).fill('');

/** A scanned file. Text is decoded only when asked for. */
export class Tokens {
  readonly bytes: Buffer;
  readonly kinds: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly values: Int32Array;
  /** Until the tokens are detached, it can be asked for only before the next scan. */
  readonly outline: () => Outline;
  private readonly wordFilter: Uint8Array;

  constructor(bytes: Uint8Array, scan: Pick<Scan, 'kinds' | 'starts' | 'ends' | 'values' | 'wordFilter' | 'outline'>) {
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.kinds = scan.kinds;
    this.starts = scan.starts;
    this.ends = scan.ends;
    this.values = scan.values;
    this.wordFilter = scan.wordFilter;
    this.outline = scan.outline;
  }

  /** A copy that no longer shares memory with the scanner. */
  detach(arena: Arena = new Arena()): Tokens {
    const outline = this.outline();
    return new Tokens(arena.copyBytes(this.bytes), {
      kinds: arena.copyBytes(this.kinds),
      starts: arena.copyWords(this.starts),
      ends: arena.copyWords(this.ends),
      values: arena.copyWords(this.values),
      wordFilter: arena.copyBytes(this.wordFilter),
      outline: () => outline,
    });
  }

  /** Exact for ASCII, which all words and operators are. */
  ascii(from: number, to: number): string {
    return this.bytes.toString('latin1', from, to);
  }

  lexeme(index: number): string {
    const { bytes } = this;
    const from = this.starts[index];
    const length = this.ends[index] - from;
    const kind = this.kinds[index];
    const slot = (kind >= Token.Identifier ? this.values[index] : kind) & (RECENT_LEXEMES.length - 1);
    const recent = RECENT_LEXEMES[slot];
    let same = 0;
    if (recent.length === length) while (same < length && recent.charCodeAt(same) === bytes[from + same]) same++;
    if (same < length || length === 0) RECENT_LEXEMES[slot] = this.ascii(from, from + length);
    return RECENT_LEXEMES[slot];
  }

  source(span: Span): string {
    return this.bytes.toString('utf8', this.starts[span.start], this.ends[span.end - 1]);
  }

  /** The white space and comments before a token. */
  gapBefore(index: number): string {
    return this.ascii(index === 0 ? 0 : this.ends[index - 1], this.starts[index]);
  }

  touchesPrevious(index: number): boolean {
    return this.ends[index - 1] === this.starts[index];
  }

  /** The value of adjacent string literals, or undefined if the span holds anything else. */
  stringValue(span: Span): string | undefined {
    let value = '';
    for (let index = span.start; index < span.end; index++) {
      if (this.kinds[index] !== Token.String) return undefined;
      const inner = this.ascii(this.starts[index] + 1, this.ends[index] - 1);
      value += PLAIN_TEXT.test(inner) ? inner : this.decodeString(index);
    }
    return value;
  }

  private decodeString(index: number): string {
    const text = this.source({ start: index, end: index + 1 });
    const isRaw = text[0] === 'r';
    const quoted = isRaw ? text.slice(1) : text;
    const isTriple = quoted.length >= 6 && quoted[0] === quoted[1];
    const content = isTriple ? quoted.slice(3, -3).replace(/^[ \t]*(?:\r\n?|\n)/, '') : quoted.slice(1, -1);
    return isRaw ? content : unescapeString(content);
  }

  /** False means that the file certainly lacks the word. */
  mayHave(word: string): boolean {
    return mayHaveWord(this.wordFilter, wordHash(word));
  }

  /** Whether a token is this word. Unlike `lexeme`, it decodes nothing. */
  spells(index: number, word: string): boolean {
    return (
      this.kinds[index] >= Token.Identifier &&
      this.ends[index] - this.starts[index] === word.length &&
      this.values[index] === wordHash(word)
    );
  }

  /** The indexes of the tokens that spell this word. */
  findWord(word: string): number[] {
    const hash = wordHash(word);
    if (!mayHaveWord(this.wordFilter, hash)) return [];
    const found: number[] = [];
    for (let at = this.values.indexOf(hash); at >= 0; at = this.values.indexOf(hash, at + 1)) {
      if (this.kinds[at] >= Token.Identifier && this.ends[at] - this.starts[at] === word.length) found.push(at);
    }
    return found;
  }
}

/** A word that can name a variable or a member. */
export function isName(kind: Token): boolean {
  return kind >= Token.Identifier && kind < Token.Assert;
}

export function isTypeName(kind: Token): boolean {
  return kind >= Token.Identifier && kind < Token.Abstract;
}

export function isOpener(kind: Token): boolean {
  return kind === Token.OpenParen || kind === Token.OpenBracket || kind === Token.OpenBrace;
}

export function isCloser(kind: Token): boolean {
  return isOpener(kind - 1);
}
