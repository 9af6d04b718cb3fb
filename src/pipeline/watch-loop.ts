import type { CheckOptions } from '../check/options.ts';
import type { JudgedAnalysis } from '../policy/apply-policy.ts';
import { UsageError } from '../project/model.ts';
import { LiveCheck } from './live-check.ts';
import { Watcher } from './watcher.ts';

export interface WatchListener {
  /** `previous` is undefined the first time. */
  onAnalysis(analysis: JudgedAnalysis, previous: JudgedAnalysis | undefined, milliseconds: number): Promise<void>;
  /** The project cannot be checked as it stands, as in the middle of `pub get`. Watching goes on. */
  onUsageError(error: UsageError): Promise<void>;
}

/** Checks a project now, and again after each change, until it is closed. */
export class WatchLoop {
  private watcher: Watcher | undefined;
  private readonly check: LiveCheck;
  private previous: JudgedAnalysis | undefined;
  /** The usage error that was last reported, so that it is not repeated at every poll. */
  private lastError: string | undefined;
  private onClose: (() => void) | undefined;
  /** Chains the checks, so that a change during one waits for its end. */
  private queue: Promise<void> = Promise.resolve();

  constructor(
    options: CheckOptions,
    private readonly listener: WatchListener,
  ) {
    this.check = new LiveCheck(options);
  }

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
    const { previous } = this;
    const analysis = await this.check.run();
    if (analysis === previous) return;
    const follow = (): void => this.watcher?.follow(this.check.observed);
    this.previous = analysis;
    // The first report says that watching has begun, so the watchers must be up before it. Later reports go out first,
    // because renewing the watchers takes time.
    if (!previous) follow();
    await this.listener.onAnalysis(analysis, previous, Number(process.hrtime.bigint() - started) / 1e6);
    if (previous) follow();
  }
}
