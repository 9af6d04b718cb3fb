import { distinct } from '../../src/site/hosts/distinct.ts';
import { type Asset, COMPILED_FILES, type Host, headersNamed } from '../../src/site/hosts/host.ts';
import { readHosts } from '../../src/site/hosts/hosts.ts';
import type { Place } from '../../src/site/site-file.ts';
import type { Diagnostic, Rule, SiteContext } from '../rule.ts';

const UNEVEN_CACHING: Diagnostic = {
  code: 155,
  name: 'uneven-caching',
  severity: 'warning',
  impact: 'runtime',
  help: 'Give main.dart.js, main.dart.mjs and main.dart.wasm the same Cache-Control.',
  docsUrl: 'https://developer.mozilla.org/docs/Web/HTTP/Guides/Caching',
};

interface Lifetime {
  asset: Asset;
  /** Without a rule, the browser guesses one from the file's age, or the host has a default that is not established. */
  seconds: number | 'guessed' | 'default';
  /** Undefined if no rule gives it. */
  place?: Place;
}

const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
  ['second', 1],
] as const;

/** Undefined if the server computes it. */
function lifetimeOf({ server, responses }: Host, asset: Asset): Lifetime | undefined {
  const headers = headersNamed(responses[asset], 'cache-control');
  if (!responses[asset] || headers.some(({ value }) => value === undefined)) return undefined;
  const refresh = headers.find(({ value = '' }) => /\bno-(?:cache|store)\b/i.test(value));
  if (refresh) return { asset, seconds: 0, place: refresh.place };
  for (const { value = '', place } of headers) {
    const [, seconds] = /\bmax-age=(\d+)/i.exec(value) ?? [];
    if (seconds) return { asset, seconds: Number(seconds), place };
  }
  return { asset, seconds: headers.length > 0 ? 'guessed' : (server.defaultLifetime ?? 'default') };
}

/** Whether a browser can still have the first file when it fetches the second anew. */
function outlives({ seconds: first }: Lifetime, { seconds: second }: Lifetime): boolean {
  if (typeof first !== 'number') return first === 'guessed' && second === 0;
  return first > (typeof second === 'number' ? second : 0);
}

function describe({ seconds }: Lifetime): string {
  if (seconds === 'guessed') return 'kept for as long as the browser sees fit';
  if (seconds === 'default') return "left to the host's default";
  if (seconds === 0) return 'always refreshed';
  const [unit, size] = UNITS.find(([, one]) => seconds % one === 0) ?? UNITS[3];
  return `kept for ${seconds / size} ${unit}${seconds === size ? '' : 's'}`;
}

function faultOf(host: Host): { place: Place; message: string; help: string } | undefined {
  const [script, module, wasm] = COMPILED_FILES.map((asset) => lifetimeOf(host, asset));
  if (!module || !wasm) return undefined;
  const help = `Add ${host.server.noCacheLines}.`;
  const [longer, shorter] = outlives(module, wasm) ? [module, wasm] : [wasm, module];
  if (outlives(longer, shorter)) {
    const place = longer.place ?? shorter.place;
    const message = `${longer.asset} is ${describe(longer)} and ${shorter.asset} is ${describe(shorter)}, so after a release a browser can pair an old one with a new one, and nothing starts`;
    return place && { place, message, help };
  }
  if (!script || !outlives(wasm, script)) return undefined;
  const place = script.place ?? wasm.place;
  const message = `main.dart.js is ${describe(script)}, but main.dart.wasm and main.dart.mjs are ${describe(wasm)}, so under Wasm the old release keeps running`;
  return place && { place, message, help };
}

function checkSite({ site, report }: SiteContext): void {
  for (const { place, ...details } of distinct(site.part(readHosts).flatMap((host) => faultOf(host) ?? [])))
    report(UNEVEN_CACHING, place, details);
}

export const unevenCaching: Rule = { diagnostics: [UNEVEN_CACHING], checkSite };
