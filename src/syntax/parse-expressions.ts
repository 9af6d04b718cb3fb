// Operators, from assignment down to selectors.
import { Token } from '../../wasm-runtime/token.ts';
import type { Expression } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { Since } from './dart-versions.ts';
import { skipOuterPattern, skipTypeArguments } from './lookahead.ts';
import { parsePattern } from './parse-patterns.ts';
import { parseArguments, parsePrimary } from './parse-primaries.ts';
import { parseType, parseTypeArguments } from './parse-types.ts';
import { settleQuestions, startsConditional } from './questions.ts';

export enum Precedence {
  None,
  IfNull,
  Or,
  And,
  Equality,
  Relational,
  BitOr,
  BitXor,
  BitAnd,
  Shift,
  Additive,
  Multiplicative,
}

const PRECEDENCES: ReadonlyMap<Token, Precedence> = new Map([
  [Token.QuestionQuestion, Precedence.IfNull],
  [Token.PipePipe, Precedence.Or],
  [Token.AmpAmp, Precedence.And],
  [Token.EqualEqual, Precedence.Equality],
  [Token.BangEqual, Precedence.Equality],
  [Token.Less, Precedence.Relational],
  [Token.LessEqual, Precedence.Relational],
  [Token.Is, Precedence.Relational],
  [Token.As, Precedence.Relational],
  [Token.Pipe, Precedence.BitOr],
  [Token.Caret, Precedence.BitXor],
  [Token.Amp, Precedence.BitAnd],
  [Token.LessLess, Precedence.Shift],
  [Token.Plus, Precedence.Additive],
  [Token.Minus, Precedence.Additive],
  [Token.Star, Precedence.Multiplicative],
  [Token.Slash, Precedence.Multiplicative],
  [Token.Percent, Precedence.Multiplicative],
  [Token.TildeSlash, Precedence.Multiplicative],
]);

/** `a<b>` holds type arguments only if one of these comes next. */
const AFTER_TYPE_ARGUMENTS = [
  Token.OpenParen,
  Token.CloseParen,
  Token.CloseBracket,
  Token.CloseBrace,
  Token.Colon,
  Token.Semicolon,
  Token.Comma,
  Token.Dot,
  Token.EqualEqual,
  Token.BangEqual,
  Token.End,
  Token.DotDot,
  Token.QuestionDot,
  Token.QuestionDotDot,
  Token.Question,
  Token.QuestionQuestion,
  Token.AmpAmp,
  Token.PipePipe,
  Token.Arrow,
  Token.Is,
];

/** The operator at the cursor. One that begins with `>` has a token for each character. */
function peekOperator(p: Cursor): string {
  if (!p.is(Token.Greater)) return p.tokens.lexeme(p.at);
  const joins = (ahead: number, kind: Token): boolean =>
    p.peek(ahead) === kind && p.tokens.touchesPrevious(p.at + ahead);
  let length = 1;
  while (length < 3 && joins(length, Token.Greater)) length++;
  return '>'.repeat(length) + (joins(length, Token.Equal) ? '=' : '');
}

export function takeOperator(p: Cursor): string {
  const operator = peekOperator(p);
  p.at += p.is(Token.Greater) ? operator.length : 1;
  return operator;
}

function precedenceAt(p: Cursor): Precedence {
  if (!p.is(Token.Greater)) return PRECEDENCES.get(p.kind) ?? Precedence.None;
  const operator = peekOperator(p);
  if (operator === '>' || operator === '>=') return Precedence.Relational;
  return operator.endsWith('=') ? Precedence.None : Precedence.Shift;
}

function atAssignment(p: Cursor): boolean {
  const { kind } = p;
  return (
    (kind >= Token.Equal && kind <= Token.TildeSlashEqual) ||
    (kind === Token.Greater && precedenceAt(p) === Precedence.None)
  );
}

export function parseExpression(p: Cursor, allowsCascade = true): Expression {
  const start = p.at;
  if (!p.enter()) return { kind: 'invalid', start, end: p.at };
  if (p.eat(Token.Throw)) {
    const operand = parseExpression(p, allowsCascade);
    return p.leave({ kind: 'throw', start, end: p.at, operand });
  }
  if (p.version >= Since.patterns && p.kinds[skipOuterPattern(p, start)] === Token.Equal) {
    const pattern = parsePattern(p, true);
    p.expect(Token.Equal);
    const value = parseExpression(p, allowsCascade);
    return p.leave({ kind: 'patternAssignment', start, end: p.at, pattern, value });
  }
  const first = parseConditional(p);
  if (atAssignment(p)) return p.leave(parseAssignment(p, first, allowsCascade));
  return p.leave(allowsCascade && (p.is(Token.DotDot) || p.is(Token.QuestionDotDot)) ? parseCascade(p, first) : first);
}

function parseAssignment(p: Cursor, target: Expression, allowsCascade: boolean): Expression {
  const operator = takeOperator(p).slice(0, -1) || undefined;
  const value = parseExpression(p, allowsCascade);
  return { kind: 'assignment', start: target.start, end: p.at, operator, target, value };
}

