import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { installedPath } from '../src/project/installation.ts';
import { isWithin } from '../src/project/paths.ts';
import { writeAtomically } from '../src/project/write-atomically.ts';

function tsc(...args: string[]): string {
  const compiler = installedPath('node_modules', 'typescript', 'bin', 'tsc');
  return execFileSync(process.execPath, [compiler, ...args], { cwd: installedPath(), encoding: 'utf8' });
}

/** Writes to dist/types the .d.ts files that src/index.ts needs, so that internal types are not shipped. */
export function buildDeclarations(scratch: string): void {
  const options = ['--ignoreConfig', '--module', 'nodenext', '--target', 'es2023', '--allowImportingTsExtensions'];
  const emit = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--rootDir', '.', '--outDir', scratch];
  tsc(...options, ...emit, '--types', 'node', 'src/index.ts');
  const reached = tsc(...options, '--noEmit', '--listFilesOnly', path.join(scratch, 'src', 'index.d.ts'));
  for (const file of reached.trim().split(/\r?\n/)) {
    const absolute = path.resolve(installedPath(), file);
    if (!isWithin(scratch, absolute)) continue;
    writeAtomically(installedPath('dist', 'types', path.relative(scratch, absolute)), fs.readFileSync(absolute));
  }
}
