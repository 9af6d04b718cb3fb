import type { Site } from '../site.ts';
import type { Place, SiteFile } from '../site-file.ts';
import {
  type Asset,
  extensionOf,
  type Header,
  type Host,
  hostOf,
  type Response,
  responseWith,
  type ServedType,
  type Server,
  statedType,
  Unparsable,
} from './host.ts';
import { linesOf } from './lines.ts';
import { isBesideApp } from './ownership.ts';
import { matchesRegex, matchesWildcards } from './patterns.ts';

const APACHE: Server = {
  name: 'Apache',
  defaultLifetime: 'guessed',
  typeLines: (extension, type) => `\`AddType ${type} .${extension}\``,
  noCacheLines:
    'the lines `<FilesMatch "^main\\.dart\\.(js|mjs|wasm)$">`, `Header set Cache-Control "no-cache"` and `</FilesMatch>` at the end',
};

/** Debian 12's. They only decide which `ExpiresByType` applies. */
const USUAL_TYPES: Partial<Record<string, string>> = {
  js: 'text/javascript',
  mjs: 'text/javascript',
  wasm: 'application/wasm',
};

const SECONDS = { year: 31_536_000, month: 2_592_000, week: 604_800, day: 86_400, hour: 3600, minute: 60, second: 1 };

const MAX_NESTING = 50;

interface Directive {
  /** In lower case. */
  name: string;
  words: string[];
  place: Place;
  /** The sections around it. */
  within: readonly Directive[];
}

function parse(file: SiteFile): Directive[] {
  const directives: Directive[] = [];
  let within: Directive[] = [];
  for (const { text, place } of linesOf(file)) {
    if (text.startsWith('</')) {
      if (within.length === 0) throw new Unparsable('a section is closed that was not opened', file, place.from);
      within = within.slice(0, -1);
      continue;
    }
    const isSection = text.startsWith('<');
    const [name = '', ...words] = (isSection ? text.slice(1).replace(/>$/, '') : text)
      .matchAll(/"((?:\\.|[^"\\])*)"?|'([^']*)'?|\S+/g)
      .map((match) => match[1] ?? match[2] ?? match[0]);
    const directive = { name: name.toLowerCase(), words, place, within };
    if (isSection) within = [...within, directive];
    else directives.push(directive);
    if (within.length > MAX_NESTING) throw new Unparsable('it is nested too deeply', file, place.from);
  }
  if (within.length > 0) throw new Unparsable('a section is not closed', file, within[0].place.from);
  return directives;
}

/** Undefined if that is decided for each request. */
function applies({ name, words }: Directive, asset: Asset): boolean | undefined {
  const [first = '', second = ''] = words;
  if (name === 'ifmodule') return !first.startsWith('!');
  if (name === 'filesmatch') return matchesRegex(first, asset);
  if (name === 'files') return first === '~' ? matchesRegex(second, asset) : matchesWildcards(first, asset);
  return undefined;
}

function cacheControlOf(period: string = ''): string | undefined {
  if (/^A\d+$/.test(period)) return `max-age=${period.slice(1)}`;
  if (!/^(access|now)\b/i.test(period)) return undefined;
  const parts = period.toLowerCase().matchAll(/\b(\d+) +(year|month|week|day|hour|minute|second)/g);
  return `max-age=${parts.reduce((sum, [, count, unit]) => sum + Number(count) * SECONDS[unit as keyof typeof SECONDS], 0)}`;
}

function withHeader(headers: Header[], { words, place }: Directive, isSure: boolean): Header[] {
  const [action = '', spelled = '', value, condition] = words.slice(/^(always|onsuccess)$/i.test(words[0]) ? 1 : 0);
  const name = spelled.toLowerCase().replace(/:$/, '');
  const others = /^(set|unset)$/i.test(action) ? headers.filter((header) => header.name !== name) : headers;
  if (isSure && /^unset$/i.test(action) && value === undefined) return others;
  const isKnown = isSure && condition === undefined && /^(set|add|append|merge)$/i.test(action);
  return [...others, { name, value: isKnown && !/%\{|^expr=/.test(value) ? value : undefined, place }];
}

function respond(all: readonly Directive[], asset: Asset): Response {
  const extension = extensionOf(asset);
  const isForFile = ({ name }: Directive): boolean => name.startsWith('files');
  // Sections for files are merged last, wherever they stand.
  const directives = all
    .filter(({ within }) => within.every((section) => applies(section, asset) !== false))
    .toSorted((a, b) => Number(a.within.some(isForFile)) - Number(b.within.some(isForFile)));
  const isSure = ({ within }: Directive): boolean => within.every((section) => applies(section, asset));
  const last = (name: string, test: (words: string[]) => boolean = () => true): Directive | undefined =>
    directives.findLast((one) => one.name === name && one.words.length > 0 && test(one.words));
  const namesExtension = (words: string[]): boolean =>
    words.slice(1).some((word) => word.toLowerCase().replace(/^\./, '') === extension);

  const typed = last('forcetype', ([type]) => type.includes('/')) ?? last('addtype', namesExtension);
  const charset = last('addcharset', namesExtension);
  const bareType = typed?.words[0] ?? USUAL_TYPES[extension];
  let type: ServedType | undefined = typed && isSure(typed) ? statedType(typed.words[0], typed.place) : undefined;
  if (charset && isSure(charset))
    type = {
      ...statedType(`${bareType}; charset=${charset.words[0]}`, charset.place),
      help: bareType === USUAL_TYPES[extension] ? `Take .${extension} out of this AddCharset.` : undefined,
    };

  let headers: Header[] = [];
  const expires = last('expiresbytype', ([one]) => one === bareType) ?? last('expiresdefault');
  if (expires && last('expiresactive')?.words[0].toLowerCase() === 'on') {
    const value = isSure(expires) ? cacheControlOf(expires.words.at(-1)) : undefined;
    headers.push({ name: 'cache-control', value, place: expires.place });
  }
  for (const one of directives) if (one.name === 'header') headers = withHeader(headers, one, isSure(one));
  return responseWith(headers, type);
}

export function readHtaccess(site: Site, file: SiteFile): Host[] {
  if (!isBesideApp(site, file)) return [];
  const directives = parse(file);
  return [hostOf(APACHE, file, (asset) => respond(directives, asset))];
}
