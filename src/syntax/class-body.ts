// The members of a class, parsed all at once or a few at a time.

import { type Outline, Token } from '../../wasm-runtime/token.ts';
import { wordHash } from '../../wasm-runtime/word-filter.ts';
import type { Expression, Span } from './ast.ts';
import { firstAtLeast } from './binary-search.ts';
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

const WORD = /^[\w$]+$/;
const CONSTRUCTOR_KEYWORDS: readonly number[] = ['new', 'factory', 'this'].map(wordHash);

/** What a member of this name goes by in an outline. */
export function outlineWord(name: string): number {
  return wordHash(WORD.test(name) ? name : 'operator');
}

/** The members from one of the outline's starts up to the next. */
interface Stretch {
  members: MemberDeclaration[];
  end: number;
}

export class ClassBody {
  private readonly primary: readonly MemberDeclaration[];
  private stretches: Map<number, Stretch> | undefined;
  private readonly closer: number;
  private whole: MemberDeclaration[] | undefined;
  /** This class's part of the outline. */
  private readonly words: Int32Array;
  private readonly starts: Int32Array;

  constructor(
    private readonly p: Cursor,
    private readonly owner: ClassDeclaration,
    { words, starts }: Outline,
  ) {
    this.primary = primaryMembers(owner);
    this.closer = p.kinds[owner.opening] === Token.OpenBrace ? p.tokens.values[owner.opening] : -1;
    const first = firstAtLeast(starts, owner.opening);
    const end = Math.max(first, firstAtLeast(starts, this.closer));
    this.words = words.subarray(first, end);
    this.starts = starts.subarray(first, end);
  }

  get all(): readonly MemberDeclaration[] {
    if (this.whole) return this.whole;
    const { p, closer } = this;
    const members = [...this.primary];
    p.at = this.owner.kind === 'enum' ? this.parseEnumValues(members) : this.owner.opening + 1;
    while (p.at < closer) {
      const known = this.stretches?.get(p.at);
      if (known) {
        for (const member of known.members) members.push(member);
        p.at = known.end;
      } else {
        this.parseMember(members);
      }
    }
    this.whole = members;
    this.stretches = undefined;
    return members;
  }

  /** The `outlineWord` of every member but the constructors, and a few other words. Nothing is parsed to tell. */
  get memberWords(): Int32Array {
    if (this.primary.length === 0) return this.words;
    const words = new Int32Array(this.words.length + this.primary.length);
    words.set(this.words, this.primary.length);
    for (let index = 0; index < this.primary.length; index++) words[index] = wordHash(this.primary[index].name);
    return words;
  }

  /** In order, the members of this name and perhaps others; without a name, the constructors and perhaps others. */
  near(name: string | undefined): readonly MemberDeclaration[] {
    if (this.whole || this.owner.kind === 'enum') return this.all;
    const places: number[] = [];
    this.addPlaces(outlineWord(name ?? this.owner.name), places);
    if (name === undefined) {
      for (const word of CONSTRUCTOR_KEYWORDS) this.addPlaces(word, places);
      places.sort((a, b) => a - b);
    }
    if (places.length === 0) return this.primary;
    const members = [...this.primary];
    for (let index = 0, end = 0; index < places.length; index++) {
      if (this.starts[places[index]] < end) continue;
      const stretch = this.stretchAt(places[index]);
      for (const member of stretch.members) members.push(member);
      end = stretch.end;
    }
    return members;
  }

  /** In order, the members whose tokens pass a test, and perhaps others. What holds for a span must hold for a wider one. */
  where(test: (span: Span) => boolean): readonly MemberDeclaration[] {
    const { starts, owner } = this;
    if (this.whole || owner.kind === 'enum' || owner.primary) return this.all;
    if (starts[0] !== owner.opening + 1) return this.all;
    const members: MemberDeclaration[] = [];
    for (let place = 0, next = 0; place < starts.length; place = next) {
      while (starts[next] === starts[place]) next++;
      const end = next < starts.length ? starts[next] : this.closer;
      if (!test({ start: starts[place], end })) continue;
      const stretch = this.stretchAt(place);
      // The outline can be wrong about code with faults.
      if (stretch.end !== end) return this.all;
      for (const member of stretch.members) members.push(member);
    }
    return members;
  }

  private addPlaces(word: number, places: number[]): void {
    for (let at = this.words.indexOf(word); at >= 0; at = this.words.indexOf(word, at + 1)) places.push(at);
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

  private stretchAt(place: number): Stretch {
    const { p, starts } = this;
    const start = starts[place];
    this.stretches ??= new Map();
    const known = this.stretches.get(start);
    if (known) return known;
    let next = place + 1;
    while (next < starts.length && starts[next] === start) next++;
    const limit = next < starts.length ? starts[next] : this.closer;
    const members: MemberDeclaration[] = [];
    p.at = start;
    do this.parseMember(members);
    while (p.at < limit && p.peek(-1) !== Token.Semicolon);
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
