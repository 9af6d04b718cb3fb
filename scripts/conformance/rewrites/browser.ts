// Serves the builds on loopback, and collects what a program prints in Chromium.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { chromium } from 'playwright-core';
import { findChromium } from '../../find-chromium.ts';
import { type Build, END } from './compile.ts';

export interface Output {
  text: string;
  isFinished: boolean;
}

export interface Runner {
  outputOf(build: Build, name: string): Promise<Output>;
  close(): Promise<void>;
}

const TIMEOUT_MS = 15_000;
const LOADERS = {
  js: '<script src="main.js"></script>',
  wasm: `<script type="module">
import { compileStreaming } from './main.mjs';
const compiled = await compileStreaming(fetch('main.wasm'));
(await compiled.instantiate({})).invokeMain();
</script>`,
};

/** `/echo` answers with the request's method and body. `/N/` is the page of build N. */
function serve(builds: readonly Build[]): http.Server {
  return http.createServer(async (request, response) => {
    const [, first, file] = (request.url ?? '').split('?')[0].split('/');
    const build: Build | undefined = builds[Number.parseInt(first, 10)];
    const answer = (type: string, body: string | Buffer) => response.setHeader('content-type', type).end(body);
    if (first === 'echo') answer('text/plain', `${request.method} ${await text(request)}`);
    else if (build && file === '') answer('text/html', `<!doctype html><body><main></main>${LOADERS[build.target]}`);
    else if (build && /^main\.(m?js|wasm)$/.test(file))
      answer(
        file === 'main.wasm' ? 'application/wasm' : 'text/javascript',
        fs.readFileSync(path.join(build.folder, file)),
      );
    else response.writeHead(404).end();
  });
}

export async function openBrowser(builds: readonly Build[]): Promise<Runner> {
  const server = serve(builds).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });
  // A tab for each build, as opening one costs more than running a program.
  const place = { geolocation: { latitude: 1.5, longitude: 2.5 }, permissions: ['geolocation'] };
  const tabs = await Promise.all(builds.map(() => browser.newPage(place)));
  for (const tab of tabs)
    await tab.addInitScript('if (window === top) { localStorage.clear(); sessionStorage.clear(); }');
  return {
    async outputOf(build, name) {
      const error = build.rejected.get(name);
      if (error) return { text: error, isFinished: false };
      const index = builds.indexOf(build);
      const tab = tabs[index];
      const lines: string[] = [];
      const { promise: ended, resolve: end } = Promise.withResolvers<boolean>();
      const timer = setTimeout(end, TIMEOUT_MS, false);
      tab.on('console', (message) => {
        if (message.text() === END) end(true);
        else if (message.type() === 'log') lines.push(message.text());
      });
      tab.on('pageerror', ({ message }) => {
        lines.push(`uncaught: ${message.split('\n')[0]}`);
        end(false);
      });
      await tab.goto(`${origin}/${index}/?${name}`, { waitUntil: 'commit' });
      const isFinished = await ended;
      clearTimeout(timer);
      tab.removeAllListeners('console').removeAllListeners('pageerror');
      return { text: lines.join(' | ') + (isFinished ? '' : ' (unfinished)'), isFinished };
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
