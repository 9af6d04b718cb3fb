// The headers that give Wasm its render thread.
import { type Header, type Host, headersNamed } from './host.ts';

function pageHeader({ responses }: Host, name: string, values: readonly string[]): Header | undefined {
  const header = headersNamed(responses['index.html'], name).at(-1);
  return values.includes(header?.value?.split(';')[0].trim() ?? '') ? header : undefined;
}

/** The header that cuts the page off from the windows that it opens. */
export function openerPolicyOf(host: Host): Header | undefined {
  return pageHeader(host, 'cross-origin-opener-policy', ['same-origin']);
}

export function isIsolated(host: Host): boolean {
  const embedderPolicy = pageHeader(host, 'cross-origin-embedder-policy', ['require-corp', 'credentialless']);
  return openerPolicyOf(host) !== undefined && embedderPolicy !== undefined;
}
