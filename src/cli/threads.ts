// Starts the second thread of a check, on the same bundle as the first.
import type { StartThread } from '../check/second-thread.ts';
import { installedPath } from '../project/installation.ts';

/** Undefined on one core, and unless `WASMCHECK_THREADS` is 2. */
export function threadStarter(): StartThread | undefined {
  if (process.env.WASMCHECK_THREADS !== '2' || process.getBuiltinModule('node:os').availableParallelism() < 2)
    return undefined;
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
