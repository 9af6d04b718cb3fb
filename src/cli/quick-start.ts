import { guardWritesFromSignals, signalsReleased } from '../project/signals.ts';
import { runCheckCommand } from './check-command.ts';
import { CHECK_FLAGS } from './check-flags.ts';
import { splitCommand } from './command-table.ts';
import { withoutCompilerArguments } from './compiler-arguments.ts';
import { tuneEngineForShortRun } from './engine.ts';
import { reportFailure } from './failure.ts';
import { parsePlainly } from './flag-table.ts';
import { ensureHome } from './home.ts';
import { showProgress } from './streams.ts';

/**
 * Runs an ordinary check without oclif, which takes longer to load than a large app takes to read.
 * Returns the exit code, or undefined if the arguments are for oclif.
 */
export async function quickStart(argv: readonly string[]): Promise<number | undefined> {
  guardWritesFromSignals();
  ensureHome();
  const { name, rest } = splitCommand(argv);
  const parsed = name === 'check' ? parsePlainly(CHECK_FLAGS, withoutCompilerArguments(rest)) : undefined;
  if (!parsed) return undefined;
  showProgress();
  if (!parsed.flags.watch && !parsed.flags.exhaustive) tuneEngineForShortRun();
  return runCheckCommand(parsed.flags, parsed.positionals).catch(reportFailure).finally(signalsReleased);
}
