// Shared by the rules on type tests, on patterns and on the elements of collections.
import type { Verdict } from '../src/semantics/interop/verdict.ts';

/** The analyzer's lint that covers them all, for `// ignore:` comments. */
export const INTEROP_LINT: string = 'invalid_runtime_check_with_js_interop_types';

/** Why a test of `operand` for `tested` goes wrong. */
export function describeVerdict(verdict: Verdict, operand: string, tested: string): string {
  switch (verdict) {
    case 'dartAsJs':
      return `casting '${operand}' to '${tested}' takes a Dart value for a JS one, and throws under Wasm`;
    case 'jsAsDart':
      return `casting '${operand}' to '${tested}' takes a JS value for a Dart one, and throws under Wasm`;
    case 'jsAsIncompatibleJs':
      return `casting '${operand}' to '${tested}' joins unrelated JS types: it throws in JavaScript, and passes under Wasm`;
    case 'dartIsJs':
      return `testing '${operand}' for '${tested}' asks whether a Dart value is a JS one, which each compiler answers differently`;
    case 'jsIsDart':
      return `testing '${operand}' for '${tested}' asks whether a JS value is a Dart one, which under Wasm it never is`;
    case 'jsIsJs':
      return `testing '${operand}' for '${tested}' cannot tell JS types apart under Wasm, where every JS value passes`;
    case 'jsIsUserType':
      return `testing '${operand}' for '${tested}' is always true, as interop types do not exist at run time`;
  }
}
