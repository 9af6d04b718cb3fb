import type { CheckOptions } from '../check/options.ts';
import type { Analysis, Buffers } from '../check/run-analysis.ts';
import { applyPolicy, type JudgedAnalysis } from '../policy/apply-policy.ts';
import type { Policy } from '../policy/load-policy.ts';
import { isMonorepo, loadRun, type Monorepo } from '../policy/monorepo.ts';
import { Files } from '../project/files.ts';
import type { Stamp } from '../project/stamps.ts';
import { areCurrent, LiveAnalysis, saysTheSame } from './live-analysis.ts';
import { forEachMember, judgeMembers, withRunBaseline } from './members.ts';

interface Loaded {
  run: Policy | Monorepo;
  /** Knows which paths were looked at to load the policies and to find the members. */
  runFiles: Files;
}

function withOverlay(policy: Policy, overlay: Buffers | undefined): Policy {
  return { ...policy, analysisOptions: { ...policy.analysisOptions, overlay } };
}

/** A whole check that stays in memory, so that each run redoes only what changed. The caller decides when to run it. */
export class LiveCheck {
  private loaded: Loaded | undefined;
  /** By their options, as a changed configuration can change the entry points and the rules. */
  private projects: Map<string, LiveAnalysis> = new Map();
  private last: { loaded: Loaded; analyses: Analysis[]; result: JudgedAnalysis } | undefined;

  constructor(private readonly options: CheckOptions) {}

  /** The paths that the last result depends on: the ones to watch. */
  get observed(): [string, Stamp][] {
    return [...this.projects.values().flatMap(({ observed }) => observed), ...(this.loaded?.runFiles.observed ?? [])];
  }

  /**
   * The project's result as it is now, with `buffers` in place of their files. If nothing changed, it is the same object
   * as last time. Runs must not overlap. One that `isForKeystroke` leaves downloaded packages and SDKs to the next poll.
   */
  async run(buffers?: Buffers, isForKeystroke = false): Promise<JudgedAnalysis> {
    const { last } = this;
    // If this run throws, the next one must not take the older result for current.
    this.last = undefined;
    const loaded = await this.load();
    const { run } = loaded;
    const used = new Map<string, LiveAnalysis>();
    const analyses: Analysis[] = [];
    const analyze = async (policy: Policy): Promise<Analysis> => {
      const key = JSON.stringify(policy.analysisOptions);
      const project = this.projects.getOrInsertComputed(key, () => new LiveAnalysis(policy.analysisOptions));
      used.set(key, project);
      const analysis = await project.run(buffers, isForKeystroke);
      analyses.push(analysis);
      return analysis;
    };
    let judge: () => JudgedAnalysis;
    if (isMonorepo(run)) {
      const results = await forEachMember(run, async (member) => ({ member, analysis: await analyze(member.policy) }));
      const monorepo = { ...run, policy: withOverlay(run.policy, buffers) };
      judge = (): JudgedAnalysis => withRunBaseline(judgeMembers(monorepo, results), monorepo);
    } else {
      const analysis = await analyze(run);
      judge = (): JudgedAnalysis => applyPolicy(analysis, withOverlay(run, buffers));
    }
    this.projects = used;
    const isUnchanged =
      last?.analyses.length === analyses.length && analyses.every((one, index) => one === last.analyses[index]);
    let result = isUnchanged && last.loaded === loaded ? last.result : judge();
    // Any file that is written where members are sought changes that folder, the report too. That is no new result.
    if (
      isUnchanged &&
      isMonorepo(run) &&
      result.failOn === last.result.failOn &&
      result !== last.result &&
      saysTheSame(last.result, result)
    )
      result = last.result;
    this.last = { loaded, analyses, result };
    return result;
  }

  private async load(): Promise<Loaded> {
    const { loaded } = this;
    if (loaded && areCurrent(loaded.runFiles.observed)) return loaded;
    const runFiles = new Files();
    this.loaded = { run: await loadRun(this.options, runFiles), runFiles };
    return this.loaded;
  }
}
