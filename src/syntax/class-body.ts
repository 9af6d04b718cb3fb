// The members of a class, parsed all at once or a few at a time.

import { Token } from '../../wasm-runtime/token.ts';
import { wordHash } from '../../wasm-runtime/word-filter.ts';
import type { Expression } from './ast.ts';
import { costs } from './costs.ts';
import type { Cursor } from './cursor.ts';
import {
  type ClassDeclaration,
  type EnumValueDeclaration,
  type MemberDeclaration,
  Modifier,
  type VariableDeclaration,
} from './declaration-ast.ts';
import {
  type Lead,
  parseConstructor,
  parseConstructorRest,
  parseFunctionOrVariables,
  parseModifiers,
} from './parse-members.ts';
import { parseMetadata } from './parse-parameters.ts';
import { parseArguments } from './parse-primaries.ts';
import { parseTypeArguments } from './parse-types.ts';

function parseEnumValue(p: Cursor, owner: ClassDeclaration): EnumValueDeclaration {
  const start = p.at;
  const metadata = parseMetadata(p);
  const nameToken = p.at;
  const name = p.name();
  let callee: Expression = { kind: 'identifier', start: nameToken, end: p.at, name: owner.name };
  if (p.is(Token.Less)) {
    const typeArguments = parseTypeArguments(p);
    callee = { kind: 'instantiation', start: nameToken, end: p.at, target: callee, typeArguments };
  }
  if (p.eat(Token.Dot))
    callee = { kind: 'property', start: nameToken, name: p.memberName(), end: p.at, target: callee, nullAware: false };
  const args = p.is(Token.OpenParen) ? parseArguments(p) : [];
  return {
    kind: 'enumValue',
    start,
    end: p.at,
    metadata,
    modifiers: Modifier.Static | Modifier.Const,
    name,
    nameToken,
    creation: { kind: 'call', start: nameToken, end: p.at, callee, typeArguments: undefined, arguments: args },
  };
}

/** The primary constructor, and the fields that its parameters declare. */
function primaryMembers(owner: ClassDeclaration): MemberDeclaration[] {
  if (!owner.primary) return [];
  const declaring = owner.primary.parameters.filter((parameter) => parameter.keyword || owner.kind === 'extensionType');
  const fields = declaring.map(
    ({ start, end, metadata, name, nameToken, type, keyword }): VariableDeclaration => ({
      kind: 'variable',
      start,
      end,
      metadata,
      modifiers: keyword === 'var' ? Modifier.Var : Modifier.Final,
      name,
      nameToken,
      type,
      initializer: undefined,
      isPrimary: true,
    }),
  );
  return [owner.primary, ...fields];
}

/** The members up to a `;`, which always ends one. */
interface Stretch {
  members: MemberDeclaration[];
  end: number;
}

export class ClassBody {
  private readonly primary: readonly MemberDeclaration[];
  private readonly stretches: Map<number, Stretch> = new Map();
  private readonly closer: number;
  private whole: MemberDeclaration[] | undefined;

  constructor(
    private readonly p: Cursor,
    private readonly owner: ClassDeclaration,
  ) {
    this.primary = primaryMembers(owner);
    this.closer = p.kinds[owner.opening] === Token.OpenBrace ? p.tokens.values[owner.opening] : -1;
  }

  get all(): readonly MemberDeclaration[] {
    if (this.whole) return this.whole;
    const members = [...this.primary];
    let at = this.owner.kind === 'enum' ? this.parseEnumValues(members) : this.owner.opening + 1;
    while (at < this.closer) {
      const stretch = this.stretchAt(at);
      for (const member of stretch.members) members.push(member);
      at = stretch.end;
    }
    this.whole = members;
    this.stretches.clear();
    return members;
  }

  /** In order, the members of this name and perhaps others; without a name, the constructors and perhaps others. */
  near(name: string | undefined): readonly MemberDeclaration[] {
    if (this.whole || this.owner.kind === 'enum' || (name !== undefined && !/^[\w$]+$/.test(name))) return this.all;
    const { kinds, values } = this.p.tokens;
    const { closer } = this;
    const word = wordHash(name ?? this.owner.name);
    const members = [...this.primary];
    for (let start = this.owner.opening + 1, at = start; at < closer; at++) {
      const kind = kinds[at];
      if (kind === Token.Semicolon) {
        start = at + 1;
      } else if (kind === Token.OpenParen || kind === Token.OpenBrace || kind === Token.OpenBracket) {
        at = values[at];
      } else if (values[at] === word || (name === undefined && (kind === Token.New || kind === Token.Factory))) {
        const stretch = this.stretchAt(start);
        for (const member of stretch.members) members.push(member);
        start = stretch.end;
        at = start - 1;
      }
    }
    return members;
  }

  private parseEnumValues(into: MemberDeclaration[]): number {
    const { p, closer } = this;
    p.at = this.owner.opening + 1;
    while (p.at < closer && !p.is(Token.Semicolon)) {
      into.push(parseEnumValue(p, this.owner));
      if (!p.eat(Token.Comma)) break;
    }
    if (p.at < closer) p.expect(Token.Semicolon);
    return p.at;
  }

  private stretchAt(start: number): Stretch {
    const known = this.stretches.get(start);
    if (known) return known;
    const { p } = this;
    const members: MemberDeclaration[] = [];
    p.at = start;
    do this.parseMember(members);
    while (p.at < this.closer && p.peek(-1) !== Token.Semicolon);
    const stretch = { members, end: p.at };
    this.stretches.set(start, stretch);
    return stretch;
  }

  private parseMember(into: MemberDeclaration[]): void {
    costs.membersParsed++;
    const { p, owner } = this;
    const start = p.at;
    const metadata = parseMetadata(p);
    const lead: Lead = { start, metadata, modifiers: parseModifiers(p) };
    if (owner.primary && p.eat(Token.This)) {
      parseConstructorRest(p, owner.primary);
      return;
    }
    const declaration = parseConstructor(p, lead, owner);
    if (declaration) into.push(declaration);
    else parseFunctionOrVariables(p, lead, into);
    if (p.at === start) p.recover(this.closer);
  }
}
