// The plan in words, for every format that shows it. Its texts hold users' text as it is: escape them.

import { failsGate } from '../findings/gate.ts';
import type { Finding, Report } from '../findings/schema.ts';
import { type Cut, planCuts, type Step } from '../plan/cuts.ts';
import { foreignPackageOf } from '../plan/package-graph.ts';
import type { Leak } from '../plan/root-causes.ts';
import type { Link } from '../program/library.ts';
import type { Project } from '../project/model.ts';
import { relativePath } from '../project/paths.ts';
import type { RenderContext } from './formats.ts';
import { groupBy } from './text/folding.ts';
import { listed, tallyOf } from './wording.ts';

/** How many names a sentence lists before it counts the rest. */
const NAME_LIMIT = 3;

/** The steps that clear the errors, and whatever else fails the gate. None if those are all in the app's own code. */
export function planOf({ findings }: Report, { failOn, program }: Pick<RenderContext, 'failOn' | 'program'>): Step[] {
  const blocking = findings.filter((finding) => finding.severity === 'error' || failsGate(finding, failOn));
  return blocking.some(({ origin }) => origin !== 'app') ? planCuts(program(), blocking) : [];
}

/** Follows the command's name wherever a plan points to it. */
export const UPGRADE_HINT: string = "finds the versions that clear your dependencies' errors.";

/** Whether `upgrade` has something to work on. */
export function hasErrorsInDependencies(steps: readonly Step[]): boolean {
  return steps.some(({ findings }) =>
    findings.some(({ origin, severity }) => origin === 'dependency' && severity === 'error'),
  );
}

/** The file and line of a directive: by path in the app, by URI elsewhere. */
export function placeOfLink({ from, directive }: Link, { root }: Project): string {
  const file = foreignPackageOf(from) ? from.uri : relativePath(root, from.path);
  return `${file}:${from.files[0].positions.lineOf(directive.from)}`;
}

export function subjectOf(cut: Cut): string {
  if (cut.kind === 'condition') return foreignPackageOf(cut.leaks[0].link.from)?.name ?? 'your own code';
  return cut.kind === 'own' ? 'your own code' : cut.package.name;
}

function releaseIn(project: Project, name: string): string {
  return [name, project.versionOf(name)].filter(Boolean).join(' ');
}

function conditionAction(leaks: readonly Leak[], project: Project): string {
  const placesOf = (group: readonly Leak[]): string =>
    `condition${group.length > 1 ? 's' : ''} at ${listed(
      group.map(({ link }) => placeOfLink(link, project)),
      NAME_LIMIT,
    )}`;
  const actions = groupBy(leaks, ({ link }) => foreignPackageOf(link.from)).map((group) => {
    const owner = foreignPackageOf(group[0].link.from);
    return owner
      ? `upgrade ${releaseIn(project, owner.name)} past its legacy ${placesOf(group)}`
      : `change the ${placesOf(group)} to dart.library.js_interop`;
  });
  return actions.join(', and ').replace(/^./, (letter) => letter.toUpperCase());
}

/** What to do, in a sentence without its full stop. */
export function actionOf(cut: Cut, project: Project): string {
  if (cut.kind === 'own') return 'Fix your own code';
  if (cut.kind === 'condition') return conditionAction(cut.leaks, project);
  const { name } = cut.package;
  const release = releaseIn(project, name);
  if (cut.kind === 'import') {
    return `Upgrade ${release}, or guard or remove its ${cut.link.directive.kind} at ${placeOfLink(cut.link, project)}`;
  }
  if (cut.kind === 'indirect') {
    const importers = cut.importers.map((importer) => importer.name);
    return `Upgrade ${release}, or what imports it (${listed(importers, NAME_LIMIT)})`;
  }
  if (cut.kind === 'dependency') return `Upgrade or replace ${release}`;
  const [, direct = name] = project.dependencyChain(name);
  return `Upgrade or replace the web plugin ${release}${direct === name ? '' : `, which comes with ${direct}`}`;
}

/** What a step removes, with the packages that hold it if they are not the one that it names. */
export function gainOf({ cut, findings }: Step): string {
  const groups = groupBy(findings, (finding) => finding.package).sort((a, b) => b.length - a.length);
  const isNamed = 'package' in cut && groups.length === 1 && findings[0].package === cut.package.name;
  if (cut.kind === 'own' || isNamed) return tallyOf(findings);
  if (groups.length === 1) return `${tallyOf(findings)} in ${findings[0].package}`;
  const shares = groups.map((group: Finding[]) => `${group.length} in ${group[0].package}`);
  return `${tallyOf(findings)} (${listed(shares, NAME_LIMIT)})`;
}

export function describeStep(step: Step, project: Project): string {
  return `${actionOf(step.cut, project)}: ${gainOf(step)}`;
}
