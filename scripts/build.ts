// Builds dist/. Each file is replaced by a rename and only outdated files are deleted, so a build is safe
// beside a running check.
// `npm run build` imports Binaryen ahead of tsx, which would otherwise spend 14 s on a source map for its 15 MB.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import libraries from '../rules/forbidden-library/libraries.json' with { type: 'json' };
import { librariesSchema } from '../rules/forbidden-library/libraries-schema.ts';
import { KERNEL_NAMES, lowerKernel } from '../src/lowering/kernels.ts';
import { installedPath } from '../src/project/installation.ts';
import { readKernelSource } from '../src/project/installed-files.ts';
import { writeAtomically } from '../src/project/write-atomically.ts';
import { buildBundles } from './build-bundles.ts';
import { buildCodeCache } from './build-code-cache.ts';
import { buildDeclarations } from './build-declarations.ts';

/** A hash of all that decides a check's results. Caches go by it, as an install gives the same files new times. */
function buildId(): string {
  const hash = createHash('sha256');
  const files = fs.globSync(['dist/*.cjs', 'dist/*.wasm', 'src/project/outlines/*.dart'], {
    cwd: installedPath(),
  });
  for (const file of files.sort()) hash.update(fs.readFileSync(installedPath(file)));
  return hash.digest('hex');
}

const scratch: string = fs.mkdtempSync(path.join(os.tmpdir(), 'wasmcheck-build-'));
librariesSchema.parse(libraries);
try {
  for (const name of KERNEL_NAMES)
    writeAtomically(installedPath('dist', `${name}.wasm`), lowerKernel(name, readKernelSource).binary);
  await buildBundles();
  buildDeclarations(path.join(scratch, 'types'));
  buildCodeCache();
  writeAtomically(installedPath('dist', 'build-id'), buildId());
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
