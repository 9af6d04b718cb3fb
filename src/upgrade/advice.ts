import type { ReportProblem } from '../findings/schema.ts';
import type { FileChange } from './apply.ts';
import type { Break } from './breaks.ts';
import type { Credit } from './credits.ts';
import type { MajorStep } from './major-steps.ts';
import type { NeedlessPatch } from './needless-patches.ts';
import type { Blocked } from './search/blocked.ts';
import type { ReleaseAdvisory } from './security.ts';
import type { Ties } from './ties.ts';
import type { Warning } from './warnings.ts';
import type { WhatIf } from './what-if.ts';

export interface VersionChange {
  package: string;
  /** Null for a package that is added, or dropped. */
  from: string | null;
  to: string | null;
  /** Where it now comes from, if the lock had it from elsewhere. */
  source?: string;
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
  /** The certain ones among them. */
  failures: { before: number; after: number };
  versions: VersionChange[];
  /** Their changes add up to the difference in `errors`. */
  credits: Credit[];
  majorSteps: MajorStep[];
  edits: Edit[];
  breaks: Break[];
  blocked: Blocked[];
  /** On the releases that it moves to. This and the next two are left out if there are none. */
  advisories?: ReleaseAdvisory[];
  warnings?: Warning[];
  needlessPatches?: NeedlessPatch[];
  /** What kept code from being checked on the new versions. */
  problems: readonly ReportProblem[];
  /** The SDKs that all this is for, if they are not the project's. */
  whatIf?: WhatIf;
}

export interface Advice {
  report: UpgradeReport;
  root: string;
  /** The members' pubspecs and then the lock, the unchanged ones too. */
  files: FileChange[];
  /** By package. */
  errorsAfter: ReadonlyMap<string, number>;
  ties: ReadonlyMap<string, Ties>;
  /** The names in the members' pubspecs. */
  direct: ReadonlySet<string>;
  pubGet: string;
  usesFlutter: boolean;
  /** The lock has versions that are not installed yet, as after `--apply`. */
  isLockAhead: boolean;
}
