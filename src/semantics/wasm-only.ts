// The libraries that Wasm gets and dart2js does not, and what dart2js has in their place.
import path from 'node:path';
import { chosenCondition } from '../program/conditions.ts';
import type { Library, Link } from '../program/library.ts';
import type { Program } from '../program/program.ts';
import { resolveUri } from '../program/uris.ts';
import { isClassLike, type MemberDeclaration } from '../syntax/declaration-ast.ts';
import type { Unit } from '../syntax/unit.ts';
import type { Member } from '../types/member.ts';
import { exportsWebPlugin } from './plugins.ts';
import { unconditionalThrowIn } from './stubs.ts';

export function uriForJs({ environment }: Program, { directive }: Link): string {
  return chosenCondition(environment, 'dart2js', directive)?.uri ?? directive.uri;
}

/** Whether dart2js takes another file here than Wasm. */
export function splitsCompilers(program: Program, link: Link): boolean {
  return link.directive.conditions.length > 0 && uriForJs(program, link) !== link.uri;
}

function isReachedWithoutSplit(program: Program, library: Library): boolean {
  const importers = new Set([library]);
  for (const importer of importers) {
    if (!importer.reachedBy) return true;
    for (const link of importer.incoming) if (!splitsCompilers(program, link)) importers.add(link.from);
  }
  return false;
}

/**
 * The directive that chose this library for Wasm alone, or one of its package that exports it. What such a library only
 * imports is left out: the branch that dart2js takes, which is never read, may import it too.
 */
export function splitTo(program: Program, library: Library): Link | undefined {
  for (let link = library.reachedBy; link; link = link.from.reachedBy) {
    if (splitsCompilers(program, link)) {
      const isForWasm =
        !isReachedWithoutSplit(program, library) && !exportsWebPlugin(program, link, uriForJs(program, link));
      return isForWasm ? link : undefined;
    }
    if (link.directive.kind !== 'export' || link.from.package !== library.package) break;
  }
  return undefined;
}

/** In words, the condition on which the compilers part ways. */
export function describeSplit({ environment }: Program, { condition, directive, from }: Link): string {
  const decisive = condition ?? chosenCondition(environment, 'dart2js', directive);
  const value = condition ? 'true under Wasm and false for dart2js' : 'false under Wasm';
  return `${decisive?.name} is ${value} in ${path.basename(from.path)}`;
}

/** Reads the files that dart2js gets in place of Wasm's. They are parsed, and never typed. */
export class Dart2jsBranches {
  private readonly units: Map<Library, Unit | 'missing' | undefined> = new Map();

  constructor(private readonly program: Program) {}

  /** Whether dart2js has no working counterpart of the member: its file is missing, or the namesake there only throws. */
  failsToo(member: Member): boolean {
    const unit = this.units.getOrInsertComputed(member.library, (library) => this.unitInPlaceOf(library));
    if (!unit || unit === 'missing') return unit === 'missing';
    const isTwin = ({ name, kind }: MemberDeclaration): boolean => name === member.name && kind === member.node.kind;
    return unit.declarations
      .flatMap((node) => {
        if (node.kind === 'typedef') return [];
        if (!isClassLike(node)) return member.owner ? [] : [node];
        return node.name === member.owner?.name ? unit.parseMembers(node) : [];
      })
      .some((twin) => isTwin(twin) && unconditionalThrowIn(unit, twin) !== undefined);
  }

  private unitInPlaceOf(library: Library): Unit | 'missing' | undefined {
    const { program } = this;
    const link = splitTo(program, library);
    const resolved =
      link && resolveUri(uriForJs(program, link), link.from.path, link.from.package, program.project.packages);
    if (!resolved || 'sdkLibrary' in resolved) return undefined;
    if (!('path' in resolved) || 'failure' in program.sources.load(resolved.path, library.version)) return 'missing';
    return program.sources.parse(resolved.path, library.version);
  }
}
