// Code that reads decoded JSON.

import { Token } from '../../wasm-runtime/token.ts';
import type { Expression, Index, Node } from '../syntax/ast.ts';
import type { Tokens } from '../syntax/tokens.ts';
import type { Code } from './code.ts';
import { knownMember } from './flow/known-members.ts';
import type { Path } from './flow/paths.ts';
import { type Occurrence, originsOf } from './flow/track.ts';

export const DECODERS: readonly string[] = ['jsonDecode', 'decode'];

export function decodesJson({ facts }: Code, node: Expression): boolean {
  const called = node.kind === 'call' ? facts.members.get(node.callee) : undefined;
  return called?.library.sdkName === 'convert' && knownMember(called)?.decodes !== undefined;
}

/** Code that walks JSON recursively nests an entry under every sequence of keys, so an expression is passed only this often. */
const VISITS = 16;

interface EntrySearch {
  path?: Path;
  /** One such origin answers the question, and ends the search. */
  isSought(one: Occurrence): boolean;
  /** Such an origin is left out. */
  isPassedOver?(one: Occurrence): boolean;
}

/** The nearest origin that is sought, and whether the value has any origin that is not passed over. */
export function seekOrigin(
  code: Code,
  value: Expression,
  { path, isSought, isPassedOver }: EntrySearch,
): { found: Occurrence | undefined; hasOrigin: boolean } {
  let found: Occurrence | undefined;
  const visits = new Map<Expression, number>();
  const until = (one: Occurrence): boolean => {
    if (found || isPassedOver?.(one)) return true;
    if (isSought(one)) found = one;
    const count = (visits.get(one.node) ?? 0) + 1;
    visits.set(one.node, count);
    return found !== undefined || count > VISITS;
  };
  const origins = originsOf(code, value, { path, until });
  return { found, hasOrigin: origins.some((one) => !one || !isPassedOver?.(one)) };
}

/** `json['name']`, by its syntax. */
export function isEntryRead(node: Node): node is Index {
  return node.kind === 'index' && node.index.kind === 'string' && node.index.end - node.index.start === 1;
}

/** An entry that is cast or assigned to at once is not cast implicitly. `next` is the token after it. */
export function isLeftUncast(tokens: Tokens, next: number): boolean {
  return tokens.kinds[next] !== Token.Equal && !tokens.spells(next, 'as');
}

/** The tokens of the entries that are left uncast, and of the decoders' names. */
export function jsonReads(tokens: Tokens): number[] {
  const { kinds } = tokens;
  const found = DECODERS.flatMap((name) => tokens.findWord(name));
  for (let at = kinds.indexOf(Token.OpenBracket); at >= 0; at = kinds.indexOf(Token.OpenBracket, at + 1)) {
    const isEntry = kinds[at + 1] === Token.String && kinds[at + 2] === Token.CloseBracket;
    if (isEntry && isLeftUncast(tokens, at + 3)) found.push(at);
  }
  return found;
}
