// Recognisers that build nothing. Each returns the index after what it recognised, or -1.
import { Token } from '../../wasm-runtime/token.ts';
import type { Cursor } from './cursor.ts';
import { isCloser, isName, isOpener, isTypeName } from './tokens.ts';

/** Deeper in a type than this, balanced brackets are proof enough. It bounds the work on chains of `<`. */
const MAX_CHECKED_DEPTH = 8;

export function startsFunctionType(p: Cursor, at: number): boolean {
  return p.kinds[at] === Token.Function && (p.kinds[at + 1] === Token.OpenParen || p.kinds[at + 1] === Token.Less);
}

export function skipType(p: Cursor, from: number, depth = 0): number {
  let at = skipReturnType(p, from, depth);
  while (startsFunctionType(p, at)) at = skipFunctionTail(p, at);
  return at;
}

/** The type that precedes a name in `Type Function(...)`, where `Function` is that name. */
export function skipTypeBeforeFunction(p: Cursor, from: number): number {
  let last = -1;
  for (let at = skipReturnType(p, from, 0); startsFunctionType(p, at); at = skipFunctionTail(p, at)) last = at;
  return last > from ? last : -1;
}

/** A named or record type, or nothing before `Function(...)`. */
function skipReturnType(p: Cursor, from: number, depth: number): number {
  if (startsFunctionType(p, from)) return from;
  const { kinds } = p;
  const kind = kinds[from];
  let at = from;
  if (kind === Token.OpenParen) {
    at = skipRecordType(p, at, depth);
  } else if (isTypeName(kind) || kind === Token.Function || kind === Token.Void) {
    at += kinds[at + 1] === Token.Dot && (isTypeName(kinds[at + 2]) || kinds[at + 2] === Token.Function) ? 3 : 1;
    if (kinds[at] === Token.Less) at = skipTypeArguments(p, at, depth);
  } else {
    return -1;
  }
  return kinds[at] === Token.Question ? at + 1 : at;
}

function skipFunctionTail(p: Cursor, keyword: number): number {
  const opener = skipTypeParameters(p, keyword + 1);
  if (p.kinds[opener] !== Token.OpenParen) return -1;
  const at = p.after(opener);
  return p.kinds[at] === Token.Question ? at + 1 : at;
}

function skipRecordType(p: Cursor, opener: number, depth: number): number {
  if (depth > MAX_CHECKED_DEPTH) return p.after(opener);
  const { kinds } = p;
  const closer = p.tokens.values[opener];
  let at = opener + 1;
  let commas = 0;
  while (at < closer) {
    if (kinds[at] === Token.OpenBrace) return p.after(at) === closer ? p.after(opener) : -1;
    at = skipType(p, skipMetadata(p, at, depth), depth + 1);
    if (at < 0) return -1;
    if (isName(kinds[at])) at++;
    if (kinds[at] !== Token.Comma) return at === closer && commas > 0 ? p.after(opener) : -1;
    commas++;
    at++;
  }
  return p.after(opener);
}

export function skipTypeArguments(p: Cursor, less: number, depth = 0): number {
  if (depth > MAX_CHECKED_DEPTH) return skipTypeParameters(p, less);
  let at = less;
  do {
    at = skipType(p, at + 1, depth + 1);
  } while (at >= 0 && p.kinds[at] === Token.Comma);
  return p.kinds[at] === Token.Greater ? at + 1 : -1;
}

/** Returns `from` itself where there are none. */
export function skipTypeParameters(p: Cursor, from: number): number {
  if (p.kinds[from] !== Token.Less) return from;
  const known = p.angleEnds?.get(from);
  if (known !== undefined) return known;
  const nested: number[] = [];
  for (let at = from + 1; ; at = p.over(at)) {
    const kind = p.kinds[at];
    if (kind === Token.Less) {
      p.angleEnds ??= new Map();
      p.angleEnds.set(at, -1);
      nested.push(at);
    } else if (kind === Token.Greater) {
      const less = nested.pop();
      if (less === undefined) return at + 1;
      p.angleEnds?.set(less, at + 1);
    } else if (kind < Token.Identifier && !TYPE_PUNCTUATION.includes(kind)) {
      return -1;
    }
  }
}

const TYPE_PUNCTUATION = [Token.Comma, Token.Dot, Token.Question, Token.OpenParen, Token.At];

function skipMetadata(p: Cursor, from: number, depth: number): number {
  const { kinds } = p;
  let at = from;
  while (kinds[at] === Token.At && isName(kinds[at + 1])) {
    at += 2;
    while (kinds[at] === Token.Dot || kinds[at] === Token.Less) {
      const next =
        kinds[at] === Token.Less ? skipTypeArguments(p, at, depth) : kinds[at + 1] >= Token.Identifier ? at + 2 : -1;
      if (next < 0) return at;
      at = next;
    }
    if (kinds[at] === Token.OpenParen && p.tokens.touchesPrevious(at)) at = p.after(at);
  }
  return at;
}

/** A pattern that can stand before `=` or `in`. */
export function skipOuterPattern(p: Cursor, from: number): number {
  const { kinds } = p;
  let at = from;
  const isObject = isTypeName(kinds[at]) || kinds[at] === Token.Function;
  if (isObject) at += kinds[at + 1] === Token.Dot && isTypeName(kinds[at + 2]) ? 3 : 1;
  if (kinds[at] === Token.Less) at = skipTypeArguments(p, at);
  return (isObject ? kinds[at] === Token.OpenParen : isOpener(kinds[at])) ? p.after(at) : -1;
}

export function startsBody(p: Cursor, at: number): boolean {
  const kind = p.kinds[at];
  const next = p.kinds[at + 1];
  if (kind === Token.Async) return next === Token.OpenBrace || next === Token.Arrow || next === Token.Star;
  return kind === Token.OpenBrace || kind === Token.Arrow || (kind === Token.Sync && next === Token.Star);
}

/** Type parameters, parameters and then a body. */
export function startsFunction(p: Cursor, from: number): boolean {
  const at = skipTypeParameters(p, from);
  return p.kinds[at] === Token.OpenParen && startsBody(p, p.after(at));
}

/** The end of an initializer or an `=>` body: the next `;`, or comma if `stopsAtComma`, outside all brackets. */
export function skipExpression(p: Cursor, from: number, stopsAtComma: boolean): number {
  for (let at = from; ;) {
    const kind = p.kinds[at];
    if (kind === Token.Semicolon || kind === Token.End || isCloser(kind) || (stopsAtComma && kind === Token.Comma))
      return at;
    const afterAngles = stopsAtComma && kind === Token.Less ? skipTypeParameters(p, at) : -1;
    at = afterAngles < 0 ? p.over(at) : afterAngles;
  }
}
