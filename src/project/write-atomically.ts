import fs from 'node:fs';
import path from 'node:path';
import { holdSignals } from './signals.ts';

/** New content that is on disk already, beside the file that it is to replace. */
export interface StagedFile {
  commit(): void;
  discard(): void;
}

function copyAttributes(draft: string, { mode, uid, gid }: fs.Stats): void {
  const made = fs.statSync(draft);
  // Root in a container would otherwise take over the files of a mounted checkout.
  if (made.uid !== uid || made.gid !== gid) {
    try {
      fs.chownSync(draft, uid, gid);
    } catch {
      // Only root may give a file away.
    }
  }
  // The umask takes bits away from a new file.
  if (made.mode !== mode) fs.chmodSync(draft, mode);
}

/** Does all that can fail for lack of space or rights. Missing folders are made, and links are followed. */
export function stageFile(file: string, content: string | Uint8Array): StagedFile {
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  const writeInPlace = (): void => fs.writeFileSync(file, content);
  // A rename would replace a device or a named pipe instead of writing to it.
  if (existing && !existing.isFile()) return { commit: writeInPlace, discard: () => undefined };
  const target = existing ? fs.realpathSync(file) : file;
  const draft = `${target}.${process.pid}.tmp`;
  const discard = (): void => fs.rmSync(draft, { force: true });
  fs.mkdirSync(path.dirname(target), { recursive: true });
  holdSignals();
  try {
    fs.writeFileSync(draft, content, { mode: existing?.mode });
    if (existing) copyAttributes(draft, existing);
  } catch (error) {
    discard();
    throw error;
  }
  const commit = (): void => {
    // A rename would part a file from its hard links. The draft has shown that there is room.
    if (existing && existing.nlink > 1) {
      discard();
      writeInPlace();
    } else fs.renameSync(draft, target);
  };
  return { commit, discard };
}

/** A reader sees the old file or the new one, never a part, unless the file has hard links. */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  const staged = stageFile(file, content);
  try {
    staged.commit();
  } catch (error) {
    staged.discard();
    throw error;
  }
}
