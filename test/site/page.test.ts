import { expect, test } from 'vitest';
import { checkFlutterApp } from './examples.ts';

const TAG = '<script src="flutter_bootstrap.js" async></script>';
const LOAD = '_flutter.loader.load';
const ADD = "const s = document.createElement('script');";

const codesIn = (files) => checkFlutterApp(files).findings.map(({ code }) => code);
const inBootstrap = (code) => ({ 'web/flutter_bootstrap.js': `{{flutter_js}}\n{{flutter_build_config}}\n${code}` });

test.each([
  ['<script src="/app/main.dart.js?v=3" defer></script>', [148]],
  [`<script>${ADD} s.src = 'main.' + 'dart.js?v=' + Date.now();</script>`, [148]],
  [`<script>${ADD} s.setAttribute('src', \`\${base}main.dart.js\`);</script>`, [148]],
  [`<script>function add(url) { ${ADD} s.src = url; } add('a.js'); add('main.dart.js');</script>`, [148]],
  [`<script>['a.js', 'main.dart.js'].forEach((url) => { ${ADD} s.src = url; });</script>`, [148]],
  [`<script>document.write('<script src="main.dart.js"><\\/script>');</script>`, [148]],
  ['<body onload="go()"><script>function go() { _flutter.loader.loadEntrypoint(); }</script>', [148]],
  ['<script>const { loader } = window._flutter; loader.loadEntrypoint({ v: {{MY_TOKEN}} });</script>', [148]],
  [`<script>window._flutter = { buildConfig: { builds: [{ compileTarget: 'dart2js' }] } }; ${LOAD}();</script>`, [149]],
  ['<script>window._flutter?.loader?.loadEntrypoint();</script>', [148]],
  [`${TAG}<script src="main.dart.js"></script>`, [151]],
  [`${TAG}<script>function unused() { _flutter.loader.loadEntrypoint(); }</script>`, []],
  [`${TAG}<link rel="preload" href="main.dart.js"><script>log('main.dart.js', 'loadEntrypoint()');</script>`, []],
  [
    `${TAG}<script type="text/plain" src="main.dart.js"></script><template><script src="main.dart.js"></script></template>`,
    [],
  ],
  [`<script>${ADD} s.src = isOld ? 'main.dart.js' : 'flutter_bootstrap.js';</script>`, []],
  [`<script>${ADD} if (isOld) s.src = 'main.dart.js'; else s.src = 'flutter_bootstrap.js';</script>`, []],
  [
    `<script>function add(url) { ${ADD} s.src = url; } if (isOld) add('main.dart.js'); else add('flutter_bootstrap.js');</script>`,
    [],
  ],
  ['<!-- ignore: javascript-start -->\n<script src="main.dart.js"></script>', []],
  ['<script>\n// ignore: javascript-start\n_flutter.loader.loadEntrypoint();</script>', []],
])('the page %s', (page, codes) => {
  expect(codesIn({ 'web/index.html': page })).toEqual(codes);
});

