import { createRequire } from 'node:module';
import v8 from 'node:v8';
import type { Script } from 'node:vm';
import { writeAtomically } from '../src/project/write-atomically.ts';

interface BundleLoader {
  CODE_CACHE: string;
  readBundle(): { label: string; compile(): Script };
}

/** Saves the bytecode of every function, which V8 would otherwise compile in each run, when it is first called. */
export function buildCodeCache(): void {
  const { CODE_CACHE, readBundle }: BundleLoader = createRequire(import.meta.url)('../bin/load-bundle.cjs');
  const { label, compile } = readBundle();
  v8.setFlagsFromString('--no-lazy');
  const script = compile();
  // V8 rejects a cache that was saved under other flags than it runs with, so the default is restored first.
  v8.setFlagsFromString('--lazy');
  writeAtomically(CODE_CACHE, Buffer.concat([Buffer.from(label, 'latin1'), script.createCachedData()]));
}
