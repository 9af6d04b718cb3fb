import { Token } from '../../wasm-runtime/token.ts';
import type { Tokens } from './tokens.ts';

function isNumber({ kinds }: Tokens, at: number): boolean {
  return kinds[at] === Token.Integer || kinds[at] === Token.Double;
}

/** The tokens at which a constant may ask which compiler it has: `identical(0, 0.0)`, or a read of `dart.library.*`. */
export function environmentReads(tokens: Tokens): number[] {
  const reads = [...tokens.findWord('fromEnvironment'), ...tokens.findWord('hasEnvironment')];
  const namesCompiler = reads.length > 0 && ['dart.library.', 'dart.tool.'].some((text) => tokens.bytes.includes(text));
  const comparisons = tokens.findWord('identical').filter((at) => isNumber(tokens, at + 2) && isNumber(tokens, at + 4));
  return namesCompiler ? [...comparisons, ...reads] : comparisons;
}
