import { Token } from '../../wasm-runtime/token.ts';
import type { Annotation, Parameter, TypeNode } from './ast.ts';
import { type Cursor, NONE } from './cursor.ts';
import { Since } from './dart-versions.ts';
import { skipType } from './lookahead.ts';
import { parseExpression } from './parse-expressions.ts';
import { parseArguments } from './parse-primaries.ts';
import { parseType, parseTypeArguments, parseTypeBeforeName, parseTypeParameters } from './parse-types.ts';
import { isName } from './tokens.ts';

export function parseMetadata(p: Cursor): readonly Annotation[] {
  if (!p.is(Token.At)) return NONE;
  const annotations: Annotation[] = [];
  while (p.is(Token.At)) {
    const start = p.at++;
    const names = [p.name()];
    while (p.eat(Token.Dot)) names.push(p.memberName());
    const isGeneric = p.is(Token.Less);
    if (isGeneric) parseTypeArguments(p);
    if (isGeneric && p.eat(Token.Dot)) names.push(p.memberName());
    // After a space, a parenthesis opens a record type if it can.
    const hasArguments =
      p.is(Token.OpenParen) &&
      (isGeneric || p.version < Since.patterns || p.tokens.touchesPrevious(p.at) || skipType(p, p.at) < 0);
    const args = hasArguments ? parseArguments(p) : undefined;
    annotations.push({ kind: 'annotation', start, end: p.at, names, arguments: args });
  }
  return annotations;
}

/** `required` and `covariant` are names too, when no parameter follows them. */
function eatModifier(p: Cursor, kind: Token): boolean {
  if (!p.is(kind)) return false;
  const next = p.peek(1);
  const isModifier =
    next === Token.OpenParen ? p.kinds[skipType(p, p.at + 1)] >= Token.Identifier : next >= Token.Identifier;
  return isModifier && p.eat(kind);
}

function parseParameter(p: Cursor, inFunctionType: boolean, group: Token): Parameter {
  const start = p.at;
  const metadata = parseMetadata(p);
  const isNamed = group === Token.OpenBrace;
  const isRequired = eatModifier(p, Token.Required) || group === Token.OpenParen;
  eatModifier(p, Token.Covariant);
  const keyword = p.eat(Token.Final) ? 'final' : p.eat(Token.Var) ? 'var' : undefined;
  let type: TypeNode | undefined = inFunctionType ? parseType(p) : parseTypeBeforeName(p);
  const forwardsTo = p.eat(Token.This) ? 'this' : p.eat(Token.Super) ? 'super' : undefined;
  if (forwardsTo) p.expect(Token.Dot);
  const nameToken = p.at;
  const name = inFunctionType && !isName(p.kind) ? '' : p.name();
  if ((p.is(Token.OpenParen) || p.is(Token.Less)) && p.enter()) {
    const typeParameters = parseTypeParameters(p);
    const parameters = p.leave(parseParameters(p));
    const nullable = p.eat(Token.Question);
    type = { kind: 'functionType', start, end: p.at, returnType: type, typeParameters, parameters, nullable };
  }
  const hasDefault = group !== Token.OpenParen && (p.eat(Token.Equal) || (isNamed && p.eat(Token.Colon)));
  const defaultValue = hasDefault ? parseExpression(p) : undefined;
  return {
    kind: 'parameter',
    start,
    end: p.at,
    metadata,
    name,
    nameToken,
    type,
    isNamed,
    isRequired,
    keyword,
    forwardsTo,
    defaultValue,
  };
}

export function parseParameters(p: Cursor, inFunctionType = false): Parameter[] {
  const parameters: Parameter[] = [];
  const closer = p.open(Token.OpenParen);
  while (p.at < closer) {
    const group = p.kind;
    if (group === Token.OpenBrace || group === Token.OpenBracket) {
      for (const parameter of p.list(group, () => parseParameter(p, inFunctionType, group))) parameters.push(parameter);
      break;
    }
    parameters.push(parseParameter(p, inFunctionType, Token.OpenParen));
    if (!p.eat(Token.Comma)) break;
  }
  p.close(closer);
  return parameters;
}
