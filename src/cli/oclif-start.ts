import { type Command, Config, Errors, Help, Plugin, run, settings } from '@oclif/core';
import { installedPath } from '../project/installation.ts';
import { readInstalledText } from '../project/installed-files.ts';
import { UsageError } from '../project/model.ts';
import { guardWritesFromSignals } from '../project/signals.ts';
import { COMMAND_LOADERS, type CommandName, splitCommand } from './command-table.ts';
import { ExitCode } from './exit-code.ts';
import { reportFailure } from './failure.ts';
import { cureForFlag } from './mistaken-arguments.ts';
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

function usageErrorOf(error: Errors.CLIError, command: CommandName): UsageError {
  // oclif does not export the class of its error for unknown flags.
  const [unknown] = error.message.startsWith('Nonexistent flag') ? ((error as { flags?: string[] }).flags ?? []) : [];
  if (unknown === undefined) return new UsageError(error.message.replace(/\n\s*/g, '. '));
  const flagsOf = new Map(Object.entries(COMMANDS).map(([name, { flags = {} }]) => [name, Object.keys(flags)]));
  return new UsageError(`Nonexistent flag: ${unknown}. ${cureForFlag(command, unknown, flagsOf)}`);
}

/** oclif is handed all that it would search the disk for, since the executable has no folder. */
async function loadConfig(): Promise<Config> {
  // Without it, oclif starts PowerShell on Windows, and elsewhere fails for a user who is not in /etc/passwd.
  process.env.SHELL ??= 'unknown';
  const root = installedPath();
  const pjson = JSON.parse(readInstalledText('package.json'));
  const plugin = new Plugin({ root, pjson, isRoot: true, ignoreManifest: true });
  await plugin.load();
  return Config.load({ root, plugins: new Map([[plugin.name, plugin]]) });
}

/** Runs any command line through oclif, and returns the exit code, which is what each command's `run` returns. */
export async function oclifStart(argv: readonly string[]): Promise<number> {
  guardWritesFromSignals();
  showProgress();
  settings.enableAutoTranspile = false;
  const { name, rest } = splitCommand(argv);
  const isAboutTheTool = ['--help', '-h', '--version'].includes(argv[0]);
  try {
    const config = await loadConfig();
    const exitCode = await run(isAboutTheTool ? [argv[0]] : [name, ...rest], config);
    return typeof exitCode === 'number' ? exitCode : ExitCode.Passed;
  } catch (error) {
    return reportFailure(error instanceof Errors.CLIError ? usageErrorOf(error, name) : error);
  }
}
