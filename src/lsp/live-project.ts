import path from 'node:path';
import type { CheckOptions } from '../check/options.ts';
import type { Buffers } from '../check/run-analysis.ts';
import { LiveCheck } from '../pipeline/live-check.ts';
import type { JudgedAnalysis } from '../policy/apply-policy.ts';
import { MELOS_FILE } from '../project/melos.ts';
import { UsageError } from '../project/model.ts';
import { pubspecPath } from '../project/pubspecs.ts';
import { type Stamp, statOf } from '../project/stamps.ts';
import { isDart } from './editor-files.ts';
import { describeFailure, type Messages } from './messages.ts';

/** After a bug of ours, a check that no edit asked for waits this many times as long as the one that failed. */
const BACK_OFF = 20;

/** One project that the server keeps checked. Nothing that goes wrong in it is thrown. */
export class LiveProject {
  readonly options: CheckOptions;
  /** The file that gets project-wide diagnostics: the pubspec, else melos.yaml, or the Dart file that is checked by itself. */
  readonly home: string;
  /** The last result, or why there is none. It is the same value for as long as nothing changes. */
  outcome: JudgedAnalysis | string | undefined;
  private check: LiveCheck;
  private retryAt = 0;

  constructor(
    readonly root: string,
    options: CheckOptions,
    private readonly messages: Messages,
  ) {
    const isFile = isDart(root) && !statOf(root)?.isDirectory();
    this.options = isFile ? { ...options, cwd: path.dirname(root), targets: [root] } : { ...options, cwd: root };
    const homes = [pubspecPath(root), path.join(root, MELOS_FILE)];
    this.home = isFile ? root : (homes.find((file) => statOf(file)) ?? homes[0]);
    this.check = new LiveCheck(this.options);
  }

  get observed(): [string, Stamp][] {
    return this.check.observed;
  }

  async update(buffers: Buffers, isEdited: boolean): Promise<void> {
    const started = performance.now();
    if (!isEdited && started < this.retryAt) return;
    try {
      this.outcome = await this.check.run(buffers, isEdited);
      this.retryAt = 0;
    } catch (error) {
      const isNews = this.outcome !== describeFailure(error);
      this.outcome = describeFailure(error);
      if (error instanceof UsageError) return;
      if (isNews) this.messages.logBug(error);
      // The bug may have left its state half changed.
      this.check = new LiveCheck(this.options);
      this.retryAt = started + (performance.now() - started) * BACK_OFF;
    }
  }
}
