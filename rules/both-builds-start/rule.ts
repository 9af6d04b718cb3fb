import { readPage } from '../../src/site/page/page.ts';
import { ALWAYS } from '../../src/site/page/running.ts';
import type { Diagnostic, Rule, SiteContext } from '../rule.ts';

const BOTH_BUILDS_START: Diagnostic = {
  code: 151,
  name: 'both-builds-start',
  severity: 'warning',
  impact: 'runtime',
  help: 'Remove this start, and keep only <script src="flutter_bootstrap.js" async></script> or the call of _flutter.loader.load().',
  docsUrl: 'https://docs.flutter.dev/platform-integration/web/initialization',
};

function checkSite({ site, report }: SiteContext): void {
  const page = site.part(readPage);
  if (!page?.loads.some(({ runs, obstacles }) => runs === ALWAYS && obstacles.length === 0)) return;
  for (const { runs, place } of page.javaScriptStarts)
    if (runs === ALWAYS)
      report(BOTH_BUILDS_START, place, {
        message: 'This starts main.dart.js, and the loader starts the Wasm build too',
      });
}

export const bothBuildsStart: Rule = { diagnostics: [BOTH_BUILDS_START], checkSite };
