import path from 'node:path';
import type { Analysis } from '../check/run-analysis.ts';
import { statusOf } from '../findings/gate.ts';
import { identitiesOf, keyOf } from '../findings/identity.ts';
import type { Finding, UnusedSuppression } from '../findings/schema.ts';
import { isWithin, relativePath, reportPath } from '../project/paths.ts';
import { sourceLinesIn } from '../project/source-lines.ts';
import { type Baseline, mergeEntries } from './baseline.ts';
import type { Configuration } from './configuration.ts';
import type { Policy } from './load-policy.ts';
import type { Ignore } from './parse-configuration.ts';

interface Outcome {
  findings: Finding[];
  unused: UnusedSuppression[];
}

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

function applyConfiguration(all: readonly Finding[], configuration: Configuration, root: string): Outcome {
  const { file, folder, severities, ignores } = configuration;
  const used = new Set<Ignore>();
  const findings = all.flatMap((finding): Finding[] => {
    const matching = ignores.filter((ignore) => matches(ignore, finding, folder, root));
    for (const ignore of matching) used.add(ignore);
    const severity = severities.get(finding.code) ?? finding.severity;
    return severity === 'off' || matching.length > 0 ? [] : [{ ...finding, severity }];
  });
  const unused = ignores
    .filter((ignore) => !used.has(ignore))
    .map(({ line }): UnusedSuppression => {
      const message = 'This ignore matches no finding. Remove it, or correct it.';
      return { kind: 'configuration', message, path: reportPath(root, file), line };
    });
  return { findings, unused };
}

function applyBaseline(all: readonly Finding[], { file, entries }: Baseline, root: string): Outcome {
  const left = mergeEntries(entries);
  const identities = identitiesOf(all, root, sourceLinesIn(root));
  const findings = all.filter((_, index) => {
    const entry = left.get(keyOf(identities[index]));
    if (!entry || entry.count === 0) return true;
    entry.count--;
    return false;
  });
  const unused = [...left.values()]
    .filter(({ count }) => count > 0)
    .map(({ file: where, code, source, count }): UnusedSuppression => {
      const times = count > 1 ? `, ${count} times` : '';
      const message = `No longer reported in ${where}${times}: ${source} (${code})`;
      return { kind: 'baseline', message, path: reportPath(root, file) };
    });
  return { findings, unused };
}

/** The analysis as the team wants to see it. The one that is given is left as it is. */
export function applyPolicy(analysis: Analysis, policy: Policy): Analysis {
  const { report, root } = analysis;
  const { configuration, baseline, targets } = policy;
  const untouched = (findings: Finding[]): Outcome => ({ findings, unused: [] });
  const configured = configuration
    ? applyConfiguration(report.findings, configuration, root)
    : untouched(report.findings);
  const { findings, unused } = baseline
    ? applyBaseline(configured.findings, baseline, root)
    : untouched(configured.findings);
  const suppressed = {
    comments: analysis.ignoredByComments,
    configuration: report.findings.length - configured.findings.length,
    baseline: configured.findings.length - findings.length,
  };
  // Only a check that could have met a finding can tell that it is gone.
  const hasAllPackages = !report.problems.some(({ kind }) => kind === 'missing-package');
  const unusedSuppressions = [
    ...(hasAllPackages && configuration && targets.includes(configuration.folder) ? configured.unused : []),
    ...(hasAllPackages && baseline && String(baseline.targets) === String(scopeOf(policy, root)) ? unused : []),
  ];
  const names = new Set(findings.map((finding) => finding.package));
  return {
    ...analysis,
    report: {
      ...report,
      status: statusOf(findings, report.problems),
      findings,
      packages: report.packages.filter(({ name }) => names.has(name)),
      ...(Object.values(suppressed).some((count) => count > 0) && { suppressed }),
      ...(unusedSuppressions.length > 0 && { unusedSuppressions }),
    },
  };
}
