// A library that exports a legacy one hands its names to others. Before the move, each of those imports them itself.
import { admits, type Library, type Link } from '../../../program/library.ts';
import type { World } from '../../../types/world.ts';
import { nameUses } from '../../imports.ts';
import { isLegacyUri } from '../mapping/legacy.ts';
import { ImportList } from '../text/import-list.ts';
import { isOwn } from './libraries.ts';

/** Each chain of the user's exports that leads from a library to a legacy one. */
function legacyExports(library: Library | undefined, seen: readonly Library[] = []): Link[][] {
  if (!library || library.sdkName || !isOwn(library) || seen.includes(library)) return [];
  return library.links
    .filter(({ directive }) => directive.kind === 'export')
    .flatMap((link) =>
      isLegacyUri(link.uri) ? [[link]] : legacyExports(link.target, [...seen, library]).map((rest) => [link, ...rest]),
    );
}

/** The names that a library takes through a chain, which starts with its import. */
function namesThrough(world: World, library: Library, chain: readonly Link[]): string[] {
  const { prefix = '' } = chain[0].directive;
  const legacy = world.names.program.targetOf(chain[chain.length - 1]);
  const used = new Set([
    ...nameUses({ world, library }).flatMap((use) => (use.prefix === prefix ? use.name : [])),
    ...library.files[0].unit.header.libraryMetadata.flatMap(({ names }) => names),
  ]);
  const isMeant = (name: string): boolean =>
    world.names
      .lookup(library, name, prefix)
      .declarations.some((one) => legacy && world.names.exported(legacy, name).includes(one));
  return [...used].filter((name) => chain.every(({ directive }) => admits(directive, name)) && isMeant(name));
}

function isConditional({ directive }: Link): boolean {
  return directive.conditions.length > 0;
}

/** Undefined if some names come under a condition, where no import can replace them. */
function withDirectImports(world: World, library: Library, text: string): string | undefined {
  const list = new ImportList(text, library.files[0].summary.directives);
  for (const link of library.links) {
    const { kind, prefix, from, to } = link.directive;
    const source = text.slice(from, to);
    if (kind === 'export' && isLegacyUri(link.uri)) {
      if (isConditional(link)) return undefined;
      list.remove(link.directive, source);
    }
    for (const chain of kind === 'import' ? legacyExports(link.target) : []) {
      const names = namesThrough(world, library, [link, ...chain]);
      if (names.length === 0) continue;
      if ([link, ...chain].some(isConditional)) return undefined;
      const [quote, { uri }] = [/['"]/.exec(source)?.[0], chain[chain.length - 1]];
      list.add(uri, `import ${quote}${uri}${quote}${prefix ? ` as ${prefix}` : ''} show ${names.join(', ')};`);
    }
  }
  return list.before(text.slice(list.end));
}

/** The new text of each library that changes. None does if a legacy export is part of what the package offers. */
export function withoutReexports(
  world: World,
  offered: readonly string[],
  textOf: (library: Library) => string,
): Map<Library, string> {
  const { program } = world.names;
  const texts = new Map<Library, string>();
  if (offered.some((path) => legacyExports(program.libraryAt(path)).length > 0)) return texts;
  for (const library of program.libraries.filter((one) => !one.sdkName && isOwn(one))) {
    const isConcerned = [library, ...library.links.map(({ target }) => target)].some(
      (one) => legacyExports(one).length > 0,
    );
    if (!isConcerned) continue;
    const text = withDirectImports(world, library, textOf(library));
    if (text === undefined) return new Map();
    if (text !== textOf(library)) texts.set(library, text);
  }
  return texts;
}
