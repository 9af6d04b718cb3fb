import type { Files } from './files.ts';
import { ancestorsOf, childOf } from './paths.ts';

/** The root of the git checkout that holds a folder. */
export function repositoryAround(folder: string, files: Files): string | undefined {
  return ancestorsOf(folder).find((above) => files.kindOf(childOf(above, '.git')));
}
