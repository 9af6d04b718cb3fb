// The operators of constant expressions, with Wasm's 64-bit integers.
import { ConstantFailure, classNameOf, isComposite, isEnumValue, keyOf, type Value } from './value.ts';

type Numeric = bigint | number;

const COMPARISONS: Readonly<Record<string, (a: Numeric, b: Numeric) => boolean>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const shiftCount = (count: bigint): bigint => (count > 64n ? 64n : count);
const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

const ON_INTEGERS: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '~/': (a, b) => a / b,
  '%': (a, b) => ((a % b) + magnitude(b)) % magnitude(b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << shiftCount(b),
  '>>': (a, b) => a >> shiftCount(b),
  '>>>': (a, b) => BigInt.asUintN(64, a) >> shiftCount(b),
};

const ON_DOUBLES: Readonly<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

/** A longer text is left unknown, as each constant of a chain can double it. */
export const MAX_TEXT_LENGTH: number = 1 << 16;

function isNumeric(value: Value): value is Numeric {
  return typeof value === 'bigint' || typeof value === 'number';
}

export function areIdentical(a: Value, b: Value): boolean | undefined {
  const [first, second] = [keyOf(a), keyOf(b)];
  if (a === undefined || b === undefined) return undefined;
  if (first !== undefined && first === second) return true;
  return isComposite(a) && isComposite(b) && !isEnumValue(a) && !isEnumValue(b) ? undefined : false;
}

function onNumbers(operator: string, a: Numeric, b: Numeric): Value {
  if (operator in COMPARISONS) return COMPARISONS[operator](a, b);
  const areIntegers = typeof a === 'bigint' && typeof b === 'bigint';
  if (Number(b) === 0 && (operator === '~/' || (operator === '%' && areIntegers)))
    throw new ConstantFailure('it divides by zero');
  if (!areIntegers || operator === '/') return ON_DOUBLES[operator]?.(Number(a), Number(b));
  if (b < 0n && ['<<', '>>', '>>>'].includes(operator)) throw new ConstantFailure('it shifts by a negative count');
  return BigInt.asIntN(64, ON_INTEGERS[operator](a, b));
}

/** For an operator that always evaluates both sides. */
export function applyBinary(operator: string, a: Value, b: Value): Value {
  if (operator === '==' || operator === '!=') {
    const areEqual = isNumeric(a) && isNumeric(b) ? a <= b && a >= b : areIdentical(a, b);
    return areEqual === undefined ? undefined : areEqual === (operator === '==');
  }
  if (isComposite(a) || a === null) throw new ConstantFailure(`a constant '${classNameOf(a)}' has no ${operator}`);
  if (a === undefined || b === undefined) return undefined;
  if (isNumeric(a) && isNumeric(b)) return onNumbers(operator, a, b);
  if (typeof a === 'string' && typeof b === 'string' && operator === '+')
    return a.length + b.length > MAX_TEXT_LENGTH ? undefined : a + b;
  if (typeof a === 'boolean' && typeof b === 'boolean' && ['&', '|', '^'].includes(operator))
    return operator === '&' ? a && b : operator === '|' ? a || b : a !== b;
  throw new ConstantFailure(`there is no constant ${operator} of '${classNameOf(a)}' and '${classNameOf(b)}'`);
}

export function applyPrefix(operator: '-' | '~', operand: Value): Value {
  if (typeof operand === 'bigint') return BigInt.asIntN(64, operator === '-' ? -operand : ~operand);
  if (typeof operand === 'number' && operator === '-') return -operand;
  if (operand === undefined) return undefined;
  throw new ConstantFailure(`a constant '${classNameOf(operand)}' has no ${operator}`);
}

export function asCondition(value: Value): boolean | undefined {
  if (value === undefined || typeof value === 'boolean') return value;
  throw new ConstantFailure(`a condition is a '${classNameOf(value)}'`);
}
