import { Token } from '../../wasm-runtime/token.ts';
import type { Tokens } from './tokens.ts';

/** The pragmas that import and export raw Wasm functions. */
export const WASM_PRAGMAS: readonly string[] = ['wasm:import', 'wasm:export', 'wasm:weak-export'];

/** Each word `pragma` but those whose name is spelled out and is none of `WASM_PRAGMAS`. */
export function possibleWasmPragmas(tokens: Tokens): number[] {
  const { kinds } = tokens;
  return tokens.findWord('pragma').filter((at) => {
    const isAlone = kinds[at + 3] === Token.Comma || kinds[at + 3] === Token.CloseParen;
    const name = isAlone && kinds[at + 1] === Token.OpenParen && tokens.stringValue({ start: at + 2, end: at + 3 });
    return !name || WASM_PRAGMAS.includes(name);
  });
}
