import { Script } from 'node:vm';
import { assetNames, viewAsset } from './assets.ts';

type Loader = (name: string) => unknown;

const loaded: Map<string, unknown> = new Map();

export function scriptAsset(name: string): string {
  return `scripts/${name}.js`;
}

export function codeCacheAsset(name: string): string {
  return `scripts/${name}.cache`;
}

function runScript(name: string): unknown {
  const cachedData = assetNames().includes(codeCacheAsset(name)) ? viewAsset(codeCacheAsset(name)) : undefined;
  const script = new Script(viewAsset(scriptAsset(name)).toString(), { filename: scriptAsset(name), cachedData });
  const module = { exports: {} };
  const run: (into: typeof module, require: Loader) => void = script.runInThisContext();
  run(module, loadScript);
  return module.exports;
}

/** The `require` of the executable's scripts. It finds them and Node's own modules, and never a file on the disk. */
export function loadScript(name: string): unknown {
  const builtIn = process.getBuiltinModule(name);
  if (builtIn) return builtIn;
  if (!loaded.has(name)) loaded.set(name, runScript(name));
  return loaded.get(name);
}
