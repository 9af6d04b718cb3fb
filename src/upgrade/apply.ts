import fs from 'node:fs';
import { UsageError } from '../project/model.ts';
import { writeAtomically } from '../project/write-atomically.ts';

export interface FileChange {
  /** Absolute. */
  path: string;
  before: Buffer;
  after: Buffer;
}

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? String(error);
}

function obstacleTo({ path, before, after }: FileChange): string | undefined {
  try {
    if (!fs.readFileSync(path).equals(before)) return 'changed while upgrade ran. Run it again';
    // A rename would replace a read-only file without complaint.
    return before.equals(after) || fs.statSync(path).mode & 0o200 ? undefined : 'is read-only. Make it writable';
  } catch (error) {
    return `cannot be read any more (${codeOf(error)}). Run upgrade again`;
  }
}

function cannotRestore({ path, before }: FileChange): boolean {
  try {
    writeAtomically(path, before);
    return false;
  } catch {
    return true;
  }
}

/** Writes every file or none. The unchanged ones must also be as they were read, since the proof rests on them. */
export function writeAllOrNone(files: readonly FileChange[]): void {
  for (const file of files) {
    const obstacle = obstacleTo(file);
    if (obstacle) throw new UsageError(`Nothing was written: ${file.path} ${obstacle}.`);
  }
  const changes = files.filter(({ before, after }) => !before.equals(after));
  for (const [index, { path, after }] of changes.entries()) {
    try {
      writeAtomically(path, after);
    } catch (error) {
      const stuck = changes.slice(0, index).filter(cannotRestore);
      const state = stuck.length > 0 ? `Restore ${stuck.map((one) => one.path).join(' and ')}` : 'Nothing was changed';
      throw new UsageError(
        `Cannot write ${path} (${codeOf(error)}). ${state}. Make its folder writable, and run upgrade again.`,
      );
    }
  }
}
