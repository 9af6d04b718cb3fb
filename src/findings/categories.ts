// The groups of finding codes that code outside the rules acts on. A test holds them against the rules' diagnostics.
import type { Finding } from './schema.ts';

export const LEGACY_CONDITION_CODE: number = 18;

/** Codes below this are those of `dart2wasm --dry-run`. */
const FIRST_OWN_CODE = 100;

export const CATEGORIES = {
  /** An import or export of a library that Wasm lacks. The finding's `library` says which. */
  'forbidden-import': [0, 1, 14, 15, 16, 103],
  /** The forbidden imports of libraries that only native platforms have. */
  'native-import': [16, 103],
  /** Interop that the dry run's own interop pass rejects. */
  'interop-declaration': [2],
  /** All interop that the compiler rejects, in the dry run or later. */
  'invalid-interop': [2, 102],
  /** What the analyzer's `invalid_runtime_check_with_js_interop_types` reports. */
  'type-test-lint': [6, 7, 8, 9, 10, 11, 12, 17],
  /** What the analyzer's `avoid_double_and_int_checks` reports. */
  'number-test-lint': [13],
  'legacy-condition': [LEGACY_CONDITION_CODE],
  'stub-throws': [147],
  'does-not-compile': [105],
  /** Valid code on which the compiler crashes. As a warning, it does so only at times. */
  'compiler-crash': [138],
  'old-language-version': [104],
  /** A test that was not checked, as a type in it is unknown. */
  'unresolved-type': [120],
} satisfies Record<string, readonly number[]>;

export type Category = keyof typeof CATEGORIES;

export function inCategory({ code }: Pick<Finding, 'code'>, category: Category): boolean {
  return CATEGORIES[category].includes(code);
}

/** Whether `dart2wasm --dry-run` has this code too. */
export function isDryRunCode({ code }: Pick<Finding, 'code'>): boolean {
  return code < FIRST_OWN_CODE;
}

/** An error, or a sign that Wasm gets a stub in place of the web code: what a patch or a release has to clear. */
export function isStubOrError(finding: Pick<Finding, 'code' | 'severity'>): boolean {
  return finding.severity === 'error' || inCategory(finding, 'legacy-condition') || inCategory(finding, 'stub-throws');
}
