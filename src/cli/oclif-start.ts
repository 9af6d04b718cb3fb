import { type Command, Config, Errors, Help, run, settings } from '@oclif/core';
import { installedPath } from '../project/installation.ts';
import { UsageError } from '../project/model.ts';
import { guardWritesFromSignals } from '../project/signals.ts';
import { COMMAND_LOADERS, splitCommand } from './command-table.ts';
import { ExitCode } from './exit-code.ts';
import { reportFailure } from './failure.ts';
import { showProgress } from './streams.ts';

/** oclif finds this export, and the next, through package.json. */
export const COMMANDS: Record<string, Command.Class> = Object.fromEntries(
  await Promise.all(Object.entries(COMMAND_LOADERS).map(async ([name, load]) => [name, (await load()).default])),
);

export class DefaultCommandHelp extends Help {
  protected override async showRootHelp(): Promise<void> {
    await this.showCommandHelp(this.config.findCommand('check', { must: true }));
    this.log(this.formatCommands(this.sortedCommands));
  }
}

/** Runs any command line through oclif, and returns the exit code, which is what each command's `run` returns. */
export async function oclifStart(argv: readonly string[]): Promise<number> {
  guardWritesFromSignals();
  showProgress();
  settings.enableAutoTranspile = false;
  const { name, rest } = splitCommand(argv);
  const isAboutTheTool = ['--help', '-h', '--version'].includes(argv[0]);
  try {
    const config = await Config.load({ root: installedPath(), userPlugins: false, devPlugins: false });
    const exitCode = await run(isAboutTheTool ? [argv[0]] : [name, ...rest], config);
    return typeof exitCode === 'number' ? exitCode : ExitCode.Passed;
  } catch (error) {
    return reportFailure(
      error instanceof Errors.CLIError ? new UsageError(error.message.replace(/\n\s*/g, '. ')) : error,
    );
  }
}
