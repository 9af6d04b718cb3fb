// Finds the projects that a folder stands for, where those resolve their packages separately.

import path from 'node:path';
import { foldersUpTo } from './folder-glob.ts';
import { MELOS_FILE, melosIgnores, melosPackages, readMelos } from './melos.ts';
import { UsageError } from './model.ts';
import { ancestorsOf, childOf, isWithin } from './paths.ts';
import type { Pubspecs } from './pubspecs.ts';
import { withMembers } from './workspace.ts';

/** Where a package keeps what can be built for the web. */
const CODE_FOLDERS: readonly string[] = ['lib', 'web'];

export interface Members {
  /** Each is a target. The folder itself is among them if it has code of its own. */
  folders: string[];
  isMelos: boolean;
}

/** The folder of a pub workspace stands for its members already. */
function withoutCovered(folders: readonly string[], pubspecs: Pubspecs): string[] {
  const covered = new Set(folders.flatMap((folder) => withMembers(folder, pubspecs).slice(1)));
  return [...new Set(folders)].filter((folder) => !covered.has(folder));
}

function ofMelosRoot(root: string, pubspecs: Pubspecs): string[] | undefined {
  const { files, problems } = pubspecs.documents;
  const settings = readMelos(root, pubspecs);
  if (!settings) return undefined;
  const fault = problems.find((problem) => problem.path === settings.file);
  if (fault) throw new UsageError(fault.message);
  // An app at the root is checked even if Melos does not manage it: a gate must not pass code that it never read.
  const hasCode = CODE_FOLDERS.some((name) => files.kindOf(childOf(root, name))) && !melosIgnores(root, settings)(root);
  const isProject = pubspecs.existsIn(root) && (hasCode || withMembers(root, pubspecs).length > 1);
  if (settings.packages.length === 0 && isProject) return undefined;
  if (settings.packages.length === 0)
    throw new UsageError(
      `${root} has nothing to check: ${settings.file} lists no "packages", and there is no pub workspace. List them, or name the folders to check.`,
    );
  const listed = melosPackages(root, settings, pubspecs).filter((folder) => folder !== root);
  if (isProject || listed.length > 0) return [...(isProject ? [root] : []), ...listed];
  throw new UsageError(
    `${root} has nothing to check: the "packages" of ${settings.file} match no package that is not ignored. Correct them, or name the folders to check.`,
  );
}

/** A folder such as `examples`, in a package or a Melos repository, with the outermost packages below it. */
function ofPlainFolder(start: string, pubspecs: Pubspecs): string[] | undefined {
  const { files } = pubspecs.documents;
  const owner = pubspecs.nearestRoot(start);
  const isInProject = owner
    ? !isWithin(path.join(owner, 'lib'), start)
    : ancestorsOf(start).some((folder) => files.kindOf(childOf(folder, MELOS_FILE)));
  if (owner === start || !isInProject) return undefined;
  const packages: string[] = [];
  foldersUpTo(start, files, (folder) => pubspecs.existsIn(folder) && packages.push(files.realPath(folder)) > 0);
  return packages.length > 0 ? [...(owner ? [start] : []), ...packages.sort()] : undefined;
}

/** Undefined if the target is one project, or a part of one. */
export function membersOf(target: string, pubspecs: Pubspecs): Members | undefined {
  if (pubspecs.documents.files.kindOf(target) !== 'directory') return undefined;
  const ofMelos = ofMelosRoot(target, pubspecs);
  const found = ofMelos ?? ofPlainFolder(target, pubspecs);
  const folders = found && withoutCovered(found, pubspecs);
  return folders?.some((folder) => folder !== target) ? { folders, isMelos: ofMelos !== undefined } : undefined;
}
