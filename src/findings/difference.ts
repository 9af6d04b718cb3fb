import type { Finding, Report, ReportProblem } from './schema.ts';

export interface Difference<Item> {
  appeared: Item[];
  went: Item[];
}

/**
 * The items of `from` that have no partner in `other`. Items are paired by line and identity first, then by identity
 * alone, so that of two equal findings the one that is really new is left over.
 */
function missingFrom<Item extends { line?: number }>(
  from: readonly Item[],
  other: readonly Item[],
  identityOf: (item: Item) => string,
): Item[] {
  let left = from;
  let candidates = other;
  for (const keyOf of [(item: Item): string => `${item.line} ${identityOf(item)}`, identityOf]) {
    const unmatched = new Map<string, Item[]>();
    for (const item of candidates) unmatched.set(keyOf(item), [...(unmatched.get(keyOf(item)) ?? []), item]);
    left = left.filter((item) => !unmatched.get(keyOf(item))?.shift());
    candidates = [...unmatched.values()].flat();
  }
  return [...left];
}

function differenceOf<Item extends { line?: number }>(
  before: readonly Item[],
  after: readonly Item[],
  identityOf: (item: Item) => string,
): Difference<Item> {
  return { appeared: missingFrom(after, before, identityOf), went: missingFrom(before, after, identityOf) };
}

/** The findings and problems that appeared or went between two checks. One that only moved to another line is neither. */
export function compareReports(
  before: Report,
  after: Report,
): { findings: Difference<Finding>; problems: Difference<ReportProblem> } {
  return {
    findings: differenceOf(
      before.findings,
      after.findings,
      ({ path, code, severity, message }) => `${path} ${code} ${severity} ${message}`,
    ),
    problems: differenceOf(before.problems, after.problems, ({ path, message }) => `${path} ${message}`),
  };
}
