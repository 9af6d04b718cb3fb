import { expect, test } from 'vitest';
import { flutterAppWith } from '../site/examples.ts';
import { fixApp } from './harness.ts';

const TAG = '<script src="flutter_bootstrap.js" async></script>';
const OLD_TAG = '<script src="main.dart.js"></script>';
const HEAD = '<script>let serviceWorkerVersion = null;</script>\n<script defer src="flutter.js"></script>\n';
const WORKER = 'serviceWorker: { serviceWorkerVersion }';

async function fixPage(page: string, files = {}, unsafe = true) {
  const result = await fixApp(flutterAppWith({ 'web/index.html': page, ...files }), { unsafe });
  return { ...result, page: result.read('web/index.html') };
}

test.each([
  `<script>navigator.serviceWorker.register('flutter_service_worker.js');</script>\n${OLD_TAG}`,
  OLD_TAG,
  `<script>let scriptLoaded; function loadMainDartJs() { scriptLoaded = true; const e = document.createElement('script'); e.src = 'main.dart.js'; }
  if (!scriptLoaded) loadMainDartJs();</script>`,
  `${HEAD}<script>_flutter.loader.loadEntrypoint({ ${WORKER} }).then((e) => e.initializeEngine()).then((r) => r.runApp());</script>`,
  `${HEAD}<script>_flutter.loader.loadEntrypoint({ async onEntrypointLoaded(e) { (await e.initializeEngine()).runApp(); } });</script>`,
])("a template's start becomes the tag (%#)", async (start) => {
  const around = (middle) => `\ufeff<p>Lädt…</p>\n${middle}\n</body>\n`.replaceAll('\n', '\r\n');
  expect(await fixPage(around(start))).toMatchObject({ page: around(TAG), fixCount: 1, left: [] });
});

test('a splash screen and the configuration stay', async () => {
  const callback =
    "onEntrypointLoaded: (e) => e.initializeEngine({ canvasKitBaseUrl: 'canvaskit/' }).then((r) => r.runApp()).then(hide)";
  const { page, left } = await fixPage(
    `${HEAD}<script>\n_flutter.loader.loadEntrypoint({ ${WORKER}, ${callback} });</script>`,
  );
  expect(left).toEqual([]);
  expect(page).toBe(
    `${HEAD.replace('null', '{{flutter_service_worker_version}}')}<script>\n{{flutter_build_config}}
_flutter.loader.load({ config: { canvasKitBaseUrl: "canvaskit/" }, serviceWorkerSettings: { serviceWorkerVersion }, ${callback} });</script>`,
  );
});

test('a chain of promises still gets the initializer', async () => {
  const { read } = await fixPage(TAG, {
    'web/flutter_bootstrap.js': '{{flutter_js}}\n_flutter.loader.loadEntrypoint().then(go);',
  });
  expect(read('web/flutter_bootstrap.js')).toBe(`{{flutter_js}}\n{{flutter_build_config}}
new Promise((resolveEngine, rejectEngine) => _flutter.loader.load({ onEntrypointLoaded: resolveEngine }).catch(rejectEngine)).then(go);`);
});

test("the team's own loader asks for the bootstrap", async () => {
  const own =
    "<script>consent.then(() => { const e = document.createElement('script'); e.src = 'main.dart.js?v=' + v; });</script>";
  expect((await fixPage(own)).page).toBe(own.replace('main.dart.js', 'flutter_bootstrap.js'));
});

test.each([
  ['<script src="https://cdn.invalid/main.dart.js"></script>', {}, /in place of main/],
  ['<script>_flutter.loader.loadEntrypoint(options);</script>', {}, /its options/],
  [
    OLD_TAG,
    {
      'web/flutter_bootstrap.js':
        "{{flutter_build_config}} _flutter.loader.load({ config: { renderer: 'canvaskit' } });",
    },
    /wasm-build-excluded/,
  ],
])('%s gets a TODO', async (old, files, reason) => {
  const { page, reasons, fixCount } = await fixPage(old, files);
  expect([fixCount, page.replace(/^<!-- TODO\(wasmcheck\): [^{]* -->\n/, 'TODO')]).toEqual([0, `TODO${old}`]);
  expect(reasons).toMatch(reason);
});

test('without --unsafe the page stays', async () => {
  expect(await fixPage(OLD_TAG, {}, false)).toMatchObject({
    page: OLD_TAG,
    reasons: expect.stringContaining('--unsafe'),
  });
});
