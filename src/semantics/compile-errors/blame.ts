// Tells which fork causes a compile error, by checking the same code again with default files in place of Wasm's.

import { forksOf, isFork } from '../../program/forks.ts';
import type { Library, Link, SourceFile } from '../../program/library.ts';
import { EVERYTHING, noteRead, unrecorded } from '../../program/reads.ts';
import type { World } from '../../types/world.ts';
import { variantOf } from '../variant.ts';
import type { CompileError } from './compile-error.ts';
import type { Piece } from './find-errors.ts';
import { compileErrorsIn, piecesOf } from './find-errors.ts';

/** By the fork that takes its default; `all` for every fork at once. Errors are rare, so these seldom exist. */
const variants: WeakMap<World, Map<Link | 'all', World>> = new WeakMap();

function withDefault(world: World, fork: Link | 'all'): World {
  const known = variants.get(world) ?? new Map<Link | 'all', World>();
  const forks = fork === 'all' ? forksOf(world.names.program) : [fork];
  const variant = known.get(fork) ?? variantOf(world, { defaulted: forks.map(({ directive }) => directive) });
  variants.set(world, known.set(fork, variant));
  return variant;
}

/** The forks that a library imports at any distance, nearest first. */
function forksBelow(library: Library): Link[] {
  const forks: Link[] = [];
  const reached = new Set([library]);
  for (const { links } of reached) {
    for (const link of links) {
      if (isFork(link)) forks.push(link);
      if (link.target && link.sdkName === undefined) reached.add(link.target);
    }
  }
  return forks;
}

/** The places of the errors in the same piece of another world. Both worlds share their syntax trees. */
function placesIn(variant: World, file: SourceFile, piece: Piece): Set<number> {
  const sameFile = variant.names.program.libraryAt(file.library.path)?.files.find(({ path }) => path === file.path);
  const { node } = (piece.entity === 'member' && piece.owner) || piece;
  const declaration = sameFile?.declarations.find((one) => one.node === node);
  const same = declaration && piecesOf(variant.entityOf(declaration)).find((one) => one.node === piece.node);
  return new Set(sameFile && same ? compileErrorsIn(sameFile, same).map(({ place }) => place.start) : []);
}

/** For each error that the default files do not have, the fork that brings it about. */
export function blameForks(
  world: World,
  file: SourceFile,
  piece: Piece,
  errors: readonly CompileError[],
): Map<CompileError, Link> {
  // The variants read files that are no part of the program.
  noteRead(EVERYTHING);
  return unrecorded(() => {
    const blamed = new Map<CompileError, Link>();
    const forks = forksBelow(file.library);
    if (forks.length === 0) return blamed;
    const withAllDefaults = placesIn(withDefault(world, 'all'), file, piece);
    let open = errors.filter(({ place }) => !withAllDefaults.has(place.start));
    for (const fork of forks) {
      if (open.length === 0) break;
      const remaining = forks.length === 1 ? withAllDefaults : placesIn(withDefault(world, fork), file, piece);
      for (const error of open) if (!remaining.has(error.place.start)) blamed.set(error, fork);
      open = open.filter((error) => !blamed.has(error));
    }
    // These need several forks to change together.
    for (const error of open) blamed.set(error, forks[0]);
    return blamed;
  });
}
