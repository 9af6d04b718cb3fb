// Which libraries can use a name, as far as the graph and the word filters tell.
import { Token } from '../../wasm-runtime/token.ts';
import { admits, type Library } from './library.ts';

/** False means that the library certainly lacks the word. Nothing is parsed to tell. */
export function mayMention(library: Library, hash: number): boolean {
  for (const file of library.files) if (file.mayMention(hash)) return true;
  return false;
}

/** Whether a library's tokens have a member's word. For a static member, only a dot shorthand (`.name`) counts. */
export function usesMember(library: Library, word: number, isStatic: boolean): boolean {
  return library.files.some((file) => {
    if (!file.mayMention(word)) return false;
    const { kinds, values } = file.unit.tokens;
    for (let at = values.indexOf(word); at >= 0; at = values.indexOf(word, at + 1)) {
      const followsDot = kinds[at - 1] === Token.Dot || kinds[at - 1] === Token.QuestionDot;
      if (!isStatic || (followsDot && kinds[at - 2] !== Token.Identifier)) return true;
    }
    return false;
  });
}

/** The library, and all that export it at any distance. */
export function exportersOf(library: Library): Set<Library> {
  const exporters = new Set([library]);
  for (const exporter of exporters) for (const { from } of exporter.incomingExports) exporters.add(from);
  return exporters;
}

/** All that may import the library, or this name of it, directly or through exports. */
export function importersOf(library: Library, name?: string): Set<Library> {
  const importers = new Set<Library>();
  for (const exporter of exportersOf(library)) {
    for (const { directive, from } of exporter.incoming)
      if (directive.kind === 'import' && (name === undefined || admits(directive, name))) importers.add(from);
  }
  return importers;
}

/** All that import the library, at any distance. */
export function dependentsOf(library: Library): Library[] {
  const reached = new Set([library]);
  for (const one of reached) for (const link of one.incoming) reached.add(link.from);
  reached.delete(library);
  return [...reached];
}
