// The pragmas that import and export raw Wasm functions.

import { mayUseWasmInternals } from '../../src/semantics/interop/libraries.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import type { Member } from '../../src/types/member.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { type TypedContext, tokenSpan } from '../rule.ts';
import { REJECTED_INTEROP } from './diagnostic.ts';

const RESERVED = /^r?['"]+(wasm:(?:import|export|weak-export))['"]+$/;

/** `at` is the word `pragma`. */
function reservedNameAt(tokens: Tokens, at: number): string | undefined {
  return tokens.kinds[at + 2] === Token.String ? RESERVED.exec(tokens.source(tokenSpan(at + 2)))?.[1] : undefined;
}

export function sniffPragmas(tokens: Tokens): number[] {
  return tokens.findWord('pragma').filter((at) => reservedNameAt(tokens, at));
}

export function checkPragmas({ file, report }: TypedContext, { node }: Member): void {
  for (const annotation of node.metadata) {
    const name = annotation.names[0] === 'pragma' && reservedNameAt(file.unit.tokens, annotation.start + 1);
    if (!name) continue;
    if (mayUseWasmInternals(file.library)) return;
    report(REJECTED_INTEROP, annotation, {
      message: `the pragma '${name}' is reserved for the SDK`,
      help: 'Reach JavaScript through dart:js_interop: an external @JS function to import, toJS to export.',
    });
  }
}
