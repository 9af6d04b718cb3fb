// What pana, the analyser behind pub.dev, allows in a package that it tags is:wasm-ready. It is not the compiler's rule.
import { libraryNamedBy } from '../program/conditions.ts';
import type { Condition, Directive } from '../syntax/declaration-ast.ts';
import type { PanaRule } from './model.ts';

const ALLOWED: readonly string[] = [
  'core',
  'async',
  'collection',
  'convert',
  'math',
  'typed_data',
  'developer',
  'js_interop',
  'js_interop_unsafe',
  'ui',
  'ui_web',
  '_internal',
];

const LEGACY_WEB: readonly string[] = [
  'html',
  'html_common',
  'svg',
  'indexed_db',
  'web_audio',
  'web_gl',
  'web_sql',
  'js',
  'js_util',
  '_js_annotations',
];

/** A condition on one of these shows that the directive has a file for Wasm. */
const MODERN_WEB: readonly string[] = ['js_interop', 'js_interop_unsafe', 'ui_web'];

export function isAllowed(sdkLibrary: string): boolean {
  return ALLOWED.includes(sdkLibrary);
}

export function isLegacyWeb(uri: string): boolean {
  return LEGACY_WEB.some((name) => uri === `dart:${name}`);
}

/** Flutter imports dart:io, so pana never looks inside. The other packages that ship with Flutter are not spared. */
export function isExempt(uri: string): boolean {
  return uri.startsWith('package:flutter/');
}

function tests(condition: Condition | undefined, libraries: readonly string[]): boolean {
  return libraries.includes(libraryNamedBy(condition?.name ?? '') ?? '');
}

/** What is not allowed is unset, not false. */
function holds(condition: Condition): boolean {
  return condition.value === (tests(condition, ALLOWED) ? 'true' : '');
}

export interface Choice {
  uri: string;
  /** The first test for a legacy web library that was passed over, unless a file for Wasm was then taken. */
  legacyCondition: string | undefined;
  /** `uri` is the library of that test, and not one that the directive names. */
  isByCondition: boolean;
}

/** Where a directive leads for pana. */
export function choiceOf({ uri, conditions }: Directive, rule: PanaRule): Choice {
  const chosen = conditions.find(holds);
  const passedOver = chosen ? conditions.slice(0, conditions.indexOf(chosen)) : conditions;
  const legacy = passedOver.find((one) => one.value === 'true' && tests(one, LEGACY_WEB));
  const legacyCondition = tests(chosen, MODERN_WEB) ? undefined : legacy?.name;
  if (legacyCondition && rule !== '0.23.18')
    return { uri: `dart:${libraryNamedBy(legacyCondition)}`, legacyCondition, isByCondition: true };
  return { uri: chosen?.uri ?? uri, legacyCondition, isByCondition: false };
}
