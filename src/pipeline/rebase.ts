// Restates a member's analysis as a part of its monorepo.
import path from 'node:path';
import type { Analysis } from '../check/run-analysis.ts';
import type { Finding, ReportProblem } from '../findings/schema.ts';
import { type Member, type Monorepo, nameOf } from '../policy/monorepo.ts';
import { Program } from '../program/program.ts';
import { lazily } from '../project/lazily.ts';
import type { Project } from '../project/model.ts';
import { indexByRoot } from '../project/package-index.ts';
import { isWithin, reportPath } from '../project/paths.ts';

/** `pub get` alone would not link a member to its siblings. */
const MELOS_CURE: string = '`melos bootstrap` does that for every member.';

export function withPathFrom<Item extends { path?: string }>(item: Item, from: string, to: string): Item {
  return item.path === undefined ? item : { ...item, path: reportPath(to, path.resolve(from, item.path)) };
}

/** The team can edit the other members, whether or not a Git repository shows that they are theirs. */
function projectWithin(project: Project, root: string, memberRoots: readonly string[]): Project {
  const packages = new Map(
    project.packages
      .entries()
      .map(([name, one]) => [name, memberRoots.includes(one.root) ? { ...one, isOwn: true } : one]),
  );
  return { ...project, root, packages, packageOf: indexByRoot(packages.values()) };
}

/** Paths then start from the monorepo's root, and the other members' code is the app's own. */
export function rebased(analysis: Analysis, member: Member, monorepo: Monorepo): Analysis {
  const { root, members } = monorepo;
  const { report } = analysis;
  const name = nameOf(member, monorepo);
  const packageRoots = members.flatMap((one) => one.packageRoots);
  const libFolders = packageRoots.map((one) => path.join(one, 'lib'));
  const move = <Item extends { path?: string }>(item: Item): Item => withPathFrom(item, analysis.root, root);
  const moveFinding = (finding: Finding): Finding => {
    const { trace, calls } = finding;
    const file = path.resolve(analysis.root, finding.path);
    return {
      ...move(finding),
      ...(libFolders.some((folder) => isWithin(folder, file)) && { origin: 'app' }),
      ...(trace && { trace: trace.map(move) }),
      ...(calls && { calls: calls.map(move) }),
      members: [name],
    };
  };
  const withCure = (problem: ReportProblem): ReportProblem =>
    member.isMelos && problem.kind === 'missing-package' && problem.line === undefined
      ? { ...problem, message: `${problem.message} ${MELOS_CURE}` }
      : problem;
  return {
    root,
    rechecked: analysis.rechecked,
    ignoredByComments: analysis.ignoredByComments.map(moveFinding),
    program: lazily(() => {
      const { project, environment, sources } = analysis.program();
      return new Program(projectWithin(project, root, packageRoots), environment, sources);
    }),
    report: {
      ...report,
      members: [{ path: name, dart: report.dart }],
      findings: report.findings.map(moveFinding),
      problems: report.problems.map(withCure).map(move),
      ...(report.unchecked && { unchecked: report.unchecked.map(move) }),
    },
  };
}
