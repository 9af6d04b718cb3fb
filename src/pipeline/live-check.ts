import { isDeepStrictEqual } from 'node:util';
import type { CheckOptions } from '../check/options.ts';
import { Analyzer, type Buffers } from '../check/run-analysis.ts';
import { applyPolicy, type JudgedAnalysis } from '../policy/apply-policy.ts';
import { loadPolicy, type Policy } from '../policy/load-policy.ts';
import { Files } from '../project/files.ts';
import { isCurrent, type Stamp } from '../project/stamps.ts';
import { withSamples } from './check.ts';
import { isSeldomEdited } from './watcher.ts';

interface Loaded {
  policy: Policy;
  /** Knows which paths were looked at to load the policy. */
  policyFiles: Files;
  analyzer: Analyzer;
}

function areCurrent(observed: ReadonlyMap<string, Stamp>): boolean {
  return observed.entries().every(([path, stamp]) => isCurrent(path, stamp));
}

function saysTheSame({ report: a }: JudgedAnalysis, { report: b }: JudgedAnalysis): boolean {
  return isDeepStrictEqual({ ...a, timings: undefined }, { ...b, timings: undefined });
}

/** A whole check that stays in memory, so that each run redoes only what changed. The caller decides when to run it. */
export class LiveCheck {
  private loaded: Loaded | undefined;
  private last: JudgedAnalysis | undefined;
  /** The paths that the documentation's samples depend on, such as READMEs and what only a sample imports. */
  private sampleFiles: Map<string, Stamp> = new Map();

  constructor(private readonly options: CheckOptions) {}

  /** The paths that the last result depends on: the ones to watch. */
  get observed(): [string, Stamp][] {
    return [
      ...(this.loaded?.analyzer.snapshot?.observed ?? []),
      ...(this.loaded?.policyFiles.observed ?? []),
      ...this.sampleFiles,
    ];
  }

  /**
   * The project's result as it is now, with `buffers` in place of their files. If nothing changed, it is the same object
   * as last time. Runs must not overlap. One that `isForKeystroke` leaves downloaded packages and SDKs to the next poll.
   */
  async run(buffers?: Buffers, isForKeystroke = false): Promise<JudgedAnalysis> {
    const { last } = this;
    // If this run throws, the next one must not take the older result for current.
    this.last = undefined;
    const { policy: stored, analyzer } = await this.load();
    const policy = { ...stored, analysisOptions: { ...stored.analysisOptions, overlay: buffers } };
    const before = analyzer.snapshot;
    const unfiltered = analyzer.run(buffers, isForKeystroke ? isSeldomEdited : undefined);
    const isUnchanged = last && before && analyzer.snapshot === before;
    if (isUnchanged && areCurrent(this.sampleFiles)) {
      this.last = last;
      return last;
    }
    this.sampleFiles = new Map();
    const fresh = applyPolicy(await withSamples(unfiltered, policy, this.sampleFiles), policy);
    // Any file that is written beside a README changes that folder, the report too. That alone is no new result.
    this.last = isUnchanged && saysTheSame(last, fresh) ? last : fresh;
    return this.last;
  }

  /** A changed configuration can change the entry points and the rules, so it gets a new analyzer. */
  private async load(): Promise<Loaded> {
    const { loaded } = this;
    if (loaded && areCurrent(loaded.policyFiles.observed)) return loaded;
    const policyFiles = new Files();
    const policy = await loadPolicy(this.options, policyFiles);
    this.loaded = { policy, policyFiles, analyzer: new Analyzer(policy.analysisOptions, true) };
    return this.loaded;
  }
}
