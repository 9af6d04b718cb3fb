import { Args, Command, type Interfaces } from '@oclif/core';
import { planAllFixes } from '../../fix/fix-members.ts';
import { formattingDart } from '../../fix/keep-formatted.ts';
import { writeChanges } from '../../fix/own-files.ts';
import { planAsJson } from '../../fix/plan-json.ts';
import { renderPlan } from '../../fix/render-plan.ts';
import { UsageError } from '../../project/model.ts';
import { loadStyle } from '../../report/text/style.ts';
import { checkOptionsOf } from '../check-command.ts';
import { PROJECT_FLAGS } from '../check-flags.ts';
import { ExitCode } from '../exit-code.ts';
import type { FlagTable, FlagValues } from '../flag-table.ts';
import { oclifFlags } from '../oclif-flags.ts';
import { print, stdoutTakesColour } from '../streams.ts';

const FIX_FLAGS = {
  apply: { type: 'boolean', description: 'Write the changes.' },
  unsafe: {
    type: 'boolean',
    description:
      'Also move from dart:html, dart:js and package:js to package:web and dart:js_interop. What is left may not compile.',
  },
  check: { type: 'boolean', description: 'Write nothing, and exit with 1 if anything would change.' },
  json: { type: 'boolean', description: 'Print the changes and what is left as JSON.' },
  ...PROJECT_FLAGS,
} as const satisfies FlagTable;

export default class Fix extends Command {
  static override summary = 'Show, or write, the fixes for findings in your own code.';

  static override description =
    'It prints a diff and what is left for you, and exits with 0 even if findings remain. Dependencies are never changed.';

  static override usage = '<%= command.id %> [TARGET...] [FLAGS]';

  static override examples: Command.Example[] = [
    { description: 'See what would change:', command: '<%= config.bin %> fix' },
    { description: 'Write the safe fixes:', command: '<%= config.bin %> fix --apply' },
    { description: 'Fail in CI while a fix is pending:', command: '<%= config.bin %> fix --check' },
  ];

  static override strict = false;

  static override args: Interfaces.ArgInput = {
    target: Args.string({ description: 'What to fix, as for a check.', ignoreStdin: true }),
  };

  static override flags: Interfaces.FlagInput = oclifFlags(FIX_FLAGS);

  async run(): Promise<number> {
    const parsed = await this.parse(Fix);
    const flags = parsed.flags as FlagValues<typeof FIX_FLAGS>;
    const { apply = false, check = false, json = false } = flags;
    if (apply && check) throw new UsageError('--check writes nothing, and --apply does. Pass one of them.');
    const dart = formattingDart(flags.sdk, process.cwd());
    const plan = await planAllFixes({ ...checkOptionsOf(flags, parsed.argv as string[]), unsafe: flags.unsafe, dart });
    if (apply) writeChanges(plan.changes);
    await print(
      'stdout',
      json ? planAsJson(plan, apply) : renderPlan(plan, apply, await loadStyle(stdoutTakesColour())),
    );
    if (!check) return ExitCode.Passed;
    return plan.changes.length > 0
      ? ExitCode.Findings
      : plan.problems.length > 0
        ? ExitCode.NoVerdict
        : ExitCode.Passed;
  }
}
