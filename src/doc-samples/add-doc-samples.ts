import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { analyze } from '../check/analyze.ts';
import { packagesOf } from '../check/assemble-report.ts';
import { Kernels } from '../check/kernels.ts';
import { type Analysis, analysisOf } from '../check/run-analysis.ts';
import { type AnalysisOptions, Session } from '../check/session.ts';
import { roundMilliseconds } from '../check/stopwatch.ts';
import { inCategory } from '../findings/categories.ts';
import { conclusionOf } from '../findings/gate.ts';
import { compareFindings } from '../findings/order.ts';
import type { Finding, Report, Timings } from '../findings/schema.ts';
import { Files } from '../project/files.ts';
import type { Project } from '../project/model.ts';
import { reportPath } from '../project/paths.ts';
import type { Stamp } from '../project/stamps.ts';
import { Arena } from '../syntax/arena.ts';
import { findSamples, importOf, type Sample } from './find-samples.ts';
import { SampleLibrary } from './sample-library.ts';
import { splitTiming } from './split-map.ts';

/** Nothing if the finding is about the wrapping, and not about what the author wrote. */
function inOriginalFile(finding: Finding, library: SampleLibrary, project: Project): Finding[] {
  // A sample may use names that it never declares, so an unknown type is expected.
  if (inCategory(finding, 'unresolved-type')) return [];
  const isAboutVersion = inCategory(finding, 'old-language-version');
  if (isAboutVersion && !library.choosesVersion) return [];
  const start = library.originOf(finding, 'start');
  if (!start) return [];
  const end = library.originOf({ line: finding.endLine, column: finding.endColumn }, 'end') ?? start;
  const { path: file, via } = library.sample.home;
  const place = { uri: via[via.length - 1], path: reportPath(project.root, file), via };
  const message = `${finding.message}, in a code sample`;
  // The steps of a trace lie in the sample's library, which is in no file.
  const { trace: _trace, ...untraced } = finding;
  return [{ ...untraced, ...place, ...start, endLine: end.line, endColumn: end.column, message }];
}

/** The samples become the libraries of a second program, none of which is on disk. */
function checkSamples(
  samples: readonly Sample[],
  project: Project,
  options: AnalysisOptions,
  observed: Map<string, Stamp>,
): Finding[] {
  const { scanner } = new Kernels();
  const arena = new Arena();
  const libraries = new Map(
    samples.map((sample, index): [string, SampleLibrary] => [
      path.join(sample.home.folder, `.doc-sample-${index}.dart`),
      new SampleLibrary(sample, sample.home.owner?.languageVersion ?? project.dartVersion, scanner, arena),
    ]),
  );
  const entryPoints = new Map<string, string>();
  const overlay = new Map(options.overlay);
  for (const [file, { text, sample }] of libraries) {
    const entryPoint = path.join(sample.home.owner?.root ?? sample.home.folder, '.doc-samples.dart');
    entryPoints.set(entryPoint, (entryPoints.get(entryPoint) ?? '') + importOf(pathToFileURL(file).href));
    overlay.set(file, text);
  }
  const session = new Session({
    ...options,
    targets: [...entryPoints.keys()],
    overlay: new Map([...overlay, ...entryPoints]),
  });
  const { report, root } = analysisOf(session, analyze(session));
  for (const [file, stamp] of session.files.observed) observed.getOrInsert(file, stamp);
  return report.findings.flatMap((finding) => {
    const library = libraries.get(path.resolve(root, finding.path));
    return library ? inOriginalFile(finding, library, project) : [];
  });
}

function withFindings(report: Report, added: readonly Finding[], project: Project): Report {
  const findings = [...report.findings, ...added].sort(compareFindings);
  return { ...report, ...conclusionOf(findings, report.problems), findings, packages: packagesOf(project, findings) };
}

function withPhase({ totalMs, phases, kernels, counts }: Timings, ms: number): Timings {
  const split = splitTiming();
  return {
    totalMs: roundMilliseconds(totalMs + ms),
    phases: { ...phases, samples: roundMilliseconds(ms) },
    kernels: split.calls > 0 ? [...kernels, { ...split, ms: roundMilliseconds(split.ms) }] : kernels,
    counts,
  };
}

/** Adds the findings of the Dart fences in the app's doc comments and READMEs. `observed` gets the paths that they depend on. */
export function addDocSamples(
  analysis: Analysis,
  options: AnalysisOptions,
  observed: Map<string, Stamp> = new Map(),
): Analysis {
  const started = performance.now();
  const program = analysis.program();
  const { project } = program;
  const files = new Files(options.overlay);
  const { samples, problems } = findSamples(program, files);
  for (const [file, stamp] of files.observed) observed.set(file, stamp);
  const findings = samples.length > 0 ? checkSamples(samples, project, options, observed) : [];
  const placed = problems.map((problem) => ({
    ...problem,
    path: problem.path && reportPath(project.root, problem.path),
  }));
  const report = withFindings(
    { ...analysis.report, problems: [...analysis.report.problems, ...placed] },
    findings,
    project,
  );
  if (report.timings) report.timings = withPhase(report.timings, performance.now() - started);
  return { ...analysis, report };
}
