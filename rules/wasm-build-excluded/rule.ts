import { type Load, readPage } from '../../src/site/page/page.ts';
import type { Diagnostic, Rule, SiteContext } from '../rule.ts';

const WASM_BUILD_EXCLUDED: Diagnostic = {
  code: 149,
  name: 'wasm-build-excluded',
  severity: 'error',
  impact: 'runtime',
  help: 'Leave the choice of the build to _flutter.loader.load().',
  docsUrl: 'https://docs.flutter.dev/platform-integration/web/initialization',
};

const WORDING: Record<Load['obstacles'][number]['kind'], { message: string; help: string }> = {
  renderer: {
    message: 'Only the JavaScript build renders with canvaskit, so the Wasm build is never loaded',
    help: "Remove renderer: 'canvaskit' from the config. The loader then picks the renderer with the build.",
  },
  'allow list': {
    message: 'wasmAllowList admits no browser, so the Wasm build is never loaded',
    help: 'Remove blink from wasmAllowList, or write wasmAllowList: { blink: true }.',
  },
  'build list': {
    message: 'This list of builds lacks the Wasm build, so it is never loaded',
    help: 'Remove this assignment, and let the line {{flutter_build_config}} list the builds.',
  },
};

function checkSite({ site, report }: SiteContext): void {
  const page = site.part(readPage);
  if (!page || page.mayLoadWasm) return;
  const obstacles = page.loads.flatMap((load) => load.obstacles);
  // Two calls can share one setting.
  const distinct = new Map(obstacles.map((one) => [`${one.place.from} ${one.place.file.path}`, one]));
  for (const { kind, place } of distinct.values()) report(WASM_BUILD_EXCLUDED, place, WORDING[kind]);
}

export const wasmBuildExcluded: Rule = { diagnostics: [WASM_BUILD_EXCLUDED], checkSite };
