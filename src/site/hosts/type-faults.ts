// Which of the Wasm build's files a browser would refuse for their type.
import type { Asset, Host, ServedType } from './host.ts';

export interface TypeFault extends ServedType {
  asset: Asset;
  wanted: string;
}

/** The JavaScript types of the MIME Sniffing standard. */
const JAVASCRIPT =
  /^(?:(?:text|application)\/(?:x-)?(?:java|ecma)script|text\/(?:javascript1\.[0-5]|jscript|livescript))\s*(?:;|$)/i;

export function typeFaultsOf({ responses }: Host): TypeFault[] {
  const [module, wasm] = [responses['main.dart.mjs']?.type, responses['main.dart.wasm']?.type];
  const faults: TypeFault[] = [];
  if (module && !JAVASCRIPT.test(module.value?.trim() ?? ''))
    faults.push({ ...module, asset: 'main.dart.mjs', wanted: 'text/javascript' });
  if (wasm && wasm.value?.trim().toLowerCase() !== 'application/wasm')
    faults.push({ ...wasm, asset: 'main.dart.wasm', wanted: 'application/wasm' });
  return faults;
}
