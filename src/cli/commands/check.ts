import { Args, Command, type Interfaces } from '@oclif/core';
import { runCheckCommand } from '../check-command.ts';
import { CHECK_FLAGS, type CheckFlags } from '../check-flags.ts';
import { withoutCompilerArguments } from '../compiler-arguments.ts';
import { oclifFlags } from '../oclif-flags.ts';

export default class Check extends Command {
  static override summary = 'Check whether a Dart or Flutter app will compile to WebAssembly.';

  static override description =
    'This is the default command. It exits with 0 if the check passes, 1 on findings, and 2 if it has no verdict.';

  static override usage = '<%= command.id %> [TARGET...] [FLAGS]';

  static override examples: Command.Example[] = [
    { description: 'Check the app or package around the current folder:', command: '<%= config.bin %> --dry-run' },
    {
      description: 'Check one entry point, and show the source:',
      command: '<%= config.bin %> lib/main_web.dart --verbose',
    },
    { description: 'Keep a report for CI:', command: '<%= config.bin %> --json --output build/wasmcheck.json' },
  ];

  static override strict = false;

  static override args: Interfaces.ArgInput = {
    target: Args.string({
      description:
        'A Dart file, or the folder of an app, package, monorepo or tests; by default the nearest pubspec.yaml.',
      ignoreStdin: true,
    }),
  };

  static override flags: Interfaces.FlagInput = oclifFlags(CHECK_FLAGS);

  async run(): Promise<number> {
    const { flags, argv } = await this.parse(Check, withoutCompilerArguments(this.argv));
    return runCheckCommand(flags as CheckFlags, argv as string[]);
  }
}
