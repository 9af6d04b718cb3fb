import { bothBuildsStart } from './both-builds-start/rule.ts';
import { caughtJsError } from './caught-js-error/rule.ts';
import { comparatorWithoutZero } from './comparator-without-zero/rule.ts';
import { compilerCrashes } from './compiler-crash/rule.ts';
import { dartifiedDate } from './dartified-date/rule.ts';
import { dartifiedFunctionOrPromise } from './dartified-function-or-promise/rule.ts';
import { decodedAsTypedCollection } from './decoded-as-typed-collection/rule.ts';
import { doesNotCompile } from './does-not-compile/rule.ts';
import { dottedStaticJsName } from './dotted-static-js-name/rule.ts';
import { doubleBeforeInt } from './double-before-int/rule.ts';
import { eagerReceivePort } from './eager-receive-port/rule.ts';
import { forbiddenLibrary } from './forbidden-library/rule.ts';
import { identicalJsValues } from './identical-js-values/rule.ts';
import { intAsDouble } from './int-as-double/rule.ts';
import { interopDeclaration } from './interop-declaration/rule.ts';
import { isolationBreaksPopup } from './isolation-breaks-popup/rule.ts';
import { javaScriptStart } from './javascript-start/rule.ts';
import { jsCollectionCast } from './js-collection-cast/rule.ts';
import { jsEqualsDart } from './js-equals-dart/rule.ts';
import { jsNullTest } from './js-null-test/rule.ts';
import { jsNumberAsInt } from './js-number-as-int/rule.ts';
import { jsOnlyWebTest } from './js-only-web-test/rule.ts';
import { jsRuntimeType } from './js-runtime-type/rule.ts';
import { jsTypePattern } from './js-type-pattern/rule.ts';
import { jsValueEscapes } from './js-value-escapes/rule.ts';
import { jsWrapperIdentity } from './js-wrapper-identity/rule.ts';
import { jsWritesCopy } from './js-writes-copy/rule.ts';
import { jsifyUnconvertible } from './jsify-unconvertible/rule.ts';
import { languageTooNew } from './language-too-new/rule.ts';
import { legacyCondition } from './legacy-condition/rule.ts';
import { minifiedTypeName } from './minified-type-name/rule.ts';
import { missingPrivateMember } from './missing-private-member/rule.ts';
import { nativeCall } from './native-call/rule.ts';
import { noNullSafety } from './no-null-safety/rule.ts';
import { nonNullableJsResult } from './non-nullable-js-result/rule.ts';
import { nullErrorClass } from './null-error-class/rule.ts';
import { nullJsArgument } from './null-js-argument/rule.ts';
import { numberTypeTest } from './number-type-test/rule.ts';
import { policyForbidsWorker } from './policy-forbids-worker/rule.ts';
import { rejectedInterop } from './rejected-interop/rule.ts';
import { rendererProbe } from './renderer-probe/rule.ts';
import type { Diagnostic, Rule } from './rule.ts';
import { servedType } from './served-type/rule.ts';
import { skwasmNotHosted } from './skwasm-not-hosted/rule.ts';
import { skwasmOnly } from './skwasm-only/rule.ts';
import { strippedToString } from './stripped-to-string/rule.ts';
import { stubThrows } from './stub-throws/rule.ts';
import { symbolFromText } from './symbol-from-text/rule.ts';
import { typeTest } from './type-test/rule.ts';
import { undefinedBecomesNull } from './undefined-becomes-null/rule.ts';
import { unevenCaching } from './uneven-caching/rule.ts';
import { unresolvedTypeTest } from './unresolved-type-test/rule.ts';
import { wasmBuildExcluded } from './wasm-build-excluded/rule.ts';
import { wholeDoubleAsText } from './whole-double-as-text/rule.ts';
import { wideBitOperation } from './wide-bit-operation/rule.ts';
import { widenedJsValue } from './widened-js-value/rule.ts';
import { writeAfterToJs } from './write-after-to-js/rule.ts';

export const RULES: readonly Rule[] = [
  forbiddenLibrary,
  interopDeclaration,
  typeTest,
  doubleBeforeInt,
  legacyCondition,
  noNullSafety,
  languageTooNew,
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
  undefinedBecomesNull,
  dartifiedDate,
  jsValueEscapes,
  doesNotCompile,
  nonNullableJsResult,
  writeAfterToJs,
  nullJsArgument,
  rendererProbe,
  dottedStaticJsName,
  strippedToString,
  minifiedTypeName,
  jsWrapperIdentity,
  dartifiedFunctionOrPromise,
  jsifyUnconvertible,
  jsRuntimeType,
  caughtJsError,
  eagerReceivePort,
  symbolFromText,
  comparatorWithoutZero,
  decodedAsTypedCollection,
  intAsDouble,
  wideBitOperation,
  numberTypeTest,
  wholeDoubleAsText,
  nullErrorClass,
  stubThrows,
  javaScriptStart,
  wasmBuildExcluded,
  skwasmNotHosted,
  bothBuildsStart,
  skwasmOnly,
  ...compilerCrashes,
  servedType,
  unevenCaching,
  isolationBreaksPopup,
  policyForbidsWorker,
];

export const DIAGNOSTICS: ReadonlyMap<number, Diagnostic> = new Map(
  RULES.flatMap((rule) => rule.diagnostics)
    .sort((a, b) => a.code - b.code)
    .map((diagnostic) => [diagnostic.code, diagnostic]),
);
