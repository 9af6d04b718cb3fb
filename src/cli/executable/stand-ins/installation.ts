import path from 'node:path';

/**
 * Built files resolve to the executable itself. Any other shipped file gets a path
 * below the executable's, which cannot clash with a file on disk.
 */
export function installedPath(...segments: string[]): string {
  return segments[0] === 'dist' ? process.execPath : path.join(process.execPath, ...segments);
}
