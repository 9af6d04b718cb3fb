import fs from 'node:fs';
import { UsageError } from '../project/model.ts';
import { signalsReleased } from '../project/signals.ts';
import { writeAtomically } from '../project/write-atomically.ts';
import { descriptorNamedBy } from './named-descriptor.ts';
import { print } from './streams.ts';

/** An open descriptor is written to where it stands: replacing its file would lose the rest of a log. */
async function writeToPath(file: string, text: string): Promise<void> {
  const descriptor = descriptorNamedBy(file);
  if (descriptor === 1 || descriptor === 2) await print(descriptor === 1 ? 'stdout' : 'stderr', text);
  else if (descriptor !== undefined && fs.fstatSync(descriptor).isFile()) fs.writeFileSync(descriptor, text);
  else writeAtomically(file, text);
}

/** Writes to the file that `flag` named, or else to stdout. */
export async function writeOutput(text: string, file: string | undefined, flag = '--output'): Promise<void> {
  // The file may be a named pipe, which waits for its reader.
  await signalsReleased();
  try {
    if (file === undefined) await print('stdout', text);
    else await writeToPath(file, text);
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code ?? String(error);
    throw new UsageError(`Cannot write to ${file ?? 'stdout'} (${cause}). Name a writable file with ${flag}.`);
  }
}
