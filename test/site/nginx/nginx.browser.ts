// Holds the model of nginx against the real one and Chromium. Not part of `npm test`: see docs/deploying.md.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { Files } from '../../../src/project/files.ts';
import type { Package } from '../../../src/project/model.ts';
import { COMPILED_FILES, headersNamed } from '../../../src/site/hosts/host.ts';
import { readHosts } from '../../../src/site/hosts/hosts.ts';
import { Site } from '../../../src/site/site.ts';
import { launchChromium } from '../../chromium.ts';
import { folderWith } from '../../cli/harness.ts';
import { checkFlutterApp } from '../examples.ts';

const STOCK = 'include /etc/nginx/mime.types;';
const MJS = 'types { text/javascript mjs; }';
const WITH_MJS = `${STOCK} ${MJS}`;

/** A name, the lines of `http`, those of `server`, and the codes found. */
const CONFIGURATIONS: [string, string, string, number[]][] = [
  ['the stock list', STOCK, '', [154]],
  ['mjs named only for caching', STOCK, 'location ~* \\.(js|mjs|wasm)$ { add_header Cache-Control no-cache; }', [154]],
  ['a block beside the stock list', WITH_MJS, '', []],
  ['types in a location', STOCK, `location ~ \\.mjs$ { ${MJS} }`, []],
  ['default_type in a location', STOCK, 'location ~ \\.mjs$ { default_type text/javascript; }', []],
  ['add_header in a location', STOCK, 'location ~ \\.mjs$ { add_header Content-Type text/javascript; }', []],
  ['a second type for wasm', WITH_MJS, 'location ~ \\.wasm$ { add_header Content-Type application/wasm; }', [154]],
  ['a location that an earlier one hides', STOCK, `location ~ js$ { } location ~ \\.mjs$ { ${MJS} }`, [154]],
  ['a location that ^~ hides', STOCK, `location ^~ / { } location ~ \\.mjs$ { ${MJS} }`, [154]],
  ['a nested location', STOCK, `location / { location ~ \\.mjs$ { ${MJS} } } location ~ js$ { }`, []],
  ['a whole list without mjs', '', 'types { text/html html; text/javascript js; application/wasm wasm; }', [153]],
  ['a list that replaces the stock one', STOCK, 'types { text/html html; text/javascript js mjs; }', [153]],
  ['a charset for all types', WITH_MJS, 'charset utf-8; charset_types *;', [153]],
  ['a charset for text', WITH_MJS, 'charset utf-8;', []],
  ['one lifetime for all', WITH_MJS, 'expires 1y;', []],
  ['a lifetime for all but the script', WITH_MJS, 'expires 1y; location ~ \\.js$ { expires -1; }', [155]],
  ['only the script refreshed', WITH_MJS, 'location ~ \\.js$ { add_header Cache-Control no-cache; }', [155]],
  ['a lifetime for wasm alone', WITH_MJS, 'expires -1; location ~ \\.wasm$ { expires 30d; }', [155]],
  [
    'a header that a location drops',
    WITH_MJS,
    'add_header Cache-Control no-cache; location ~ \\.wasm$ { add_header X-Kind wasm; }',
    [155],
  ],
];

/** A module that exports `release`, an i32 constant. */
function wasmOf(release: number) {
  const name = [...Buffer.from('release')];
  return Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 6, 6, 1, 127, 0, 65, release, 11, 7, 11, 1, 7, ...name, 3, 0);
}

const PAGE = `<!DOCTYPE html><script>
  window.loaded = Promise.all([
    import('./main.dart.mjs').then((module) => module.release),
    WebAssembly.instantiateStreaming(fetch('main.dart.wasm')).then(({ instance }) => instance.exports.release.value),
  ]).catch(() => 'refused');
</script>`;

