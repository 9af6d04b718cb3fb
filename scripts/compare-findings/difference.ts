import type { Finding } from '../../src/findings/schema.ts';

/** The fields that every release's report has. */
export type Found = Pick<Finding, 'code' | 'rule' | 'severity' | 'message' | 'path' | 'line' | 'column'>;

export interface Difference {
  added: Found[];
  removed: Found[];
}

/** Both builds read the same files, so a place identifies a finding. A reworded message makes no new one. */
function keyOf({ code, severity, path, line, column }: Found): string {
  return JSON.stringify([code, severity, path, line, column]);
}

/** Those of `findings` that `others` lacks. Where several share a place, those with the same message are paired first. */
function without(findings: readonly Found[], others: readonly Found[]): Found[] {
  const unpaired = Map.groupBy(others, keyOf);
  const pair = (finding: Found, fits: (other: Found) => boolean): boolean => {
    const candidates = unpaired.get(keyOf(finding)) ?? [];
    const index = candidates.findIndex(fits);
    if (index >= 0) candidates.splice(index, 1);
    return index >= 0;
  };
  return findings
    .filter((finding) => !pair(finding, ({ message }) => message === finding.message))
    .filter((finding) => !pair(finding, () => true));
}

export function differenceOf(before: readonly Found[], after: readonly Found[]): Difference {
  return { added: without(after, before), removed: without(before, after) };
}

function countsOf({ added, removed }: Difference): string {
  return `${added.length} added, ${removed.length} removed`;
}

/** A heading, then a line for each finding in the order of the files. */
export function projectLines(project: string, difference: Difference): string[] {
  const signed = [
    ...difference.removed.map((finding) => ({ sign: '-', ...finding })),
    ...difference.added.map((finding) => ({ sign: '+', ...finding })),
  ].sort((a, b) => a.path.localeCompare(b.path) || a.line - b.line || a.column - b.column);
  return [
    `${project}: ${countsOf(difference)}`,
    ...signed.map(
      (one) => `  ${one.sign} ${one.path}:${one.line}:${one.column} ${one.severity} ${one.code} ${one.message}`,
    ),
  ];
}

export function totalLines(differences: readonly Difference[]): string[] {
  const added = differences.flatMap((difference) => difference.added);
  const removed = differences.flatMap((difference) => difference.removed);
  const rules = new Map([...removed, ...added].map(({ code, rule }) => [code, rule]));
  const byCode = [...rules]
    .sort(([a], [b]) => a - b)
    .map(([code, rule]) => {
      const hasCode = (finding: Found): boolean => finding.code === code;
      return `  ${code} ${rule}: ${countsOf({ added: added.filter(hasCode), removed: removed.filter(hasCode) })}`;
    });
  return [`Total: ${countsOf({ added, removed })}`, ...byCode];
}
