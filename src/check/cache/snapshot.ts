// What one check leaves for the next.

import type { Report } from '../../findings/schema.ts';
import type { ExposureFacts } from '../../program/exposure.ts';
import type { Lookup } from '../../program/names.ts';
import type { FileContent } from '../../program/sources.ts';
import { isCurrent, realPathOf, type Stamp } from '../../project/stamps.ts';
import type { LibraryResult } from '../library-result.ts';

export interface Verdict {
  report: Report;
  /** The folder that the report's relative paths start from. */
  root: string;
  /** The number of findings that `// ignore:` comments took out. */
  ignoredByComments: number;
}

/** A question that a result rests on, with the fingerprint of the declarations that answered it. */
export interface Requirement extends Pick<Lookup, 'kind' | 'key'> {
  libraryPath: string;
  answer: number;
}

export interface LibraryRecord {
  result: LibraryResult;
  isSelected: boolean;
  requirements: readonly Requirement[];
}

/** What is needed only after something has changed. */
export interface Details {
  /** The packages, the SDK and the conditions. Results are of no use under others. */
  projectKey: string;
  sdkPaths: readonly string[];
  contents: Map<string, FileContent>;
  /** Absent, as are the records, after a check that met a syntax error or a limit. */
  exposure: ExposureFacts | undefined;
  records: ReadonlyMap<string, LibraryRecord>;
}

export interface Snapshot {
  /** Every path that the verdict depends on. */
  observed: ReadonlyMap<string, Stamp>;
  realPaths: ReadonlyMap<string, string>;
  verdict: Verdict;
  details(): Details;
}

export function changedPaths({ observed, realPaths }: Snapshot): Set<string> {
  const changed = new Set<string>();
  for (const [path, stamp] of observed) if (!isCurrent(path, stamp)) changed.add(path);
  for (const [path, real] of realPaths) if (realPathOf(path) !== real) changed.add(path);
  return changed;
}
