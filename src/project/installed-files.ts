import fs from 'node:fs';
import { installedPath } from './installation.ts';

/** Reads a file that ships with wasmcheck. */
export function readInstalled(...segments: string[]): Buffer {
  return fs.readFileSync(installedPath(...segments));
}

export function readInstalledText(...segments: string[]): string {
  return readInstalled(...segments).toString('utf8');
}

/** The text of one of the files in wasm-runtime/kernels, by its name without `.dart`. */
export function readKernelSource(name: string): string {
  return readInstalledText('wasm-runtime', 'kernels', `${name}.dart`);
}

export function listInstalled(...segments: string[]): string[] {
  return fs.readdirSync(installedPath(...segments));
}
