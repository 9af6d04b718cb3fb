import { isDeepStrictEqual } from 'node:util';
import { type Analysis, Analyzer, type Buffers } from '../check/run-analysis.ts';
import type { AnalysisOptions } from '../check/session.ts';
import { isCurrent, type Stamp } from '../project/stamps.ts';
import { withSamples } from './check.ts';
import { isSeldomEdited } from './watcher.ts';

export function areCurrent(observed: ReadonlyMap<string, Stamp>): boolean {
  return observed.entries().every(([path, stamp]) => isCurrent(path, stamp));
}

export function saysTheSame({ report: a }: Analysis, { report: b }: Analysis): boolean {
  return isDeepStrictEqual({ ...a, timings: undefined }, { ...b, timings: undefined });
}

/** The findings of one project, before any policy, kept in memory from one run to the next. */
export class LiveAnalysis {
  private readonly analyzer: Analyzer;
  private last: Analysis | undefined;
  /** The paths that the documentation's samples depend on, such as READMEs and what only a sample imports. */
  private sampleFiles: Map<string, Stamp> = new Map();

  constructor(private readonly options: AnalysisOptions) {
    this.analyzer = new Analyzer(options, true);
  }

  get observed(): [string, Stamp][] {
    return [...(this.analyzer.snapshot?.observed ?? []), ...this.sampleFiles];
  }

  /** If nothing changed, it is the same object as last time. */
  async run(buffers: Buffers | undefined, isForKeystroke: boolean): Promise<Analysis> {
    const { analyzer, last } = this;
    // If this run throws, the next one must not take the older result for current.
    this.last = undefined;
    const before = analyzer.snapshot;
    const unfiltered = analyzer.run(buffers, isForKeystroke ? isSeldomEdited : undefined);
    const isUnchanged = last && before && analyzer.snapshot === before;
    if (isUnchanged && areCurrent(this.sampleFiles)) {
      this.last = last;
      return last;
    }
    this.sampleFiles = new Map();
    const fresh = await withSamples(unfiltered, { ...this.options, overlay: buffers }, this.sampleFiles);
    // Any file that is written beside a README changes that folder, the report too. That alone is no new result.
    this.last = isUnchanged && saysTheSame(last, fresh) ? last : fresh;
    return this.last;
  }
}
