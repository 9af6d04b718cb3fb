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
  const options = ['--ignoreConfig', '--module', 'nodenext', '--target', 'esnext', '--allowImportingTsExtensions'];
  const emit = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--rootDir', '.', '--outDir', scratch];
  tsc(...options, ...emit, '--types', 'node', 'src/index.ts');
  const reached = tsc(...options, '--noEmit', '--listFilesOnly', path.join(scratch, 'src', 'index.d.ts'));
  const needed = reached
    .trim()
    .split(/\r?\n/)
    .map((file) => path.resolve(installedPath(), file))
    .filter((file) => isWithin(scratch, file))
    .map((file) => path.relative(scratch, file));
  const types = installedPath('dist', 'types');
  for (const file of needed) writeAtomically(path.join(types, file), fs.readFileSync(path.join(scratch, file)));
  // An earlier build's declarations of files that have since moved would be packed too.
  for (const file of fs.readdirSync(types, { recursive: true, encoding: 'utf8' })) {
    if (file.endsWith('.d.ts') && !needed.includes(file)) fs.rmSync(path.join(types, file), { force: true });
  }
}
