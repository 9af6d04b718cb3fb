// Puts nginx's configuration together, from an image or from loose files, and finds the servers of this app in it.
import path from 'node:path';
import type { Site } from '../../site.ts';
import type { Place, SiteFile } from '../../site-file.ts';
import { type Host, hostOf, type Server, Unparsable, withinTime } from '../host.ts';
import { isRemoteBuildOf, liesInApp, NAMES_FLUTTER_FILES, OTHER_CONTENT } from '../ownership.ts';
import { matchesWildcards } from '../patterns.ts';
import { type Image, imagesOf } from './dockerfile.ts';
import { type Chain, chainFor, folderFor, inherited, patternOf, respond, type StockTypes } from './request.ts';
import { type Directive, named, parseNginx } from './syntax.ts';

function nginxAt(prefix: string, sourceOf: (name: string) => string): Server {
  // An exact location wins over all others. It may lose the type that one of those gave.
  const locations = [
    ['js', 'text/javascript'],
    ['mjs', 'text/javascript'],
    ['wasm', 'application/wasm'],
  ].map(([extension, type]) => {
    const name = `main.dart.${extension}`;
    return `location = ${prefix}${name} { ${sourceOf(name)}types { ${type} ${extension}; } expires -1; }`;
  });
  return {
    name: 'nginx',
    defaultLifetime: 'guessed',
    // A finding lies at the level of the list in force, where another block adds to it.
    typeLines: (extension, type) => `\`types { ${type} ${extension}; }\` just before this directive`,
    noCacheLines: `\`${locations.join(' ')}\` to the server block, in place of any locations for just these files`,
  };
}

const STOCK_IMAGE: Server = {
  ...nginxAt('/', () => ''),
  typeLines: (extension, type) =>
    `\`RUN echo 'types { ${type} ${extension}; }' > /etc/nginx/conf.d/${extension}.conf\` to this stage`,
};

const STOCK_ROOT = '/usr/share/nginx/html';
const MAX_DIRECTIVES = 200_000;

/** The files that an `include` names. Undefined if they are not in the repository. */
type Finder = (pattern: string) => string[] | undefined;

interface Mount {
  server: Directive;
  /** The URL of the app's folder, with both slashes. */
  prefix: string;
  folder: string;
  chain: Chain;
}

function made(place: Place, name: string, words: string[], block?: Directive[]): Directive {
  return { name, words, place, block };
}

/** The `http` block that nginx's packages and images ship, around a site's own files. */
function stockHttp(place: Place, inner: Directive[]): Directive {
  const stock = [made(place, 'include', ['mime.types']), made(place, 'default_type', ['application/octet-stream'])];
  return made(place, 'http', [], [...stock, ...inner]);
}

function* allIn(block: readonly Directive[] = []): Generator<Directive> {
  for (const directive of block) {
    yield directive;
    yield* allIn(directive.block);
  }
}

/** Each URL at which a server gives out a folder. `extra` has more URLs to try. */
function mountsOf(http: Directive, extra: string[] = []): Mount[] {
  return named(http.block, 'server').flatMap((server) => {
    const patterns = allIn(server.block)
      .filter(({ name }) => name === 'location')
      .map((location) => patternOf(location))
      .filter(({ modifier, pattern }) => (modifier === '' || modifier === '^~') && pattern.startsWith('/'))
      .map(({ pattern }) => pattern);
    const prefixes = new Set(['/', ...patterns, ...extra].map((one) => (one.endsWith('/') ? one : `${one}/`)));
    return [...prefixes].flatMap((prefix) => {
      // A name that no location is likely to single out.
      const chain = chainFor(http, server, `${prefix}_`);
      const folder = folderFor(chain, prefix);
      return folder === undefined ? [] : { server, prefix, folder, chain };
    });
  });
}

export class NginxFiles {
  private readonly parsed: Map<SiteFile, Directive[]> = new Map();
  /** The files that an image or another file has taken in. */
  private readonly taken: Set<string> = new Set();
  private editsStockTypes: boolean = false;
  private budget: number = 0;

