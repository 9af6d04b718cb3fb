import path from 'node:path';

const HERE: string = import.meta.dirname;
/** The root of the wasmcheck package. This code runs from a bundle in `dist`, or from its source in `src/project`. */
const ROOT: string = path.resolve(HERE, path.basename(HERE) === 'dist' ? '..' : '../..');

export function installedPath(...segments: string[]): string {
  return path.join(ROOT, ...segments);
}
