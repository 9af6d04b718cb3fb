import path from 'node:path';
import { forksOf } from '../../src/program/forks.ts';
import type { Library, Link } from '../../src/program/library.ts';
import { isOwnPackage } from '../../src/project/model.ts';
import { blameForks } from '../../src/semantics/compile-errors/blame.ts';
import { DIRECTIVE_ERRORS } from '../../src/semantics/compile-errors/directives.ts';
import { ENVIRONMENT_USES } from '../../src/semantics/compile-errors/environment-uses.ts';
import type { Piece } from '../../src/semantics/compile-errors/find-errors.ts';
import { compileErrorsIn, piecesOf, spanOf } from '../../src/semantics/compile-errors/find-errors.ts';
import { forkUsesIn } from '../../src/semantics/compile-errors/fork-uses.ts';
import { GraphQuery } from '../../src/semantics/graph-query.ts';
import { firstAtLeast } from '../../src/syntax/binary-search.ts';
import { environmentReads } from '../../src/syntax/environment-reads.ts';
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

const CONSTANT_HELP = 'Make the constant valid under Wasm too, or compute the value at run time.';

/** The team's libraries that import the new interop. Migrating to it is what most often leaves code that does not compile. */
const OWN_INTEROP: GraphQuery<true> = new GraphQuery('own-interop', ({ libraries }) => {
  const importsInterop = ({ directive, sdkName, target }: Link): boolean =>
    directive.kind === 'import' &&
    (sdkName === 'js_interop' || sdkName === 'js_interop_unsafe' || target?.package?.name === 'web');
  const own = libraries.filter((library) => isOwnPackage(library.package) && library.links.some(importsInterop));
  return new Map(own.map((library) => [library, true]));
});

/** Elsewhere only a fork can be blamed for an error, so without one even an exhaustive check has nothing to find. */
const IN_FORKED_PROGRAM: GraphQuery<true> = new GraphQuery(
  'in-forked-program',
  (program) => new Map(forksOf(program).length > 0 ? program.libraries.map((library) => [library, true]) : []),
);

function describeFork({ from, directive, uri }: Link): string {
  const place = `${path.basename(from.path)}:${from.files[0].positions.lineOf(directive.from)}`;
  return `the ${directive.kind} at ${place} gives Wasm '${uri}' in place of '${directive.uri}'`;
}

/** Which of a piece's errors are reported. `dart analyze` would have shown any other. */
interface Reported {
  all: boolean;
  ofEnvironment: boolean;
}

function checkPiece({ world, file, report }: WholeFileContext, piece: Piece, reported: Reported): void {
  const errors = compileErrorsIn(file, piece);
  if (errors.length === 0) return;
  const forks = blameForks(world, file, piece, errors);
  for (const error of errors) {
    const { place, message, restsOnEnvironment } = error;
    const fork = forks.get(error);
    if (fork) report(DOES_NOT_COMPILE, place, { message: `${message}, as ${describeFork(fork)}`, help: FORK_HELP });
    else if (restsOnEnvironment && reported.ofEnvironment)
      report(DOES_NOT_COMPILE, place, { message, help: CONSTANT_HELP });
    else if (reported.all) report(DOES_NOT_COMPILE, place, { message });
  }
}

function holdsAny(tokens: readonly number[], start: number, end: number): boolean {
  return tokens[firstAtLeast(tokens, start)] < end;
}

export const doesNotCompile: Rule = {
  diagnostics: [DOES_NOT_COMPILE],
  sniff: environmentReads,
  wholeFiles: {
    selects: (world: World, library: Library): boolean =>
      [OWN_INTEROP, ENVIRONMENT_USES, DIRECTIVE_ERRORS].some(
        (query) => query.about(library, world.names) !== undefined,
      ) || forkUsesIn(world, library) !== undefined,
    check(context: WholeFileContext): void {
      const { world, file, isExhaustive, withinLimits } = context;
      const { library } = file;
      const index = library.files.indexOf(file);
      for (const { place, message } of index === 0 ? (DIRECTIVE_ERRORS.about(library, world.names) ?? []) : [])
        context.report(DOES_NOT_COMPILE, place, { message, help: FORK_HELP });
      const isOwnInterop =
        OWN_INTEROP.about(library, world.names) !== undefined && file.summary.size <= MAX_HANDWRITTEN_BYTES;
      const uses =
        isOwnInterop || (isExhaustive && IN_FORKED_PROGRAM.about(library, world.names))
          ? 'all'
          : forkUsesIn(world, library);
      const takesAll = uses === 'all';
      const starts = takesAll ? [] : (uses?.[index] ?? []);
      const constants = ENVIRONMENT_USES.about(library, world.names)?.[index] ?? [];
      for (const declaration of takesAll || starts.length + constants.length > 0 ? file.declarations : []) {
        const { start, end } = declaration.node;
        if (!takesAll && !holdsAny(starts, start, end) && !holdsAny(constants, start, end)) continue;
        for (const piece of piecesOf(world.entityOf(declaration))) {
          const span = spanOf(piece);
          const ofEnvironment = holdsAny(constants, span.start, span.end);
          if (takesAll || ofEnvironment || holdsAny(starts, piece.node.start, piece.node.start + 1))
            withinLimits(span, () => checkPiece(context, piece, { all: isOwnInterop, ofEnvironment }));
        }
      }
    },
  },
};
