import path from 'node:path';
import type { Files } from './files.ts';

const NATIVE_FOLDERS: readonly string[] = ['android', 'ios', 'macos', 'linux', 'windows', 'fuchsia'];

/** Whether one of these packages is built for the web, and none for another platform. */
export function isWebOnly(roots: readonly string[], files: Files): boolean {
  const has = (root: string, folder: string): boolean => files.kindOf(path.join(root, folder)) === 'directory';
  return (
    roots.some((root) => has(root, 'web')) && !roots.some((root) => NATIVE_FOLDERS.some((folder) => has(root, folder)))
  );
}
