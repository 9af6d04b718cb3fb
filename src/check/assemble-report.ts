// From the libraries' results to the report.
import { DIAGNOSTICS } from '../../rules/index.ts';
import { UNRESOLVED_TYPE_TEST } from '../../rules/unresolved-type-test/rule.ts';
import { conclusionOf, stopsBuild } from '../findings/gate.ts';
import { compareFindings } from '../findings/order.ts';
import type { Finding, Report, ReportPackage, TraceStep } from '../findings/schema.ts';
import type { Library, SourceFile } from '../program/library.ts';
import { brokenLinkProblems, syntaxProblem } from '../program/problems.ts';
import type { Program } from '../program/program.ts';
import { type DartVersionSource, isOwnPackage, type Problem, type Project } from '../project/model.ts';
import { reportPath } from '../project/paths.ts';
import { countGuess, GUESSES, type Guess, type GuessCounts } from '../semantics/guesses.ts';
import { formatVersion } from '../syntax/version.ts';
import type { Results } from './analyze.ts';
import type { Consequence } from './consequences.ts';
import type { LibraryResult, RawFinding } from './library-result.ts';

/** With no bound, a report would grow with findings times depth. Real chains have a few dozen files. */
const MAX_VIA_IN_ALL = 2_000_000;
const VIA_ALWAYS_KEPT = 200;

const VERSION_REASONS: Readonly<Record<DartVersionSource, string>> = {
  option: '--dart-version asks for it',
  flutter: "the project's Flutter comes with it",
  'package-config': 'its pub wrote the package config',
  'sdk-option': '--sdk names an SDK of that version',
  fvm: 'the Flutter that fvm links into the project comes with it',
  path: 'it is the dart on the PATH',
  environment: 'DART_SDK names an SDK of that version',
  newest: 'it is the newest that wasmcheck knows, and neither the project nor the PATH tells another',
};

function viaOf(library: Library, file: SourceFile, maxVia: number): string[] {
  const via = file === library.files[0] ? [library.uri] : [file.uri, library.uri];
  for (let link = library.reachedBy; link && via.length < maxVia; link = link.from.reachedBy) via.push(link.from.uri);
  return via.reverse();
}

function placeSteps({ root, packageOf }: Project, steps: readonly TraceStep[]): TraceStep[] {
  return steps.map((step) => ({
    ...step,
    path: reportPath(root, step.path),
    ...(isOwnPackage(packageOf(step.path)) && { own: true }),
  }));
}

function placeFinding(
  project: Project,
  library: Library,
  raw: RawFinding,
  maxVia: number,
  consequence: Consequence = {},
): Finding[] {
  const diagnostic = DIAGNOSTICS.get(raw.code);
  if (!diagnostic) return [];
  const { code, impact, message, help, line, column, endLine, endColumn, types, trace } = raw;
  const file = library.files.find(({ path }) => path === raw.path) ?? library.files[0];
  const owner = library.package;
  const packageVersion = owner && project.versionOf(owner.name);
  const finding: Finding = {
    code,
    rule: diagnostic.name,
    severity: diagnostic.severity === 'error' || consequence.certain ? 'error' : 'warning',
    impact,
    message: consequence.caught ? `${message}; a handler only logs the error, so the feature is dead` : message,
    help,
    docsUrl: diagnostic.docsUrl,
    ...(owner && { package: owner.name }),
    ...(packageVersion && { packageVersion }),
    origin: owner?.origin ?? 'app',
    uri: file.uri,
    path: reportPath(project.root, file.path),
    line,
    column,
    endLine,
    endColumn,
    ...(types && { types }),
    ...(raw.library && { library: raw.library }),
    ...(trace && { trace: placeSteps(project, trace) }),
    ...consequence,
    ...(consequence.calls && { calls: placeSteps(project, consequence.calls) }),
    via: viaOf(library, file, maxVia),
  };
  return [finding];
}

export function packagesOf(project: Project, findings: readonly Finding[]): ReportPackage[] {
  const versions = new Map(
    findings.flatMap((finding) => (finding.package ? [[finding.package, finding.packageVersion]] : [])),
  );
  return [...versions].map(([name, version]) => ({
    name,
    ...(version && { version }),
    chain: project.dependencyChain(name),
  }));
}

