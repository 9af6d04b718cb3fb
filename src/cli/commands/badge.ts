import { Args, Command, type Interfaces } from '@oclif/core';
import { judgeBadges } from '../../badge/judge-badges.ts';
import { DEFAULT_RULE, PANA_RULES } from '../../badge/model.ts';
import { badgesAsJson, renderBadges } from '../../report/badge.ts';
import { loadStyle } from '../../report/text/style.ts';
import { checkOptionsOf } from '../check-command.ts';
import { CHECK_FLAGS, PROJECT_FLAGS } from '../check-flags.ts';
import { ExitCode } from '../exit-code.ts';
import type { FlagTable, FlagValues } from '../flag-table.ts';
import { oclifFlags } from '../oclif-flags.ts';
import { print, stdoutTakesColour } from '../streams.ts';

const BADGE_FLAGS = {
  json: { type: 'boolean', description: 'Print the verdicts as JSON.' },
  pana: {
    type: 'string',
    options: PANA_RULES,
    description: `The release of pub.dev's analyser whose rule decides; ${DEFAULT_RULE} by default.`,
  },
  verbose: { type: 'boolean', description: 'List every cause and finding.' },
  packages: PROJECT_FLAGS.packages,
  sdk: PROJECT_FLAGS.sdk,
  'dart-version': PROJECT_FLAGS['dart-version'],
  'no-cache': CHECK_FLAGS['no-cache'],
} as const satisfies FlagTable;

export default class Badge extends Command {
  static override summary = 'Tell whether pub.dev would tag a package "Wasm ready", before it is published.';

  static override description =
    'It exits with 0 if every package would get the tag, 1 if one would not, and 2 if it cannot tell.';

  static override usage = '<%= command.id %> [TARGET...] [FLAGS]';

  static override examples: Command.Example[] = [
    { description: 'Judge the package or monorepo around the current folder:', command: '<%= config.bin %> badge' },
    {
      description: 'Judge two packages, for a program:',
      command: '<%= config.bin %> badge packages/a packages/b --json',
    },
  ];

  static override strict = false;

  static override args: Interfaces.ArgInput = {
    target: Args.string({
      description: 'The folder of a package or a monorepo; by default the nearest pubspec.yaml.',
      ignoreStdin: true,
    }),
  };

  static override flags: Interfaces.FlagInput = oclifFlags(BADGE_FLAGS);

  async run(): Promise<number> {
    const parsed = await this.parse(Badge);
    const { pana, ...flags } = parsed.flags as FlagValues<typeof BADGE_FLAGS>;
    const badges = judgeBadges(checkOptionsOf(flags, parsed.argv as string[]), pana);
    const { json = false, verbose = false } = flags;
    await print(
      'stdout',
      json ? badgesAsJson(badges) : renderBadges(badges, await loadStyle(stdoutTakesColour()), verbose),
    );
    const verdicts = badges.packages.map(({ verdict }) => verdict);
    if (verdicts.includes('not-ready')) return ExitCode.Findings;
    return verdicts.includes('unknown') ? ExitCode.NoVerdict : ExitCode.Passed;
  }
}
