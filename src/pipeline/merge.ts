// Makes one analysis of several whose paths start from the same folder. What two of them found is listed once.
import { roundMilliseconds } from '../check/stopwatch.ts';
import { rankOf } from '../findings/consequence.ts';
import { type FailOn, failsGate } from '../findings/gate.ts';
import { compareFindings } from '../findings/order.ts';
import type { Finding, Report, Timings } from '../findings/schema.ts';
import { type JudgedAnalysis, reportWith } from '../policy/apply-policy.ts';

const LENIENT_FIRST: readonly FailOn[] = ['never', 'build', 'broken', 'error', 'warning'];

/** A finding, and the analysis that has it. */
interface Sighting {
  finding: Finding;
  part: JudgedAnalysis;
}

/** The message is no part of it, as that can say what one member's callers do. */
function placeOf({ path, line, column, endLine, endColumn, code }: Finding): string {
  return `${code} ${line}:${column} ${endLine}:${endColumn} ${path}`;
}

/** An error first, then the gravest, then the member that is nearest to the code. */
function compareSightings({ finding: a }: Sighting, { finding: b }: Sighting): number {
  const isWarning = ({ severity }: Finding): number => Number(severity === 'warning');
  return isWarning(a) - isWarning(b) || rankOf(a) - rankOf(b) || a.via.length - b.via.length;
}

/** For each place, what the part with the gravest view of it has there, with the members of all. */
function gravestSightings<Item extends Sighting>(sightings: readonly Item[]): Item[] {
  return [...Map.groupBy(sightings, ({ finding }) => placeOf(finding)).values()].flatMap((same) => {
    const [{ part }] = same.toSorted(compareSightings);
    const members = [...new Set(same.flatMap(({ finding }) => finding.members ?? []))];
    return same.filter((one) => one.part === part).map((one) => ({ ...one, finding: { ...one.finding, members } }));
  });
}

function distinct<Item>(items: readonly Item[], keyOf: (item: Item) => string = JSON.stringify): Item[] {
  return [...Map.groupBy(items, (item) => keyOf(item)).values()].map(([first]) => first);
}

function sumOf<Counts extends Record<string, number>>(all: readonly (Counts | undefined)[]): Counts {
  const sum: Record<string, number> = {};
  for (const [name, count] of all.flatMap((counts) => Object.entries(counts ?? {})))
    sum[name] = roundMilliseconds((sum[name] ?? 0) + count);
  return sum as Counts;
}

/** The work of all the checks: a file that two of them reach counts twice. */
function statsOf(all: readonly Report['stats'][]): Report['stats'] {
  return {
    ...sumOf(all.map(({ files, bytes }) => ({ files, bytes }))),
    typeTests: sumOf(all.map(({ typeTests }) => typeTests)),
    flow: sumOf(all.map(({ flow }) => flow)),
    guesses: sumOf(all.map(({ guesses }) => guesses)),
  };
}

function timingsOf(all: readonly Timings[]): Timings {
  const kernels = Map.groupBy(
    all.flatMap((timings) => timings.kernels),
    ({ name }) => name,
  );
  return {
    ...sumOf(all.map(({ totalMs }) => ({ totalMs }))),
    phases: sumOf(all.map(({ phases }) => phases)),
    kernels: [...kernels].map(([name, runs]) => ({ name, ...sumOf(runs.map(({ calls, ms }) => ({ calls, ms }))) })),
    counts: sumOf(all.map(({ counts }) => counts)),
  };
}

/** The level at which the whole fails just if a part fails at its own. */
function failOnOf(parts: readonly JudgedAnalysis[]): FailOn | undefined {
  if (parts.every(({ failOn }) => failOn === parts[0].failOn)) return parts[0].failOn;
  const levelOf = ({ failOn = 'error' }: JudgedAnalysis): FailOn => failOn;
  const failing = parts.filter((part) => part.report.findings.some((finding) => failsGate(finding, levelOf(part))));
  const levels = (failing.length > 0 ? failing : parts).map(levelOf);
  return LENIENT_FIRST.find((level) => levels.includes(level));
}

export function merged(parts: readonly JudgedAnalysis[]): JudgedAnalysis {
  const [first] = parts;
  const reports = parts.map(({ report }) => report);
  const listed = gravestSightings(parts.flatMap((part) => part.report.findings.map((finding) => ({ finding, part }))));
  const listedPlaces = new Set(listed.map(({ finding }) => placeOf(finding)));
  // What one member accepts still counts for another that does not.
  const hidden = gravestSightings(
    parts.flatMap((part) => part.suppressions.map((suppression) => ({ ...suppression, part }))),
  ).filter(({ finding }) => !listedPlaces.has(placeOf(finding)));
  const holders = new Map([...listed, ...hidden].map(({ finding, part }) => [placeOf(finding), part]));

  listed.sort((a, b) => compareFindings(a.finding, b.finding));
  const findings = listed.map(({ finding }) => finding);
  const packages = distinct(listed, ({ finding }) => `${finding.package} ${finding.packageVersion}`).flatMap(
    ({ finding, part }) =>
      part.report.packages.filter(
        ({ name, version }) => name === finding.package && version === finding.packageVersion,
      ),
  );
  const suppressions = hidden.map(({ finding, kind, by }) => ({ finding, kind, by }));
  const unchecked = distinct(reports.flatMap((report) => report.unchecked ?? []));
  const timings = reports.flatMap((report) => report.timings ?? []);
  const { schemaVersion, status, verdict, dart } = first.report;
  const report: Report = {
    schemaVersion,
    status,
    verdict,
    dart,
    members: distinct(reports.flatMap(({ members = [] }) => members)),
    findings,
    packages,
    problems: distinct(reports.flatMap(({ problems }) => problems)),
    ...(unchecked.length > 0 && { unchecked }),
    stats: statsOf(reports.map(({ stats }) => stats)),
    ...(timings.length > 0 && { timings: timingsOf(timings) }),
  };
  const unused = reports.flatMap(({ unusedSuppressions = [] }) => unusedSuppressions);
  return {
    root: first.root,
    report: reportWith(report, { findings, suppressions, unused }),
    suppressions,
    ignoredByComments: suppressions.filter(({ kind }) => kind === 'comments').map(({ finding }) => finding),
    failOn: failOnOf(parts),
    rechecked: parts.every(({ rechecked }) => rechecked) ? parts.flatMap(({ rechecked = [] }) => rechecked) : undefined,
    program: (finding) => ((finding && holders.get(placeOf(finding))) ?? first).program(finding),
    programs: () => parts.flatMap((part) => part.programs?.() ?? part.program()),
  };
}
