// All of a package's releases are known at once, so a term is a set of bits, and no algebra of ranges is needed:
// bit 0 says that the package is left out, and bit i + 1 stands for its release i.
import type { Fact } from './model.ts';

export const ABSENT: bigint = 1n;

export function bitOf(index: number): bigint {
  return 2n << BigInt(index);
}

export function bitsWhere<Release>(releases: readonly Release[], test: (release: Release) => boolean): bigint {
  // Through text, as each operation on a bigint allocates one.
  return BigInt(`0b${releases.reduceRight((digits, release) => digits + (test(release) ? '1' : '0'), '')}0`);
}

export function releasesIn<Release>(releases: readonly Release[], bits: bigint): Release[] {
  const digits = bits.toString(2);
  return releases.filter((_, index) => digits[digits.length - 2 - index] === '1');
}

/** A package from one source, during one solve. */
export interface Variable<Release> {
  name: string;
  releases: readonly Release[];
  /** Every bit, `ABSENT` included. */
  all: bigint;
  /** What the assignments so far leave. */
  allowed: bigint;
  decision: Release | undefined;
  incompatibilities: Incompatibility<Release>[];
}

export type Terms<Release> = Map<Variable<Release>, bigint>;

/** Terms that cannot all hold. It states a fact, or follows from two others. */
export interface Incompatibility<Release> {
  terms: Terms<Release>;
  fact?: Fact<Release>;
  causes?: readonly Incompatibility<Release>[];
}

/** Joins the terms about one package, and drops those that always hold. */
export function termsOf<Release>(pairs: Iterable<readonly [Variable<Release>, bigint]>): Terms<Release> {
  const terms: Terms<Release> = new Map();
  for (const [variable, bits] of pairs) {
    const joined = bits & (terms.get(variable) ?? variable.all);
    if (joined !== variable.all) terms.set(variable, joined);
  }
  return terms;
}

export function isSubset(bits: bigint, of: bigint): boolean {
  return (bits & of) === bits;
}

/** The facts that an incompatibility rests on, each once. */
export function factsBehind<Release>(failure: Incompatibility<Release>): Fact<Release>[] {
  const seen = new Set([failure]);
  for (const { causes = [] } of seen) for (const cause of causes) seen.add(cause);
  return [...seen].flatMap(({ fact }) => fact ?? []);
}
