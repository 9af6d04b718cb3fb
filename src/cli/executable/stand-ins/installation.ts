import path from 'node:path';

/**
 * What is built is the executable itself, whose stamp thus tells a cache's version. Any other shipped file is named as
 * if the executable were its folder, which no file on the disk can be.
 */
export function installedPath(...segments: string[]): string {
  return segments[0] === 'dist' ? process.execPath : path.join(process.execPath, ...segments);
}
