// Top-level declarations. Class bodies are stepped over, to be parsed on demand.
import { Token } from '../../wasm-runtime/token.ts';
import type { NamedTypeNode, TypeNode } from './ast.ts';
import { type Cursor, NONE } from './cursor.ts';
import {
  type ClassDeclaration,
  type ConstructorDeclaration,
  Modifier,
  type TopLevelDeclaration,
  type TypedefDeclaration,
} from './declaration-ast.ts';
import { skipType, skipTypeParameters } from './lookahead.ts';
import { startsDirective } from './parse-directives.ts';
import { type Lead, parseConstructorHead, parseFunctionOrVariables, parseModifiers } from './parse-members.ts';
import { parseMetadata, parseParameters } from './parse-parameters.ts';
import { parseNamedType, parseType, parseTypeBeforeName, parseTypeParameters } from './parse-types.ts';
import { isName } from './tokens.ts';

const CLASS_MODIFIERS: ReadonlyMap<Token, Modifier> = new Map([
  [Token.Abstract, Modifier.Abstract],
  [Token.Base, Modifier.Base],
  [Token.Final, Modifier.Final],
  [Token.Interface, Modifier.Interface],
  [Token.Mixin, Modifier.Mixin],
  [Token.Sealed, Modifier.Sealed],
]);

export function parseDeclarations(p: Cursor): TopLevelDeclaration[] {
  const declarations: TopLevelDeclaration[] = [];
  const limit = p.kinds.length - 1;
  while (p.at < limit) {
    const start = p.at;
    const lead: Lead = { start, metadata: parseMetadata(p), modifiers: Modifier.None };
    const kind = parseClassKeywords(p, lead);
    if (kind) {
      declarations.push(parseClass(p, lead, kind));
    } else if (startsDirective(p)) {
      p.fail('a declaration, as directives must come first');
      p.recover(limit);
    } else if (p.is(Token.Typedef) && (p.peek(1) >= Token.Identifier || isName(p.kinds[skipType(p, p.at + 1)]))) {
      declarations.push(parseTypedef(p, lead));
    } else {
      lead.modifiers = parseModifiers(p);
      parseFunctionOrVariables(p, lead, declarations);
    }
    if (p.at === start) p.recover(limit);
  }
  return declarations;
}

/** Consumes modifiers and keywords if they begin a class-like declaration. */
function parseClassKeywords(p: Cursor, lead: Lead): ClassDeclaration['kind'] | undefined {
  if (p.eat(Token.Enum)) return 'enum';
  if (p.is(Token.Extension)) {
    const afterName = skipTypeParameters(p, p.at + (p.peek(1) === Token.Less ? 1 : 2));
    const isUnnamed = p.peek(1) === Token.On;
    // `extension type on T` is an extension named `type`, and `extension type on(T t)` an extension type named `on`.
    const isOnClause = p.peek(2) === Token.On && isName(p.peek(3));
    const isExtensionType =
      p.peek(1) === Token.Type && (p.peek(2) === Token.Const || (isName(p.peek(2)) && !isOnClause));
    if (!isUnnamed && !isExtensionType && p.kinds[afterName] !== Token.On) return undefined;
    p.at += isExtensionType ? 2 : 1;
    return isExtensionType ? 'extensionType' : 'extension';
  }
  let at = p.at;
  let modifiers = Modifier.None;
  for (; CLASS_MODIFIERS.has(p.kinds[at]); at++) {
    if (p.kinds[at] === Token.Mixin && isName(p.kinds[at + 1])) break;
    modifiers |= CLASS_MODIFIERS.get(p.kinds[at]) ?? Modifier.None;
  }
  if (p.kinds[at] !== Token.Class && p.kinds[at] !== Token.Mixin) return undefined;
  lead.modifiers = modifiers;
  p.at = at + 1;
  return p.kinds[at] === Token.Class ? 'class' : 'mixin';
}

function parseClause(p: Cursor, keyword: Token): readonly NamedTypeNode[] {
  if (!p.eat(keyword)) return NONE;
  const types: NamedTypeNode[] = [];
  do types.push(parseNamedType(p));
  while (p.eat(Token.Comma));
  return types;
}

function parsePrimaryConstructor(p: Cursor, nameToken: number, isConst: boolean): ConstructorDeclaration | undefined {
  if (!p.is(Token.Dot) && !p.is(Token.OpenParen)) return undefined;
  const name = p.eat(Token.Dot) ? p.memberName() : '';
  const lead: Lead = { start: nameToken, metadata: NONE, modifiers: isConst ? Modifier.Const : Modifier.None };
  return parseConstructorHead(p, lead, name, nameToken, true);
}

function parseClass(p: Cursor, lead: Lead, kind: ClassDeclaration['kind']): ClassDeclaration {
  const isConst = p.eat(Token.Const);
  const nameToken = p.at;
  const isUnnamed = kind === 'extension' && (p.is(Token.Less) || (p.is(Token.On) && p.peek(1) !== Token.On));
  const name = isUnnamed ? '' : p.name();
  const typeParameters = parseTypeParameters(p);
  const primary = parsePrimaryConstructor(p, nameToken, isConst);
  if (kind === 'extensionType' && !primary) p.fail("the representation's '('");
  const isAlias = kind === 'class' && p.eat(Token.Equal);
  const superclass = isAlias || p.eat(Token.Extends) ? parseNamedType(p) : undefined;
  const onTypes: readonly TypeNode[] =
    kind === 'extension' && p.eat(Token.On) ? [parseType(p)] : parseClause(p, Token.On);
  const mixins = parseClause(p, Token.With);
  const interfaces = parseClause(p, Token.Implements);
  if (p.is(Token.Identifier) && p.peek(1) === Token.String && p.tokens.lexeme(p.at) === 'native') p.at += 2;
  const opening = p.at;
  if (p.is(Token.OpenBrace)) p.at = p.after(opening);
  else if (!p.eat(Token.Semicolon)) p.fail("'{'");
  const { start, metadata, modifiers } = lead;
  return {
    kind,
    start,
    end: p.at,
    metadata,
    modifiers,
    name,
    nameToken,
    typeParameters,
    primary,
    superclass,
    mixins,
    interfaces,
    onTypes,
    isAlias,
    opening,
  };
}

function parseTypedef(p: Cursor, lead: Lead): TypedefDeclaration {
  const start = ++p.at;
  const isAlias = p.kinds[skipTypeParameters(p, start + 1)] === Token.Equal;
  const returnType = isAlias ? undefined : parseTypeBeforeName(p);
  const nameToken = p.at;
  const name = p.name();
  const typeParameters = parseTypeParameters(p);
  const type: TypeNode = p.eat(Token.Equal)
    ? parseType(p)
    : {
        kind: 'functionType',
        start,
        parameters: parseParameters(p),
        end: p.at,
        returnType,
        typeParameters: NONE,
        nullable: false,
      };
  p.expect(Token.Semicolon);
  return {
    kind: 'typedef',
    start: lead.start,
    metadata: lead.metadata,
    modifiers: lead.modifiers,
    end: p.at,
    name,
    nameToken,
    typeParameters,
    type,
  };
}
