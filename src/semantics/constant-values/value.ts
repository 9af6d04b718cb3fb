// The values of constants, as far as they are known without running the compiler.
import type { ClassInfo } from '../../types/class-info.ts';

/** An `int` is a bigint, and a `double` a number. */
export type Primitive = null | boolean | bigint | number | string;

/** An instance of a class, an enum's value or a collection. */
export interface Composite {
  info: ClassInfo | undefined;
  /** Two with the same key are identical. Different keys say that they differ only for the values of an enum. */
  key: string | undefined;
}

/** Undefined where it is not known. */
export type Value = Primitive | Composite | undefined;

/** The compiler would stop here. The message is a clause without a full stop. */
export class ConstantFailure extends Error {}

export function isComposite(value: Value): value is Composite {
  return typeof value === 'object' && value !== null;
}

export function isEnumValue(value: Value): value is Composite {
  return isComposite(value) && value.info?.node.kind === 'enum';
}

export function keyOf(value: Value): string | undefined {
  if (isComposite(value)) return value.key;
  return value === undefined ? undefined : `${typeof value} ${Object.is(value, -0) ? '-0' : value}`;
}

const CORE_CLASSES: Readonly<Record<string, string>> = {
  boolean: 'bool',
  bigint: 'int',
  number: 'double',
  string: 'String',
};

export function classNameOf(value: Primitive | Composite): string {
  if (isComposite(value)) return value.info?.name ?? 'Object';
  return value === null ? 'Null' : CORE_CLASSES[typeof value];
}
