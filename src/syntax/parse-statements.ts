import { Token } from '../../wasm-runtime/token.ts';
import type {
  Assertion,
  Block,
  CatchClause,
  Expression,
  GuardedPattern,
  Identifier,
  IfStatement,
  LocalVariableNode,
  LocalVariables,
  LoopHeader,
  PatternDeclaration,
  Statement,
  SwitchGroup,
} from './ast.ts';
import type { Cursor } from './cursor.ts';
import { Since } from './dart-versions.ts';
import { skipOuterPattern, skipType, startsFunction } from './lookahead.ts';
import { parseExpression } from './parse-expressions.ts';
import { parseMetadata } from './parse-parameters.ts';
import { parseGuardedPattern, parsePattern } from './parse-patterns.ts';
import { parseArguments, parseFunction } from './parse-primaries.ts';
import { parseType, parseTypeBeforeName } from './parse-types.ts';
import { startsConditional } from './questions.ts';
import { isName } from './tokens.ts';

const AFTER_VARIABLE_NAME = [Token.Equal, Token.Semicolon, Token.Comma, Token.In];

export function parseParenthesized(p: Cursor): Expression {
  return p.within(Token.OpenParen, () => parseExpression(p));
}

function parseStatementsUntil(p: Cursor, limit: number, stops?: (p: Cursor) => boolean): Statement[] {
  const statements: Statement[] = [];
  while (p.at < limit && !stops?.(p)) {
    const before = p.at;
    statements.push(parseStatement(p));
    if (p.at === before) p.recover(limit);
  }
  return statements;
}

export function parseBlock(p: Cursor): Block {
  const start = p.at;
  const statements = p.within(Token.OpenBrace, parseStatementsUntil);
  return { kind: 'block', start, end: p.at, statements };
}

function parseStatement(p: Cursor): Statement {
  const start = p.at;
  return p.enter() ? p.leave(parseStatementByKeyword(p)) : { kind: 'block', start, end: p.at, statements: [] };
}

function terminated<Parsed extends Statement>(p: Cursor, statement: Parsed): Parsed {
  p.expect(Token.Semicolon);
  statement.end = p.at;
  return statement;
}

function parseStatementByKeyword(p: Cursor): Statement {
  const start = p.at;
  switch (p.kind) {
    case Token.Semicolon:
      return { kind: 'block', start, end: ++p.at, statements: [] };
    case Token.OpenBrace:
      return p.kinds[p.after(start)] === Token.Equal ? parseSimpleStatement(p) : parseBlock(p);
    case Token.If:
      return parseIf(p);
    case Token.For:
      return parseFor(p);
    case Token.Await:
      return p.peek(1) === Token.For ? parseFor(p) : parseSimpleStatement(p);
    case Token.While: {
      p.at++;
      const condition = parseParenthesized(p);
      const body = parseStatement(p);
      return { kind: 'while', start, end: p.at, condition, body };
    }
    case Token.Do: {
      p.at++;
      const body = parseStatement(p);
      p.expect(Token.While);
      return terminated(p, { kind: 'do', start, end: start, body, condition: parseParenthesized(p) });
    }
    case Token.Switch:
      return parseSwitch(p);
    case Token.Try:
      return parseTry(p);
    case Token.Break:
    case Token.Continue: {
      const kind = p.kinds[p.at++] === Token.Break ? 'break' : 'continue';
      return terminated(p, { kind, start, end: start, label: isName(p.kind) ? p.name() : undefined });
    }
    case Token.Return:
      p.at++;
      return terminated(p, {
        kind: 'return',
        start,
        end: start,
        value: p.is(Token.Semicolon) ? undefined : parseExpression(p),
      });
    case Token.Yield:
      if (!p.inGenerator) return parseSimpleStatement(p);
      p.at++;
      return terminated(p, { kind: 'yield', start, end: start, isStar: p.eat(Token.Star), value: parseExpression(p) });
    case Token.Assert:
      return terminated(p, parseAssertion(p));
    default:
      return parseSimpleStatement(p);
  }
}

export function parseAssertion(p: Cursor): Assertion {
  const start = p.at++;
  const args = parseArguments(p);
  return { kind: 'assert', start, end: p.at, arguments: args };
}

