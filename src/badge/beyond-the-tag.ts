// The tag goes by imports alone. This runs the real check on a package that would get it.
import path from 'node:path';
import type { CheckOptions } from '../check/options.ts';
import { runAnalysis } from '../check/run-analysis.ts';
import { isStubOrError } from '../findings/categories.ts';
import { alwaysThrows, byConsequence, isUnused } from '../findings/consequence.ts';
import { failsGate, stopsBuild } from '../findings/gate.ts';
import type { Finding } from '../findings/schema.ts';
import { syntaxProblem } from '../program/problems.ts';
import type { Program } from '../program/program.ts';
import type { Package, Problem, Project } from '../project/model.ts';
import { reportPath } from '../project/paths.ts';
import type { Pubspecs } from '../project/pubspecs.ts';
import { webPluginOf } from '../project/web-plugins.ts';
import type { PackageBadge } from './model.ts';
import type { Roots } from './roots.ts';

export interface Beyond extends Pick<PackageBadge, 'failures' | 'failingLibraries'> {
  /** pub.dev gives no tag to a package in which the analyzer finds an error. */
  ownErrors: Problem[];
}

/** Flutter compiles these into every app that depends on the package. */
function webPluginsWith(owner: Package, { packages }: Project, pubspecs: Pubspecs): string[] {
  const closure = new Set([owner]);
  for (const { root } of closure)
    for (const dependency of pubspecs.dependencies(root).flatMap((name) => packages.get(name) ?? []))
      closure.add(dependency);
  closure.delete(owner);
  return [...closure].flatMap((dependency) => webPluginOf(dependency, pubspecs)?.entryPoint.path ?? []);
}

/** A check parses only the code that a finding can rest on, and the analyzer all of it. */
function syntaxErrorsOf(owner: Package, { files }: Program): Problem[] {
  return files
    .filter(({ library }) => library.package?.root === owner.root)
    .flatMap((file) => {
      if (file.summary.faults.length > 0) return syntaxProblem(file, file.summary.faults);
      file.unit.parseEverything();
      const faults = file.unit.faults.filter(({ isLimit }) => !isLimit);
      return faults.length > 0 ? syntaxProblem(file, faults) : [];
    });
}

function isFailure(finding: Finding): boolean {
  return stopsBuild(finding) || alwaysThrows(finding) || (isStubOrError(finding) && !isUnused(finding));
}

/** `roots` holds no parts. The paths of the findings start from `root`. */
export function beyondTheTag(
  { owner, project, pubspecs }: { owner: Package; project: Project; pubspecs: Pubspecs },
  { judged, others }: Roots,
  options: CheckOptions,
  root: string,
): Beyond {
  const ownErrors = new Map<string, Problem>();
  const findingsOf = (targets: string[], extraEntryPoints: string[] = []): Finding[] => {
    if (targets.length === 0) return [];
    // The overlay keeps these checks out of the project's cache, where a workspace's would crowd out the ordinary one.
    const { report, root: own, program } = runAnalysis({ ...options, targets, extraEntryPoints, overlay: new Map() });
    for (const problem of report.problems) {
      const file = path.resolve(own, problem.path ?? '');
      if (problem.kind === 'missing-file' && project.packageOf(file) === owner)
        ownErrors.set(`${file} ${problem.line}`, { ...problem, path: file });
    }
    for (const problem of syntaxErrorsOf(owner, program())) ownErrors.set(`${problem.path} ${problem.line}`, problem);
    return report.findings.map(({ trace: _trace, calls: _calls, ...finding }) => ({
      ...finding,
      path: reportPath(root, path.resolve(own, finding.path)),
    }));
  };
  const failures = byConsequence(findingsOf(judged, webPluginsWith(owner, project, pubspecs)).filter(isFailure));
  const isKnown = (one: Finding): boolean =>
    failures.some(({ uri, line, code }) => uri === one.uri && line === one.line && code === one.code);
  const elsewhere = findingsOf(others).filter((finding) => failsGate(finding, 'broken') && !isKnown(finding));
  const starts = elsewhere.map(({ via }) => via[0]).filter((uri) => uri.startsWith(`package:${owner.name}/`));
  return { failures, failingLibraries: [...new Set(starts)].sort(), ownErrors: [...ownErrors.values()] };
}
