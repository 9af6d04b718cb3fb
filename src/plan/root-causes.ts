// Finds the legacy conditions without which libraries would not be in the Wasm build at all.
import type { Library, Link } from '../program/library.ts';
import type { Program } from '../program/program.ts';
import { resolveUri } from '../program/uris.ts';
import { missedWebCondition } from '../semantics/legacy-conditions.ts';
import type { Condition } from '../syntax/declaration-ast.ts';

/** A directive that gives dart2js its web file, and Wasm the native one. */
export interface Leak {
  link: Link;
  condition: Condition;
}

export interface RootCause {
  /** Several, if they lead to the same libraries: then all have to change. */
  leaks: Leak[];
  libraries: Set<Library>;
}

function reach(starts: Iterable<Library>, next: (link: Link) => Library | undefined): Set<Library> {
  const reached = new Set(starts);
  for (const { links } of reached) {
    for (const link of links) {
      const target = link.sdkName === undefined && next(link);
      if (target) reached.add(target);
    }
  }
  return reached;
}

/** What would stay in the build if every legacy condition held under Wasm, and the conditions met on the way. */
function mendedBuild(program: Program): { kept: Set<Library>; leaks: Leak[] } {
  const { entryPoints, packages } = program.project;
  const leaks: Leak[] = [];
  const kept = reach(
    entryPoints.flatMap(({ path }) => program.libraryAt(path) ?? []),
    (link) => {
      const condition = missedWebCondition(program.environment, link);
      if (!condition) return link.target;
      leaks.push({ link, condition });
      const webFile = resolveUri(condition.uri, link.from.path, link.from.package, packages);
      return 'path' in webFile ? program.libraryAt(webFile.path) : undefined;
    },
  );
  return { kept, leaks };
}

/** The causes of those `goals` that only legacy conditions let in. No library has two causes. */
export function rootCauses(program: Program, goals: readonly Library[]): RootCause[] {
  const { kept, leaks } = mendedBuild(program);
  const letIn = goals.filter((goal) => !kept.has(goal));
  const outside = ({ target }: Link): Library | undefined => (target && !kept.has(target) ? target : undefined);
  let causes: RootCause[] = [];
  for (const leak of letIn.length > 0 ? leaks : []) {
    const start = outside(leak.link);
    const reached = reach(start ? [start] : [], outside);
    const own = letIn.filter((goal) => reached.has(goal));
    if (own.length === 0) continue;
    const overlapping = causes.filter(({ libraries }) => own.some((goal) => libraries.has(goal)));
    causes = causes.filter((cause) => !overlapping.includes(cause));
    causes.push({
      leaks: [...overlapping.flatMap((cause) => cause.leaks), leak],
      libraries: new Set([...overlapping.flatMap(({ libraries }) => [...libraries]), ...own]),
    });
  }
  return causes;
}
