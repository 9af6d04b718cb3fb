import type { Span } from '../../src/syntax/ast.ts';
import { type Diagnostic, type FileContext, tokenSpan } from '../rule.ts';

export const INTEROP_DECLARATION: Diagnostic = {
  code: 2,
  name: 'interop-declaration',
  severity: 'error',
  impact: 'build',
  help: 'Follow the rules of dart:js_interop for declarations and conversions.',
  docsUrl: 'https://dart.dev/interop/js-interop/usage',
};

/** Each fault has its own cure. A number is the index of one token. */
export function reject({ report }: FileContext, place: Span | number, message: string, help: string): void {
  report(INTEROP_DECLARATION, typeof place === 'number' ? tokenSpan(place) : place, { message, help });
}
