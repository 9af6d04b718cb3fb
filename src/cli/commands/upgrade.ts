import { Args, Command, type Interfaces } from '@oclif/core';
import { loadStyle } from '../../report/text/style.ts';
import { checkOptionsOf } from '../check-command.ts';
import { PROJECT_FLAGS } from '../check-flags.ts';
import { ExitCode } from '../exit-code.ts';
import type { FlagTable, FlagValues } from '../flag-table.ts';
import { oclifFlags } from '../oclif-flags.ts';
import { print, stdoutTakesColour } from '../streams.ts';

const UPGRADE_FLAGS = {
  apply: { type: 'boolean', description: 'Write pubspec.yaml and pubspec.lock.' },
  json: { type: 'boolean', description: 'Print the advice as JSON.' },
  offline: { type: 'boolean', description: 'Use only the releases that are on this machine.' },
  config: PROJECT_FLAGS.config,
  define: PROJECT_FLAGS.define,
  'enable-experimental-ffi': PROJECT_FLAGS['enable-experimental-ffi'],
} as const satisfies FlagTable;

export default class Upgrade extends Command {
  static override summary = "Find the versions that clear your dependencies' errors, and prove them with a check.";

  static override description =
    'Run it in your project, after pub get. It downloads releases from your pub server (PUB_HOSTED_URL) into a cache of its own, and exits with 0 even if errors remain.';

  static override usage = '<%= command.id %> [PACKAGE...] [FLAGS]';

  static override examples: Command.Example[] = [
    { description: 'See what would change:', command: '<%= config.bin %> upgrade' },
    { description: "Clear one package's errors:", command: '<%= config.bin %> upgrade share_plus --apply' },
  ];

  static override strict = false;

  static override args: Interfaces.ArgInput = {
    package: Args.string({ description: 'Clear only the errors that these packages bring.', ignoreStdin: true }),
  };

  static override flags: Interfaces.FlagInput = oclifFlags(UPGRADE_FLAGS);

  async run(): Promise<number> {
    const parsed = await this.parse(Upgrade);
    const flags = parsed.flags as FlagValues<typeof UPGRADE_FLAGS>;
    // oclif loads every command, and no other needs an HTTP client.
    const { advise, renderAdvice, renderAdviceAsJson, writeAllOrNone } = await import('../../upgrade/index.ts');
    const advice = await advise({
      check: checkOptionsOf(flags, []),
      packages: parsed.argv as string[],
      offline: flags.offline ?? false,
      userAgent: `wasmcheck/${this.config.version}`,
      environment: process.env,
    });
    if (flags.apply) writeAllOrNone(advice.files);
    const style = await loadStyle(stdoutTakesColour());
    await print('stdout', flags.json ? renderAdviceAsJson(advice) : renderAdvice(advice, flags.apply ?? false, style));
    return ExitCode.Passed;
  }
}