  constructor(private readonly site: Site) {}

  readDockerfile(file: SiteFile): Host[] {
    if (file.text.includes('mime.types') && file.text.includes('mjs')) this.editsStockTypes = true;
    const images = imagesOf(this.site, file);
    for (const { files } of images) for (const source of files.values()) this.taken.add(source);
    return images.flatMap((image) => this.readImage(file, image));
  }

  /** A `main` file has the `http` block, and a `site` file only what goes into it. */
  readAlone(file: SiteFile, kind: 'main' | 'site'): Host[] {
    const isMain = /^[ \t]*http\s*\{|\}[ \t]*http\s*\{/m.test(file.text);
    if (this.taken.has(file.path) || isMain !== (kind === 'main')) return [];
    const { site } = this;
    const mayServeApp = liesInApp(site, file) || file.text.includes('build/web');
    if (!isMain && !(mayServeApp && /\bserver\s*\{/.test(file.text))) return [];
    const find: Finder = (pattern) => this.findNear(path.dirname(file.path), pattern);
    const own = this.load(file, find);
    const [server] = named(own, 'server');
    const http = isMain ? named(own, 'http').at(0) : server && stockHttp(server.place, own);
    if (!http) return [];
    if (!isMain) http.block = this.expand(http.block ?? [], find, [file.path]);
    const mounts = withinTime(file, () => mountsOf(http));
    const stock = this.editsStockTypes ? undefined : { hasWasm: true, isCertain: false };
    const ofApp = mounts.filter(({ folder }) => isRemoteBuildOf(site, file, folder));
    const likely = ofApp.length > 0 ? ofApp : mounts.filter((mount) => this.looksLikeApp(file, mount));
    return this.hostsOf(file, http, likely, stock);
  }

  /** For a folder whose name tells nothing: the file is the app's, and the server is one for a Flutter app or a single page. */
  private looksLikeApp(file: SiteFile, { server, prefix, folder, chain }: Mount): boolean {
    if (prefix !== '/' || !liesInApp(this.site, file) || folder.endsWith('build/web')) return false;
    if (allIn(server.block).some(({ words }) => NAMES_FLUTTER_FILES.test(words.join()))) return true;
    const names = named(server.block, 'server_name').flatMap(({ words }) => words);
    if ([folder, path.basename(file.path), ...names].some((name) => OTHER_CONTENT.test(name))) return false;
    return inherited(chain, 'try_files').some(({ words }) => words.some((word) => word.startsWith('/index.html')));
  }

  private readImage(file: SiteFile, image: Image): Host[] {
    const { buildFolder, files, place } = image;
    if (buildFolder === undefined) return [];
    const used = new Set<string>();
    const find: Finder = (pattern) => {
      const absolute = path.posix.resolve('/etc/nginx', pattern);
      const found = [...files.keys()].filter((one) => matchesWildcards(absolute, one)).sort();
      for (const one of found) used.add(one);
      return found.length > 0 || pattern.includes('*') ? found.map((one) => files.get(one) as string) : undefined;
    };
    const include = (pattern: string): Directive => made(place, 'include', [pattern]);
    const load = (directives: Directive[]): Directive[] => {
      this.budget = MAX_DIRECTIVES;
      return this.expand(directives, find, []);
    };
    let [http]: (Directive | undefined)[] = named(
      load([files.has('/etc/nginx/nginx.conf') ? include('nginx.conf') : stockHttp(place, [include('conf.d/*.conf')])]),
      'http',
    );
    if (named(http?.block, 'server').length === 0) {
      // A start-up command may put these in place.
      const loose = load(
        [...files.keys()].filter((one) => !used.has(one) && /\.conf\b|\.template$/.test(one)).map(include),
      );
      http = named(loose, 'http').at(0) ?? http;
      http?.block?.push(...named(loose, 'server'));
    }
    if (!http?.block) return [];
    const [ownServer] = named(http.block, 'server');
    const stock = image.hasUnknownTypes
      ? undefined
      : { hasWasm: image.hasWasmType, isCertain: used.size === 0 && files.size === 0 && !image.mayBeReconfigured };
    if (!ownServer) {
      const server = made(place, 'server', [], [made(place, 'root', [STOCK_ROOT])]);
      const chain = [http, server];
      const isServed = `${buildFolder}/`.startsWith(`${STOCK_ROOT}/`) || image.mayBeReconfigured;
      return isServed ? [hostOf(STOCK_IMAGE, file, (asset) => respond(chain, asset, stock))] : [];
    }
    // The stock `include` has no line of its own, and the advice is for the server.
    for (const directive of http.block) if (directive.place === place) directive.place = ownServer.place;
    const whole = http;
    const mounts = withinTime(ownServer.place.file, () => mountsOf(whole, [`/${path.posix.basename(buildFolder)}`]));
    const exact = mounts.filter(({ folder }) => folder === buildFolder);
    const computed = mounts.filter(({ prefix, folder }) => prefix === '/' && folder.includes('$'));
    return this.hostsOf(ownServer.place.file, http, exact.length > 0 ? exact : computed, stock);
  }

  private hostsOf(file: SiteFile, http: Directive, mounts: Mount[], stock: StockTypes | undefined): Host[] {
    return [...Map.groupBy(mounts, ({ server }) => server).values()].map(([{ server, prefix, folder, chain }]) => {
      const inheritsFolder = folderFor(chain.slice(0, 2), prefix) === folder;
      const advice = nginxAt(prefix, (name) => (inheritsFolder ? '' : `alias ${folder}/${name}; `));
      return hostOf(advice, file, (asset) => respond(chainFor(http, server, prefix + asset), asset, stock));
    });
  }

  /** A path on the server is sought beside the file, with fewer and fewer of its folders. */
  private findNear(folder: string, pattern: string): string[] | undefined {
    const segments = pattern.split('/').filter((one) => one !== '');
    const name = segments.pop() ?? '';
    for (let start = Math.max(0, segments.length - 3); start <= segments.length; start++) {
      const near = path.join(folder, ...segments.slice(start));
      const isSiteFolder = start === segments.length && name.includes('*');
      if (isSiteFolder && !/^(?:conf\.d|sites-enabled|http\.d)$/.test(segments.at(-1) ?? 'conf.d')) continue;
      const found = this.site.files
        .list(near)
        .filter((one) => matchesWildcards(name === '*' && isSiteFolder ? '*.conf' : name, one))
        .map((one) => path.join(near, one));
      if (found.length > 0) return found;
    }
    return undefined;
  }

  private load(file: SiteFile, find: Finder): Directive[] {
    this.budget = MAX_DIRECTIVES;
    return this.expand(this.parsed.getOrInsertComputed(file, parseNginx), find, [file.path]);
  }

  /** Puts included files in place. An `include` that stays could not be read. `open` breaks cycles. */
  private expand(block: readonly Directive[], find: Finder, open: readonly string[]): Directive[] {
    return block.flatMap((directive) => {
      this.budget -= directive.name === 'include' ? 100 : 1;
      if (this.budget < 0) throw new Unparsable('it includes too much', directive.place.file, directive.place.from);
      if (directive.block) return { ...directive, block: this.expand(directive.block, find, open) };
      const found = directive.name === 'include' ? find(directive.words[0] ?? '') : undefined;
      if (!found) return directive;
      return found
        .filter((one) => !open.includes(one))
        .flatMap((one) => {
          const file = this.site.file(one);
          if (!file) return directive;
          const inner = this.parsed.getOrInsertComputed(file, parseNginx);
          // Another main file that a wildcard happens to match.
          if (open.length > 0 && named(inner, 'http').length > 0) return [];
          this.taken.add(one);
          return this.expand(inner, find, [...open, one]);
        });
    });
  }
}
