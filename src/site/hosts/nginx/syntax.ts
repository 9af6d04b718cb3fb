// nginx's configuration language: words, semicolons and blocks.
import type { Place, SiteFile } from '../../site-file.ts';
import { Unparsable } from '../host.ts';

export interface Directive {
  name: string;
  words: string[];
  /** Up to its semicolon, or the brace that opens its block. */
  place: Place;
  block?: Directive[];
}

const MAX_NESTING = 50;

/** `${name}` stays within a word, as both nginx and envsubst have it. */
const TOKEN = /#[^\r\n]*|[;{}]|"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?|(?:\$\{[^\s{}]*\}|\\.|[^\s;{])+/gs;

export function parseNginx(file: SiteFile): Directive[] {
  const top: Directive[] = [];
  const open: Required<Directive>[] = [];
  let words: string[] = [];
  let from = 0;
  for (const { 0: token, index } of file.text.matchAll(TOKEN)) {
    const to = index + token.length;
    if (token[0] === '#') file.comments.push({ from: index, to });
    else if (token === '}') {
      if (words.length > 0) throw new Unparsable('a directive lacks its semicolon', file, from);
      if (!open.pop()) throw new Unparsable('a block is closed that was not opened', file, index);
    } else if (token === ';' || token === '{') {
      if (words.length === 0) throw new Unparsable(`"${token}" follows no directive`, file, index);
      const directive: Directive = { name: words[0], words: words.slice(1), place: { file, from, to } };
      (open.at(-1)?.block ?? top).push(directive);
      if (token === '{') open.push(Object.assign(directive, { block: [] }));
      if (open.length > MAX_NESTING) throw new Unparsable('it is nested too deeply', file, index);
      words = [];
    } else {
      if (words.length === 0) from = index;
      const isQuoted = token[0] === '"' || token[0] === "'";
      if (isQuoted && (token.length === 1 || token.at(-1) !== token[0]))
        throw new Unparsable('a string is not closed', file, index);
      words.push((isQuoted ? token.slice(1, -1) : token).replace(/\\(["'\\])/g, '$1'));
    }
  }
  if (words.length > 0) throw new Unparsable('a directive lacks its semicolon', file, from);
  if (open.length > 0) throw new Unparsable('a block is not closed', file, open[0].place.from);
  return top;
}

export function named(block: readonly Directive[] | undefined, name: string): Directive[] {
  return block?.filter((directive) => directive.name === name) ?? [];
}
