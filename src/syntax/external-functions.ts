import { Token } from '../../wasm-runtime/token.ts';
import type { Tokens } from './tokens.ts';

/** The words of a file's external functions and constructors, and of some return types, without parsing. */
export function externalFunctionWords({ kinds, values }: Tokens): number[] {
  const words: number[] = [];
  let isExternal = false;
  for (let at = kinds.indexOf(Token.External); at >= 0 && at < kinds.length; at++) {
    const kind = kinds[at];
    if (kind === Token.External) isExternal = true;
    else if (kind === Token.Semicolon || kind === Token.OpenBrace) isExternal = false;
    else if (isExternal && (kind === Token.OpenParen || kind === Token.Less)) {
      if (kinds[at - 1] >= Token.Identifier && kinds[at - 2] !== Token.Set) words.push(values[at - 1]);
      if (kind === Token.OpenParen) at = values[at];
    }
  }
  return words;
}
