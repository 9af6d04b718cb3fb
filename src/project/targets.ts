import path from 'node:path';
import type { Files } from './files.ts';
import { foldersUpTo } from './folder-glob.ts';
import { NothingToCheck, type ProjectOptions, UsageError } from './model.ts';
import { isWithin, relativePath } from './paths.ts';
import type { Pubspecs } from './pubspecs.ts';
import { unreadableFolderProblems } from './unreadable-folders.ts';

/** `root` is the folder of the nearest pubspec. */
export type Target =
  { kind: 'file'; path: string; root: string | undefined } | { kind: 'folder'; path: string; root: string };

export function findTargets(options: ProjectOptions, pubspecs: Pubspecs): Target[] {
  const cwd = pubspecs.documents.files.realPath(path.resolve(options.cwd));
  if (options.targets.length > 0) return options.targets.flatMap((name) => targetsNamed(name, cwd, options, pubspecs));
  const root = pubspecs.nearestRoot(cwd);
  if (root) return [{ kind: 'folder', path: root, root }];
  throw new UsageError(
    `There is no pubspec.yaml in ${cwd} or above it. Run wasmcheck in a Dart or Flutter project, or name its folder or a Dart file.`,
  );
}

function targetsNamed(name: string, cwd: string, options: ProjectOptions, pubspecs: Pubspecs): Target[] {
  const { files } = pubspecs.documents;
  const given = path.resolve(cwd, name);
  const kind = files.kindOf(given);
  if (!kind) throw new UsageError(`${given} does not exist. Name a Dart file or a folder with a pubspec.yaml.`);
  if (kind === 'file') {
    if (!given.endsWith('.dart')) throw new UsageError(`${given} is no Dart file. Name one, or a project's folder.`);
    const folder = canonicalFolder(path.dirname(given), pubspecs);
    return [{ kind: 'file', path: path.join(folder, path.basename(given)), root: pubspecs.nearestRoot(folder) }];
  }
  const folder = files.realPath(given);
  const root = pubspecs.nearestRoot(folder);
  if (root === folder) return [{ kind: 'folder', path: root, root }];
  if (!root) throw new UsageError(`There is no pubspec.yaml in ${folder}. Name a project's folder, or Dart files.`);
  const way = relativePath(cwd, root) || '.';
  const cure = `Name its package, as in \`wasmcheck ${way}\`, or the Dart files to start from.`;
  if (isWithin(path.join(root, 'lib'), folder)) {
    throw new UsageError(
      `${folder} is only a part of a package, and a check follows the imports from that package's entry points. ${cure}`,
    );
  }
  const scripts = scriptsBelow(folder, options, pubspecs);
  if (scripts.length > 0) return scripts.map((file) => ({ kind: 'file', path: file, root }));
  const [unreadable] = unreadableFolderProblems([folder], files);
  if (unreadable) throw new UsageError(unreadable.message);
  throw new NothingToCheck(`${folder} has nothing to check: no Dart file in it has a main. ${cure}`);
}

/** The tests or examples in a folder. A package below it has other dependencies, and is a target of its own. */
function scriptsBelow(start: string, { hasMain, isPart }: ProjectOptions, pubspecs: Pubspecs): string[] {
  const { files } = pubspecs.documents;
  // A file that cannot be read may have a main. As an entry point, it is reported.
  const mayHaveMain = (file: string): boolean => hasMain(file) || 'failure' in files.readBytes(file);
  return foldersUpTo(start, files, (folder) => pubspecs.existsIn(folder))
    .flatMap((folder) => dartFilesIn(folder, files))
    .filter((file) => mayHaveMain(file) && !isPart(file));
}

export function dartFilesIn(folder: string, files: Files): string[] {
  return files
    .list(folder)
    .filter((name) => name.endsWith('.dart') && !name.startsWith('.'))
    .map((name) => path.join(folder, name))
    .filter((file) => files.kindOf(file) !== 'directory');
}

/** Links are resolved, except below a package's `lib`, where `package:` URIs reach the same files through them. */
export function canonicalFolder(folder: string, pubspecs: Pubspecs): string {
  const { files } = pubspecs.documents;
  const root = pubspecs.nearestRoot(folder);
  if (!root || !isWithin(path.join(root, 'lib'), folder)) return files.realPath(folder);
  return path.join(files.realPath(root), path.relative(root, folder));
}
