// What nginx answers to a request: which location takes it, and what that inherits.
import type { Place } from '../../site-file.ts';
import { type Asset, extensionOf, type Header, type Response, type ServedType, statedType } from '../host.ts';
import { matchesRegex } from '../patterns.ts';
import { type Directive, named } from './syntax.ts';

/** The blocks around a request, the outermost first. Includes that were found are already in place. */
export type Chain = readonly Directive[];

/** What is known of the `mime.types` that comes with nginx. */
export interface StockTypes {
  hasWasm: boolean;
  isCertain: boolean;
}

const STOCK_TYPES: Partial<Record<string, string>> = {
  html: 'text/html',
  js: 'application/javascript',
  wasm: 'application/wasm',
};

const WANTED_TYPES: Partial<Record<string, string>> = { ...STOCK_TYPES, mjs: 'text/javascript' };

const SECONDS = { ms: 0, s: 1, m: 60, h: 3600, d: 86_400, w: 604_800, M: 2_592_000, y: 31_536_000 };

export function patternOf({ words }: Directive): { modifier: string; pattern: string } {
  const [, modifier = '', pattern] = /^(=|\^~|~\*?)?(.*)$/s.exec(words.join('')) as RegExpExecArray;
  return { modifier, pattern };
}

/** An exact match wins, then the first regular expression, then the longest prefix; each level is searched in turn. */
function search(parent: Directive, url: string): { found: Directive[]; isFinal: boolean } {
  const locations = named(parent.block, 'location').map((location) => ({ location, ...patternOf(location) }));
  const exact = locations.find(({ modifier, pattern }) => modifier === '=' && pattern === url);
  if (exact) return { found: [exact.location], isFinal: true };
  const prefix = locations
    .filter(({ modifier, pattern }) => (modifier === '' || modifier === '^~') && url.startsWith(pattern))
    .sort((a, b) => b.pattern.length - a.pattern.length)
    .at(0);
  const inner = prefix && search(prefix.location, url);
  const byPrefix = { found: prefix && inner ? [prefix.location, ...inner.found] : [], isFinal: !!inner?.isFinal };
  if (byPrefix.isFinal || prefix?.modifier === '^~') return byPrefix;
  const regex = locations.find(
    ({ modifier, pattern }) => modifier[0] === '~' && matchesRegex(pattern, url, modifier === '~*'),
  );
  return regex ? { found: [regex.location, ...search(regex.location, url).found], isFinal: true } : byPrefix;
}

export function chainFor(http: Directive, server: Directive, url: string): Chain {
  return [http, server, ...search(server, url).found];
}

/** A level that has the directive at all replaces what it would inherit. */
export function inherited(chain: Chain, test: string | ((directive: Directive) => boolean)): Directive[] {
  const accepts = typeof test === 'string' ? ({ name }: Directive) => name === test : test;
  return chain.map(({ block = [] }) => block.filter(accepts)).findLast((found) => found.length > 0) ?? [];
}

function servesFiles(chain: Chain): boolean {
  const own = chain.at(-1)?.block ?? [];
  return named(chain[1].block, 'return').length === 0 && !own.some(({ name }) => /_pass$|^return$/.test(name));
}

/** The folder on the server that the URLs below `prefix` come from. */
export function folderFor(chain: Chain, prefix: string): string | undefined {
  const source = inherited(chain, ({ name }) => name === 'root' || name === 'alias').at(-1);
  if (!source || !servesFiles(chain)) return undefined;
  const location = source.name === 'alias' ? chain.find(({ block }) => block?.includes(source)) : undefined;
  const rest = prefix.slice(location ? patternOf(location).pattern.length : 0);
  return `${source.words[0]}/${rest}/`.replace(/\/+/g, '/').slice(0, -1);
}

function isStockList({ name, words }: Directive): boolean {
  return name === 'include' && /(?:^|\/)mime\.types$/.test(words[0] ?? '');
}

/** The files that are included, and that the repository does not have. */
function unreadIn(chain: Chain): Directive[] {
  return chain.flatMap(({ block }) => named(block, 'include')).filter((one) => !isStockList(one));
}

/** Whether an `if` on the path sets one of these. One on the method or the origin leaves a plain GET alone. */
function branchSetting(chain: Chain, test: RegExp): Directive | undefined {
  return named(chain.at(-1)?.block, 'if').find(
    ({ words, block }) =>
      !/\$(?:request_method|http_origin)/.test(words.join()) &&
      block?.some((one) => test.test(`${one.name} ${one.words[0]}`)),
  );
}

