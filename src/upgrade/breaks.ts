// The lines of the user's own code that compile with today's versions and not with the new ones.
import path from 'node:path';
import type { Session } from '../check/session.ts';
import { addedItems } from '../findings/difference.ts';
import type { SourceFile } from '../program/library.ts';
import { noteProgress } from '../program/progress.ts';
import { Files } from '../project/files.ts';
import { foldersBelow } from '../project/folder-glob.ts';
import { isWithin, relativePath } from '../project/paths.ts';
import { compileErrorsOfFile } from '../semantics/compile-errors/find-errors.ts';
import type { Solution } from './pub/release.ts';
import type { Workspace } from './pub/workspace.ts';
import type { SolutionChecker } from './search/solution-checker.ts';

export interface Break {
  path: string;
  line: number;
  column: number;
  message: string;
}

interface Fault {
  file: SourceFile;
  offset: number;
  kind: string;
  message: string;
}

/** An upgrade breaks tests and tools too, which no web build reaches. */
const CODE_FOLDERS = ['lib', 'bin', 'web', 'test', 'integration_test', 'test_driver', 'tool', 'example'];

function ownDartFiles({ members, pubspecs }: Workspace): string[] {
  const files = new Files();
  return members.flatMap(({ folder: root }) =>
    CODE_FOLDERS.flatMap((name) => foldersBelow(path.join(root, name), files))
      .filter((folder) => pubspecs.nearestRoot(folder) === root && isWithin(root, files.realPath(folder)))
      .flatMap((folder) => files.list(folder).map((name) => path.join(folder, name)))
      .filter((file) => file.endsWith('.dart') && files.kindOf(file) === 'file'),
  );
}

function faultsIn(session: Session, paths: ReadonlySet<string>): Fault[] {
  const { program, world } = session;
  const files = program.libraries.flatMap((library) => library.files).filter((file) => paths.has(file.path));
  const errors = files.flatMap((file, index) => {
    noteProgress('checking your code', index, files.length);
    const found = session.blamingFile(() => compileErrorsOfFile(world, file), file.path);
    return found.map(({ place, kind, message }) => ({
      file,
      offset: file.unit.tokens.starts[place.start],
      kind,
      message,
    }));
  });
  const lost = program.brokenLinks.flatMap(({ from, uri }): Fault[] =>
    from && paths.has(from.file.path)
      ? [{ file: from.file, offset: from.directive.from, kind: 'uri', message: `'${uri}' no longer exists` }]
      : [],
  );
  return [...lost, ...errors];
}

/** A part is checked with its library, and not by itself. */
async function faultsOn(
  checker: SolutionChecker,
  solution: Solution,
  libraries: string[],
  paths: string[],
): Promise<Fault[]> {
  if (libraries.length === 0) return [];
  const trial = await checker.trialOf(solution);
  return faultsIn(trial.withTargets(libraries).load(), new Set(paths));
}

export async function findBreaks(
  checker: SolutionChecker,
  workspace: Workspace,
  before: Solution,
  after: Solution,
): Promise<Break[]> {
  const paths = ownDartFiles(workspace);
  const libraries = paths.filter((file) => !checker.isPart(file));
  const faults = await faultsOn(checker, after, libraries, paths);
  const faulty = faults.map(({ file }) => file);
  const old = await faultsOn(
    checker,
    before,
    faulty.map(({ library }) => library.path),
    faulty.map((file) => file.path),
  );
  const keyOf = ({ file, offset, kind }: Fault): string => `${file.path} ${offset} ${kind}`;
  return addedItems(old, faults, keyOf)
    .map(({ file, offset, message }) => {
      const { line, column } = file.positions.at(offset);
      return { path: relativePath(workspace.project.root, file.path), line, column, message };
    })
    .sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path) || a.line - b.line || a.column - b.column);
}
