import type { Edit } from '../../rules/fix.ts';
import { Token } from '../../wasm-runtime/token.ts';
import type { Declaration, Library, SourceFile } from '../program/library.ts';
import type { LibraryView } from './draft.ts';

/** A name that is not a member's, with the prefix that it is written with, or the empty one. */
export interface NameUse {
  file: SourceFile;
  token: number;
  name: string;
  prefix: string;
}

const DOTS: readonly Token[] = [Token.Dot, Token.QuestionDot, Token.DotDot, Token.QuestionDotDot];

/** Every word outside the directives that may name a top-level declaration. */
export function nameUses({ world, library }: Omit<LibraryView, 'draft'>): NameUse[] {
  return library.files.flatMap((file) => {
    const { tokens, declarations } = file.unit;
    const uses: NameUse[] = [];
    const first = declarations[0]?.metadata[0] ?? declarations[0];
    for (let token = first?.start ?? tokens.kinds.length; token < tokens.kinds.length; token++) {
      if (tokens.kinds[token] !== Token.Identifier) continue;
      const prefix = DOTS.includes(tokens.kinds[token - 1]) ? tokens.lexeme(token - 2) : '';
      if (prefix === '' || (world.names.isPrefix(library, prefix) && !DOTS.includes(tokens.kinds[token - 3])))
        uses.push({ file, token, name: tokens.lexeme(token), prefix });
    }
    return uses;
  });
}

export function declarationsOf(
  { world, library }: Omit<LibraryView, 'draft'>,
  name: string,
  prefix: string,
): readonly Declaration[] {
  return world.names.lookup(library, name, prefix).declarations;
}

/** The names in use that a new import would take over or make ambiguous. */
export function disturbedNames(before: LibraryView, after: LibraryView, prefix: string): string[] {
  const homesOf = (view: LibraryView, name: string): string =>
    declarationsOf(view, name, prefix)
      .map(({ file }) => file.path)
      .join();
  const names = new Set(nameUses(before).flatMap((use) => (use.prefix === prefix ? use.name : [])));
  return [...names].filter((name) => ![homesOf(after, name), ''].includes(homesOf(before, name))).sort();
}

function insertion(at: number, text: string): Edit {
  return { from: at, to: at, text };
}

/** A new import of a `dart:` library: in order where that is possible, and never between a comment and its directive. */
export function importing({ files: [file] }: Library, uri: string, hidden: readonly string[]): Edit | undefined {
  const { tokens } = file.unit;
  const links = file.summary.directives.filter(({ kind }) => kind !== 'part');
  if (links.length === 0) return undefined;
  const source = tokens.ascii(0, tokens.bytes.length);
  const [first] = links;
  const lineEnd = /\r\n?|\n/.exec(source.slice(first.from))?.[0] ?? '\n';
  const quote = /['"]/.exec(source.slice(first.from))?.[0] ?? "'";
  const line = `import ${quote}${uri}${quote}${hidden.length > 0 ? ` hide ${hidden.join(', ')}` : ''};`;
  const earlier = links.findLast((link) => link.kind === 'import' && link.uri.startsWith('dart:') && link.uri <= uri);
  const token = tokens.starts.indexOf(first.from);
  const isUnannotated = token === 0 || tokens.kinds[token - 1] === Token.Semicolon;
  if (!earlier && isUnannotated && !/(ignore:|\/\/\/).*\s*$/.test(tokens.gapBefore(token)))
    return insertion(first.from, line + lineEnd + (first.uri.startsWith('dart:') ? '' : lineEnd));
  const { to } = earlier ?? first;
  const [comment] = /^[ \t]*\/\/.*/.exec(source.slice(to)) ?? [''];
  return insertion(to + comment.length, lineEnd + line);
}
