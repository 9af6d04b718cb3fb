import path from 'node:path';
import { forksOf } from '../../src/program/forks.ts';
import type { Library, Link } from '../../src/program/library.ts';
import { blameForks } from '../../src/semantics/fit/blame.ts';
import type { Piece } from '../../src/semantics/fit/fit.ts';
import { misfitsIn, piecesOf, spanOf } from '../../src/semantics/fit/fit.ts';
import { forkUsesIn } from '../../src/semantics/fit/fork-uses.ts';
import { GraphQuery } from '../../src/semantics/graph-query.ts';
import { firstAtLeast } from '../../src/syntax/binary-search.ts';
import type { World } from '../../src/types/world.ts';
import type { Diagnostic, Rule, WholeFileContext } from '../rule.ts';

const DOES_NOT_COMPILE: Diagnostic = {
  code: 105,
  name: 'does-not-compile',
  severity: 'error',
  impact: 'build',
  help: 'Change the code to fit the declarations that it uses; `dart analyze` shows the same error.',
  docsUrl: 'https://dart.dev/interop/js-interop/package-web',
};

/** A larger file is generated, and is checked only where it uses a fork: typing all of it takes 40 times its size in memory. */
const MAX_HANDWRITTEN_BYTES = 4 << 20;

const FORK_HELP =
  "Give Wasm's file the same names and signatures as the default file, or keep this use out of the Wasm build.";

/** The user's libraries that import the new interop. Migrating to it is what most often leaves code that does not compile. */
const OWN_INTEROP: GraphQuery<true> = new GraphQuery('own-interop', ({ libraries }) => {
  const importsInterop = ({ directive, sdkName, target }: Link): boolean =>
    directive.kind === 'import' &&
    (sdkName === 'js_interop' || sdkName === 'js_interop_unsafe' || target?.package?.name === 'web');
  const own = libraries.filter(
    (library) => (library.package?.origin ?? 'app') === 'app' && library.links.some(importsInterop),
  );
  return new Map(own.map((library) => [library, true]));
});

/** Elsewhere only a fork can be blamed for a misfit, so without one even an exhaustive check has nothing to find. */
const IN_FORKED_PROGRAM: GraphQuery<true> = new GraphQuery(
  'in-forked-program',
  (program) => new Map(forksOf(program).length > 0 ? program.libraries.map((library) => [library, true]) : []),
);

function describeFork({ from, directive, uri }: Link): string {
  const place = `${path.basename(from.path)}:${from.files[0].positions.lineOf(directive.from)}`;
  return `the ${directive.kind} at ${place} gives Wasm '${uri}' in place of '${directive.uri}'`;
}

function checkPiece({ world, file, report }: WholeFileContext, piece: Piece, isOwnInterop: boolean): void {
  const misfits = misfitsIn(file, piece);
  if (misfits.length === 0) return;
  const forks = blameForks(world, file, piece, misfits);
  for (const misfit of misfits) {
    const { place, message } = misfit;
    const fork = forks.get(misfit);
    if (fork) report(DOES_NOT_COMPILE, place, { message: `${message}, as ${describeFork(fork)}`, help: FORK_HELP });
    else if (isOwnInterop) report(DOES_NOT_COMPILE, place, { message });
  }
}

export const doesNotCompile: Rule = {
  diagnostics: [DOES_NOT_COMPILE],
  selects: (world: World, library: Library): boolean =>
    OWN_INTEROP.about(library, world.names) !== undefined || forkUsesIn(world, library) !== undefined,
  checkFile(context: WholeFileContext): void {
    const { world, file, isExhaustive, withinLimits } = context;
    const { library } = file;
    const isOwnInterop =
      OWN_INTEROP.about(library, world.names) !== undefined && file.summary.size <= MAX_HANDWRITTEN_BYTES;
    const uses =
      isOwnInterop || (isExhaustive && IN_FORKED_PROGRAM.about(library, world.names))
        ? 'all'
        : forkUsesIn(world, library);
    const takesAll = uses === 'all';
    const starts = takesAll ? [] : (uses?.[library.files.indexOf(file)] ?? []);
    const takes = (from: number, to: number): boolean => takesAll || starts[firstAtLeast(starts, from)] < to;
    for (const declaration of takesAll || starts.length > 0 ? file.declarations : []) {
      if (!takes(declaration.node.start, declaration.node.end)) continue;
      for (const piece of piecesOf(world.entityOf(declaration))) {
        if (takes(piece.node.start, piece.node.start + 1))
          withinLimits(spanOf(piece), () => checkPiece(context, piece, isOwnInterop));
      }
    }
  },
};