/** A labelled statement, a declaration or an expression. */
function parseSimpleStatement(p: Cursor): Statement {
  const start = p.at;
  if (isName(p.kind) && p.peek(1) === Token.Colon) {
    const label = p.name();
    p.at++;
    const body = parseStatement(p);
    return { kind: 'labeled', start, end: p.at, label, body };
  }
  parseMetadata(p);
  const variables = parseLocalVariables(p);
  if (variables) return terminated(p, variables);
  const afterType = nameAfterType(p, p.at);
  const nameToken = afterType < 0 ? p.at : afterType;
  if (isName(p.kinds[nameToken]) && !awaitsAt(p, p.at) && startsFunction(p, nameToken + 1)) {
    const returnType = parseTypeBeforeName(p);
    const name = p.name();
    const local = parseFunction(p, start, returnType);
    if (p.kinds[local.body.opening] === Token.Arrow) p.expect(Token.Semicolon);
    return { kind: 'localFunction', start, end: p.at, name, function: local };
  }
  return terminated(p, { kind: 'expressionStatement', start, end: start, expression: parseExpression(p) });
}

function awaitsAt(p: Cursor, at: number): boolean {
  return p.inAsync && p.kinds[at] === Token.Await;
}

/** The index of the name in `Type name`, or -1. */
function nameAfterType(p: Cursor, from: number): number {
  const at = awaitsAt(p, from) ? -1 : skipType(p, from);
  return isName(p.kinds[at]) ? at : -1;
}

function startsTypedVariable(p: Cursor, from: number): boolean {
  const name = nameAfterType(p, from);
  if (name < 0 || !AFTER_VARIABLE_NAME.includes(p.kinds[name + 1])) return false;
  // `a ? b = 1 : c` only looks like one.
  return !(p.kinds[name - 1] === Token.Question && p.kinds[name + 1] === Token.Equal && startsConditional(p, name - 1));
}

function startsVariables(p: Cursor): boolean {
  const next = p.peek(1);
  if (p.is(Token.Var) || p.is(Token.Final)) return true;
  if (p.is(Token.Late)) return next === Token.Var || next === Token.Final || startsTypedVariable(p, p.at + 1);
  if (p.is(Token.Const))
    return startsTypedVariable(p, p.at + 1) || (isName(next) && AFTER_VARIABLE_NAME.includes(p.peek(2)));
  return startsTypedVariable(p, p.at);
}

/** Undefined, with nothing consumed, where no variable is declared. */
function parseLocalVariables(p: Cursor): LocalVariables | PatternDeclaration | undefined {
  if (!startsVariables(p)) return undefined;
  const start = p.at;
  const isLate = p.eat(Token.Late);
  const isConst = p.eat(Token.Const);
  const isFinal = isConst || p.eat(Token.Final);
  const hasKeyword = isFinal || p.eat(Token.Var);
  const afterPattern = hasKeyword ? p.kinds[skipOuterPattern(p, p.at)] : undefined;
  if (afterPattern === Token.Equal || afterPattern === Token.In) {
    const pattern = parsePattern(p, true);
    const value = p.eat(Token.Equal) ? parseExpression(p) : undefined;
    return { kind: 'patternDeclaration', start, end: p.at, pattern, isFinal, value };
  }
  const type = parseTypeBeforeName(p);
  const variables: LocalVariableNode[] = [];
  do {
    const nameToken = p.at;
    const name = p.name();
    const initializer = p.eat(Token.Equal) ? parseExpression(p) : undefined;
    variables.push({ kind: 'localVariable', start: nameToken, end: p.at, name, initializer });
  } while (p.eat(Token.Comma));
  return { kind: 'localVariables', start, end: p.at, type, isFinal, isConst, isLate, variables };
}

export function parseIfHeader(p: Cursor): Pick<IfStatement, 'condition' | 'test'> {
  p.at++;
  return p.within(Token.OpenParen, () => ({
    condition: parseExpression(p),
    test: p.eat(Token.Case) ? parseGuardedPattern(p) : undefined,
  }));
}