/** The files are dated in the past, as a browser guesses a lifetime from their age. */
function deploy(folder: string, release: number) {
  const script = `export const release = ${release};`;
  const files = {
    'index.html': PAGE,
    'main.dart.js': script,
    'main.dart.mjs': script,
    'main.dart.wasm': wasmOf(release),
  };
  const date = new Date(Date.now() - (10 - release) * 86_400_000);
  for (const [name, content] of Object.entries(files)) {
    fs.writeFileSync(path.join(folder, 'build/web', name), content);
    fs.utimesSync(path.join(folder, 'build/web', name), date, date);
  }
}

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as net.AddressInfo;
  await once(server.close(), 'close');
  return port;
}

function configurationOf(http: string, server: string) {
  const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${kind};`);
  return `daemon off; master_process off; pid nginx.pid; events {}
http {
  access_log off; ${folders.join(' ')}
  default_type application/octet-stream;
  ${http}
  server {
    listen 127.0.0.1:PORT;
    root build/web;
    ${server}
  }
}`;
}

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** Compares the model's headers with nginx's. Returns what Chromium gets on a visit after a second release. */
async function serve(configuration: string) {
  const port = await freePort();
  const root = folderWith({ 'nginx.conf': configuration.replace('PORT', `${port}`), 'build/web/index.html': '' });
  deploy(root, 1);
  const nginx = spawn(process.env.NGINX ?? '/usr/sbin/nginx', ['-p', root, '-c', 'nginx.conf', '-e', 'error.log']);
  const closed = once(nginx, 'close');
  const context = await browser.newContext();
  try {
    const url = `http://127.0.0.1:${port}/`;
    await vi.waitFor(() => fetch(url, { method: 'HEAD' }), { timeout: 10_000 });
    const [{ responses }] = readHosts(new Site({ root, name: 'app' } as Package, new Files()));
    for (const asset of COMPILED_FILES) {
      const { headers } = await fetch(url + asset, { method: 'HEAD' });
      const said = headersNamed(responses[asset], 'cache-control').map(({ value }) => value);
      const type = headers.get('content-type') ?? '';
      // For a script, only the last type counts, and not its charset.
      const essence = asset === 'main.dart.wasm' ? type : type.replace(/^.*, |;.*/g, '');
      expect(essence).toBe(responses[asset]?.type?.value);
      expect(headers.get('cache-control') ?? '').toBe(said.join(', '));
    }
    const page = await context.newPage();
    await page.goto(`${url}?first`);
    if ((await page.evaluate('loaded')) === 'refused') return 'refused';
    const script = `fetch('main.dart.js').then((response) => response.text()).then((text) => Number(/\\d/.exec(text)))`;
    await page.evaluate(script);
    deploy(root, 2);
    await page.goto(`${url}?second`);
    const releases = [...(await page.evaluate<number[]>('loaded')), await page.evaluate(script)];
    return new Set(releases).size === 1 ? 'one release' : 'mixed releases';
  } finally {
    await context.close();
    nginx.kill();
    await closed;
  }
}

/** Puts in the lines that the advice quotes, where it says. */
function mend(configuration: string, { help = '', line, column }: { help?: string; line: number; column: number }) {
  const [, lines] = /`(.*?)`/.exec(help) ?? [];
  if (help.includes('to the server block')) return configuration.replace('root build/web;', `$& ${lines}`);
  const rows = configuration.split('\n');
  const [before, after] = [rows[line - 1].slice(0, column - 1), rows[line - 1].slice(column - 1)];
  const rest = help.includes('just before') ? after : after.replace(/.*?;/, '');
  return rows.with(line - 1, `${before}${lines} ${rest}`).join('\n');
}

test.each(CONFIGURATIONS)('%s', async (_name, http, server, codes) => {
  const configuration = configurationOf(http, server);
  const { findings } = checkFlutterApp({ 'nginx.conf': configuration });
  expect(findings.map(({ code }) => code)).toEqual(codes);
  const outcome = codes.length === 0 ? 'one release' : codes.includes(155) ? 'mixed releases' : 'refused';
  expect(await serve(configuration)).toBe(outcome);
  for (const finding of findings) {
    const mended = mend(configuration, finding);
    expect(checkFlutterApp({ 'nginx.conf': mended }).findings).toEqual([]);
    expect(await serve(mended)).toBe('one release');
  }
});
