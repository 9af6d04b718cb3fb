// Functions, variables and constructors, at top level or in a class.
import { Token } from '../../wasm-runtime/token.ts';
import type { Annotation, TypeNode } from './ast.ts';
import { type Cursor, NONE } from './cursor.ts';
import { Since } from './dart-versions.ts';
import {
  type ClassDeclaration,
  type ConstructorDeclaration,
  type FunctionDeclaration,
  has,
  Modifier,
  type VariableDeclaration,
} from './declaration-ast.ts';
import { skipExpression, skipType, startsBody } from './lookahead.ts';
import { skipBody } from './parse-bodies.ts';
import { parseExpression, parseUnary } from './parse-expressions.ts';
import { parseParameters } from './parse-parameters.ts';
import { isOperatorName, parseOperatorName } from './parse-primaries.ts';
import { parseAssertion } from './parse-statements.ts';
import { parseTypeBeforeName, parseTypeParameters } from './parse-types.ts';
import { isName } from './tokens.ts';

/** What every declaration begins with. */
export interface Lead {
  start: number;
  metadata: readonly Annotation[];
  modifiers: Modifier;
}

const MODIFIERS: ReadonlyMap<Token, Modifier> = new Map([
  [Token.Abstract, Modifier.Abstract],
  [Token.Const, Modifier.Const],
  [Token.Covariant, Modifier.Covariant],
  [Token.External, Modifier.External],
  [Token.Final, Modifier.Final],
  [Token.Late, Modifier.Late],
  [Token.Static, Modifier.Static],
  [Token.Var, Modifier.Var],
]);

export function parseModifiers(p: Cursor): Modifier {
  let modifiers = Modifier.None;
  for (let modifier = MODIFIERS.get(p.kind); modifier; modifier = MODIFIERS.get(p.kind)) {
    // A word such as `static` may instead be the member's own name.
    const next = p.peek(1);
    const isOwnName = next === Token.OpenParen ? !namesAfterRecordType(p, p.at + 1) : next < Token.Identifier;
    if (isName(p.kind) && isOwnName) break;
    modifiers |= modifier;
    p.at++;
  }
  return modifiers;
}

function namesAfterRecordType(p: Cursor, opener: number): boolean {
  const after = skipType(p, opener);
  return isName(p.kinds[after]) && !startsBody(p, after);
}

export function parseFunctionOrVariables(
  p: Cursor,
  lead: Lead,
  into: { push(declaration: FunctionDeclaration | VariableDeclaration): void },
): void {
  const type = parseTypeBeforeName(p);
  const next = p.peek(1);
  if (p.is(Token.Operator) && isOperatorName(next) && (next !== Token.Less || p.peek(2) === Token.OpenParen)) {
    p.at++;
    into.push(parseFunction(p, lead, 'operator', type));
  } else if ((p.is(Token.Get) || p.is(Token.Set)) && isName(next)) {
    into.push(parseFunction(p, lead, p.kinds[p.at++] === Token.Get ? 'getter' : 'setter', type));
  } else if (next === Token.OpenParen || next === Token.Less) {
    into.push(parseFunction(p, lead, 'method', type));
  } else {
    if (!type && !(lead.modifiers & (Modifier.Var | Modifier.Final | Modifier.Const))) p.fail('a declaration');
    do into.push(parseVariable(p, lead, type));
    while (p.eat(Token.Comma));
    p.expect(Token.Semicolon);
  }
}

function parseFunction(
  p: Cursor,
  lead: Lead,
  kind: FunctionDeclaration['kind'],
  returnType: TypeNode | undefined,
): FunctionDeclaration {
  const nameToken = p.at;
  const written = kind === 'operator' ? parseOperatorName(p) : p.name();
  const typeParameters = parseTypeParameters(p);
  const parameters = kind === 'getter' ? NONE : parseParameters(p);
  const name = written === '-' && parameters.length === 0 ? 'unary-' : written;
  const body = skipBody(p);
  const { start, metadata, modifiers } = lead;
  return { kind, start, end: p.at, metadata, modifiers, name, nameToken, returnType, typeParameters, parameters, body };
}

function parseVariable(p: Cursor, lead: Lead, type: TypeNode | undefined): VariableDeclaration {
  const nameToken = p.at;
  const name = p.name();
  const initializer = p.eat(Token.Equal)
    ? { start: p.at, end: skipExpression(p, p.at, true), content: undefined }
    : undefined;
  if (initializer) p.at = initializer.end;
  const { start, metadata, modifiers } = lead;
  return {
    kind: 'variable',
    start,
    end: p.at,
    metadata,
    modifiers,
    name,
    nameToken,
    type,
    initializer,
    isPrimary: false,
  };
}

/** A constructor up to the end of its parameters, which the cursor is at. */
export function parseConstructorHead(
  p: Cursor,
  lead: Lead,
  name: string,
  nameToken: number,
  isPrimary: boolean,
): ConstructorDeclaration {
  const parameters = parseParameters(p);
  return {
    kind: 'constructor',
    start: lead.start,
    metadata: lead.metadata,
    modifiers: lead.modifiers,
    end: p.at,
    name: name === 'new' ? '' : name,
    nameToken,
    returnType: undefined,
    typeParameters: NONE,
    parameters,
    initializers: [],
    redirect: undefined,
    body: undefined,
    isPrimary,
  };
}

export function parseConstructorRest(p: Cursor, declaration: ConstructorDeclaration): void {
  if (p.eat(Token.Equal)) {
    declaration.redirect = parseUnary(p);
  } else if (p.eat(Token.Colon)) {
    do {
      const initializer = p.is(Token.Assert) ? parseAssertion(p) : p.withoutFunctions(() => parseExpression(p));
      if (initializer.kind === 'assignment' || initializer.kind === 'call' || initializer.kind === 'assert')
        declaration.initializers.push(initializer);
      else p.fail('an initializer');
    } while (p.eat(Token.Comma));
  }
  declaration.body = skipBody(p);
  if (!declaration.isPrimary) declaration.end = p.at;
}

export function parseConstructor(p: Cursor, lead: Lead, owner: ClassDeclaration): ConstructorDeclaration | undefined {
  if (has(lead, Modifier.Static)) return undefined;
  const next = p.peek(1);
  const isFactory =
    p.is(Token.Factory) && (isName(next) || (next === Token.OpenParen && p.version >= Since.primaryConstructors));
  const namesClass = (at: number): boolean =>
    (p.kinds[at + 1] === Token.OpenParen || p.kinds[at + 1] === Token.Dot) && p.tokens.lexeme(at) === owner.name;
  // `a.B c;` in a class named `a` is a field.
  const isGenerative =
    p.is(Token.New) || (namesClass(p.at) && (next === Token.OpenParen || p.peek(3) === Token.OpenParen));
  if (!isFactory && !isGenerative) return undefined;
  const keyword = p.at;
  const hasKeyword = p.eat(Token.Factory) || p.eat(Token.New);
  const nameToken = p.is(Token.OpenParen) ? keyword : p.at;
  let name = '';
  if ((isFactory || !hasKeyword) && namesClass(p.at)) {
    p.at++;
    if (p.eat(Token.Dot)) name = p.memberName();
  } else if (!p.is(Token.OpenParen)) {
    name = p.name();
  }
  const modifiers = lead.modifiers | (isFactory ? Modifier.Factory : Modifier.None);
  const declaration = parseConstructorHead(p, { ...lead, modifiers }, name, nameToken, false);
  parseConstructorRest(p, declaration);
  return declaration;
}
