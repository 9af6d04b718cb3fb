import { doesNotCompile } from './does-not-compile/rule.ts';
import { doubleBeforeInt } from './double-before-int/rule.ts';
import { forbiddenLibrary } from './forbidden-library/rule.ts';
import { identicalJsValues } from './identical-js-values/rule.ts';
import { interopDeclaration } from './interop-declaration/rule.ts';
import { jsCollectionCast } from './js-collection-cast/rule.ts';
import { jsEqualsDart } from './js-equals-dart/rule.ts';
import { jsNullTest } from './js-null-test/rule.ts';
import { jsNumberAsInt } from './js-number-as-int/rule.ts';
import { jsOnlyWebTest } from './js-only-web-test/rule.ts';
import { jsTypePattern } from './js-type-pattern/rule.ts';
import { jsWritesCopy } from './js-writes-copy/rule.ts';
import { legacyCondition } from './legacy-condition/rule.ts';
import { missingPrivateMember } from './missing-private-member/rule.ts';
import { nativeCall } from './native-call/rule.ts';
import { noNullSafety } from './no-null-safety/rule.ts';
import { rejectedInterop } from './rejected-interop/rule.ts';
import type { Diagnostic, Rule } from './rule.ts';
import { typeTest } from './type-test/rule.ts';
import { unresolvedTypeTest } from './unresolved-type-test/rule.ts';
import { widenedJsValue } from './widened-js-value/rule.ts';

export const RULES: readonly Rule[] = [
  forbiddenLibrary,
  interopDeclaration,
  typeTest,
  doubleBeforeInt,
  legacyCondition,
  noNullSafety,
  jsTypePattern,
  unresolvedTypeTest,
  jsNullTest,
  rejectedInterop,
  jsNumberAsInt,
  widenedJsValue,
  jsCollectionCast,
  identicalJsValues,
  jsOnlyWebTest,
  nativeCall,
  missingPrivateMember,
  jsEqualsDart,
  jsWritesCopy,
  doesNotCompile,
];

export const DIAGNOSTICS: ReadonlyMap<number, Diagnostic> = new Map(
  RULES.flatMap((rule) => rule.diagnostics)
    .sort((a, b) => a.code - b.code)
    .map((diagnostic) => [diagnostic.code, diagnostic]),
);
