import fs from 'node:fs';
import path from 'node:path';

/** The files below a folder whose names match, in a stable order. Hidden folders and links are left out. */
export function filesBelow(folder: string, name: RegExp): string[] {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .flatMap((entry): string[] => {
      const full = path.join(folder, entry.name);
      if (entry.isDirectory()) return entry.name.startsWith('.') ? [] : filesBelow(full, name);
      return entry.isFile() && name.test(entry.name) ? [full] : [];
    })
    .sort();
}
