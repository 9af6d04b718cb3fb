import { expect, test } from 'vitest';
import { doubleBeforeInt } from '../../rules/double-before-int/rule.ts';
import { forbiddenLibrary } from '../../rules/forbidden-library/rule.ts';
import { DIAGNOSTICS } from '../../rules/index.ts';
import { typeTest } from '../../rules/type-test/rule.ts';
import { CATEGORIES, type Category, isDryRunCode } from '../../src/findings/categories.ts';

const namesOf = (rule) => rule.diagnostics.map(({ name }) => name);

const EXPECTED: Record<Category, string[]> = {
  'forbidden-import': namesOf(forbiddenLibrary),
  'native-import': ['dart-ffi', 'unavailable-library'],
  'interop-declaration': ['interop-declaration'],
  'invalid-interop': ['interop-declaration', 'rejected-interop'],
  'type-test-lint': namesOf(typeTest),
  'number-test-lint': namesOf(doubleBeforeInt),
  'legacy-condition': ['legacy-condition'],
  'stub-throws': ['stub-throws'],
  'does-not-compile': ['does-not-compile'],
  'old-language-version': ['no-null-safety'],
  'unresolved-type': ['unresolved-type-test'],
  'compiler-crash': ['compiler-crash'],
};

test.each(Object.entries(CATEGORIES))('%s has exactly the codes of its diagnostics', (category, codes) => {
  expect(codes.map((code) => DIAGNOSTICS.get(code)?.name).sort()).toEqual(EXPECTED[category].toSorted());
});

test("each of the dry run's codes is in the category of one of its passes", () => {
  const passes = ['forbidden-import', 'interop-declaration', 'type-test-lint', 'number-test-lint', 'legacy-condition'];
  const ofDryRun = (codes: number[]) => codes.filter((code) => isDryRunCode({ code })).sort((a, b) => a - b);
  expect(ofDryRun(passes.flatMap((name) => CATEGORIES[name]))).toEqual(ofDryRun([...DIAGNOSTICS.keys()]));
});
