import type { FileChange } from '../fix/own-files.ts';
import type { PackageSource } from '../project/model.ts';

export interface CopiedFile {
  bytes: Buffer;
  mode: number;
}

/** What keeps a patch from being whole. The path is from the project's root, or absolute outside it. */
export interface Fault {
  path: string;
  line?: number;
  reason: string;
}

export interface Patch {
  name: string;
  version: string | undefined;
  source: PackageSource;
  /** The server, repository or folder, if the lock names it. */
  origin: string | undefined;
  /** Where the copy goes. Absolute. */
  folder: string;
  /** By path within the package, with forward slashes. */
  files: ReadonlyMap<string, CopiedFile>;
  /** What the migration changed. Paths are within the package. */
  changes: FileChange[];
  /** Where the new code does not behave exactly as the old. */
  notes: string[];
  faults: Fault[];
}

export interface PatchPlan {
  root: string;
  patches: Patch[];
  /** The pubspecs that gain the overrides. */
  overrides: FileChange[];
  pubGet: string;
}
