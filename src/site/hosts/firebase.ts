import path from 'node:path';
import type { Node } from 'jsonc-parser';
import picomatch from 'picomatch';
import type { Site } from '../site.ts';
import type { SiteFile } from '../site-file.ts';
import { hostWithRules } from './header-rules.ts';
import type { Host, Server } from './host.ts';
import { field, headersIn, itemsOf, parseJson, textOf } from './json.ts';
import { isBuildOf, NAMES_FLUTTER_FILES } from './ownership.ts';
import { matchesRegex } from './patterns.ts';

function entryFor(source: string, key: string, value: string): string {
  return `\`{ "source": "${source}", "headers": [{ "key": "${key}", "value": "${value}" }] }\` at the end of "headers"`;
}

const FIREBASE: Server = {
  name: 'Firebase Hosting',
  defaultLifetime: 3600,
  typeLines: (extension, type) => entryFor(`**/*.${extension}`, 'Content-Type', type),
  noCacheLines: entryFor('/main.dart.@(js|mjs|wasm)', 'Cache-Control', 'no-cache'),
};

/** The longest that picomatch takes. */
const MAX_GLOB_LENGTH = 65_000;

function matchesGlob(glob: string, url: string): boolean {
  if (glob.length > MAX_GLOB_LENGTH) throw new SyntaxError('The glob is too long.');
  const isNegated = glob.startsWith('!') && !glob.startsWith('!(');
  const relative = glob.slice(isNegated ? 1 : 0).replace(/^\//, '');
  const matches =
    url === '/' || relative === ''
      ? url === '/' && ['', '*', '**', '**/*'].includes(relative)
      : picomatch(relative, { dot: true, windows: false, nonegate: true })(url.slice(1));
  return matches !== isNegated;
}

function matches(rule: Node, url: string): boolean {
  const glob = textOf(field(rule, 'source') ?? field(rule, 'glob'));
  const regex = textOf(field(rule, 'regex'));
  return glob === undefined ? regex !== undefined && matchesRegex(`^(?:${regex})$`, url) : matchesGlob(glob, url);
}

function servesApp(site: Site, file: SiteFile, hosting: Node): boolean {
  const folder = path.dirname(file.path);
  const [published, source] = [textOf(field(hosting, 'public')), textOf(field(hosting, 'source'))];
  if (published === undefined) return source !== undefined && path.resolve(folder, source) === site.app.root;
  if (isBuildOf(site, path.resolve(folder, published))) return true;
  // A script may copy the build to another folder.
  const text = file.text.slice(hosting.offset, hosting.offset + hosting.length);
  return folder === site.app.root && !published.includes('build/web') && NAMES_FLUTTER_FILES.test(text);
}

export function readFirebase(site: Site, file: SiteFile): Host[] {
  const hosting = field(parseJson(file), 'hosting');
  return (hosting?.type === 'object' ? [hosting] : itemsOf(hosting))
    .filter((one) => servesApp(site, file, one))
    .map((one) =>
      hostWithRules(
        FIREBASE,
        file,
        itemsOf(field(one, 'headers')).map((rule) => ({
          matches: (url) => matches(rule, url),
          headers: headersIn(file, field(rule, 'headers')),
        })),
      ),
    );
}
