import type { Finding } from './schema.ts';

const ORIGIN_ORDER: readonly Finding['origin'][] = ['app', 'dependency', 'sdk'];

function compareText(a = '', b = ''): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The order of a report: the app's findings first, then by package, path and position. It ignores the locale. */
export function compareFindings(a: Finding, b: Finding): number {
  return (
    ORIGIN_ORDER.indexOf(a.origin) - ORIGIN_ORDER.indexOf(b.origin) ||
    compareText(a.package, b.package) ||
    compareText(a.path, b.path) ||
    a.line - b.line ||
    a.column - b.column ||
    a.code - b.code ||
    compareText(a.message, b.message)
  );
}
