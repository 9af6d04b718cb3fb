import { Token } from '../../wasm-runtime/token.ts';
import type {
  Expression,
  GuardedPattern,
  MapPattern,
  MatchedValue,
  ObjectPattern,
  Pattern,
  PatternField,
  RestPattern,
  VariablePattern,
} from './ast.ts';
import type { Cursor } from './cursor.ts';
import { skipOuterPattern, skipType } from './lookahead.ts';
import { Precedence, parseBinary, parseExpression, parseSelector, takeOperator } from './parse-expressions.ts';
import { parsePrimary } from './parse-primaries.ts';
import { parseNamedType, parseType, parseTypeArguments } from './parse-types.ts';
import { settleQuestions } from './questions.ts';
import { isName } from './tokens.ts';

export function parseGuardedPattern(p: Cursor, endsInColon = false): GuardedPattern {
  const pattern = parsePattern(p, false);
  if (endsInColon && p.is(Token.When)) settleQuestions(p, p.at, true);
  return { pattern, guard: p.eat(Token.When) ? parseExpression(p) : undefined };
}

/** `namesBind` holds in declarations and assignments, where a bare name is a variable and not a constant. */
export function parsePattern(p: Cursor, namesBind: boolean): Pattern {
  const start = p.at;
  if (!p.enter()) return { kind: 'constantPattern', start, end: p.at, value: { kind: 'invalid', start, end: p.at } };
  let left = parseConjunction(p, namesBind);
  while (p.eat(Token.PipePipe)) {
    const right = parseConjunction(p, namesBind);
    left = { kind: 'orPattern', start, end: p.at, left, right };
  }
  return p.leave(left);
}

function parseConjunction(p: Cursor, namesBind: boolean): Pattern {
  const start = p.at;
  let left = parseUnaryPattern(p, namesBind);
  while (p.eat(Token.AmpAmp)) {
    const right = parseUnaryPattern(p, namesBind);
    left = { kind: 'andPattern', start, end: p.at, left, right };
  }
  return left;
}

function parseUnaryPattern(p: Cursor, namesBind: boolean): Pattern {
  const start = p.at;
  const isComparison = p.kind >= Token.EqualEqual && p.kind <= Token.Greater;
  if (isComparison && !(p.is(Token.Less) && skipOuterPattern(p, start) >= 0)) {
    const operator = takeOperator(p);
    const value = parseBinary(p, Precedence.BitOr);
    return { kind: 'relationalPattern', start, end: p.at, operator, value };
  }
  const inner = parsePrimaryPattern(p, namesBind);
  if (p.eat(Token.Question)) return { kind: 'nullCheckPattern', start, end: p.at, inner };
  if (p.eat(Token.Bang)) return { kind: 'nullAssertPattern', start, end: p.at, inner };
  if (!p.eat(Token.As)) return inner;
  const type = parseType(p);
  return { kind: 'castPattern', start, end: p.at, inner, type };
}

function startsTypedVariable(p: Cursor): boolean {
  const next = p.kinds[skipType(p, p.at)];
  return isName(next) && next !== Token.When && next !== Token.As;
}

function parsePrimaryPattern(p: Cursor, namesBind: boolean): Pattern {
  const start = p.at;
  const isFinal = p.eat(Token.Final);
  const hasKeyword = isFinal || p.eat(Token.Var);
  const type = startsTypedVariable(p) ? parseType(p) : undefined;
  if (!hasKeyword && !type && skipOuterPattern(p, start) >= 0) return parseDestructuring(p, namesBind);
  if (hasKeyword || type || (isName(p.kind) && (namesBind || p.tokens.lexeme(start) === '_'))) {
    const name = p.name();
    return { kind: 'variablePattern', start, end: p.at, name, type, isFinal };
  }
  const value = parseConstant(p);
  return { kind: 'constantPattern', start, end: p.at, value };
}

/** Stops before a `!` or `?`, which belongs to the pattern. */
function parseConstant(p: Cursor): Expression {
  const start = p.at;
  if (p.eat(Token.Minus)) {
    const operand = parsePrimary(p);
    return { kind: 'prefix', start, end: p.at, operator: '-', operand };
  }
  const mayCall = p.is(Token.Const);
  let value = parsePrimary(p);
  while (p.is(Token.Dot) || (mayCall && (p.is(Token.Less) || p.is(Token.OpenParen)))) {
    const longer = parseSelector(p, value);
    if (!longer) break;
    value = longer;
  }
  return value;
}

function parseDestructuring(p: Cursor, namesBind: boolean): Pattern {
  const start = p.at;
  if (isName(p.kind)) {
    const type = parseNamedType(p);
    const fields = p.list(Token.OpenParen, () => parseObjectField(p, namesBind));
    return { kind: 'objectPattern', start, end: p.at, type, fields };
  }
  const typeArguments = p.is(Token.Less) ? parseTypeArguments(p) : undefined;
  if (p.is(Token.OpenBracket)) {
    const elements = p.list(Token.OpenBracket, () => parseListElement(p, namesBind));
    return { kind: 'listPattern', start, end: p.at, typeArguments, elements };
  }
  if (p.is(Token.OpenBrace)) {
    const entries = p.list(Token.OpenBrace, () => parseMapEntry(p, namesBind)).flat();
    return { kind: 'mapPattern', start, end: p.at, typeArguments, entries };
  }
  const fields = p.list(Token.OpenParen, () => parseField(p, namesBind));
  const isRecord = fields.length !== 1 || fields[0].name !== undefined || p.peek(-2) === Token.Comma;
  return isRecord ? { kind: 'recordPattern', start, end: p.at, fields } : fields[0].pattern;
}

function parseListElement(p: Cursor, namesBind: boolean): Pattern | RestPattern {
  const start = p.at;
  if (!p.eat(Token.Spread)) return parsePattern(p, namesBind);
  const inner = p.is(Token.Comma) || p.is(Token.CloseBracket) ? undefined : parsePattern(p, namesBind);
  return { kind: 'restPattern', start, end: p.at, inner };
}

/** A `...` here is an error that Dart's formatter accepts; it matches nothing, so it is dropped. */
function parseMapEntry(p: Cursor, namesBind: boolean): MapPattern['entries'] {
  if (p.eat(Token.Spread)) return [];
  const key = parseExpression(p);
  p.expect(Token.Colon);
  return [{ key, pattern: parsePattern(p, namesBind) }];
}

/** The variable that gives a field such as `:var x` its name. */
function namingVariable(pattern: Pattern): VariablePattern | undefined {
  if (pattern.kind === 'variablePattern') return pattern;
  return 'inner' in pattern ? namingVariable(pattern.inner) : undefined;
}

function parseField(p: Cursor, namesBind: boolean): PatternField {
  const name = isName(p.kind) && p.peek(1) === Token.Colon ? p.name() : undefined;
  const isNamed = p.eat(Token.Colon);
  const pattern = parsePattern(p, namesBind);
  return { name: isNamed ? (name ?? namingVariable(pattern)?.name ?? '') : undefined, pattern };
}

function parseObjectField(p: Cursor, namesBind: boolean): ObjectPattern['fields'][number] {
  const first = p.at;
  const { name, pattern } = parseField(p, namesBind);
  const end = (p.kinds[first] === Token.Colon ? namingVariable(pattern)?.end : undefined) ?? first + 1;
  const start = end - 1;
  const target: MatchedValue = { kind: 'matchedValue', start, end };
  return { name, getter: { kind: 'property', start, end, target, name: name ?? '', nullAware: false }, pattern };
}
