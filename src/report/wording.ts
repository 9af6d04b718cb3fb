import type { Finding, ReportProblem } from '../findings/schema.ts';
import { printable } from './printable.ts';

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** As `2 errors, 1 warning`, without the counts that are zero. */
export function tallyOf(findings: readonly Finding[], problems: readonly ReportProblem[] = []): string {
  const errors = findings.filter((finding) => finding.severity === 'error').length;
  return Object.entries({ error: errors, warning: findings.length - errors, problem: problems.length })
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => counted(count, noun))
    .join(', ');
}

/** The first `limit` names, and a count of the rest. */
export function listed(names: readonly string[], limit: number): string {
  const rest = names.length - limit;
  return rest > 1 ? `${names.slice(0, limit).join(', ')} and ${rest} more` : names.join(', ');
}

/** The finding's package, with its version. */
export function releaseOf({ package: name = 'Outside any package', packageVersion }: Finding): string {
  return packageVersion ? `${name} ${packageVersion}` : name;
}

/** A dependency's path leads into someone's pub cache, while its URI means the same in its bug tracker. */
export function fileOf({ origin, uri, path }: Finding): string {
  return origin !== 'app' && uri.startsWith('package:') ? uri : path;
}

export function placeOf(finding: Finding): string {
  return `${fileOf(finding)}:${finding.line}:${finding.column}`;
}

export function describeProblem({ path, line, message }: Omit<ReportProblem, 'kind'>): string {
  if (path === undefined) return printable(message);
  return printable(`${path}${line === undefined ? '' : `:${line}`}: ${message}`);
}
