import type { CheckOptions } from '../check/options.ts';
import { type Analysis, Analyzer } from '../check/run-analysis.ts';
import { applyPolicy } from '../policy/apply-policy.ts';
import { loadPolicy, type Policy } from '../policy/load-policy.ts';
import { Files } from '../project/files.ts';
import { UsageError } from '../project/model.ts';
import { isCurrent } from '../project/stamps.ts';
import { withSamples } from './check.ts';
import { Watcher } from './watcher.ts';

export interface WatchListener {
  /** `previous` is undefined the first time. */
  onAnalysis(analysis: Analysis, previous: Analysis | undefined, milliseconds: number): Promise<void>;
  /** The project cannot be checked as it stands, as in the middle of `pub get`. Watching goes on. */
  onUsageError(error: UsageError): Promise<void>;
}

/** Checks a project now, and again after each change, until it is closed. */
export class WatchLoop {
  private watcher: Watcher | undefined;
  private loaded: { policy: Policy; files: Files; analyzer: Analyzer } | undefined;
  private previous: Analysis | undefined;
  private lastError: string | undefined;
  private onClose: (() => void) | undefined;
  private queue: Promise<void> = Promise.resolve();

  constructor(
    private readonly options: CheckOptions,
    private readonly listener: WatchListener,
  ) {}

  /** Resolves when the loop is closed. Rejects on bad usage at the start, or on a bug of ours. */
  run(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.onClose = resolve;
      const enqueue = (): void => {
        this.queue = this.queue
          .then(() => this.step())
          .catch((error: unknown) => {
            reject(error);
            this.close();
          });
      };
      this.watcher = new Watcher(enqueue);
      enqueue();
    });
  }

  close(): void {
    this.watcher?.close();
    this.watcher = undefined;
    this.onClose?.();
  }

  private async step(): Promise<void> {
    if (!this.watcher) return;
    try {
      await this.checkIfChanged();
      this.lastError = undefined;
    } catch (error) {
      if (!(error instanceof UsageError) || !this.previous) throw error;
      if (error.message !== this.lastError) await this.listener.onUsageError(error);
      this.lastError = error.message;
    }
  }

  private async checkIfChanged(): Promise<void> {
    const started = process.hrtime.bigint();
    const isPolicyCurrent = [...(this.loaded?.files.observed ?? [])].every(([path, stamp]) => isCurrent(path, stamp));
    if (!this.loaded || !isPolicyCurrent) {
      const files = new Files();
      const policy = await loadPolicy(this.options, files);
      this.loaded = { policy, files, analyzer: new Analyzer(policy.analysisOptions, true) };
    }
    const { policy, files, analyzer } = this.loaded;
    const before = analyzer.snapshot;
    const raw = analyzer.run();
    if (analyzer.snapshot === before && this.lastError === undefined) return;
    const analysis = applyPolicy(await withSamples(raw, policy), policy);
    const { previous } = this;
    const follow = (): void => this.watcher?.follow([...(analyzer.snapshot?.observed ?? []), ...files.observed]);
    this.previous = analysis;
    // The first report tells the user that edits count from now on; later ones should not wait for the watchers.
    if (!previous) follow();
    await this.listener.onAnalysis(analysis, previous, Number(process.hrtime.bigint() - started) / 1e6);
    if (previous) follow();
  }
}
