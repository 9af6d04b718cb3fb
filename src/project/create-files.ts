import fs from 'node:fs';
import { UsageError } from './model.ts';
import { holdSignals } from './signals.ts';

/** Makes all of the files, or none. Whatever already has one of the names, even a dead link, is left as it is. */
export function createFiles(files: readonly { file: string; text: string }[]): void {
  const created: string[] = [];
  holdSignals();
  for (const { file, text } of files) {
    try {
      const descriptor = fs.openSync(file, 'wx');
      created.push(file);
      try {
        fs.writeFileSync(descriptor, text);
      } finally {
        fs.closeSync(descriptor);
      }
    } catch (error) {
      for (const ours of created) fs.rmSync(ours, { force: true });
      const { code } = error as NodeJS.ErrnoException;
      throw new UsageError(
        code === 'EEXIST'
          ? `${file} already exists, and nothing was written. Move it away first.`
          : `Cannot create ${file} (${code}), and nothing was written. Make its folder writable.`,
      );
    }
  }
}
