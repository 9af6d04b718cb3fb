// firebase.json and vercel.json, with positions.
import type { Node, ParseError } from 'jsonc-parser';
import parsers from '../parsers.cts';
import type { Place, SiteFile } from '../site-file.ts';
import { type Header, Unparsable } from './host.ts';

function isSoundWithoutHeaders(text: string): boolean {
  try {
    JSON.parse(text);
    return !text.includes('"headers"');
  } catch {
    return false;
  }
}

/** Undefined for a file that sets no header, which is told without loading the parser. */
export function parseJson(file: SiteFile): Node | undefined {
  if (isSoundWithoutHeaders(file.text)) return undefined;
  const json = parsers.json();
  const errors: ParseError[] = [];
  const tree = json.parseTree(file.text, errors, { allowTrailingComma: true });
  if (errors.length > 0) throw new Unparsable('it is not valid JSON', file, errors[0].offset);
  json.visit(file.text, { onComment: (from, length) => void file.comments.push({ from, to: from + length }) });
  return tree;
}

export function field(node: Node | undefined, name: string): Node | undefined {
  if (node?.type !== 'object') return undefined;
  return node.children?.findLast(({ children }) => children?.[0].value === name)?.children?.[1];
}

export function textOf(node: Node | undefined): string | undefined {
  return node?.type === 'string' ? (node.value as string) : undefined;
}

export function itemsOf(node: Node | undefined): Node[] {
  return node?.type === 'array' ? (node.children ?? []) : [];
}

function placeOf(file: SiteFile, { offset, length }: Node): Place {
  return { file, from: offset, to: offset + length };
}

/** Takes a list of `key` and `value` pairs, or one object of names. */
export function headersIn(file: SiteFile, node: Node | undefined): Header[] {
  return (node?.children ?? []).flatMap((entry) => {
    const [key, value] =
      entry.type === 'property' ? (entry.children ?? []) : [field(entry, 'key'), field(entry, 'value')];
    const name = textOf(key)?.toLowerCase();
    return name ? [{ name, value: textOf(value), place: placeOf(file, entry) }] : [];
  });
}
