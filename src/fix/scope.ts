import type { RawFinding } from '../check/library-result.ts';

type Place = Pick<RawFinding, 'code' | 'line' | 'column'>;

/** Limits a fix to one file, or to one finding in it. Other files still get the edits that those need. */
export interface FixScope {
  /** Absolute. */
  path: string;
  finding?: Place;
}

export function isInScope(scope: FixScope | undefined, place: Place & { path: string }): boolean {
  if (!scope) return true;
  const { code, line, column } = scope.finding ?? place;
  return place.path === scope.path && place.code === code && place.line === line && place.column === column;
}

/** Only the first finding at the scope's place counts: its fix can move another one there. */
export function narrowedTo(
  scope: FixScope | undefined,
  isWanted: (finding: RawFinding) => boolean,
): (finding: RawFinding) => boolean {
  let first: RawFinding | undefined;
  return (finding) => {
    if (!scope?.finding || finding.path !== scope.path) return isWanted(finding);
    if (isInScope(scope, finding)) first ??= finding;
    return finding === first;
  };
}
