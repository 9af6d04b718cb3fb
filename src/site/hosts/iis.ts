import type { XmlElement, XmlNode } from '@rgrove/parse-xml';
import parsers from '../parsers.cts';
import type { Site } from '../site.ts';
import type { Place, SiteFile } from '../site-file.ts';
import {
  type Asset,
  extensionOf,
  type Header,
  type Host,
  hostOf,
  type Response,
  type ServedType,
  type Server,
  statedType,
  Unparsable,
} from './host.ts';
import { isBesideApp } from './ownership.ts';

const IIS: Server = {
  name: 'IIS',
  defaultLifetime: 'guessed',
  typeLines: (extension, type) =>
    `\`<remove fileExtension=".${extension}" /><mimeMap fileExtension=".${extension}" mimeType="${type}" />\` at the end of <staticContent>`,
  noCacheLines:
    '`<location path="main.dart.wasm"><system.webServer><staticContent><clientCache cacheControlMode="DisableCache" /></staticContent></system.webServer></location>` to <configuration>, and the same for main.dart.mjs and main.dart.js',
};

/** These hand every request to a program. */
const APPLICATION_SERVERS = ['aspNetCore', 'httpPlatform', 'iisnode'];

function isElement(node: XmlNode): node is XmlElement {
  return node.type === 'element';
}

function below(parents: readonly XmlElement[], name?: string): XmlElement[] {
  return parents.flatMap(({ children }) => children.filter(isElement).filter((one) => !name || one.name === name));
}

function parseXml(file: SiteFile): XmlElement | null {
  const xml = parsers.xml();
  try {
    const document = xml.parseXml(file.text, { includeOffsets: true, preserveComments: true });
    const nodes: XmlNode[] = [...document.children];
    for (const node of nodes)
      if (isElement(node)) for (const child of node.children) nodes.push(child);
      else if (node.type === 'comment') file.comments.push({ from: node.start, to: node.end });
    return document.root;
  } catch (error) {
    throw error instanceof xml.XmlError ? new Unparsable('it is not valid XML', file, error.pos) : error;
  }
}

function startTagOf(file: SiteFile, { start }: XmlElement): Place {
  return { file, from: start, to: file.text.indexOf('>', start) + 1 };
}

function cacheControlOf({ attributes }: XmlElement): string | undefined {
  const { cacheControlMode: mode, cacheControlMaxAge: age = '1.00:00:00', cacheControlCustom = '' } = attributes;
  if (mode === 'DisableCache') return 'no-cache';
  if (mode !== 'UseMaxAge') return mode === 'UseExpires' ? undefined : cacheControlCustom;
  const parts = /^(?:(\d+)\.)?(\d+):(\d+):(\d+)$/.exec(age);
  const seconds = [86_400, 3600, 60, 1].reduce((sum, unit, index) => sum + unit * Number(parts?.[index + 1] ?? 0), 0);
  return parts ? `${cacheControlCustom},max-age=${seconds}` : undefined;
}

function respond(file: SiteFile, root: XmlElement, asset: Asset): Response {
  const locations = below([root], 'location').filter(({ attributes }) =>
    ['', '.', asset].includes(attributes.path?.toLowerCase() ?? ''),
  );
  const servers = below([root, ...locations], 'system.webServer');
  const contents = below(servers, 'staticContent');
  const extension = extensionOf(asset);
  const place = startTagOf(file, contents[0] ?? servers[0] ?? root);
  const unmapped = extension === 'mjs' ? { value: undefined, isCertain: false, place } : undefined;
  let type: ServedType | undefined = unmapped;
  for (const entry of below(contents)) {
    const { fileExtension, mimeType } = entry.attributes;
    if (entry.name !== 'clear' && fileExtension?.toLowerCase().replace(/^\./, '') !== extension) continue;
    type = entry.name === 'mimeMap' && mimeType ? statedType(mimeType, startTagOf(file, entry)) : unmapped;
  }

  let headers: Header[] = [];
  for (const entry of below(below(below(servers, 'httpProtocol'), 'customHeaders'))) {
    const name = entry.attributes.name?.toLowerCase();
    if (entry.name === 'add') headers.push({ name, value: entry.attributes.value, place: startTagOf(file, entry) });
    else headers = headers.filter((header) => entry.name === 'remove' && header.name !== name);
  }
  const cache = below(contents, 'clientCache').at(-1);
  if (cache) headers.push({ name: 'cache-control', value: cacheControlOf(cache), place: startTagOf(file, cache) });
  const rewrites = below(below(below(below(servers, 'rewrite'), 'outboundRules'), 'rule'), 'match');
  if (rewrites.some(({ attributes }) => /cache.control/i.test(attributes.serverVariable ?? '')))
    headers.push({ name: 'cache-control', value: undefined, place });
  return { type, headers };
}

export function readWebConfig(site: Site, file: SiteFile): Host[] {
  const root = isBesideApp(site, file) ? parseXml(file) : null;
  if (root?.name !== 'configuration') return [];
  const sections = below(below([root, ...below([root], 'location')], 'system.webServer'));
  const modules = below(sections.filter(({ name }) => name === 'handlers')).map(({ attributes }) => attributes.modules);
  if ([...sections.map(({ name }) => name), ...modules].some((name) => APPLICATION_SERVERS.includes(name))) return [];
  return [hostOf(IIS, file, (asset) => respond(file, root, asset))];
}
