// Code that reads decoded JSON.

import { Token } from '../../wasm-runtime/token.ts';
import type { Expression, Index, Node } from '../syntax/ast.ts';
import type { Tokens } from '../syntax/tokens.ts';
import type { Code } from './code.ts';
import { knownMember } from './flow/known-members.ts';

export const DECODERS: readonly string[] = ['jsonDecode', 'decode'];

export function decodesJson({ facts }: Code, node: Expression): boolean {
  const called = node.kind === 'call' ? facts.members.get(node.callee) : undefined;
  return called?.library.sdkName === 'convert' && knownMember(called)?.decodes !== undefined;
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
