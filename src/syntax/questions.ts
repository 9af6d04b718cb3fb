// Tells the `?` of a conditional from that of a nullable type or a null-aware index, in time linear in the tokens.
import { Token } from '../../wasm-runtime/token.ts';
import type { Cursor } from './cursor.ts';
import { skipTypeArguments, startsFunctionType } from './lookahead.ts';
import { isCloser, isName } from './tokens.ts';

const EXPRESSION_STARTS: ReadonlySet<Token> = new Set([
  Token.Integer,
  Token.Double,
  Token.String,
  Token.StringHead,
  Token.OpenParen,
  Token.OpenBracket,
  Token.OpenBrace,
  Token.Hash,
  Token.Dot,
  Token.Bang,
  Token.Tilde,
  Token.PlusPlus,
  Token.MinusMinus,
  Token.Less,
  Token.Minus,
  Token.Const,
  Token.False,
  Token.New,
  Token.Null,
  Token.Super,
  Token.Switch,
  Token.This,
  Token.Throw,
  Token.True,
]);

const EXPRESSION_ENDS = [Token.End, Token.Semicolon, Token.Comma, Token.Else, Token.Case];

interface Question {
  at: number;
  /** It has no other reading, so it must get a colon. */
  isCertain: boolean;
  hasColon: boolean;
}

/** Braces after an initializer list are the constructor's body if the next member, or nothing, follows them. */
function startsConstructorBody(p: Cursor, at: number): boolean {
  if (p.allowsFunction || p.kinds[at] !== Token.OpenBrace) return false;
  const next = p.kinds[p.after(at)];
  if (next >= Token.Identifier) return next !== Token.Is && next !== Token.As;
  return next === Token.At || next === Token.OpenParen || next === Token.CloseBrace;
}

/** After `is T` or `as T`, a `?` starts a conditional exactly if an expression follows it. */
export function precedesExpression(p: Cursor, at: number): boolean {
  const next = p.kinds[at + 1];
  return isName(next)
    ? !startsFunctionType(p, at + 1)
    : EXPRESSION_STARTS.has(next) && !startsConstructorBody(p, at + 1);
}

/** Gives each colon to the nearest `?` without one, until `first` has its own or the expression ends. */
function pairWithColons(p: Cursor, first: Question): Question[] {
  const questions = [first];
  const waiting = [first];
  for (let at = first.at + 1; waiting.length > 0;) {
    const kind = p.kinds[at];
    if (EXPRESSION_ENDS.includes(kind) || isCloser(kind) || startsConstructorBody(p, at)) break;
    if (kind === Token.Question && precedesExpression(p, at)) {
      const question: Question = { at, isCertain: p.kinds[at + 1] !== Token.OpenBracket, hasColon: false };
      questions.push(question);
      waiting.push(question);
    } else if (kind === Token.Colon) {
      if (!precedesExpression(p, at)) {
        first.hasColon ||= p.kinds[first.at] === Token.When;
        break;
      }
      for (const nearest of waiting.splice(-1)) nearest.hasColon = true;
    }
    at = Math.max(p.over(at), kind === Token.Less ? skipTypeArguments(p, at) : -1);
  }
  return questions;
}

/** Decides every `?` from this one to the end of its conditional. A `?` that can start one does. The `when` of a `case` claims a colon too. */
export function settleQuestions(p: Cursor, at: number, isCertain: boolean): void {
  p.conditionals ??= new Map();
  if (p.conditionals.has(at)) return;
  let owed = 0;
  for (const question of pairWithColons(p, { at, isCertain, hasColon: false })) {
    // In `a ? b?[0] : c`, the inner `?` gives its colon back.
    const givesBack = owed > 0 && question.hasColon && !question.isCertain;
    if (givesBack) owed--;
    if (question.isCertain && !question.hasColon) owed++;
    p.conditionals.set(question.at, question.isCertain || (question.hasColon && !givesBack));
  }
}

/** Whether the `?` of `a?[b]` or `a? b = c` starts a conditional. */
export function startsConditional(p: Cursor, question: number): boolean {
  settleQuestions(p, question, false);
  return p.conditionals?.get(question) === true;
}
