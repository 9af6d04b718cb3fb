// The site's files, as their names tell them apart.
import path from 'node:path';

/** What goes before and after a comment. JSON has none. */
type Delimiters = readonly [opening: string, closing: string] | undefined;

const KINDS: readonly [name: RegExp, comment: Delimiters][] = [
  [/\.html?$|^web\.config$/i, ['<!-- ', ' -->']],
  [/\.m?js$/, ['// ', '']],
  [/\.(conf|template|types)$|dockerfile|containerfile|^(_headers|\.htaccess|netlify\.toml)$/i, ['# ', '']],
  [/^(firebase|vercel)\.json$/, undefined],
];

function kindOf(file: string): (typeof KINDS)[number] | undefined {
  return KINDS.find(([name]) => name.test(path.basename(file)));
}

export function mayBeSiteFile(file: string): boolean {
  return kindOf(file) !== undefined;
}

/** A comment that can stand on a line of its own at the file's end. */
export function commentIn(file: string, text: string): string | undefined {
  const delimiters = kindOf(file)?.[1];
  return delimiters && `${delimiters[0]}${text}${delimiters[1]}`;
}
