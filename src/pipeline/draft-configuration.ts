import path from 'node:path';
import type { CheckOptions } from '../check/options.ts';
import { Session } from '../check/session.ts';
import { CONFIGURATION_NAME, findConfiguration } from '../policy/configuration.ts';
import { askedTargets, type Policy } from '../policy/load-policy.ts';
import { isMonorepo, loadRun, nameOf } from '../policy/monorepo.ts';
import { starterConfiguration } from '../policy/starter-configuration.ts';
import { Documents } from '../project/documents.ts';
import { Files } from '../project/files.ts';
import { membersOf } from '../project/members.ts';
import { type Project, UsageError } from '../project/model.ts';
import { isWithin, relativePath } from '../project/paths.ts';
import { Pubspecs } from '../project/pubspecs.ts';
import { type BaselineDraft, draftBaselineUnder, draftForMembers } from './draft-baseline.ts';
import { forEachMember } from './members.ts';

const BASELINE_NAME = 'wasmcheck-baseline.json';

export interface ConfigurationDraft {
  file: string;
  text: string;
  /** From the file's folder. */
  entryPoints: string[];
  /** Then the draft sets `fail_on`. */
  isApp: boolean;
  /** Then the entry points are its members. */
  isMonorepo?: boolean;
  baseline: (BaselineDraft & { file: string }) | undefined;
  /** A configuration further up, which the project follows until it has its own. */
  outerFile: string | undefined;
}

/** Without the web plugins of dependencies, which each check adds for itself. */
function ownEntryPoints({ root, entryPoints, packageOf }: Project): string[] {
  return entryPoints
    .filter((entry) => !entry.plugin || (packageOf(entry.path)?.origin === 'app' && isWithin(root, entry.path)))
    .map((entry) => entry.path);
}

/** The configuration further up that a folder follows. Throws if the folder has one of its own. */
function outerConfiguration(root: string, withBaseline: boolean): string | undefined {
  const file = path.join(root, CONFIGURATION_NAME);
  const nearest = findConfiguration([root], new Files());
  if (nearest === file) {
    const cure = withBaseline
      ? `For a baseline, run \`wasmcheck --write-baseline ${BASELINE_NAME}\`, and name that file in it as "baseline".`
      : 'Edit it, or remove it first.';
    throw new UsageError(`${file} already exists, and nothing was written. ${cure}`);
  }
  return nearest;
}

/** The members are listed only in a comment: as entry points, they would lose configurations of their own. */
async function draftForMonorepo(
  root: string,
  options: CheckOptions,
  withBaseline: boolean,
): Promise<ConfigurationDraft> {
  const outerFile = outerConfiguration(root, withBaseline);
  const run = await loadRun(options, new Files(), true);
  if (!isMonorepo(run) || run.root !== root)
    throw new UsageError(`${root} is only a folder of packages. Name one of them, or the repository's root.`);
  // What a check will load once the draft is in place.
  const withoutOuter = (policy: Policy): Policy =>
    policy.configuration === run.policy.configuration ? { ...policy, configuration: undefined } : policy;
  const members = run.members.map((member) => ({ ...member, policy: withoutOuter(member.policy) }));
  const monorepo = { ...run, members, policy: withoutOuter(run.policy) };
  const entryPoints = await forEachMember(monorepo, (member) => {
    // It throws for a member with nothing to check.
    new Session(member.policy.analysisOptions);
    return nameOf(member, monorepo);
  });
  const starter = {
    entryPoints,
    baselineName: BASELINE_NAME,
    hasBaseline: withBaseline,
    isApp: false,
    isMonorepo: true,
  };
  const file = path.join(root, BASELINE_NAME);
  const baseline = withBaseline ? { ...(await draftForMembers(monorepo, file)), file } : undefined;
  const text = starterConfiguration(starter);
  return {
    file: path.join(root, CONFIGURATION_NAME),
    text,
    entryPoints,
    isApp: false,
    isMonorepo: true,
    baseline,
    outerFile,
  };
}

/** Drafts the first wasmcheck.yaml of the project that the options name, and a baseline if asked. It writes neither. */
export async function draftConfiguration(options: CheckOptions, withBaseline: boolean): Promise<ConfigurationDraft> {
  const files = new Files();
  const [target] = askedTargets(options, files);
  if (membersOf(target, new Pubspecs(new Documents(files)))) return draftForMonorepo(target, options, withBaseline);
  const { project } = new Session(options);
  const { root, problems } = project;
  const targets = ownEntryPoints(project);
  if (targets.length === 0) {
    const cause = problems.map((problem) => `${problem.path}: ${problem.message}`).at(0);
    throw new UsageError(`No entry point was found in ${root}. ${cause ?? 'Name the folder of an app or a package.'}`);
  }
  const file = path.join(root, CONFIGURATION_NAME);
  const nearest = outerConfiguration(root, withBaseline);
  const entryPoints = targets.map((target) => relativePath(root, target));
  const isApp = project.isApp();
  const text = starterConfiguration({
    entryPoints,
    baselineName: BASELINE_NAME,
    hasBaseline: withBaseline,
    isApp,
  });
  const baselineFile = path.join(root, BASELINE_NAME);
  // What a check will load once the draft is in place.
  const policy = {
    configuration: undefined,
    baseline: undefined,
    targets: [root],
    analysisOptions: { ...options, targets },
  };
  const baseline = withBaseline
    ? { ...(await draftBaselineUnder(policy, baselineFile)), file: baselineFile }
    : undefined;
  return { file, text, entryPoints, isApp, baseline, outerFile: nearest };
}
