import type { Finding, Report, ReportProblem } from '../findings/schema.ts';
import { printable } from './printable.ts';

const NONE_SUPPRESSED = { comments: 0, configuration: 0, baseline: 0 };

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

export interface Verdict {
  tone: 'error' | 'warning' | 'success';
  headline: string;
  tally: string;
}

/** `findings` are those of the report that the reader is shown. */
export function verdictOf(report: Report, findings: readonly Finding[] = report.findings): Verdict {
  const { problems, stats, suppressed: { comments, configuration, baseline } = NONE_SUPPRESSED } = report;
  const hidden = comments + configuration + baseline;
  const parts = [
    tallyOf(findings, problems),
    hidden > 0 && `${hidden} suppressed`,
    `${counted(stats.files, 'file')} checked.`,
  ];
  const tally = parts.filter(Boolean).join('; ');
  if (findings.some(({ severity }) => severity === 'error'))
    return { tone: 'error', headline: 'Not compatible with WebAssembly', tally };
  if (problems.length > 0) return { tone: 'warning', headline: 'The check is incomplete', tally };
  // An error that a team has accepted still breaks its build.
  const doubt = findings.length > 0 ? ', but may behave differently' : '';
  const headline = configuration + baseline > 0 ? 'No new errors' : `Compatible with WebAssembly${doubt}`;
  return { tone: 'success', headline, tally };
}
