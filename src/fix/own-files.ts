// Which files `fix` may change, and how they are read and written.
import fs from 'node:fs';
import type { Refusal } from '../../rules/fix.ts';
import { Files } from '../project/files.ts';
import { type Project, UsageError } from '../project/model.ts';
import { isWithin } from '../project/paths.ts';
import { isInPubCache } from '../project/pub-cache.ts';
import { type StagedFile, stageFile } from '../project/write-atomically.ts';
import { decode, encodeLike } from './encoding.ts';

export interface FileChange {
  /** Absolute. */
  path: string;
  /** Both as on disk, in the file's own encoding. */
  before: Buffer;
  after: Buffer;
}

const GENERATED = /\.(g|freezed|mocks)\.dart$/;

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? String(error);
}

function refusePlace(project: Project, path: string): Refusal | undefined {
  const files = new Files();
  const real = files.realPath(path);
  if (isInPubCache(real, files))
    return { reason: 'The file is in the pub cache. Run fix on a checkout of the package.' };
  const isOwn = (project.packageOf(path)?.origin ?? 'app') === 'app' && isWithin(files.realPath(project.root), real);
  if (!isOwn) return { reason: 'The file lies outside the target. Run fix in its own package.' };
  return GENERATED.test(path) ? { reason: 'The file is generated. Change what generates it.' } : undefined;
}

export function readOwnFile(project: Project, path: string, unsavedText?: string): Buffer | Refusal {
  const refusal = refusePlace(project, path);
  if (refusal) return refusal;
  if (unsavedText !== undefined) return Buffer.from(unsavedText);
  try {
    const stored = fs.readFileSync(path);
    if (encodeLike(stored, decode(stored)).equals(stored)) return stored;
    return { reason: 'The file is not valid UTF-16, so saving it would lose bytes. Save it as UTF-8.' };
  } catch (error) {
    return { reason: `The file cannot be read (${codeOf(error)}).` };
  }
}

function obstacleTo({ path, before }: FileChange): string | undefined {
  try {
    if (!fs.readFileSync(path).equals(before)) return 'it changed while fix ran. Run fix again';
    // A rename would replace a read-only file without complaint.
    return fs.statSync(path).mode & 0o200 ? undefined : 'it is read-only. Make it writable';
  } catch (error) {
    return `it cannot be read any more (${codeOf(error)}). Run fix again`;
  }
}

function stageAll(changes: readonly FileChange[]): StagedFile[] {
  const staged: StagedFile[] = [];
  for (const { path, after } of changes) {
    try {
      staged.push(stageFile(path, after));
    } catch (error) {
      for (const one of staged) one.discard();
      throw new UsageError(
        `Nothing was written. Cannot write ${path} (${codeOf(error)}). Make its folder writable, or free some space, and run fix again.`,
      );
    }
  }
  return staged;
}

/** All or nothing: half a migration does not compile, and a second run could not finish it. */
export function writeChanges(changes: readonly FileChange[]): void {
  for (const change of changes) {
    const obstacle = obstacleTo(change);
    if (obstacle) throw new UsageError(`Nothing was written. Cannot fix ${change.path}: ${obstacle}.`);
  }
  const staged = stageAll(changes);
  for (const [index, file] of staged.entries()) {
    try {
      file.commit();
    } catch (error) {
      for (const one of staged.slice(index)) one.discard();
      for (const { path, before } of changes.slice(0, index)) stageFile(path, before).commit();
      throw new UsageError(
        `Cannot replace ${changes[index].path} (${codeOf(error)}), so the other files were put back. Close what holds it, and run fix again.`,
      );
    }
  }
}
