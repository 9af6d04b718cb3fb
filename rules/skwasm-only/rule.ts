import { readPage, settledWasmLoads } from '../../src/site/page/page.ts';
import type { Diagnostic, Rule, SiteContext } from '../rule.ts';

const SKWASM_ONLY: Diagnostic = {
  code: 152,
  name: 'skwasm-only',
  severity: 'warning',
  impact: 'runtime',
  help: "Remove renderer: 'skwasm' from the config. The loader then uses skwasm where it can, and CanvasKit elsewhere.",
  docsUrl: 'https://docs.flutter.dev/platform-integration/web/initialization',
};

function checkSite({ site, report }: SiteContext): void {
  const page = site.part(readPage);
  for (const { skwasmOnly } of page ? settledWasmLoads(page) : [])
    if (skwasmOnly)
      report(SKWASM_ONLY, skwasmOnly, {
        message:
          'skwasm rules out the JavaScript build, so nothing starts in a browser that gets no Wasm, such as Firefox or Safari',
      });
}

export const skwasmOnly: Rule = { diagnostics: [SKWASM_ONLY], checkSite };
