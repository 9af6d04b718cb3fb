// Starts the second thread of a check, on the same bundle as the first.
import type { StartThread } from '../check/second-thread.ts';
import { installedPath } from '../project/installation.ts';

function threadCount(): number {
  return Number(process.env.WASMCHECK_THREADS) || 1;
}

/** Undefined if there is to be one thread only. */
export function threadStarter(count: number = threadCount()): StartThread | undefined {
  if (count < 2) return undefined;
  return (job) => {
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const worker = new Worker(installedPath('bin', 'second-thread.cjs'), {
      workerData: job,
      transferList: [job.port],
      // The first thread's stack, so that both meet the same limits.
      resourceLimits: { stackSizeMb: 1 },
    });
    worker.on('error', () => undefined).unref();
  };
}
