import { assetNames, viewAsset } from '../assets.ts';

export function readInstalled(...segments: string[]): Buffer {
  return Buffer.from(viewAsset(segments.join('/')));
}

export function readInstalledText(...segments: string[]): string {
  return viewAsset(segments.join('/')).toString();
}

export function readKernelSource(name: string): string {
  return readInstalledText('wasm-runtime', 'kernels', `${name}.dart`);
}

export function listInstalled(...segments: string[]): string[] {
  const folder = `${segments.join('/')}/`;
  const below = assetNames().filter((name) => name.startsWith(folder));
  return [...new Set(below.map((name) => name.slice(folder.length).split('/')[0]))];
}
