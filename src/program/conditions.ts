import { Since } from '../syntax/dart-versions.ts';
import type { Condition, Directive } from '../syntax/declaration-ast.ts';
import type { Version } from '../syntax/version.ts';

export type Compiler = 'dart2wasm' | 'dart2js';

export interface Environment {
  dartVersion: Version;
  isFlutter: boolean;
  hasExperimentalFfi: boolean;
  /** The app has only ever run on the web, and so has never met two types of number. */
  isWebOnly?: boolean;
  defines: Readonly<Record<string, string>>;
}

const EVERYWHERE = [
  'core',
  'async',
  'collection',
  'convert',
  'math',
  'typed_data',
  'developer',
  'js_interop',
  'js_interop_unsafe',
];
export const DART2JS_ONLY: readonly string[] = [
  'html',
  'html_common',
  'indexed_db',
  'svg',
  'web_audio',
  'web_gl',
  'js',
  'js_util',
];

/** The first version in which dart2wasm no longer claims the library. */
const DROPPED_BY_WASM: ReadonlyMap<string, Version> = new Map([
  ['js', Since.wasmDropsJs],
  ['js_util', Since.wasmDropsJsUtil],
  ['isolate', Since.wasmDropsIsolate],
]);

/** Whether `dart.library.<name>` is true. */
export function claimsLibrary(environment: Environment, compiler: Compiler, name: string): boolean {
  if (EVERYWHERE.includes(name)) return true;
  if (name === 'ui' || name === 'ui_web') return environment.isFlutter;
  if (compiler === 'dart2js') return DART2JS_ONLY.includes(name);
  if (name === 'ffi') return environment.hasExperimentalFfi;
  return name === 'nativewrappers' || environment.dartVersion < (DROPPED_BY_WASM.get(name) ?? 0);
}

/** The `x` of `dart.library.x`. */
export function libraryNamedBy(dottedName: string): string | undefined {
  return dottedName.startsWith('dart.library.') ? dottedName.slice('dart.library.'.length) : undefined;
}

/** The condition that decides a directive, or undefined where its default URI is taken. */
export function chosenCondition(
  environment: Environment,
  compiler: Compiler,
  directive: Directive,
): Condition | undefined {
  return directive.conditions.find(({ name, value }) => {
    const library = libraryNamedBy(name);
    // Defines never select an import: every other name has the empty value.
    return library === undefined ? value === '' : value === 'true' && claimsLibrary(environment, compiler, library);
  });
}
