// A step of the plan in words. The texts hold users' text as it is: escape them.

import type { Cut, Step } from '../plan/cuts.ts';
import { foreignPackageOf } from '../plan/package-graph.ts';
import type { Leak } from '../plan/root-causes.ts';
import type { Link } from '../program/library.ts';
import type { Package, PackageSource, Project } from '../project/model.ts';
import { relativePath } from '../project/paths.ts';
import { isPatchable, wayOutOf } from './patch-advice.ts';
import { groupBy } from './text/folding.ts';
import { counted, kindsOf, listed } from './wording.ts';

/** How many names a sentence lists before it counts the rest. */
const NAME_LIMIT = 3;
const OWN_EDIT = 'edit of your code';

export interface Action {
  /** What to do, in a sentence without its full stop. */
  action: string;
  /** What kind of work that is. */
  work: string;
}

/** How a team gets a mended package, by where it comes from. */
const RENEWALS: Record<PackageSource, (release: string) => Action> = {
  hosted: (release) => ({ action: `upgrade ${release}`, work: 'version bump' }),
  git: (release) => ({ action: `move the git dependency ${release} to a mended commit`, work: 'new git ref or fork' }),
  path: (release) => ({ action: `mend the path dependency ${release}`, work: 'edit outside your repository' }),
  sdk: (release) => ({ action: `upgrade Flutter for ${release}`, work: 'Flutter upgrade' }),
};

/** The file and line of a directive: by path in the app, by URI elsewhere. */
export function placeOfLink({ from, directive }: Link, { root }: Project): string {
  const file = foreignPackageOf(from) ? from.uri : relativePath(root, from.path);
  return `${file}:${from.files[0].positions.lineOf(directive.from)}`;
}

export function subjectOf(cut: Cut): string {
  return (cut.kind === 'condition' ? foreignPackageOf(cut.leaks[0].link.from) : cut.package)?.name ?? 'your own code';
}

function renewalOf({ name }: Package, project: Project): Action {
  return RENEWALS[project.sourceOf(name)]([name, project.versionOf(name)].filter(Boolean).join(' '));
}

function conditionAction(leaks: readonly Leak[], project: Project): Action {
  const actions = groupBy(leaks, ({ link }) => foreignPackageOf(link.from)).map((group): Action => {
    const owner = foreignPackageOf(group[0].link.from);
    const places = group.map(({ link }) => placeOfLink(link, project));
    const conditions = `condition${group.length > 1 ? 's' : ''} at ${listed(places, NAME_LIMIT)}`;
    if (!owner || owner.isOwn) return { action: `change the ${conditions} to dart.library.js_interop`, work: OWN_EDIT };
    const { action, work } = renewalOf(owner, project);
    return {
      action: `${action}${project.sourceOf(owner.name) === 'hosted' ? '' : ','} past its legacy ${conditions}`,
      work,
    };
  });
  return {
    action: actions.map(({ action }) => action).join(', and '),
    work: [...new Set(actions.map(({ work }) => work))].join(' and '),
  };
}

function ownAction({ package: owner, isMigration, siteFile }: Extract<Cut, { kind: 'own' }>): Action {
  if (siteFile) return { action: `change ${siteFile}`, work: 'edit of your page or host' };
  const subject = owner ? `your package ${owner.name}` : 'your own code';
  if (!isMigration) return { action: `fix ${subject}`, work: OWN_EDIT };
  return { action: `run \`wasmcheck fix --unsafe\` on ${subject}`, work: 'migration' };
}

function uncapitalisedAction(cut: Cut, project: Project): Action {
  if (cut.kind === 'own') return ownAction(cut);
  if (cut.kind === 'condition') return conditionAction(cut.leaks, project);
  const { action, work } = renewalOf(cut.package, project);
  if (cut.kind === 'import') {
    const directive = `${cut.link.directive.kind} at ${placeOfLink(cut.link, project)}`;
    return { action: `${action}, or guard or remove its ${directive}`, work: `${work}, or ${OWN_EDIT}` };
  }
  if (cut.package.origin === 'sdk') return { action, work };
  if (cut.kind === 'indirect') {
    const importers = cut.importers.map((importer) => importer.name);
    return { action: `${action}, or change what imports it (${listed(importers, NAME_LIMIT)})`, work };
  }
  const { name } = cut.package;
  const [, direct = name] = project.dependencyChain(name);
  const plugin = cut.kind === 'plugin' ? `, a web plugin${direct === name ? '' : ` that comes with ${direct}`}` : '';
  return { action: `${action}${plugin}, or replace it`, work: `${work}, or replacement` };
}

export function actionOf(cut: Cut, project: Project): Action {
  const { action, work } = uncapitalisedAction(cut, project);
  return { action: action.replace(/^./, (letter) => letter.toUpperCase()), work };
}

/** What a step clears, with the packages that hold it if they are not the one that it names. */
export function gainOf({ cut, findings }: Step): string {
  const names = groupBy(findings, (finding) => finding.package)
    .sort((a, b) => b.length - a.length)
    .map(([first]) => first.package ?? 'your own code');
  const gain = `clears ${kindsOf(findings)}`;
  if (cut.kind === 'own' || (names.length === 1 && names[0] === subjectOf(cut))) return gain;
  if (names.length === 1) return `${gain} in ${names[0]}`;
  return `${gain} in ${counted(names.length, 'package')} (${listed(names, NAME_LIMIT)})`;
}

/** The sentence that follows a step whose packages may have no clean release, with a full stop before it; or nothing. */
export function lastResortOf({ cut, findings }: Step, project: Project): string {
  const owners =
    cut.kind === 'condition'
      ? cut.leaks.map(({ link }) => foreignPackageOf(link.from))
      : findings.filter(isPatchable).map((finding) => project.packages.get(finding.package ?? ''));
  const names = [...new Set(owners.flatMap((one) => (one?.origin === 'dependency' && !one.isOwn ? one.name : [])))];
  const members = [...new Set(findings.flatMap((finding) => finding.members ?? []))];
  // `patch` takes one project.
  const place = members.length > 0 ? ` in ${listed(members, NAME_LIMIT)}` : '';
  return names.length > 0 && names.length <= NAME_LIMIT ? `. If no release is clean, ${wayOutOf(names)}${place}` : '';
}

export function describeStep(step: Step, project: Project): string {
  const { action, work } = actionOf(step.cut, project);
  return `${action} (${work}): ${gainOf(step)}${lastResortOf(step, project)}`;
}
