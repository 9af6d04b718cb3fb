import type { Program } from '../program/program.ts';
import type { FileContent } from '../program/sources.ts';
import { NO_DIGEST } from '../project/stamps.ts';
import { analyze, type Results } from './analyze.ts';
import { assembleReport, ignoredFindings } from './assemble-report.ts';
import { Reuse } from './cache/reuse.ts';
import { changedPaths, type Skips, type Snapshot, type UnfilteredResult } from './cache/snapshot.ts';
import { Store } from './cache/store.ts';
import { Kernels } from './kernels.ts';
import { type AnalysisOptions, Session } from './session.ts';
import { Stopwatch } from './stopwatch.ts';

/** What the rules found, before any configuration or baseline is applied. */
export interface Analysis extends UnfilteredResult {
  /** The paths of the libraries that were checked afresh; undefined if nothing was there to reuse. */
  rechecked: readonly string[] | undefined;
  /** The import graph. After a cached run it has to be rebuilt, so ask only when it is needed. */
  program(): Program;
}

/** Files that were fresh when they were read have to be read again to be trusted. Past this many, that is worth a write. */
const MAX_STALE_DIGESTS = 32;

function countDigests({ observed }: Snapshot): number {
  let count = 0;
  for (const { digest } of observed.values()) if (digest !== NO_DIGEST) count++;
  return count;
}

function unchangedContents(snapshot: Snapshot | undefined, changed: ReadonlySet<string>): Map<string, FileContent> {
  const contents = new Map(snapshot?.details().contents);
  for (const path of changed) contents.delete(path);
  return contents;
}

/** An editor's unsaved text, by absolute path. */
export type Buffers = ReadonlyMap<string, string>;

/** Checks one project, again and again if need be, each time from what the last check left. */
export class Analyzer {
  snapshot: Snapshot | undefined;
  private readonly kernels: Kernels = new Kernels();
  private readonly store: Store | undefined;
  private readonly remembers: boolean;
  private hasRun = false;
  /** Those that the snapshot was made from. */
  private buffers: Buffers | undefined;

  /** One that `staysAlive` keeps its snapshot even without a cache, and writes the cache only once. */
  constructor(
    private readonly options: AnalysisOptions,
    private readonly staysAlive = false,
  ) {
    // An exhaustive check is the one to hold the others against, so it trusts nothing.
    const mayRemember = !options.exhaustive && !options.overlay;
    this.store = mayRemember && options.cache !== false ? Store.find(options) : undefined;
    this.remembers = mayRemember && (staysAlive || this.store !== undefined);
  }

  /**
   * `buffers` makes it an editor's check: their text stands in for the files, and never reaches the cache on disk.
   * Text is mostly broken while it is typed, so there a syntax error does not cost the results of the last check.
   * `skips` does not hold for a snapshot from disk, which may be of any age.
   */
  run(buffers?: Buffers, skips?: Skips): Analysis {
    const stopwatch = new Stopwatch();
    this.kernels.resetTimings();
    const analysis = this.remembers
      ? this.runFromSnapshot(stopwatch, buffers, this.snapshot && skips)
      : this.runAfresh(stopwatch, buffers);
    this.buffers = buffers;
    this.hasRun = true;
    if (!this.options.timings) return analysis;
    const { totalMs, phases, counts } = stopwatch;
    const timings = { totalMs, phases, kernels: this.kernels.timings, counts: { ...counts } };
    return { ...analysis, report: { ...analysis.report, timings } };
  }

  private optionsWith(overlay: Buffers | undefined): AnalysisOptions {
    return overlay ? { ...this.options, overlay } : this.options;
  }

  private runAfresh(stopwatch: Stopwatch, buffers: Buffers | undefined): Analysis {
    const session = new Session(this.optionsWith(buffers), undefined, this.kernels, stopwatch);
    return analysisOf(session, analyze(session));
  }

  private runFromSnapshot(stopwatch: Stopwatch, buffers: Buffers | undefined, skips: Skips | undefined): Analysis {
    const previous = this.snapshot ?? stopwatch.time('cache', () => this.store?.load());
    const digests = previous ? countDigests(previous) : 0;
    const changed = previous ? stopwatch.time('changes', () => changedPaths(previous, skips)) : new Set<string>();
    for (const path of [...(buffers?.keys() ?? []), ...(this.buffers?.keys() ?? [])])
      if (previous?.observed.has(path) && buffers?.get(path) !== this.buffers?.get(path)) changed.add(path);
    if (!previous || changed.size > 0) return this.recheck(previous, changed, stopwatch, buffers);
    if (!buffers && digests - countDigests(previous) > MAX_STALE_DIGESTS) this.store?.save(previous);
    this.snapshot = previous;
    let program: Program | undefined;
    return {
      ...previous.unfiltered,
      rechecked: [],
      program: (): Program => {
        program ??= new Session(this.optionsWith(buffers), unchangedContents(previous, changed), this.kernels).program;
        return program;
      },
    };
  }

  private recheck(
    previous: Snapshot | undefined,
    changed: ReadonlySet<string>,
    stopwatch: Stopwatch,
    buffers?: Buffers,
  ): Analysis {
    const contents = stopwatch.time('cache', () => unchangedContents(previous, changed));
    const session = new Session(this.optionsWith(buffers), contents, this.kernels, stopwatch);
    const reuse = stopwatch.time('changes', () => session.blamingFile(() => new Reuse(session, previous, changed)));
    const unfiltered = unfilteredResultOf(session, analyze(session, reuse));
    // Which syntax errors a check meets depends on what it parses, and that must not depend on the cache.
    const isBroken = unfiltered.report.problems.some(({ kind }) => kind === 'syntax');
    if (previous && isBroken && !buffers) return this.recheck(undefined, changed, stopwatch);
    stopwatch.time('cache', () => {
      this.snapshot = session.blamingFile(() => reuse.snapshot(unfiltered, buffers !== undefined));
      const isOfDisk = !buffers || (buffers.size === 0 && !isBroken);
      if (isOfDisk) reuse.saveForUser(unfiltered);
      if (isOfDisk && !(this.staysAlive && this.hasRun)) this.store?.save(this.snapshot);
    });
    return {
      ...unfiltered,
      rechecked: previous && [...reuse.rechecked].map(({ path }) => path),
      program: () => session.program,
    };
  }
}

function unfilteredResultOf(session: Session, results: Results): UnfilteredResult {
  return {
    report: session.stopwatch.time('report', () => assembleReport(session.program, results)),
    root: session.project.root,
    ignoredByComments: ignoredFindings(session.program, results),
  };
}

/** Of a check that reused nothing. */
export function analysisOf(session: Session, results: Results): Analysis {
  return { ...unfilteredResultOf(session, results), rechecked: undefined, program: () => session.program };
}

export function runAnalysis(options: AnalysisOptions): Analysis {
  return new Analyzer(options).run();
}
