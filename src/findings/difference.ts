import type { Finding, Report, ReportProblem } from './schema.ts';

export interface Difference<Item> {
  appeared: Item[];
  went: Item[];
}

/** The items of `from` that `other` lacks. Of several with one identity, those on a line that both have are matched first. */
function missingFrom<Item extends { line?: number }>(
  from: readonly Item[],
  other: readonly Item[],
  identityOf: (item: Item) => string,
): Item[] {
  let left = from;
  let rivals = other;
  for (const keyOf of [(item: Item): string => `${item.line} ${identityOf(item)}`, identityOf]) {
    const unmatched = new Map<string, Item[]>();
    for (const item of rivals) unmatched.set(keyOf(item), [...(unmatched.get(keyOf(item)) ?? []), item]);
    left = left.filter((item) => !unmatched.get(keyOf(item))?.shift());
    rivals = [...unmatched.values()].flat();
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

/** What only moved, as lines were added above it, is no difference. */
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
