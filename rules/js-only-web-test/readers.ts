// Finds the code, in any library, that reads a member which holds the result of a test.

import type { Library } from '../../src/program/library.ts';
import { exportersOf, importersOf, mayMention } from '../../src/program/readers.ts';
import { FileText, noteRead } from '../../src/program/reads.ts';
import { GraphQuery } from '../../src/semantics/graph-query.ts';
import { type Reference, referencesTo } from '../../src/semantics/references.ts';
import type { Member } from '../../src/types/member.ts';
import { wordHash } from '../../wasm-runtime/word-filter.ts';

interface Audience {
  /** The paths of the libraries that import it. */
  importers: string[];
  /** Code that is not in the program may import it. */
  isPublic: boolean;
}

function isOpenToOthers({ package: owner, uri }: Library): boolean {
  return !owner || (owner.origin === 'app' && !uri.startsWith(`package:${owner.name}/src/`));
}

/** A library with such a test is a suspect. Others are asked about seldom, and then rest on the whole graph. */
function audienceOf(library: Library): Audience {
  return {
    importers: [...importersOf(library)].filter((one) => one !== library).map(({ path }) => path),
    isPublic: [...exportersOf(library)].some(isOpenToOthers),
  };
}

const AUDIENCES: GraphQuery<Audience> = new GraphQuery('web-test-audiences', ({ libraries }) => {
  const suspects = libraries.filter(({ files }) => files.some(({ summary }) => summary.sniffedBy !== 0));
  return new Map(suspects.map((library) => [library, audienceOf(library)]));
});

function audienceFor({ name, library, scope }: Member): Audience {
  if (name.startsWith('_')) return { importers: [], isPublic: false };
  return AUDIENCES.about(library, scope.world.names) ?? audienceOf(library);
}

export function mayHaveUnseenReaders(member: Member): boolean {
  return audienceFor(member).isPublic;
}

export function readsOf(member: Member): Reference[] {
  const { world } = member.scope;
  const importers = audienceFor(member).importers.flatMap((path) => world.names.libraryAt(path) ?? []);
  return [member.library, ...importers].flatMap((library) => {
    // An edit to any of them can add a read.
    for (const { path } of library.files) noteRead(new FileText(path));
    return mayMention(library, wordHash(member.name)) ? referencesTo(member, library) : [];
  });
}
