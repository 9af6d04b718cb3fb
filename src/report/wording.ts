import { byConsequence, type Consequence, consequenceOf } from '../findings/consequence.ts';
import type { Finding, ReportProblem } from '../findings/schema.ts';
import { printable } from './printable.ts';
import { groupBy } from './text/folding.ts';

const MEMBER_LIMIT = 5;

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

const NOUNS: Record<Consequence, string> = {
  blocker: 'blocker',
  failure: 'certain failure',
  dead: 'dead feature',
  risk: 'risk',
  unused: 'never-called finding',
};

export function nounOf(finding: Finding): string {
  return NOUNS[consequenceOf(finding)];
}

/** A list for each consequence that occurs, the gravest first. */
export function groupedByConsequence(findings: readonly Finding[]): Finding[][] {
  return groupBy(byConsequence(findings), consequenceOf);
}

/** As `2 blockers, 1 risk`, without the counts that are zero. */
export function tallyOf(findings: readonly Finding[], problems: readonly ReportProblem[] = []): string {
  const counts = groupedByConsequence(findings).map((group) => counted(group.length, nounOf(group[0])));
  return [...counts, ...(problems.length > 0 ? [counted(problems.length, 'problem')] : [])].join(', ');
}

/** As `blockers and a risk`. */
export function kindsOf(findings: readonly Finding[]): string {
  const kinds = groupedByConsequence(findings).map(([first, second]) =>
    second ? `${nounOf(first)}s` : `a ${nounOf(first)}`,
  );
  return [kinds.slice(0, -1).join(', '), kinds.at(-1)].filter(Boolean).join(' and ');
}

/** As `3 packages`. */
export function packagesIn(findings: readonly Finding[]): string {
  return counted(new Set(findings.map((finding) => finding.package)).size, 'package');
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

/** In a monorepo, the members that a dependency's findings concern, if there are several. It follows a heading. */
export function membersNote(findings: readonly Finding[]): string {
  const members = [...new Set(findings.flatMap(({ origin, members = [] }) => (origin === 'app' ? [] : members)))];
  return members.length > 1 ? ` in ${listed(members, MEMBER_LIMIT)}` : '';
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
