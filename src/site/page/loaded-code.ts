// Follows the page to every local script that it loads.
import path from 'node:path';
import type { AnyNode } from 'acorn';
import type { Site } from '../site.ts';
import type { Place } from '../site-file.ts';
import { addedScripts } from './added-scripts.ts';
import { Constants } from './constants.ts';
import type { Markup, ScriptTag } from './markup.ts';
import { PageCode } from './page-code.ts';
import { ALWAYS, MAYBE, NEVER, Running, type Runs } from './running.ts';
import { isToken, parseScript, type Script } from './scripts.ts';
import { fileNameOf, localPathOf } from './urls.ts';

/** A tag, or the code, that asks for a script. */
export interface Request {
  place: Place;
  runs: Runs;
  tag?: ScriptTag;
  node?: AnyNode;
}

/** A larger script is a library, and is parsed only if it names something of Flutter's. */
const LIBRARY_LENGTH = 50_000;
const NAMES_FLUTTER = /\b_flutter\b|main\.dart\.js|flutter_bootstrap/;
/** How far scripts that add scripts are followed. */
const MAX_ROUNDS = 20;

export class LoadedCode {
  readonly code: PageCode = new PageCode();
  readonly constants: Constants = new Constants(this.code);
  running: Running;
  /** For main.dart.js. */
  readonly javaScriptRequests: Map<AnyNode | ScriptTag, Request> = new Map();
  /** For the bootstrap that Flutter generates when the app has none. */
  stockBootstrap: Request | undefined;
  /** A script that could not be read may start the app in any way. */
  hasUnreadStart = false;
  private readonly scripts: Map<Script, Runs> = new Map();
  private readonly seen: Set<string> = new Set();

  constructor(
    private readonly site: Site,
    private readonly markup: Markup,
  ) {
    for (const tag of markup.scripts) {
      const src = tag.attributes.get('src');
      if (src === undefined) this.parse(tag.content, tag.isModule, ALWAYS);
      else this.load(src, { place: tag.place, runs: ALWAYS, tag }, tag.isModule);
    }
    for (const { place, event } of markup.handlers) this.parse(place, false, event === 'load' ? ALWAYS : MAYBE);
    let rounds = 0;
    let count: number;
    do {
      count = this.scripts.size;
      this.running = new Running(this.code, this.constants, this.scripts);
      this.loadAdded();
    } while (this.scripts.size > count && ++rounds < MAX_ROUNDS);
    this.hasUnreadStart ||= rounds === MAX_ROUNDS;
  }

  private loadAdded(): void {
    for (const { url, node, runs, isImport } of addedScripts(this.code, this.constants, this.running)) {
      const place = this.code.placeOf(node);
      if (runs !== NEVER)
        this.load(url, { place, runs, node }, isImport, isImport ? path.dirname(place.file.path) : undefined);
    }
  }

  private load(url: string, request: Request, isModule: boolean, folder?: string): void {
    const { site } = this;
    const name = fileNameOf(url);
    const origin = request.tag ?? request.node;
    if (name === 'main.dart.js' && origin) this.javaScriptRequests.set(origin, request);
    // The build writes these two, whatever web/ holds.
    if (name === 'main.dart.js' || name === 'flutter.js') return;
    // A page that starts the Wasm build by hand has no need of the loader.
    this.hasUnreadStart ||= name === 'main.dart.mjs';
    const isBootstrap = name === 'flutter_bootstrap.js';
    const target = isBootstrap
      ? path.join(site.webFolder, name)
      : localPathOf(url, site.webFolder, this.markup.base, folder);
    if (!target || this.seen.has(target)) return;
    this.seen.add(target);
    const file = site.file(target);
    if (file && (file.text.length < LIBRARY_LENGTH || NAMES_FLUTTER.test(file.text)))
      this.parse({ file, from: 0, to: file.text.length }, isModule, request.runs);
    else if (isBootstrap && site.files.kindOf(target) === undefined) this.stockBootstrap = request;
    else this.hasUnreadStart ||= isBootstrap;
  }

  private parse(place: Place, isModule: boolean, runs: Runs): void {
    const script = parseScript(this.site, place, isModule);
    if (!script) {
      this.hasUnreadStart ||= NAMES_FLUTTER.test(place.file.text.slice(place.from, place.to));
      return;
    }
    this.scripts.set(script, runs);
    this.code.add(script);
    const token = script.parents.keys().find((node) => isToken(node, 'flutter_bootstrap_js'));
    if (!token) return;
    const here = new Running(this.code, this.constants, this.scripts).of(token);
    this.load('flutter_bootstrap.js', { place: this.code.placeOf(token), runs: here || MAYBE }, false);
  }
}
