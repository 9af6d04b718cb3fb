import path from 'node:path';
import type { Node } from 'jsonc-parser';
import type { Site } from '../site.ts';
import type { SiteFile } from '../site-file.ts';
import { type HeaderRule, hostWithRules } from './header-rules.ts';
import type { Host, Server } from './host.ts';
import { field, headersIn, itemsOf, parseJson, textOf } from './json.ts';
import { isBesideApp, isBuildOf } from './ownership.ts';
import { matchesRegex } from './patterns.ts';

function entryFor(source: string, key: string, value: string): string {
  return `\`{ "source": "${source}", "headers": [{ "key": "${key}", "value": "${value}" }] }\` at the end of "headers"`;
}

const VERCEL: Server = {
  name: 'Vercel',
  typeLines: (extension, type) => entryFor(`/(.*).${extension}`, 'Content-Type', type),
  noCacheLines: entryFor('/main.dart.(js|mjs|wasm)', 'Cache-Control', 'no-cache'),
};

/** A source is literal text, `:name` parameters, and regular expressions in parentheses. */
function regexOf(source: string): string {
  let depth = 0;
  return source.replace(/\\.|\/:\w+\*|:\w+[(+*]?|./g, (part) => {
    if (part === '(' || part === ')') depth += part === '(' ? 1 : -1;
    if (part.startsWith('\\') || part === ')') return part;
    if (depth > 0) {
      if (part.length > 1 && part.endsWith('(')) depth++;
      return part;
    }
    if (part.length === 1) return '?*+'.includes(part) ? part : RegExp.escape(part);
    if (part.startsWith('/')) return '(?:/.*)?';
    if (!part.endsWith('(')) return part.endsWith('+') ? '.+' : part.endsWith('*') ? '.*' : '(?:[^/]+)';
    depth++;
    return '(';
  });
}

function servesApp(site: Site, file: SiteFile, root: Node): boolean {
  const builds = itemsOf(field(root, 'builds'));
  const output = [field(root, 'outputDirectory'), ...builds.map((one) => field(field(one, 'config'), 'distDir'))]
    .map(textOf)
    .filter((folder) => folder !== undefined && folder !== '.') as string[];
  if (output.length > 0) return output.some((one) => isBuildOf(site, path.resolve(path.dirname(file.path), one)));
  const buildsOther = builds.some((one) => !textOf(field(one, 'use'))?.includes('static'));
  return isBesideApp(site, file) && !buildsOther && !textOf(field(root, 'framework'));
}

export function readVercel(site: Site, file: SiteFile): Host[] {
  const root = parseJson(file);
  if (!root || !servesApp(site, file, root)) return [];
  const rulesIn = (list: 'headers' | 'routes'): HeaderRule[] =>
    itemsOf(field(root, list)).flatMap((rule) => {
      const source = textOf(field(rule, list === 'headers' ? 'source' : 'src'));
      if (source === undefined || field(rule, 'has') || field(rule, 'missing')) return [];
      return {
        matches: (url) => matchesRegex(`^(?:${list === 'headers' ? regexOf(source) : source})$`, url),
        headers: headersIn(file, field(rule, 'headers')),
        isLast: list === 'routes' && field(rule, 'continue')?.value !== true,
      };
    });
  return [hostWithRules(VERCEL, file, [...rulesIn('headers'), ...rulesIn('routes')])];
}
