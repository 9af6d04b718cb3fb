import { TYPE_PARAMETER_LOOKAHEAD } from '../scan-layout.ts';
import { type Scan, Token } from '../token.ts';

const BEFORE_A_NAME = [
  Token.Class,
  Token.Mixin,
  Token.Enum,
  Token.Extension,
  Token.Type,
  Token.Typedef,
  Token.Get,
  Token.Set,
];
const NEVER_BEFORE_A_NAME = [Token.Extends, Token.Dot, Token.At, Token.Less];
const BEFORE_CONST_AND_A_NAME = [Token.Class, Token.Enum, Token.Type];
const AFTER_A_NAME = [Token.OpenParen, Token.Equal, Token.Semicolon, Token.Comma];
const DIRECTIVES = [Token.Import, Token.Export, Token.Part];
const OPENERS = [Token.OpenParen, Token.OpenBracket, Token.OpenBrace];

export function nextAtSameDepth(kinds: Uint8Array, values: Int32Array, index: number): number {
  return OPENERS.includes(kinds[index]) ? values[index] : index + 1;
}

export function isDirective(kinds: Uint8Array, index: number): boolean {
  return DIRECTIVES.includes(kinds[index]) && kinds[index + 1] === Token.String;
}

/** Picks, from the words outside all brackets, those that stand where a declared name can. */
export function listDeclarations(
  kinds: Uint8Array,
  values: Int32Array,
): Pick<Scan, 'declaredWords' | 'declaresExtension' | 'lastDirective'> {
  function mayBeDeclared(index: number): boolean {
    if (BEFORE_A_NAME.includes(kinds[index - 1])) return true;
    if (kinds[index - 1] === Token.Const && BEFORE_CONST_AND_A_NAME.includes(kinds[index - 2])) return true;
    if (NEVER_BEFORE_A_NAME.includes(kinds[index - 1])) return false;
    if (kinds[index + 1] !== Token.Less) return AFTER_A_NAME.includes(kinds[index + 1]);
    let depth = 0;
    for (let at = index + 1, steps = 0; steps < TYPE_PARAMETER_LOOKAHEAD; steps++) {
      if (kinds[at] === Token.End || kinds[at] === Token.Semicolon) return false;
      if (kinds[at] === Token.Less) depth++;
      if (kinds[at] === Token.Greater) depth--;
      at = nextAtSameDepth(kinds, values, at);
      if (depth === 0) return kinds[at] === Token.OpenParen;
    }
    return true;
  }

  /** The stretch that a token begins: a directive, a list of supertypes, an initializer or a body. */
  function clauseAt(index: number): Token | undefined {
    const [kind, next] = [kinds[index], kinds[index + 1]];
    if (isDirective(kinds, index)) return kind;
    if (kind === Token.Implements || kind === Token.With)
      return next >= Token.Identifier ? Token.Implements : undefined;
    return kind === Token.Equal || kind === Token.Arrow ? kind : undefined;
  }

  let clause: Token | undefined;
  const declared: number[] = [];
  let declaresExtension = false;
  let lastDirective = -1;
  for (let index = 0; index < kinds.length; index = nextAtSameDepth(kinds, values, index)) {
    if (isDirective(kinds, index)) lastDirective = index;
    const endsClause =
      kinds[index] === Token.Semicolon || (kinds[index] === Token.OpenBrace && clause === Token.Implements);
    clause = endsClause ? undefined : (clause ?? clauseAt(index));
    if (clause !== undefined && (clause !== Token.Equal || kinds[index - 1] !== Token.Comma)) continue;
    if (kinds[index] < Token.Identifier || kinds[index] >= Token.Assert) continue;
    const isExtensionType = kinds[index + 1] === Token.Type && ![Token.On, Token.Less].includes(kinds[index + 2]);
    if (kinds[index] === Token.Extension && !isExtensionType) declaresExtension = true;
    if (mayBeDeclared(index)) declared.push(values[index]);
  }
  return { declaredWords: Int32Array.from(declared), declaresExtension, lastDirective };
}
