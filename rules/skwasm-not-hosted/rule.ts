import path from 'node:path';
import { readPage, settledWasmLoads } from '../../src/site/page/page.ts';
import type { Diagnostic, Rule, SiteContext } from '../rule.ts';

const SKWASM_NOT_HOSTED: Diagnostic = {
  code: 150,
  name: 'skwasm-not-hosted',
  severity: 'error',
  impact: 'runtime',
  help: "Write canvasKitBaseUrl: 'canvaskit/', and deploy the whole of build/web/canvaskit.",
  docsUrl: 'https://docs.flutter.dev/platform-integration/web/initialization',
};

function checkSite({ site, report }: SiteContext): void {
  const page = site.part(readPage);
  for (const { rendererFolder: folder } of page ? settledWasmLoads(page) : []) {
    // The build puts all renderers into canvaskit/, beside what web/ has there.
    if (!folder || folder.path === path.join(site.webFolder, 'canvaskit')) continue;
    const has = (name: string): boolean => site.files.kindOf(path.join(folder.path, name)) === 'file';
    const missing = ['skwasm.js', 'skwasm.wasm'].filter((name) => !has(name));
    // A folder without CanvasKit is filled by a later step.
    if (missing.length > 0 && (has('canvaskit.js') || has('canvaskit.wasm')))
      report(SKWASM_NOT_HOSTED, folder.place, {
        message: `This folder holds CanvasKit but no ${missing.join(' or ')}, so the Wasm build cannot start`,
      });
  }
}

export const skwasmNotHosted: Rule = { diagnostics: [SKWASM_NOT_HOSTED], checkSite };
