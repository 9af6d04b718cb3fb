import type { ReportProblem } from '../findings/schema.ts';
import type { FileChange } from './apply.ts';
import type { Break } from './breaks.ts';
import type { NeedlessPatch } from './needless-patches.ts';
import type { Blocked } from './search/blocked.ts';

export interface VersionChange {
  package: string;
  /** Null for a package that is added, or dropped. */
  from: string | null;
  to: string | null;
}

export interface Edit {
  path: string;
  line: number;
  package: string;
  from: string;
  to: string;
}

/** What `upgrade --json` prints. Paths are from the project's root. */
export interface UpgradeReport {
  schemaVersion: 1;
  /** In dependencies. Both figures are from a check. */
  errors: { before: number; after: number };
  versions: VersionChange[];
  edits: Edit[];
  breaks: Break[];
  blocked: Blocked[];
  /** Left out if there are none. */
  needlessPatches?: NeedlessPatch[];
  /** What kept code from being checked on the new versions. */
  problems: readonly ReportProblem[];
}

export interface Advice {
  report: UpgradeReport;
  root: string;
  /** The members' pubspecs and then the lock, the unchanged ones too. */
  files: FileChange[];
  /** By package. */
  errorsBefore: ReadonlyMap<string, number>;
  errorsAfter: ReadonlyMap<string, number>;
  /** The names in the members' pubspecs. */
  direct: ReadonlySet<string>;
  pubGet: string;
  /** The lock has versions that are not installed yet, as after `--apply`. */
  isLockAhead: boolean;
}
