// Writes the copies, their notes and diffs, and the overrides: all of them, or none.
import fs from 'node:fs';
import path from 'node:path';
import type { FileChange } from '../fix/own-files.ts';
import { UsageError } from '../project/model.ts';
import { diffPathOf, notePathOf } from '../project/patched-copies.ts';
import { holdSignals } from '../project/signals.ts';
import { writeAtomically } from '../project/write-atomically.ts';
import { diffOf, noteOf } from './companion-files.ts';
import type { Patch, PatchPlan } from './model.ts';
import { writeFiles } from './read-package.ts';

interface Undo {
  path: string;
  run(): void;
}

function removal(file: string): Undo {
  return { path: file, run: () => fs.rmSync(file, { recursive: true, force: true }) };
}

/** Each name is claimed before it is filled, so a failure removes only what is ours. */
function writeCopy(patch: Patch, undos: Undo[]): void {
  const { folder, files } = patch;
  const parent = fs.mkdirSync(path.dirname(folder), { recursive: true });
  if (parent) undos.push(removal(parent));
  fs.mkdirSync(folder);
  undos.push(removal(folder));
  writeFiles(folder, files);
  for (const [file, bytes] of [
    [notePathOf(folder), noteOf(patch)],
    [diffPathOf(folder), diffOf(patch)],
  ] as const) {
    fs.writeFileSync(file, '', { flag: 'wx' });
    undos.push(removal(file));
    fs.writeFileSync(file, bytes);
  }
}

function writeOverride({ path: file, before, after }: FileChange, undos: Undo[]): void {
  if (!fs.readFileSync(file).equals(before)) throw new UsageError(`${file} changed while patch ran. Run it again.`);
  // A rename would replace a read-only file without complaint.
  if (!(fs.statSync(file).mode & 0o200)) throw new UsageError(`${file} is read-only. Make it writable.`);
  writeAtomically(file, after);
  undos.push({ path: file, run: () => writeAtomically(file, before) });
}

function fails({ run }: Undo): boolean {
  try {
    run();
    return false;
  } catch {
    return true;
  }
}

export function writePatches({ patches, overrides }: PatchPlan): void {
  const undos: Undo[] = [];
  holdSignals();
  try {
    for (const patch of patches) writeCopy(patch, undos);
    for (const change of overrides) writeOverride(change, undos);
  } catch (error) {
    const stuck = undos.toReversed().filter(fails);
    const state =
      stuck.length > 0
        ? `Could not undo the writing of ${stuck.map((one) => one.path).join(', ')}`
        : 'Nothing was written';
    const { code, path: file = 'the patch', message } = error as NodeJS.ErrnoException;
    const cure = code === 'EEXIST' ? 'Move it away first' : 'Make its folder writable, with room to spare';
    throw new UsageError(`${state}. ${code ? `Cannot write ${file} (${code}). ${cure}.` : message}`);
  }
}