function listedType(chain: Chain, extension: string, stock: StockTypes | undefined): ServedType | undefined {
  const lists = inherited(chain, (one) => one.name === 'types' || isStockList(one));
  const unread = unreadIn(chain);
  const entry = lists
    .flatMap(({ block = [] }) => block)
    .findLast(({ words }) => words.some((word) => word.toLowerCase() === extension));
  const isWhole = unread.length === 0;
  const help = `List ${extension} only as \`${WANTED_TYPES[extension]} ${extension};\`.`;
  if (entry) return { value: entry.name, isCertain: isWhole, place: entry.place, help };

  const inLists = lists.flatMap(({ block }) => named(block, 'include'));
  if ([...unread, ...inLists].some(({ words }) => /mime|type|mjs|wasm/i.test(words.join()))) return undefined;
  const stockList = lists.find(isStockList);
  if (stockList && !stock) return undefined;
  const place: Place = (stockList ?? lists[0] ?? chain[1]).place;
  const isCertain = isWhole && inLists.length === 0 && (stockList ? !!stock?.isCertain : true);
  const hasStockTypes = stockList ? extension !== 'wasm' || stock?.hasWasm : lists.length === 0 && extension === 'html';
  if (hasStockTypes && STOCK_TYPES[extension]) return { value: STOCK_TYPES[extension], isCertain, place };
  // A file without any list is likely a part of a larger configuration.
  return { value: inherited(chain, 'default_type')[0]?.words[0], isCertain: isCertain && lists.length > 0, place };
}

function typeOf(chain: Chain, asset: Asset, headers: Header[], stock?: StockTypes): ServedType | undefined {
  const listed = listedType(chain, extensionOf(asset), stock);
  if (listed?.value?.includes('$') || branchSetting(chain, /^add_header content-type/i)) return undefined;
  const added = headers.findLast(({ name }) => name === 'content-type');
  if (added) {
    const help = `Serve ${asset} without this header, and give its location \`types { ${WANTED_TYPES[extensionOf(asset)]} ${extensionOf(asset)}; }\`.`;
    if (!added.value) return undefined;
    // nginx sends it beside its own. An import goes by the last, but Wasm is compiled only with a single one.
    if (asset !== 'main.dart.wasm' || listed?.value === '') return { ...statedType(added.value, added.place), help };
    return listed && { ...listed, value: `${listed.value ?? 'text/plain'}, ${added.value}`, place: added.place, help };
  }
  const [charset] = inherited(chain, 'charset');
  const [charsetTypes] = inherited(chain, 'charset_types');
  const getsCharset = charsetTypes?.words.some((word) => word === '*' || word === listed?.value);
  if (asset !== 'main.dart.wasm' || !listed || !charset || charset.words[0] === 'off' || !getsCharset) return listed;
  return {
    value: `${listed.value}; charset=${charset.words[0]}`,
    isCertain: unreadIn(chain).length === 0,
    place: charsetTypes.place,
    help: 'List only text types here: `charset_types text/plain text/css text/javascript application/javascript;`.',
  };
}

function cacheControlOf({ words }: Directive): string | undefined {
  const [time = ''] = words;
  if (time === 'epoch' || time.startsWith('-')) return 'no-cache';
  if (time === 'max') return 'max-age=315360000';
  if (words.length > 1 || !/^\+?\d[\dsmhdwMy ]*$/.test(time)) return undefined;
  const parts = time.matchAll(/(\d+)(ms|[smhdwMy])?/g);
  return `max-age=${parts.reduce((sum, [, count, unit = 's']) => sum + Number(count) * SECONDS[unit as keyof typeof SECONDS], 0)}`;
}

function headersOf(chain: Chain): Header[] {
  const merges = inherited(chain, 'add_header_inherit')[0]?.words[0] === 'merge';
  const added = merges ? chain.flatMap(({ block }) => named(block, 'add_header')) : inherited(chain, 'add_header');
  const headers = added.map(({ words: [name = '', value = ''], place }): Header => {
    return { name: name.toLowerCase(), value: value.includes('$') ? undefined : value, place };
  });
  const [expires] = inherited(chain, 'expires');
  if (expires && expires.words[0] !== 'off')
    headers.unshift({ name: 'cache-control', value: cacheControlOf(expires), place: expires.place });
  const unknown =
    branchSetting(chain, /^(?:expires|add_header cache-control)/i) ??
    unreadIn(chain).find(({ words }) => /cach|expire|header/i.test(words.join()));
  if (unknown) headers.push({ name: 'cache-control', value: undefined, place: unknown.place });
  return headers.filter(({ value }) => value !== '');
}

/** `stock` is undefined if that list is known to be edited. */
export function respond(chain: Chain, asset: Asset, stock: StockTypes | undefined): Response | undefined {
  if (!servesFiles(chain)) return undefined;
  const headers = headersOf(chain);
  return { type: typeOf(chain, asset, headers, stock), headers };
}
