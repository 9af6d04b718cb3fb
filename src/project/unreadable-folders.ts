import type { Files } from './files.ts';
import type { Problem } from './model.ts';
import { isWithin } from './paths.ts';

/** A problem for each folder below `roots` that could not be searched, as it may hold code that was not checked. */
export function unreadableFolderProblems(roots: readonly string[], files: Files): Problem[] {
  return [...files.unreadableFolders]
    .filter(([folder]) => roots.some((root) => isWithin(root, folder)))
    .map(([folder, detail]) => ({
      kind: 'unreadable',
      path: folder,
      message: `Cannot search the folder ${folder} (${detail}). Make it readable.`,
    }));
}
