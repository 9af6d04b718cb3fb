import { Args, Command, type Interfaces } from '@oclif/core';
import { planPatches } from '../../patch/plan-patches.ts';
import { patchesAsJson, renderPatches } from '../../patch/render-patches.ts';
import { writePatches } from '../../patch/write-patches.ts';
import { loadStyle } from '../../report/text/style.ts';
import { checkOptionsOf } from '../check-command.ts';
import { PROJECT_FLAGS } from '../check-flags.ts';
import { ExitCode } from '../exit-code.ts';
import type { FlagTable, FlagValues } from '../flag-table.ts';
import { oclifFlags } from '../oclif-flags.ts';
import { print, stdoutTakesColour } from '../streams.ts';

const PATCH_FLAGS = {
  apply: { type: 'boolean', description: 'Write the copy to third_party, and the override.' },
  json: { type: 'boolean', description: 'Print the patches as JSON.' },
  ...PROJECT_FLAGS,
} as const satisfies FlagTable;

export default class Patch extends Command {
  static override summary = 'Copy a dependency that has no clean release, migrate the copy, and override it.';

  static override description =
    'Run it in your app, after pub get. It uses no network and never changes the pub cache. It exits with 0 even if the copy needs hands.';

  static override usage = '<%= command.id %> PACKAGE... [FLAGS]';

  static override examples: Command.Example[] = [
    { description: 'See what would change:', command: '<%= config.bin %> patch get_storage' },
    { description: 'Write the copy and the override:', command: '<%= config.bin %> patch get_storage --apply' },
  ];

  static override strict = false;

  static override args: Interfaces.ArgInput = {
    package: Args.string({ description: 'A dependency. A plugin stands for its web package.', ignoreStdin: true }),
  };

  static override flags: Interfaces.FlagInput = oclifFlags(PATCH_FLAGS);

  async run(): Promise<number> {
    const parsed = await this.parse(Patch);
    const flags = parsed.flags as FlagValues<typeof PATCH_FLAGS>;
    const { apply = false, json = false } = flags;
    const plan = await planPatches(parsed.argv as string[], checkOptionsOf(flags, []));
    if (apply) writePatches(plan);
    await print(
      'stdout',
      json ? patchesAsJson(plan, apply) : renderPatches(plan, apply, await loadStyle(stdoutTakesColour())),
    );
    return ExitCode.Passed;
  }
}
