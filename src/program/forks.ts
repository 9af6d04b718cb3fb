// A fork is a conditional directive on which Wasm does not take the default file, the one that the analyzer sees.

import { isOwnPackage } from '../project/model.ts';
import type { Link } from './library.ts';
import type { Program } from './program.ts';

const LEGACY_IMPORT: RegExp = /^(dart:(html|js|js_util)$|package:js\/)/;

/**
 * Two kinds are left out. Flutter is released as a whole, and builds for Wasm. And where a dependency gives Wasm a file
 * that imports a legacy library, that file has to go in any case.
 */
export function isFork({ condition, uri, directive, from, target }: Link): boolean {
  if (condition === undefined || uri === directive.uri) return false;
  const isLegacy = target?.files[0].summary.directives.some(
    (one) => LEGACY_IMPORT.test(one.uri) && one.conditions.length === 0,
  );
  return isOwnPackage(from.package) || (from.package?.origin === 'dependency' && !isLegacy);
}

export function forksOf(program: Program): Link[] {
  const forks: Link[] = [];
  for (const library of program.libraries) for (const link of library.links) if (isFork(link)) forks.push(link);
  return forks;
}
