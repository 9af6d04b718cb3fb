import { type PlainDirective, Token } from '../../wasm-runtime/token.ts';
import type { Annotation } from './ast.ts';
import { type Cursor, NONE } from './cursor.ts';
import type { Combinator, Condition, Directive } from './declaration-ast.ts';
import { parseMetadata } from './parse-parameters.ts';
import { isName, type Tokens } from './tokens.ts';
import { type Version, version } from './version.ts';

export interface Header {
  directives: Directive[];
  isPart: boolean;
  libraryMetadata: readonly Annotation[];
}

const RAW_PREFIX: number = 'r'.charCodeAt(0);

/** The version that a `// @dart = x.y` comment before the first token selects. */
export function versionOverride(tokens: Tokens): Version | undefined {
  if (tokens.starts[0] < '//@dart=0.0'.length) return undefined;
  const comments = tokens.gapBefore(0);
  if (!comments.includes('@dart')) return undefined;
  const lineComments = comments
    .replace(/^\xef\xbb\xbf/, '')
    .replace(/\/\/.*|\/\*.*?(?:\*\/|$)|\/\*[\s\S]*?\*\//g, (comment) => (comment[1] === '/' ? comment : ''));
  const match = /^[ \t]*\/\/ *@dart *= *(\d{1,3})\.(\d{1,3}) *$/m.exec(lineComments);
  return match ? version(Number(match[1]), Number(match[2])) : undefined;
}

function isClosed({ bytes, starts, ends }: Tokens, string: number): boolean {
  const opening = bytes[starts[string]] === RAW_PREFIX ? starts[string] + 1 : starts[string];
  const quote = bytes[opening];
  const end = ends[string];
  const isTriple = end - opening > 2 && bytes[opening + 1] === quote;
  if (!isTriple) return end - opening > 1 && bytes[end - 1] === quote;
  return end - opening >= 6 && bytes.subarray(end - 3, end).every((byte) => byte === quote);
}

function parseUri(p: Cursor): string | undefined {
  const start = p.at;
  while (p.is(Token.String)) p.at++;
  if (p.at > start && !p.is(Token.StringHead)) {
    // The scanner reports a string that never ends. Its text is only the beginning of a URI.
    return isClosed(p.tokens, p.at - 1) ? p.tokens.stringValue({ start, end: p.at }) : undefined;
  }
  p.fail('a URI in quotes, without interpolation');
  return undefined;
}

function parseDottedName(p: Cursor): string {
  let name = p.name();
  while (p.eat(Token.Dot)) name += `.${p.name()}`;
  return name;
}

function parseConditions(p: Cursor): readonly Condition[] {
  if (!p.is(Token.If)) return NONE;
  const conditions: Condition[] = [];
  while (p.eat(Token.If)) {
    const closer = p.open(Token.OpenParen);
    const from = p.tokens.starts[p.at];
    const name = parseDottedName(p);
    const to = p.tokens.ends[p.at - 1];
    const value = p.eat(Token.EqualEqual) ? parseUri(p) : 'true';
    p.close(closer);
    const uri = parseUri(p);
    if (uri !== undefined && value !== undefined) conditions.push({ from, to, name, value, uri });
  }
  return conditions;
}

function parseCombinators(p: Cursor): readonly Combinator[] {
  if (!p.is(Token.Show) && !p.is(Token.Hide)) return NONE;
  const combinators: Combinator[] = [];
  while (p.is(Token.Show) || p.is(Token.Hide)) {
    const combinator: Combinator = { shows: p.kinds[p.at++] === Token.Show, names: [] };
    do combinator.names.push(p.name());
    while (p.eat(Token.Comma));
    combinators.push(combinator);
  }
  return combinators;
}

/** The keywords of directives can also name functions and variables. */
export function startsDirective(p: Cursor): boolean {
  const { kind } = p;
  const next = p.peek(1);
  if (kind === Token.Library) return next === Token.Semicolon || isName(next);
  if (kind !== Token.Import && kind !== Token.Export && kind !== Token.Part) return false;
  return next !== Token.OpenParen && next !== Token.Less;
}

function directiveKind(keyword: Token): Directive['kind'] {
  return keyword === Token.Import ? 'import' : keyword === Token.Export ? 'export' : 'part';
}

function parseDirective(p: Cursor, plainUri: string | undefined): Directive | undefined {
  const kind = directiveKind(p.kind);
  const from = p.tokens.starts[p.at++];
  if (plainUri !== undefined) p.at++;
  const uri = plainUri ?? parseUri(p);
  const conditions = parseConditions(p);
  const isDeferred = p.eat(Token.Deferred);
  const prefix = kind === 'import' && p.eat(Token.As) ? p.name() : undefined;
  const combinators = parseCombinators(p);
  const to = p.tokens.ends[p.is(Token.Semicolon) ? p.at : p.at - 1];
  // What is cut off may be a condition, which would choose another library.
  const isCutOff = !p.is(Token.Semicolon) && (p.is(Token.End) || p.peek(1) === Token.End);
  return uri === undefined || isCutOff
    ? undefined
    : { kind, from, to, uri, conditions, prefix, isDeferred, combinators };
}

/** Parses the directives, and leaves the cursor at the first declaration. `plain` only spares work. */
export function parseHeader(p: Cursor, plain: readonly PlainDirective[] = NONE): Header {
  const header: Header = { directives: [], isPart: false, libraryMetadata: NONE };
  const { kinds, starts, ends } = p.tokens;
  for (let next = 0; ;) {
    const start = p.at;
    while (next < plain.length && plain[next].token < start) next++;
    const uri = next < plain.length && plain[next].token === start ? plain[next].uri : undefined;
    if (uri !== undefined && kinds[start + 2] === Token.Semicolon) {
      header.directives.push({
        kind: directiveKind(kinds[start]),
        from: starts[start],
        to: ends[start + 2],
        uri,
        conditions: NONE,
        prefix: undefined,
        isDeferred: false,
        combinators: NONE,
      });
      p.at += 3;
      continue;
    }
    const faultCount = p.faults.length;
    const metadata = parseMetadata(p);
    if (!startsDirective(p)) {
      p.at = start;
      p.faults.length = faultCount;
      return header;
    }
    if (p.eat(Token.Library)) {
      header.libraryMetadata = metadata;
      if (!p.is(Token.Semicolon)) parseDottedName(p);
    } else if (p.is(Token.Part) && p.peek(1) === Token.Of) {
      header.isPart = true;
      p.at += 2;
      if (p.is(Token.String)) parseUri(p);
      else parseDottedName(p);
    } else {
      const directive = parseDirective(p, uri);
      if (directive) header.directives.push(directive);
    }
    p.expect(Token.Semicolon);
    if (p.faults.length > faultCount && p.peek(-1) !== Token.Semicolon) skipToNextDirective(p);
  }
}

function skipToNextDirective(p: Cursor): void {
  while (!p.is(Token.End) && !startsDirective(p) && !p.eat(Token.Semicolon)) p.at++;
}
