// Splits a run into the checks that it needs: one for each package config and wasmcheck.yaml among its targets.

import path from 'node:path';
import type { CheckOptions } from '../check/options.ts';
import { Documents } from '../project/documents.ts';
import { Files } from '../project/files.ts';
import { mayBeMelosRoot } from '../project/melos.ts';
import { membersOf } from '../project/members.ts';
import type { Problem } from '../project/model.ts';
import { commonFolder, reportPath } from '../project/paths.ts';
import { packageSourceOf } from '../project/pub-files.ts';
import { Pubspecs } from '../project/pubspecs.ts';
import { unreadableFolderProblems } from '../project/unreadable-folders.ts';
import { withMembers } from '../project/workspace.ts';
import { type Configuration, readConfiguration } from './configuration.ts';
import {
  askedTargets,
  baselineOf,
  configurationFileOf,
  configuredOptions,
  entryPointsFor,
  type Policy,
  policyUnder,
} from './load-policy.ts';

/** One check of a run. */
export interface Member {
  /** The folder that names it in a report. */
  folder: string;
  /** It has a baseline only if its configuration is not the run's. */
  policy: Policy;
  /** The folders of the packages that its targets lie in or stand for. */
  packageRoots: string[];
  /** Nobody named it, so it may have nothing to check. */
  isFound: boolean;
  isMelos: boolean;
}

export interface Monorepo {
  /** The folder that the report's paths start from. */
  root: string;
  members: Member[];
  /** The configuration at the root, and the baseline that holds for all members. */
  policy: Policy;
  /** What kept members from being found. */
  problems: Problem[];
}

/** A target that is no more than one project. */
interface Leaf extends Pick<Member, 'isFound' | 'isMelos'> {
  target: string;
  /** The target that a configuration's entry point stands in for; else the same. */
  asked: string;
  configuration: Configuration | undefined;
}

class Splitter {
  readonly pubspecs: Pubspecs;
  private readonly configurations: Map<string, Promise<Configuration>> = new Map();
  /** Members can list each other. */
  private readonly seen: Set<string> = new Set();

  constructor(
    private readonly options: CheckOptions,
    private readonly files: Files,
  ) {
    this.pubspecs = new Pubspecs(new Documents(files));
  }

  async configurationOf(target: string): Promise<Configuration | undefined> {
    const file = configurationFileOf(this.options, [target], this.files);
    if (file === undefined) return undefined;
    return this.configurations.getOrInsertComputed(file, () => readConfiguration(file, this.files));
  }

  async leavesOf(asked: string, kind: Pick<Leaf, 'isFound' | 'isMelos'>): Promise<Leaf[]> {
    if (this.seen.has(asked)) return [];
    this.seen.add(asked);
    const configuration = await this.configurationOf(asked);
    const leaves: Leaf[] = [];
    for (const target of entryPointsFor(asked, configuration) ?? [asked]) {
      const members = this.mayHaveMembers(target) ? membersOf(this.files.realPath(target), this.pubspecs) : undefined;
      if (!members) leaves.push({ target, asked, configuration, ...kind });
      const found = { isFound: true, isMelos: members?.isMelos ?? false };
      for (const folder of members?.folders ?? []) {
        if (folder === target) leaves.push({ target, asked, configuration, ...found });
        else leaves.push(...(await this.leavesOf(folder, found)));
      }
    }
    return leaves;
  }

  /** An ordinary project is told from a monorepo without parsing anything, as each warm check has to do it. */
  private mayHaveMembers(target: string): boolean {
    if (this.files.kindOf(target) !== 'directory') return false;
    return !this.pubspecs.existsIn(target) || mayBeMelosRoot(target, this.files);
  }

  folderOf(target: string): string {
    return this.files.kindOf(target) === 'directory' ? target : path.dirname(target);
  }

  /** The folder of the target's package. A Melos root needs no pubspec. */
  homeOf(target: string): string {
    const folder = this.folderOf(target);
    return mayBeMelosRoot(folder, this.files) ? folder : (this.pubspecs.nearestRoot(folder) ?? folder);
  }

  /** Named targets that share their packages and their configuration are one check. */
  group(leaves: readonly Leaf[]): Leaf[][] {
    const folders = [...new Set(leaves.map(({ target }) => this.folderOf(target)))];
    const isOneSource =
      this.options.packages !== undefined ||
      folders.length === 1 ||
      new Set(folders.map((folder) => this.pubspecs.nearestRoot(folder) ?? folder)).size === 1;
    const sources = leaves.map(({ target }) =>
      isOneSource ? '' : packageSourceOf(this.files.realPath(this.folderOf(target)), this.pubspecs),
    );
    const anySource = sources.find((source) => source !== undefined);
    const groups = Map.groupBy(leaves, ({ isFound, asked, configuration }, index) =>
      JSON.stringify([sources[index] ?? anySource, configuration?.file, isFound && asked]),
    );
    return [...groups.values()];
  }

  memberOf(leaves: readonly Leaf[], outer: Configuration | undefined): Member {
    const { options, files, pubspecs } = this;
    const [{ configuration, isFound, isMelos }] = leaves;
    const targets = leaves.map(({ target }) => target);
    const homes = [...new Set(targets.map((target) => this.homeOf(target)))];
    const own = { ...options, baseline: options.baseline === false ? (false as const) : undefined };
    return {
      folder: commonFolder(homes),
      packageRoots: [
        ...new Set([...homes, ...targets.flatMap((one) => (homes.includes(one) ? withMembers(one, pubspecs) : []))]),
      ],
      isFound,
      isMelos,
      policy: {
        configuration,
        baseline: configuration === outer ? undefined : baselineOf(own, configuration, files),
        targets: [...new Set(leaves.map(({ asked }) => asked))],
        analysisOptions: { ...configuredOptions(options, configuration), targets },
      },
    };
  }
}

/** Its folder, as a report gives it. */
export function nameOf({ folder }: Member, { root }: Monorepo): string {
  return reportPath(root, folder) || '.';
}

export function isMonorepo(run: Policy | Monorepo): run is Monorepo {
  return 'members' in run;
}

/**
 * The policy of the one project that the options name, or else the members. `files` notes each path that was looked at.
 * With `replacesBaseline`, the run's own baseline is not read, while those of the members still are.
 */
export async function loadRun(
  options: CheckOptions,
  files: Files = new Files(),
  replacesBaseline = false,
): Promise<Policy | Monorepo> {
  const targets = askedTargets(options, files);
  const splitter = new Splitter(options, files);
  const leaves: Leaf[] = [];
  for (const target of targets) leaves.push(...(await splitter.leavesOf(target, { isFound: false, isMelos: false })));
  const groups = splitter.group(leaves);
  const runOptions = replacesBaseline ? { ...options, baseline: false as const } : options;
  if (groups.length === 1 && !leaves.some(({ isFound }) => isFound))
    return policyUnder(runOptions, leaves[0].configuration, files);

  const root = commonFolder(targets.map((target) => splitter.homeOf(target)));
  const configuration = await splitter.configurationOf(root);
  const baseline = baselineOf(runOptions, configuration, files);
  return {
    root,
    members: groups.map((group) => splitter.memberOf(group, configuration)),
    policy: { configuration, baseline, targets, analysisOptions: configuredOptions(options, configuration) },
    problems: unreadableFolderProblems([root], files),
  };
}
