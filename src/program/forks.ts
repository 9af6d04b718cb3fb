// A fork is a conditional directive on which Wasm does not take the default file, the one that the analyzer sees.

import type { Link } from './library.ts';
import type { Program } from './program.ts';

export function isFork({ condition, uri, directive }: Link): boolean {
  return condition !== undefined && uri !== directive.uri;
}

export function forksOf(program: Program): Link[] {
  const forks: Link[] = [];
  for (const library of program.libraries) for (const link of library.links) if (isFork(link)) forks.push(link);
  return forks;
}
