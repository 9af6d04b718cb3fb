// The tag goes by imports alone. This runs the real check on a package that would get it.
import path from 'node:path';
import type { CheckOptions } from '../check/options.ts';
import { runAnalysis } from '../check/run-analysis.ts';
import { isStubOrError } from '../findings/categories.ts';
import { alwaysThrows, byConsequence, isUnused } from '../findings/consequence.ts';
import { failsGate, stopsBuild } from '../findings/gate.ts';
import type { Finding } from '../findings/schema.ts';
import type { Package, Problem, Project } from '../project/model.ts';
import { reportPath } from '../project/paths.ts';
import type { Pubspecs } from '../project/pubspecs.ts';
import { webPluginOf } from '../project/web-plugins.ts';
import type { PackageBadge } from './model.ts';
import type { Roots } from './roots.ts';

export interface Beyond extends Pick<PackageBadge, 'failures' | 'failingLibraries'> {
  /** pub.dev gives no tag to a package in which the analyzer finds an error. */
  syntaxErrors: Problem[];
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
  const syntaxErrors = new Map<string, Problem>();
  const findingsOf = (targets: string[], extraEntryPoints: string[] = []): Finding[] => {
    if (targets.length === 0) return [];
    // The overlay keeps these checks out of the project's cache, where a workspace's would crowd out the ordinary one.
    const { report, root: own } = runAnalysis({ ...options, targets, extraEntryPoints, overlay: new Map() });
    for (const problem of report.problems) {
      const file = path.resolve(own, problem.path ?? '');
      if (problem.kind === 'syntax' && project.packageOf(file) === owner)
        syntaxErrors.set(file, { ...problem, path: file });
    }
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
  return { failures, failingLibraries: [...new Set(starts)].sort(), syntaxErrors: [...syntaxErrors.values()] };
}
