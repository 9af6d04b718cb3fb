import { distinct } from '../../src/site/hosts/distinct.ts';
import { extensionOf } from '../../src/site/hosts/host.ts';
import { readHosts } from '../../src/site/hosts/hosts.ts';
import { type TypeFault, typeFaultsOf } from '../../src/site/hosts/type-faults.ts';
import { readPage } from '../../src/site/page/page.ts';
import type { Diagnostic, Rule, SiteContext } from '../rule.ts';

const HOST_REFUSES_WASM: Diagnostic = {
  code: 153,
  name: 'host-refuses-wasm',
  severity: 'error',
  impact: 'runtime',
  help: 'Serve .mjs as text/javascript, and .wasm as application/wasm.',
  docsUrl: 'https://developer.mozilla.org/docs/Web/JavaScript/Guide/Modules#troubleshooting',
};

const HOST_MAY_LACK_TYPE: Diagnostic = {
  ...HOST_REFUSES_WASM,
  code: 154,
  name: 'host-may-lack-type',
  severity: 'warning',
};

function describe(server: string, { asset, value, wanted, isCertain }: TypeFault): string {
  const serves = `${server} ${isCertain ? '' : 'probably '}serves ${asset}`;
  const how = value ? `as ${value}, not ${wanted}` : `without the type ${wanted}`;
  return `${serves} ${how}, so the browser refuses the Wasm build and nothing starts`;
}

function checkSite({ site, report }: SiteContext): void {
  const faults = site.part(readHosts).flatMap((host) =>
    typeFaultsOf(host)
      // CanvasKit is a .wasm file too, so from this host the JavaScript build fails alike.
      .filter(({ asset }) => asset !== 'main.dart.wasm' || !site.part(readPage)?.hostsRendererItself)
      .map((fault) => {
        const lines = host.server.typeLines(extensionOf(fault.asset), fault.wanted);
        return { ...fault, message: describe(host.server.name, fault), help: fault.help ?? `Add ${lines}.` };
      }),
  );
  for (const { isCertain, place, message, help } of distinct(faults))
    report(isCertain ? HOST_REFUSES_WASM : HOST_MAY_LACK_TYPE, place, { message, help });
}

export const servedType: Rule = { diagnostics: [HOST_REFUSES_WASM, HOST_MAY_LACK_TYPE], checkSite };