function syntaxProblems(files: readonly SourceFile[]): Problem[] {
  return files.flatMap((file) => {
    const { faults } = file.summary;
    // The parser's complaints about an unpaired bracket say less than the scanner's.
    const known = faults.length > 0 ? faults : (file.content.unit?.faults ?? faults);
    return known.length === 0 ? [] : [syntaxProblem(file, known)];
  });
}

/** Missing code, and a library that Wasm lacks, make types unknown. The report names that cause and not each effect. */
function withoutExplainedUnknowns(findings: readonly Finding[], problems: readonly Problem[]): Finding[] {
  const lacksCode = problems.some(({ kind }) => kind !== 'limit');
  const blocked = new Set(findings.filter(stopsBuild).map((finding) => finding.package));
  return findings.filter(
    (finding) => finding.code !== UNRESOLVED_TYPE_TEST.code || !(lacksCode || blocked.has(finding.package)),
  );
}

/** The non-SDK files, each once. */
export function reachedFiles(program: Program): SourceFile[] {
  return [...new Map(program.libraries.flatMap((library) => library.files).map((file) => [file.path, file])).values()];
}

/** The findings that `// ignore:` comments took out. */
export function ignoredFindings({ project }: Program, { ofLibraries, consequences, sites }: Results): Finding[] {
  return ofLibraries
    .flatMap(([library, result]) =>
      result.ignoredByComments.flatMap((raw) => placeFinding(project, library, raw, 0, consequences.get(raw))),
    )
    .concat(sites.ignoredByComments)
    .sort(compareFindings);
}

/** In the order of their list, whatever order the libraries were checked in. */
function sumOfGuesses(counts: readonly GuessCounts[]): Record<string, number> {
  const sum: GuessCounts = {};
  for (const [guess, times] of counts.flatMap((one) => Object.entries(one))) countGuess(sum, guess as Guess, times);
  return Object.fromEntries(
    (Object.keys(GUESSES) as Guess[]).flatMap((guess) => (sum[guess] ? [[guess, sum[guess]]] : [])),
  );
}

export function assembleReport(program: Program, { ofLibraries: results, flow, consequences, sites }: Results): Report {
  const { project } = program;
  const files = reachedFiles(program);
  const sum = (count: (result: LibraryResult) => number): number =>
    results.reduce((total, [, result]) => total + count(result), 0);
  const maxVia = Math.max(VIA_ALWAYS_KEPT, MAX_VIA_IN_ALL / sum((result) => result.findings.length));
  const placed = results
    .flatMap(([library, result]) =>
      result.findings.flatMap((raw) => placeFinding(project, library, raw, maxVia, consequences.get(raw))),
    )
    .concat(sites.findings)
    .sort(compareFindings)
    .filter(
      (finding, index, all) =>
        index === 0 || compareFindings(finding, all[index - 1]) !== 0 || finding.endColumn !== all[index - 1].endColumn,
    );
  const problems = [
    ...project.problems,
    ...brokenLinkProblems(program),
    ...syntaxProblems(files),
    // Several rules can meet the same limit.
    ...new Map(
      [...flow.problems, ...results.flatMap(([, result]) => result.problems)].map((one) => [
        `${one.line} ${one.path}`,
        one,
      ]),
    ).values(),
  ];
  const findings = withoutExplainedUnknowns(placed, problems);
  return {
    schemaVersion: 1,
    ...conclusionOf(findings, problems),
    dart: {
      version: formatVersion(project.dartVersion),
      source: project.dartVersionSource,
      reason: VERSION_REASONS[project.dartVersionSource],
    },
    findings,
    packages: packagesOf(project, findings),
    problems: problems.map((problem) =>
      problem.path ? { ...problem, path: reportPath(project.root, problem.path) } : problem,
    ),
    ...(sites.unchecked.length > 0 && { unchecked: sites.unchecked }),
    stats: {
      files: files.length,
      bytes: files.reduce((total, file) => total + file.summary.size, 0),
      typeTests: {
        total: sum((result) => result.typeTests.total),
        unresolved: sum((result) => result.typeTests.unresolved),
      },
      flow: { members: flow.members, boundsHit: flow.problems.length },
      guesses: sumOfGuesses([flow.guesses, ...results.map(([, result]) => result.guesses)]),
    },
  };
}
