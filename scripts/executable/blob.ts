// The blob is what Node's binary runs in place of its command line: the main script, and the assets.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import manifest from '../../package.json' with { type: 'json' };
import { INDEX } from '../../src/cli/executable/assets.ts';
import { codeCacheAsset, scriptAsset } from '../../src/cli/executable/load-script.ts';
import { installedPath } from '../../src/project/installation.ts';
import type { Bundle } from './bundles.ts';

/** The scripts that most runs wait for. */
const PRECOMPILED: readonly string[] = ['check', 'configuration'];

export interface BlobParts {
  main: Bundle;
  scripts: ReadonlyMap<string, Bundle>;
  /** The Node of the executables' version that runs on this machine. */
  node: string;
}

/** What the npm package ships besides its code. */
function dataFiles(): string[] {
  const patterns = [...manifest.files.filter((pattern) => pattern.includes('*')), 'dist/*.wasm', 'dist/*-id'];
  const found = patterns.flatMap((pattern) => {
    const { base } = picomatch.scan(pattern);
    const below = fs.readdirSync(installedPath(base), { recursive: true, encoding: 'utf8' });
    const isShipped = picomatch(pattern);
    return below.map((file) => `${base}/${file.replaceAll(path.sep, '/')}`).filter((file) => isShipped(file));
  });
  return ['package.json', ...found.sort()];
}

/** Bytecode fits only the platform that compiled it. */
export function buildBlob({ main, scripts, node }: BlobParts, withBytecode: boolean, scratch: string): Buffer {
  const folder = fs.mkdtempSync(path.join(scratch, 'blob-'));
  const runNode = (...args: string[]): Buffer =>
    execFileSync(node, args, { cwd: folder, stdio: 'pipe', env: { ...process.env, NODE_OPTIONS: '' } });
  const assets = new Map(dataFiles().map((name) => [name, installedPath(name)]));
  fs.mkdirSync(path.join(folder, 'scripts'));
  for (const [name, { text }] of scripts) {
    const [script, cache] = [scriptAsset(name), codeCacheAsset(name)];
    fs.writeFileSync(path.join(folder, script), text);
    assets.set(script, script);
    if (!withBytecode || !PRECOMPILED.includes(name)) continue;
    runNode(path.join(import.meta.dirname, 'save-code-cache.cjs'), script, cache);
    assets.set(cache, cache);
  }
  const configuration = {
    main: 'main.js',
    output: 'blob',
    disableExperimentalSEAWarning: true,
    assets: { ...Object.fromEntries(assets), [INDEX]: INDEX },
  };
  fs.writeFileSync(path.join(folder, INDEX), JSON.stringify([...assets.keys()]));
  fs.writeFileSync(path.join(folder, configuration.main), main.text);
  fs.writeFileSync(path.join(folder, 'sea.json'), JSON.stringify(configuration));
  runNode('--experimental-sea-config', 'sea.json');
  return fs.readFileSync(path.join(folder, configuration.output));
}
