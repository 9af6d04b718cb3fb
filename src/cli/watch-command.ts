import { WatchLoop } from '../pipeline/watch-loop.ts';
import type { JudgedAnalysis } from '../policy/apply-policy.ts';
import { UsageError } from '../project/model.ts';
import { statOf } from '../project/stamps.ts';
import { printable } from '../report/printable.ts';
import { renderUpdate } from '../report/watch-update.ts';
import { checkOptionsOf, presentAnalysis, renderAnalysis, renderContextOf } from './check-command.ts';
import type { CheckFlags } from './check-flags.ts';
import { ExitCode } from './exit-code.ts';
import { hasReader, print } from './streams.ts';

/** Text shows what changed. Any other format, and `--output`, get the whole report again each time. */
export async function runWatch(flags: CheckFlags, targets: readonly string[]): Promise<number> {
  if (flags.exhaustive)
    throw new UsageError('--watch reuses earlier results, which --exhaustive forbids. Give one of them.');
  const isText = !flags.json && (flags.format ?? 'text') === 'text' && flags.output === undefined;
  let written: string | undefined;
  // Writing the report changes its folder. If a check lists that folder, each write would cause the next, without end.
  const isInOutputFile = async (analysis: JudgedAnalysis): Promise<boolean> => {
    if (flags.output === undefined) return false;
    const before = written;
    written = await renderAnalysis({ ...analysis, report: { ...analysis.report, timings: undefined } }, flags);
    return written === before && statOf(flags.output)?.isFile() === true;
  };
  const loop = new WatchLoop(checkOptionsOf(flags, targets), {
    async onAnalysis(analysis, previous, milliseconds): Promise<void> {
      if (await isInOutputFile(analysis)) return;
      if (!isText || !previous) {
        await presentAnalysis(analysis, flags);
        if (!previous) await print(isText ? 'stdout' : 'stderr', 'Watching for changes; Ctrl-C ends it.\n');
      } else {
        const { report, rechecked } = analysis;
        const update = { before: previous.report, after: report, librariesChecked: rechecked?.length, milliseconds };
        await print('stdout', await renderUpdate(update, renderContextOf(analysis, flags)));
      }
      if (!hasReader('stdout')) loop.close();
    },
    onUsageError: (error): Promise<void> =>
      print('stderr', `wasmcheck: ${error.message.split('\n').map(printable).join('\n')}\n`),
  });
  await loop.run();
  return ExitCode.NoVerdict;
}
