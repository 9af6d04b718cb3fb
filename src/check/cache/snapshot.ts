// The state that a check saves so that the next can be incremental.

import type { Finding, Report } from '../../findings/schema.ts';
import type { ExposureFacts } from '../../program/exposure.ts';
import type { Library } from '../../program/library.ts';
import type { FileContent } from '../../program/sources.ts';
import { isCurrent, realPathOf, type Stamp } from '../../project/stamps.ts';
import type { LibraryResult } from '../library-result.ts';
import type { Requirement } from './requirements.ts';

/** What the rules found, before any configuration or baseline. */
export interface UnfilteredResult {
  report: Report;
  /** The folder that the report's relative paths start from. */
  root: string;
  /** The findings that `// ignore:` comments took out. */
  ignoredByComments: readonly Finding[];
}

/** What was worked out about a library, and what must still hold for it to be reused. */
export interface LibraryRecord<Result = LibraryResult> {
  result: Result;
  requirements: readonly Requirement[];
}

/** A record of this check. Its requirements take time to list, and a trial needs few of them. */
export interface PendingRecord<Result = LibraryResult> {
  library: Library;
  part: string;
  /** It holds work that no cache had. */
  isNew: boolean;
  record(): LibraryRecord<Result>;
}

export type FlowAnswers = Readonly<Record<string, string>>;

/** The part of a snapshot that is decoded only when some file has changed. */
export interface Details {
  /** Identifies the packages, the SDK and the compiler's options. If it differs, no result is reused. */
  projectKey: string;
  sdkPaths: readonly string[];
  contents: Map<string, FileContent>;
  /** Absent, as are the records, after a check that met a syntax error or a limit. */
  exposure: ExposureFacts | undefined;
  records: ReadonlyMap<string, LibraryRecord>;
  /** Each library's answers to the questions of value flow, as JSON. */
  flowRecords: ReadonlyMap<string, LibraryRecord<FlowAnswers>>;
}

export interface Snapshot {
  /** Every path that the result depends on. */
  observed: ReadonlyMap<string, Stamp>;
  realPaths: ReadonlyMap<string, string>;
  unfiltered: UnfilteredResult;
  details(): Details;
}

/** Tells which paths need not be looked at this time. Their stamps are kept, so a later look still sees a change. */
export type Skips = (path: string) => boolean;

export function changedPaths({ observed, realPaths }: Snapshot, skips?: Skips): Set<string> {
  const changed = new Set<string>();
  for (const [path, stamp] of observed) if (!skips?.(path) && !isCurrent(path, stamp)) changed.add(path);
  for (const [path, real] of realPaths) if (!skips?.(path) && realPathOf(path) !== real) changed.add(path);
  return changed;
}
