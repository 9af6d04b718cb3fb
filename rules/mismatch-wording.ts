// Shared by the rules on type tests, on patterns and on the elements of collections.
import type { Mismatch } from '../src/semantics/interop/mismatch.ts';
import { spell } from '../src/types/spell.ts';
import { containsType, type DartType } from '../src/types/type.ts';

/** The analyzer's lint that covers them all, for `// ignore:` comments. */
export const INTEROP_LINT: string = 'invalid_runtime_check_with_js_interop_types';

/** Why a test of `operand` for `tested` goes wrong. */
export function describeMismatch(mismatch: Mismatch, operand: string, tested: string): string {
  switch (mismatch) {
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

/** The same, but it claims no more than the types show: a type variable may stand for the right type, and null may pass. */
export function describeTypeTest(mismatch: Mismatch, from: DartType, to: DartType): string {
  const [operand, tested] = [spell(from), spell(to)];
  const isOpen = [from, to].some((type) => containsType(type, ({ kind }) => kind === 'variable'));
  const cast = `casting '${operand}' to '${tested}'`;
  const test = `testing '${operand}' for '${tested}'`;
  if (mismatch === 'jsIsUserType' && from.nullable && !to.nullable)
    return `${test} only rules out null, as interop types do not exist at run time`;
  if (isOpen && mismatch === 'jsIsDart')
    return `${test} may ask whether a JS value is a Dart one, which under Wasm it never is`;
  if (isOpen && mismatch === 'jsAsDart')
    return `${cast} can take a JS value for a Dart one, and then throws under Wasm`;
  if (isOpen && mismatch === 'dartAsJs')
    return `${cast} can take a Dart value for a JS one, and then throws under Wasm`;
  if (isOpen && mismatch === 'jsAsIncompatibleJs')
    return `${cast} can join unrelated JS types, and then throws in JavaScript but passes under Wasm`;
  const passesNull = from.nullable && to.nullable && (mismatch === 'jsAsDart' || mismatch === 'dartAsJs');
  return describeMismatch(mismatch, operand, tested) + (passesNull ? ' unless it is null' : '');
}