test.each([
  [`const renderer = 'canvas' + 'kit', base = { renderer }; ${LOAD}({ config: { ...base, a: 1 } });`, [149]],
  [`const config = {}; config.renderer = 'canvaskit'; ${LOAD}({ config });`, [149]],
  [`const wasm = false; ${LOAD}({ config: { renderer: wasm ? 'skwasm' : 'canvaskit' } });`, [149]],
  [`window.settings = { renderer: 'canvaskit' }; onload = () => ${LOAD}({ config: settings });`, [149]],
  [`${LOAD}({ config: { wasmAllowList: { blink: false } } });`, [149]],
  [
    `_flutter.buildConfig.builds = _flutter.buildConfig.builds.filter((b) => b.compileTarget !== 'dart2wasm'); ${LOAD}();`,
    [149],
  ],
  [`const c = _flutter.buildConfig; c.builds = c.builds.filter((b) => b.renderer === 'canvaskit'); ${LOAD}();`, [149]],
  [`${LOAD}({ config: { renderer: 'skwasm', wasmAllowList: { gecko: true } } });`, [152]],
  [`function go(config) { ${LOAD}({ config }); } go({ renderer: 'canvaskit' });`, [149]],
  [`function settings() { return { renderer: 'canvaskit' }; } ${LOAD}({ config: settings() });`, [149]],
  [`const { renderer } = { renderer: 'canvaskit' }; ${LOAD}({ config: { renderer } });`, [149]],
  [`function go(renderer) { ${LOAD}({ config: { renderer } }); } if (slow) go('canvaskit'); else go(undefined);`, []],
  [`function pick() { if (fast) return 'skwasm'; return 'canvaskit'; } ${LOAD}({ config: { renderer: pick() } });`, []],
  [`${LOAD}(); _flutter.loader.loadEntrypoint();`, [151]],
  [`${LOAD}().catch(() => _flutter.loader.loadEntrypoint());`, []],
  [`${LOAD}({ config: { renderer: 'skwasm', wasmAllowList: { gecko: true, webkit: true } } });`, []],
  [`${LOAD}({ config: { wasmAllowList: { gecko: false } }, renderer: 'canvaskit' });`, []],
  [`${LOAD}({ config: { renderer: 'canvaskit', ...window.overrides } });`, []],
  [`let renderer = 'canvaskit'; if (fast) renderer = 'skwasm'; ${LOAD}({ config: { renderer } });`, []],
  [`const config = {}; if (slow) { config.renderer = 'canvaskit'; } ${LOAD}({ config });`, []],
  [`const config = { renderer: 'canvaskit' }; if (fast) delete config.renderer; ${LOAD}({ config });`, []],
  [`const r = 'canvaskit'; function go(r) { ${LOAD}({ config: { renderer: r } }); } go(pick());`, []],
  [`if (slow) ${LOAD}({ config: { renderer: 'canvaskit' } }); else ${LOAD}({ config: { renderer: 'skwasm' } });`, []],
  [`if (slow) _flutter.buildConfig.builds = [{ compileTarget: 'dart2js' }]; ${LOAD}();`, []],
  [`_flutter.buildConfig = { builds: [{ compileTarget: 'dart2wasm' }, { compileTarget: 'dart2js' }] }; ${LOAD}();`, []],
  [`var a = { ...b }, b = { ...a }, c = c + c; ${LOAD}({ config: { ...a, canvasKitBaseUrl: c } });`, []],
])('the bootstrap %s', (code, codes) => {
  expect(codesIn(inBootstrap(code))).toEqual(codes);
});

test('scripts are followed through a token and a cycle, and a finding lies in its own file', () => {
  const { findings } = checkFlutterApp({
    'web/index.html': '<script>{{flutter_bootstrap_js}}</script>',
    'web/flutter_bootstrap.js': "import('./js/a.js');",
    'web/js/a.js': "import './b.js';",
    'web/js/b.js': "import './a.js';\n  _flutter.loader.loadEntrypoint();",
  });
  expect(findings).toMatchObject([{ code: 148, path: 'web/js/b.js', line: 2, column: 3, certain: true }]);
});

test.each([`${LOAD}({`, `${LOAD}(${'['.repeat(100_000)}`])(
  'a bootstrap that does not parse is unchecked (%#)',
  (code) => {
    const report = checkFlutterApp({
      ...inBootstrap(code),
      'web/index.html': `${TAG}<script src="main.dart.js"></script>`,
    });
    expect(report).toMatchObject({
      findings: [],
      status: 'compatible',
      unchecked: [{ path: 'web/flutter_bootstrap.js' }],
    });
  },
);

test('deep markup and long chains are read', () => {
  const page = `${'<span>'.repeat(20_000)}<script>a${'.b()'.repeat(3000)}; _flutter.loader.loadEntrypoint();</script>`;
  expect(codesIn({ 'web/index.html': page })).toEqual([148]);
});