/** A loop rather than recursion, so that a long `else if` chain does not count as nesting. */
function parseIf(p: Cursor): Statement {
  const chain: IfStatement[] = [];
  let last: Statement | undefined;
  for (;;) {
    const start = p.at;
    const { condition, test } = parseIfHeader(p);
    chain.push({ kind: 'if', start, end: start, condition, test, whenTrue: parseStatement(p), whenFalse: undefined });
    if (!p.eat(Token.Else)) break;
    if (p.is(Token.If)) continue;
    last = parseStatement(p);
    break;
  }
  for (const [index, link] of chain.entries()) {
    link.end = p.at;
    link.whenFalse = chain[index + 1] ?? last;
  }
  return chain[0];
}

export function parseLoopHeader(p: Cursor): LoopHeader {
  const start = p.at;
  const isAwait = p.eat(Token.Await);
  p.at++;
  return p.within(Token.OpenParen, (_, closer): LoopHeader => {
    const end = closer < 0 ? p.at : p.after(p.at - 1);
    parseMetadata(p);
    const variable = p.is(Token.Semicolon) ? undefined : (parseLocalVariables(p) ?? parseExpression(p));
    if (variable && p.eat(Token.In))
      return { kind: 'forIn', start, end, variable, iterable: parseExpression(p), isAwait };
    p.expect(Token.Semicolon);
    const condition = p.is(Token.Semicolon) ? undefined : parseExpression(p);
    p.expect(Token.Semicolon);
    const updaters: Expression[] = [];
    while (p.at < closer) {
      updaters.push(parseExpression(p));
      if (!p.eat(Token.Comma)) break;
    }
    return { kind: 'counting', start, end, initializer: variable, condition, updaters };
  });
}

function parseFor(p: Cursor): Statement {
  const start = p.at;
  const header = parseLoopHeader(p);
  const body = parseStatement(p);
  return { kind: 'for', start, end: p.at, header, body };
}

function startsCase(p: Cursor): boolean {
  let at = p.at;
  while (isName(p.kinds[at]) && p.kinds[at + 1] === Token.Colon) at += 2;
  return p.kinds[at] === Token.Case || p.kinds[at] === Token.Default;
}

function parseCaseTest(p: Cursor): GuardedPattern {
  if (p.version >= Since.patterns) return parseGuardedPattern(p, true);
  const value = parseExpression(p);
  return { pattern: { kind: 'constantPattern', start: value.start, end: value.end, value }, guard: undefined };
}

function parseSwitchGroups(p: Cursor, closer: number): SwitchGroup[] {
  const groups: SwitchGroup[] = [];
  while (p.at < closer && startsCase(p)) {
    const group: SwitchGroup = { labels: [], tests: [], hasDefault: false, statements: [] };
    while (startsCase(p)) {
      for (; isName(p.kind); p.at++) group.labels.push(p.name());
      if (p.eat(Token.Case)) group.tests.push(parseCaseTest(p));
      else if (p.eat(Token.Default)) group.hasDefault = true;
      p.expect(Token.Colon);
    }
    group.statements = parseStatementsUntil(p, closer, startsCase);
    groups.push(group);
  }
  return groups;
}

function parseSwitch(p: Cursor): Statement {
  const start = p.at++;
  const subject = parseParenthesized(p);
  const groups = p.within(Token.OpenBrace, parseSwitchGroups);
  return { kind: 'switch', start, end: p.at, subject, groups };
}

function startsOnClause(p: Cursor): boolean {
  const next = p.is(Token.On) ? p.kinds[skipType(p, p.at + 1)] : undefined;
  return next === Token.Catch || next === Token.OpenBrace;
}

function parseCatchName(p: Cursor): Identifier {
  return { kind: 'identifier', start: p.at, end: p.at + 1, name: p.name() };
}

function parseTry(p: Cursor): Statement {
  const start = p.at++;
  const body = parseBlock(p);
  const catches: CatchClause[] = [];
  while (p.is(Token.Catch) || startsOnClause(p)) {
    const clauseStart = p.at;
    const type = p.eat(Token.On) ? parseType(p) : undefined;
    const names = p.eat(Token.Catch) ? p.list(Token.OpenParen, parseCatchName) : [];
    const handler = parseBlock(p);
    catches.push({ kind: 'catch', start: clauseStart, end: p.at, type, names, body: handler });
  }
  const finalizer = p.eat(Token.Finally) ? parseBlock(p) : undefined;
  if (!finalizer && catches.length === 0) p.fail("'catch' or 'finally'");
  return { kind: 'try', start, end: p.at, body, catches, finalizer };
}