function parseCascade(p: Cursor, target: Expression): Expression {
  const nullAware = p.is(Token.QuestionDotDot);
  const sections: Expression[] = [];
  do {
    const start = p.at++;
    let section: Expression = { kind: 'cascadeReceiver', start, end: p.at };
    if (!p.is(Token.OpenBracket)) section = parseProperty(p, section, false);
    section = parseSelectors(p, section);
    sections.push(atAssignment(p) ? parseAssignment(p, section, false) : section);
  } while (p.is(Token.DotDot));
  return { kind: 'cascade', start: target.start, end: p.at, target, sections, nullAware };
}

function parseConditional(p: Cursor): Expression {
  const condition = parseBinary(p, Precedence.IfNull);
  if (!p.is(Token.Question)) return condition;
  settleQuestions(p, p.at++, true);
  const whenTrue = parseExpression(p, false);
  p.expect(Token.Colon);
  const whenFalse = parseExpression(p, false);
  return { kind: 'conditional', start: condition.start, end: p.at, condition, whenTrue, whenFalse };
}

export function parseBinary(p: Cursor, lowest: Precedence): Expression {
  const start = p.at;
  let left = parseUnary(p);
  for (let precedence = precedenceAt(p); precedence >= lowest; precedence = precedenceAt(p)) {
    if (p.is(Token.Is) || p.is(Token.As)) {
      const kind = p.kinds[p.at++] === Token.Is ? 'is' : 'as';
      const negated = kind === 'is' && p.eat(Token.Bang);
      const type = parseType(p, true);
      left = { kind, start, end: p.at, operand: left, type, negated };
    } else {
      const operator = takeOperator(p);
      const right = parseBinary(p, precedence + 1);
      left = { kind: 'binary', start, end: p.at, operator, left, right };
    }
  }
  return left;
}

/** Outside an async body, `await name` has no other reading; whether it is allowed there is not a matter of syntax. */
function startsAwait(p: Cursor): boolean {
  return p.is(Token.Await) && (p.inAsync || p.peek(1) === Token.Identifier);
}

export function parseUnary(p: Cursor): Expression {
  const start = p.at;
  const { kind } = p;
  const isPrefix = (kind >= Token.Bang && kind <= Token.MinusMinus) || kind === Token.Minus || startsAwait(p);
  if (!isPrefix) return parseSelectors(p, parsePrimary(p));
  if (!p.enter()) return { kind: 'invalid', start, end: p.at };
  p.at++;
  const operand = p.leave(parseUnary(p));
  const end = p.at;
  if (kind === Token.Bang || kind === Token.Await)
    return { kind: kind === Token.Bang ? 'not' : 'await', start, end, operand };
  if (kind === Token.Minus || kind === Token.Tilde)
    return { kind: 'prefix', start, end, operator: kind === Token.Minus ? '-' : '~', operand };
  return {
    kind: 'increment',
    start,
    end,
    operator: kind === Token.PlusPlus ? '+' : '-',
    isPostfix: false,
    target: operand,
  };
}

function parseProperty(p: Cursor, target: Expression, nullAware: boolean): Expression {
  const name = p.memberName();
  return { kind: 'property', start: target.start, end: p.at, target, name, nullAware };
}

export function parseSelector(p: Cursor, target: Expression): Expression | undefined {
  const { start } = target;
  switch (p.kind) {
    case Token.Dot:
    case Token.QuestionDot:
      return parseProperty(p, target, p.kinds[p.at++] === Token.QuestionDot);
    case Token.Bang:
      return { kind: 'nonNull', start, end: ++p.at, operand: target };
    case Token.PlusPlus:
    case Token.MinusMinus:
      return {
        kind: 'increment',
        start,
        operator: p.is(Token.PlusPlus) ? '+' : '-',
        end: ++p.at,
        isPostfix: true,
        target,
      };
    case Token.Question:
    case Token.OpenBracket: {
      if (p.is(Token.Question) && (p.peek(1) !== Token.OpenBracket || startsConditional(p, p.at))) return undefined;
      const nullAware = p.eat(Token.Question);
      const index = p.within(Token.OpenBracket, () => parseExpression(p));
      return { kind: 'index', start, end: p.at, target, index, nullAware };
    }
    case Token.Less:
    case Token.OpenParen: {
      if (p.is(Token.Less) && !AFTER_TYPE_ARGUMENTS.includes(p.kinds[skipTypeArguments(p, p.at)])) return undefined;
      const typeArguments = p.is(Token.Less) ? parseTypeArguments(p) : undefined;
      if (typeArguments && !p.is(Token.OpenParen))
        return { kind: 'instantiation', start, end: p.at, target, typeArguments };
      const args = parseArguments(p);
      return { kind: 'call', start, end: p.at, callee: target, typeArguments, arguments: args };
    }
    default:
      return undefined;
  }
}

function parseSelectors(p: Cursor, primary: Expression): Expression {
  let expression = primary;
  for (let next = parseSelector(p, expression); next; next = parseSelector(p, expression)) expression = next;
  return expression;
}
