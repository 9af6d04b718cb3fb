// What web/index.html and the scripts that it loads say.
import path from 'node:path';
import type { AnyNode, CallExpression } from 'acorn';
import type { Site } from '../site.ts';
import type { Place } from '../site-file.ts';
import { buildListAt, changesToBuildList } from './build-list.ts';
import { HOLE, type PropertyValue } from './constants.ts';
import { LoadedCode, type Request } from './loaded-code.ts';
import { type Markup, readMarkup } from './markup.ts';
import { keyOf } from './page-code.ts';
import { ALWAYS, NEVER, type Runs } from './running.ts';
import { isRemote, localPathOf } from './urls.ts';

/** A start of main.dart.js that passes the loader's choice by. */
export interface JavaScriptStart extends Request {
  kind: 'tag' | 'added script' | 'loadEntrypoint';
}

/** A call of the loader's `load` that has builds to choose from. */
export interface Load {
  runs: Runs;
  /** The settings that keep it from choosing the Wasm build. */
  obstacles: { kind: 'renderer' | 'allow list' | 'build list'; place: Place }[];
  /** Where the renderer is set to skwasm, although the loader gives some browsers no Wasm. */
  skwasmOnly?: Place;
  /** The folder in web/ that `canvasKitBaseUrl` names. */
  rendererFolder?: { path: string; place: Place };
}

export interface Page {
  /** The `<meta http-equiv="Content-Security-Policy">` tags. */
  policies: { place: Place; value: string }[];
  /** `forceSingleThreadedSkwasm` is set, so the renderer starts no worker. */
  forcesSingleThread: boolean;
  /** The renderer comes from the app's own host, not from Google's. */
  hostsRendererItself: boolean;
  javaScriptStarts: JavaScriptStart[];
  loads: Load[];
  /** False only if it is certain that no browser gets the Wasm build. */
  mayLoadWasm: boolean;
  markup: Markup;
  loaded: LoadedCode;
}

function loaderCalls({ code, constants, running }: LoadedCode, method: string): CallExpression[] {
  return code.nodes.filter(
    (node): node is CallExpression =>
      node.type === 'CallExpression' &&
      keyOf(node.callee) === method &&
      constants.isFlutterMember(node.callee, 'loader', method) &&
      running.of(node) !== NEVER,
  );
}

function settingOf(call: CallExpression, { constants }: LoadedCode, ...names: string[]): PropertyValue {
  return ['config', ...names].reduce<PropertyValue>(
    (value, name) => constants.propertyOf(value, name),
    call.arguments[0] ?? 'absent',
  );
}

function loadOf(
  call: CallExpression,
  changes: readonly AnyNode[],
  loaded: LoadedCode,
  site: Site,
  markup: Markup,
): Load[] {
  const { code, constants, running } = loaded;
  const { isSet, withoutWasm } = buildListAt(call, changes, loaded);
  if (!isSet && !loaded.stockBootstrap) return [];
  const load: Load = { runs: running.of(call), obstacles: [] };
  if (withoutWasm) load.obstacles.push({ kind: 'build list', place: code.placeOf(withoutWasm) });
  const [blink, ...others] = ['blink', 'gecko', 'webkit'].map((engine) =>
    settingOf(call, loaded, 'wasmAllowList', engine),
  );
  const isRefused = (value: PropertyValue): boolean =>
    value === 'absent' || (value !== undefined && constants.truthOf(value) === false);
  if (typeof blink === 'object' && [blink, ...others].every(isRefused))
    load.obstacles.push({ kind: 'allow list', place: code.placeOf(blink) });
  const renderer = settingOf(call, loaded, 'renderer');
  if (typeof renderer === 'object') {
    const name = constants.textOf(renderer);
    if (name === 'canvaskit') load.obstacles.push({ kind: 'renderer', place: code.placeOf(renderer) });
    if (name === 'skwasm' && others.some(isRefused)) load.skwasmOnly = code.placeOf(renderer);
  }
  const url = settingOf(call, loaded, 'canvasKitBaseUrl');
  const folder = typeof url === 'object' && localPathOf(constants.textOf(url), site.webFolder, markup.base);
  if (folder) load.rendererFolder = { path: path.resolve(folder), place: code.placeOf(url) };
  return [load];
}

function javaScriptStartsIn(loaded: LoadedCode): JavaScriptStart[] {
  return [
    ...loaded.javaScriptRequests
      .values()
      .map((request): JavaScriptStart => ({ ...request, kind: request.tag ? 'tag' : 'added script' })),
    ...loaderCalls(loaded, 'loadEntrypoint').map(
      (node): JavaScriptStart => ({
        kind: 'loadEntrypoint',
        node,
        place: loaded.code.placeOf(node.callee),
        runs: loaded.running.of(node),
      }),
    ),
  ];
}

/** Undefined if the site has no page that can be read. */
export function readPage(site: Site): Page | undefined {
  const file = site.file(path.join(site.webFolder, 'index.html'));
  if (!file) return undefined;
  const markup = readMarkup(file);
  const loaded = new LoadedCode(site, markup);
  const { code, constants, stockBootstrap } = loaded;
  const calls = loaderCalls(loaded, 'load');
  const changes = changesToBuildList(loaded);
  const loads = calls.flatMap((call) => loadOf(call, changes, loaded, site, markup));
  if (stockBootstrap) loads.push({ runs: stockBootstrap.runs, obstacles: [] });
  const settings = (name: string): AnyNode[] =>
    calls.map((call) => settingOf(call, loaded, name)).filter((value) => typeof value === 'object');
  const isLocal = (url: string): boolean => !isRemote(url) && !url.startsWith(HOLE);
  return {
    policies: markup.policies,
    forcesSingleThread: settings('forceSingleThreadedSkwasm').some((value) => constants.truthOf(value) !== false),
    hostsRendererItself:
      settings('canvasKitBaseUrl').some((value) => isLocal(constants.textOf(value))) ||
      code.nodes.some((node) => {
        const [target, value] =
          node.type === 'Property'
            ? [node, node.value]
            : node.type === 'AssignmentExpression'
              ? [node.left, node.right]
              : [];
        return value !== undefined && keyOf(target) === 'useLocalCanvasKit' && constants.truthOf(value) === true;
      }),
    javaScriptStarts: javaScriptStartsIn(loaded),
    loads,
    mayLoadWasm: loaded.hasUnreadStart || loads.some(({ obstacles }) => obstacles.length === 0),
    markup,
    loaded,
  };
}

/** The loads that can choose the Wasm build, unless the page picks among several at run time. */
export function settledWasmLoads({ loads, javaScriptStarts }: Page): Load[] {
  const isAlone = loads.length + javaScriptStarts.length === 1;
  return loads.filter(
    ({ obstacles, runs }) => obstacles.length === 0 && (isAlone || (runs === ALWAYS && loads.length === 1)),
  );
}
