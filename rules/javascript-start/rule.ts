import { type JavaScriptStart, readPage } from '../../src/site/page/page.ts';
import type { Diagnostic, Rule, SiteContext } from '../rule.ts';

const JAVASCRIPT_START: Diagnostic = {
  code: 148,
  name: 'javascript-start',
  severity: 'error',
  impact: 'runtime',
  help: 'Start the app with <script src="flutter_bootstrap.js" async></script> instead.',
  docsUrl: 'https://docs.flutter.dev/platform-integration/web/initialization',
};

const CAUSES: Record<JavaScriptStart['kind'], string> = {
  tag: 'The page loads main.dart.js itself',
  'added script': 'This code adds main.dart.js to the page',
  loadEntrypoint: 'loadEntrypoint knows only main.dart.js',
};
const IN_BOOTSTRAP =
  'Begin the file with {{flutter_js}} and {{flutter_build_config}}, and start the app with _flutter.loader.load().';
const FOR_OLD_CALL =
  'Replace this code and the tag for flutter.js with <script src="flutter_bootstrap.js" async></script>. To keep a callback, put {{flutter_build_config}} in a script before it and call _flutter.loader.load({ onEntrypointLoaded }).';

function checkSite({ site, report }: SiteContext): void {
  const page = site.part(readPage);
  if (!page || page.mayLoadWasm) return;
  for (const { kind, place } of page.javaScriptStarts) {
    const isInBootstrap = place.file.path.endsWith('flutter_bootstrap.js');
    report(JAVASCRIPT_START, place, {
      message: `${CAUSES[kind]}, so the Wasm build is never loaded`,
      help: isInBootstrap ? IN_BOOTSTRAP : kind === 'loadEntrypoint' ? FOR_OLD_CALL : undefined,
    });
  }
}

export const javaScriptStart: Rule = { diagnostics: [JAVASCRIPT_START], checkSite };
