// The libraries and packages that the web compilers treat specially.

import { DART2JS_ONLY } from '../../program/conditions.ts';
import type { Library } from '../../program/library.ts';

/** The packages that may use the `wasm:` pragmas, and whose import of `dart:ffi` the dry run passes. */
const TRUSTED_PACKAGES = ['flutter', 'engine', 'ui', 'package_info_plus', 'test', 'url_launcher_web'];

/** A `dart:` library that only the JavaScript compilers have. */
export function isLegacyWebLibrary({ sdkName }: Library): boolean {
  return sdkName !== undefined && DART2JS_ONLY.includes(sdkName);
}

export function mayUseWasmInternals({ package: owner, uri }: Library): boolean {
  return TRUSTED_PACKAGES.includes(owner?.name ?? '') && uri.startsWith('package:');
}
