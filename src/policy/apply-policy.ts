import path from 'node:path';
import type { Analysis } from '../check/run-analysis.ts';
import { conclusionOf, type FailOn } from '../findings/gate.ts';
import { type Identity, identitiesOf, keyOf } from '../findings/identity.ts';
import type { Finding, Report, UnusedSuppression } from '../findings/schema.ts';
import type { Program } from '../program/program.ts';
import { isWithin, relativePath, reportPath } from '../project/paths.ts';
import { type LinesOf, sourceLinesIn } from '../project/source-lines.ts';
import { webImplementationsOf } from '../project/web-plugins.ts';
import { type Baseline, mergeEntries } from './baseline.ts';
import type { Configuration } from './configuration.ts';
import type { Policy } from './load-policy.ts';
import type { Ignore } from './parse-configuration.ts';

/** A finding that is left out of the report, and what took it out. */
export interface Suppression {
  finding: Finding;
  kind: keyof NonNullable<Report['suppressed']>;
  by: string;
}

/** An analysis after the configuration and the baseline are applied. */
export interface JudgedAnalysis extends Analysis {
  suppressions: readonly Suppression[];
  /** The configuration's `fail_on`. */
  failOn: FailOn | undefined;
  /** In a monorepo, the import graph of the member in which this finding was found. */
  program(finding?: Finding): Program;
  /** In a monorepo, the import graph of each member. */
  programs?(): Program[];
}

interface Outcome {
  findings: Finding[];
  suppressions: Suppression[];
  unused: UnusedSuppression[];
}

const MAY_BE_MISREAD = '. The baseline is not UTF-8, so this entry may be misread. Save it as UTF-8.';

/** What was checked, as a baseline records it. */
export function scopeOf({ targets }: Policy, root: string): string[] {
  return [...new Set(targets.map((target) => relativePath(root, target) || '.'))].sort();
}

function matches(
  { code, package: name, matchesFile }: Ignore,
  finding: Finding,
  folder: string,
  root: string,
): boolean {
  if ((code !== undefined && code !== finding.code) || (name !== undefined && name !== finding.package)) return false;
  if (!matchesFile) return true;
  // Where a dependency's files lie differs from one machine to the next.
  const isPortable = finding.origin === 'app' || isWithin(folder, path.resolve(root, finding.path));
  return (
    (isPortable && matchesFile(relativePath(folder, path.resolve(root, finding.path)))) ||
    (finding.uri.startsWith('package:') && matchesFile(finding.uri))
  );
}

/** People name the plugin that they depend on, while its findings are in the package that implements it for the web. */
function cureForUnused(ignore: Ignore, left: readonly Finding[], folder: string, analysis: JudgedAnalysis): string {
  const { package: name } = ignore;
  const others = left.filter(
    (finding) => finding.origin !== 'app' && matches({ ...ignore, package: undefined }, finding, folder, analysis.root),
  );
  if (name !== undefined && others.length > 0) {
    const projects = new Set(others.map((finding) => analysis.program(finding).project));
    const implementations = [...projects].flatMap((one) => webImplementationsOf(name, one)).map((web) => web.name);
    const holders = [...new Set(others.flatMap((finding) => finding.package ?? []))];
    const isBroughtIn = (holder: string): boolean =>
      analysis.report.packages.some((entry) => entry.name === holder && entry.chain.includes(name));
    const web = holders.find((holder) => implementations.includes(holder));
    if (web) return `The web code of ${name} is in ${web}: write "package: ${web}".`;
    const brought = holders.filter(isBroughtIn);
    if (brought.length > 0) return `The findings are in what ${name} brings in: name ${brought.join(', ')} instead.`;
  }
  return 'Remove it, or correct it.';
}

function applyConfiguration(analysis: JudgedAnalysis, configuration: Configuration): Outcome {
  const { report, root } = analysis;
  const { file, folder, severities, ignores } = configuration;
  const used = new Set<Ignore>();
  const suppressions: Suppression[] = [];
  const name = reportPath(root, file);
  const findings = report.findings.flatMap((finding): Finding[] => {
    const matching = ignores.filter((ignore) => matches(ignore, finding, folder, root));
    for (const ignore of matching) used.add(ignore);
    const severity = severities.get(finding.code) ?? finding.severity;
    if (severity !== 'off' && matching.length === 0) return [{ ...finding, severity }];
    const [ignore] = matching;
    const by = ignore ? `${name}:${ignore.line}: ${ignore.reason}` : `${name}, where ${finding.rule} is off`;
    suppressions.push({ finding, kind: 'configuration', by });
    return [];
  });
  const unused = ignores
    .filter((ignore) => !used.has(ignore))
    .map((ignore): UnusedSuppression => {
      const message = `This ignore matches no finding. ${cureForUnused(ignore, findings, folder, analysis)}`;
      return { kind: 'configuration', message, path: name, line: ignore.line };
    });
  return { findings, suppressions, unused };
}

