// netlify.toml, and the `_headers` file that Netlify and Cloudflare share.
import path from 'node:path';
import type { AST } from 'toml-eslint-parser';
import parsers from '../parsers.cts';
import type { Site } from '../site.ts';
import type { Place, SiteFile } from '../site-file.ts';
import { type HeaderRule, hostWithRules } from './header-rules.ts';
import { COMPILED_FILES, type Header, type Host, type Server, Unparsable } from './host.ts';
import { linesOf } from './lines.ts';
import { isBesideApp, isBuildOf } from './ownership.ts';
import { matchesWildcards } from './patterns.ts';

const HEADERS_FILE: Server = {
  name: 'the host',
  typeLines: (extension, type) => `the line \`/*.${extension}\`, and indented below it \`Content-Type: ${type}\``,
  noCacheLines: `the line \`/main.dart.*\`, and indented below it \`Cache-Control: no-cache\`, in place of other lifetimes for ${COMPILED_FILES.join(', ')}`,
};

function tableFor(pattern: string, name: string, value: string): string {
  return `the lines \`[[headers]]\`, \`for = "${pattern}"\` and \`values = { ${name} = "${value}" }\` at the end`;
}

const NETLIFY: Server = {
  name: 'Netlify',
  typeLines: (extension, type) => tableFor(`/*.${extension}`, 'Content-Type', type),
  noCacheLines: tableFor('/main.dart.*', 'Cache-Control', 'no-cache'),
};

/** A rule for one domain is left out, as the app may be served from another. */
function matcherOf(pattern: string): HeaderRule['matches'] {
  const wildcards = pattern.replace(/:[A-Za-z]\w*/g, '?*');
  return (url) => !pattern.includes('://') && matchesWildcards(wildcards, url);
}

export function readHeadersFile(site: Site, file: SiteFile): Host[] {
  if (!isBesideApp(site, file)) return [];
  const rules: Required<Omit<HeaderRule, 'isLast'>>[] = [];
  for (const { text, place } of linesOf(file)) {
    const colon = text.indexOf(':');
    if (/^(\/|\*|https?:\/\/)/.test(text)) rules.push({ matches: matcherOf(text), headers: [], removes: [] });
    else if (text.startsWith('!')) rules.at(-1)?.removes.push(text.slice(1).trim().toLowerCase());
    else if (colon > 0) {
      const name = text.slice(0, colon).trim().toLowerCase();
      rules.at(-1)?.headers.push({ name, value: text.slice(colon + 1).trim(), place });
    }
  }
  return [hostWithRules(HEADERS_FILE, file, rules)];
}

interface Setting {
  /** Such as `['headers', 0, 'values', 'Cache-Control']`. */
  keys: (string | number)[];
  value: string;
  place: Place;
}

function* settingsIn(file: SiteFile, node: AST.TOMLNode, keys: Setting['keys']): Generator<Setting> {
  if (node.type === 'TOMLKeyValue') {
    const inner = [...keys, ...node.key.keys.map((key) => (key.type === 'TOMLBare' ? key.name : key.value))];
    const [from, to] = node.range;
    if (node.value.type !== 'TOMLValue') yield* settingsIn(file, node.value, inner);
    else yield { keys: inner, value: String(node.value.value), place: { file, from, to } };
  } else if (node.type === 'TOMLArray')
    for (const [index, element] of node.elements.entries()) yield* settingsIn(file, element, [...keys, index]);
  else if ('body' in node)
    for (const child of node.body) yield* settingsIn(file, child, node.type === 'TOMLTable' ? node.resolvedKey : keys);
}

function parseToml(file: SiteFile): Setting[] {
  const { parseTOML, ParseError } = parsers.toml();
  try {
    const program = parseTOML(file.text);
    for (const { range } of program.comments) file.comments.push({ from: range[0], to: range[1] });
    return [...settingsIn(file, program, [])];
  } catch (error) {
    throw error instanceof ParseError ? new Unparsable('it is not valid TOML', file, error.index) : error;
  }
}

export function readNetlify(site: Site, file: SiteFile): Host[] {
  if (!file.text.includes('headers')) return [];
  const settings = parseToml(file);
  const [base = '', published] = ['build.base', 'build.publish'].map(
    (name) => settings.find(({ keys }) => keys.join('.') === name)?.value,
  );
  const folder = path.dirname(file.path);
  const servesApp =
    published === undefined || published === '.'
      ? path.join(folder, base, '.') === site.app.root || (base === '' && isBesideApp(site, file))
      : [folder, site.repository].some((top) => isBuildOf(site, path.join(top, base, published)));
  if (!servesApp) return [];
  const tables = Map.groupBy(
    settings.filter(({ keys }) => keys[0] === 'headers'),
    ({ keys }) => keys[1],
  );
  const rules = [...tables.values()].map((table) => ({
    matches: matcherOf(table.find(({ keys }) => keys[2] === 'for')?.value ?? ''),
    headers: table
      .filter(({ keys }) => keys[2] === 'values')
      .map(({ keys, value, place }): Header => ({ name: String(keys[3]).toLowerCase(), value: value.trim(), place })),
  }));
  return [hostWithRules(NETLIFY, file, rules)];
}
