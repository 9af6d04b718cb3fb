import path from 'node:path';
import { type ProjectOptions, UsageError } from './model.ts';
import { isWithin, relativePath } from './paths.ts';
import type { Pubspecs } from './pubspecs.ts';

/** `root` is the folder of the nearest pubspec. */
export type Target =
  { kind: 'file'; path: string; root: string | undefined } | { kind: 'folder'; path: string; root: string };

export function findTargets(options: ProjectOptions, pubspecs: Pubspecs): Target[] {
  const cwd = pubspecs.documents.files.realPath(path.resolve(options.cwd));
  if (options.targets.length > 0) return options.targets.map((name) => findTarget(name, cwd, pubspecs));
  const root = pubspecs.nearestRoot(cwd);
  if (root) return [{ kind: 'folder', path: root, root }];
  throw new UsageError(
    `There is no pubspec.yaml in ${cwd} or above it. Run wasmcheck in a Dart or Flutter project, or name its folder or a Dart file.`,
  );
}

function findTarget(name: string, cwd: string, pubspecs: Pubspecs): Target {
  const { files } = pubspecs.documents;
  const given = path.resolve(cwd, name);
  const kind = files.kindOf(given);
  if (!kind) throw new UsageError(`${given} does not exist. Name a Dart file or a folder with a pubspec.yaml.`);
  if (kind === 'file') {
    if (!given.endsWith('.dart')) throw new UsageError(`${given} is no Dart file. Name one, or a project's folder.`);
    const folder = canonicalFolder(path.dirname(given), pubspecs);
    return { kind: 'file', path: path.join(folder, path.basename(given)), root: pubspecs.nearestRoot(folder) };
  }
  const folder = files.realPath(given);
  const root = pubspecs.nearestRoot(folder);
  if (root === folder) return { kind: 'folder', path: root, root };
  if (!root) throw new UsageError(`There is no pubspec.yaml in ${folder}. Name a project's folder, or Dart files.`);
  const way = relativePath(cwd, root) || '.';
  throw new UsageError(
    `${folder} is only a part of a package, and a check follows the imports from that package's entry points. Name its package, as in \`wasmcheck ${way}\`, or the Dart files to start from.`,
  );
}

/** Links are resolved, except below a package's `lib`, where `package:` URIs reach the same files through them. */
export function canonicalFolder(folder: string, pubspecs: Pubspecs): string {
  const { files } = pubspecs.documents;
  const root = pubspecs.nearestRoot(folder);
  if (!root || !isWithin(path.join(root, 'lib'), folder)) return files.realPath(folder);
  return path.join(files.realPath(root), path.relative(root, folder));
}
