import type { Finding, Report, ReportProblem } from './schema.ts';

export interface Difference<Item> {
  appeared: Item[];
  went: Item[];
}

/** The items of `after` that are left once each item of `before` has cancelled one with the same key. */
export function addedItems<Item>(
  before: readonly Item[],
  after: readonly Item[],
  keyOf: (item: Item) => unknown,
): Item[] {
  const unmatched = Map.groupBy(before, keyOf);
  return after.filter((item) => unmatched.get(keyOf(item))?.pop() === undefined);
}

function differenceOf<Item extends { line?: number }>(
  before: readonly Item[],
  after: readonly Item[],
  identityOf: (item: Item) => string,
): Difference<Item> {
  // Pairing by line first leaves over, of two equal findings, the one that is really new.
  const placeOf = (item: Item): string => `${item.line} ${identityOf(item)}`;
  const [added, removed] = [addedItems(before, after, placeOf), addedItems(after, before, placeOf)];
  return { appeared: addedItems(removed, added, identityOf), went: addedItems(added, removed, identityOf) };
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
