import { Args, Command, type Interfaces } from '@oclif/core';
import { UsageError } from '../../project/model.ts';
import { loadStyle } from '../../report/text/style.ts';
import { checkOptionsOf, formatOf } from '../check-command.ts';
import { PROJECT_FLAGS } from '../check-flags.ts';
import { ExitCode } from '../exit-code.ts';
import type { FlagTable, FlagValues } from '../flag-table.ts';
import { oclifFlags } from '../oclif-flags.ts';
import { print, stdoutTakesColour } from '../streams.ts';

const UPGRADE_FLAGS = {
  apply: { type: 'boolean', description: 'Write pubspec.yaml and pubspec.lock.' },
  format: {
    type: 'string',
    options: ['text', 'markdown', 'json'],
    description: 'The form of the advice; text by default.',
  },
  json: { type: 'boolean', description: 'Short for --format=json.' },
  'dart-version': { type: 'string', helpValue: 'X.Y', description: 'Say what this newer Dart would allow.' },
  'flutter-version': { type: 'string', helpValue: 'X.Y', description: 'Say what this newer Flutter would allow.' },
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
    {
      description: 'Write a page on what a newer Flutter would allow:',
      command: '<%= config.bin %> upgrade --flutter-version=3.41 --format=markdown',
    },
  ];

  static override strict = false;

  static override args: Interfaces.ArgInput = {
    package: Args.string({ description: 'Clear only the errors that these packages bring.', ignoreStdin: true }),
  };

  static override flags: Interfaces.FlagInput = oclifFlags(UPGRADE_FLAGS);

  async run(): Promise<number> {
    const parsed = await this.parse(Upgrade);
    const flags = parsed.flags as FlagValues<typeof UPGRADE_FLAGS>;
    const format = formatOf(flags);
    const { apply = false, 'dart-version': dart, 'flutter-version': flutter, ...others } = flags;
    if (apply && (dart ?? flutter) !== undefined) {
      throw new UsageError(
        `--apply cannot be combined with --${dart === undefined ? 'flutter' : 'dart'}-version, as your SDK might not install that lock. Install the newer SDK, and then run upgrade --apply.`,
      );
    }
    // oclif loads every command, and no other needs an HTTP client.
    const { advise, renderJson, renderMarkdown, renderText, writeAllOrNone } = await import('../../upgrade/index.ts');
    const advice = await advise({
      check: checkOptionsOf(others, []),
      sdks: { dart, flutter },
      packages: parsed.argv as string[],
      offline: flags.offline ?? false,
      userAgent: `wasmcheck/${this.config.version}`,
      environment: process.env,
    });
    if (apply) writeAllOrNone(advice.files);
    const style = await loadStyle(stdoutTakesColour());
    const render = { text: renderText, markdown: renderMarkdown, json: renderJson }[format];
    await print('stdout', render(advice, apply, style));
    return ExitCode.Passed;
  }
}