/** The members that have a finding, as a baseline names them. A project that is checked alone is its own member. */
export function membersFrom(baseline: string, { members = ['.'] }: Finding, root: string): string[] {
  return members.map((member) => relativePath(path.dirname(baseline), path.resolve(root, member)) || '.').sort();
}

/** `home` is the folder of the configuration or the baseline, where a run of more or fewer members may have written it. */
function applyBaseline(
  all: readonly Finding[],
  { file, entries, isUtf8 }: Baseline,
  root: string,
  home: string,
  linesOf: LinesOf,
): Outcome {
  const left = [...mergeEntries(entries).values()];
  const byKey = Map.groupBy(left, keyOf);
  const identities = identitiesOf(all, root, linesOf);
  const suppressions: Suppression[] = [];
  const by = `the baseline ${reportPath(root, file)}`;
  const findings = all.filter((finding, index) => {
    const identity = identities[index];
    const fromHome = (): Identity => ({ ...identity, file: relativePath(home, path.resolve(root, finding.path)) });
    const alike = byKey.get(keyOf(identity)) ?? (home === root ? undefined : byKey.get(keyOf(fromHome())));
    const entry = alike?.find(
      ({ count, members }) =>
        count > 0 && (!members || membersFrom(file, finding, root).some((one) => members.includes(one))),
    );
    if (!entry) return true;
    entry.count--;
    suppressions.push({ finding, kind: 'baseline', by });
    return false;
  });
  const unused = left
    .filter(({ count }) => count > 0)
    .map(({ file: where, code, source, count }): UnusedSuppression => {
      const times = count > 1 ? `, ${count} times` : '';
      const doubt = !isUtf8 && /\P{ASCII}/u.test(where + source) ? MAY_BE_MISREAD : '';
      const message = `No longer reported in ${where}${times}: ${source} (${code})${doubt}`;
      return { kind: 'baseline', message, path: reportPath(root, file) };
    });
  return { findings, suppressions, unused };
}

/** The analysis before any policy: only comments have taken findings out. */
export function unjudged(analysis: Analysis): JudgedAnalysis {
  const suppressions = analysis.ignoredByComments.map(
    (finding): Suppression => ({ finding, kind: 'comments', by: 'an ignore comment' }),
  );
  return { ...analysis, suppressions, failOn: undefined };
}

/** The report with these findings, and all that follows from them. */
export function reportWith(
  { suppressed: _suppressed, unusedSuppressions: _unused, ...report }: Report,
  { findings, suppressions, unused }: Outcome,
): Report {
  const suppressed = { comments: 0, configuration: 0, baseline: 0 };
  for (const { kind } of suppressions) suppressed[kind]++;
  const releases = new Set(findings.map((finding) => `${finding.package} ${finding.packageVersion}`));
  return {
    ...report,
    ...conclusionOf(
      findings,
      report.problems,
      suppressions.map(({ finding }) => finding),
    ),
    findings,
    packages: report.packages.filter(({ name, version }) => releases.has(`${name} ${version}`)),
    ...(suppressions.length > 0 && { suppressed }),
    ...(unused.length > 0 && { unusedSuppressions: unused }),
  };
}

/** Takes more findings out of an analysis. `scopeRoot` is the folder that the baseline's targets start from. */
export function applyFurtherPolicy(
  analysis: JudgedAnalysis,
  policy: Policy,
  scopeRoot: string = analysis.root,
): JudgedAnalysis {
  const { report, root } = analysis;
  const { configuration, baseline, targets } = policy;
  const linesOf = sourceLinesIn(root, policy.analysisOptions.overlay);
  const untouched = (findings: Finding[]): Outcome => ({ findings, suppressions: [], unused: [] });
  const configured = configuration ? applyConfiguration(analysis, configuration) : untouched(report.findings);
  const accepted = baseline
    ? applyBaseline(configured.findings, baseline, root, configuration?.folder ?? path.dirname(baseline.file), linesOf)
    : untouched(configured.findings);
  const suppressions = [...analysis.suppressions, ...configured.suppressions, ...accepted.suppressions];
  // Only a check that could have met a finding can tell that it is gone.
  const hasAllPackages = !report.problems.some(({ kind }) => kind === 'missing-package');
  const unused = [
    ...(report.unusedSuppressions ?? []),
    ...(hasAllPackages && configuration && targets.includes(configuration.folder) ? configured.unused : []),
    ...(hasAllPackages && String(baseline?.targets) === String(scopeOf(policy, scopeRoot)) ? accepted.unused : []),
  ];
  return {
    ...analysis,
    suppressions,
    failOn: configuration?.failOn ?? analysis.failOn,
    report: reportWith(report, { findings: accepted.findings, suppressions, unused }),
  };
}

/** Does not mutate the given analysis. */
export function applyPolicy(analysis: Analysis, policy: Policy): JudgedAnalysis {
  return applyFurtherPolicy(unjudged(analysis), policy);
}
