import fs from 'node:fs';
import { Args, Command, type Interfaces } from '@oclif/core';
import { type ConfigurationDraft, draftConfiguration } from '../../pipeline/draft-configuration.ts';
import { createFiles } from '../../project/create-files.ts';
import { UsageError } from '../../project/model.ts';
import { reportPath } from '../../project/paths.ts';
import { printable } from '../../report/printable.ts';
import { counted, listed } from '../../report/wording.ts';
import { checkOptionsOf } from '../check-command.ts';
import { PROJECT_FLAGS } from '../check-flags.ts';
import { ExitCode } from '../exit-code.ts';
import type { FlagTable, FlagValues } from '../flag-table.ts';
import { oclifFlags } from '../oclif-flags.ts';
import { print } from '../streams.ts';
import { refuseIncomplete } from '../write-baseline.ts';

const NAME_LIMIT = 3;

const { config: _config, ...PROGRAM_FLAGS } = PROJECT_FLAGS;

const INIT_FLAGS = {
  baseline: { type: 'boolean', description: "Also write wasmcheck-baseline.json, which accepts today's findings." },
  'allow-incomplete': { type: 'boolean', description: 'Write the baseline even if some code could not be read.' },
  ...PROGRAM_FLAGS,
} as const satisfies FlagTable;

function summaryOf({ file, entryPoints, baseline, outerFile, isApp, isMonorepo }: ConfigurationDraft): string[] {
  const shown = (name: string): string => reportPath(process.cwd(), name);
  const found = `${counted(entryPoints.length, isMonorepo ? 'member' : 'entry point')}: ${listed(entryPoints, NAME_LIMIT)}`;
  const accepted = counted(baseline?.accepted.findings.length ?? 0, 'finding');
  return [
    `Wrote ${shown(file)}, with ${found}.`,
    ...(baseline ? [`Wrote ${shown(baseline.file)}, which accepts ${accepted}.`] : []),
    ...(outerFile ? [`${outerFile} no longer applies here: copy from it what you need.`] : []),
    ...(isApp ? ['It sets fail_on to broken: only what will not build, or is certain to fail, fails a check.'] : []),
    baseline ? 'Commit both. `wasmcheck` now fails only on new findings.' : 'Run `wasmcheck` to check the project.',
  ];
}

export default class Init extends Command {
  static override summary = 'Write a first wasmcheck.yaml, with the entry points that were found.';

  static override description = 'It overwrites nothing: if a file that it would write exists, it exits with 2.';

  static override examples: Command.Example[] = [
    { description: 'Configure the project around the current folder:', command: '<%= config.bin %> init' },
    { description: 'Also have CI fail only on new findings:', command: '<%= config.bin %> init --baseline' },
  ];

  static override args: Interfaces.ArgInput = {
    folder: Args.string({
      description: 'The folder of an app, package or workspace; by default the nearest pubspec.yaml.',
      ignoreStdin: true,
    }),
  };

  static override flags: Interfaces.FlagInput = oclifFlags(INIT_FLAGS);

  async run(): Promise<number> {
    const parsed = await this.parse(Init);
    const { baseline = false, ...flags } = parsed.flags as FlagValues<typeof INIT_FLAGS>;
    const folders = parsed.argv as string[];
    for (const folder of folders) {
      if (fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) continue;
      const hint = baseline ? ' Here --baseline takes no name.' : '';
      throw new UsageError(`${folder} is not a folder. Name that of an app, a package or a workspace.${hint}`);
    }
    const draft = await draftConfiguration(checkOptionsOf(flags, folders), baseline);
    if (draft.baseline && !flags['allow-incomplete']) refuseIncomplete(draft.baseline.accepted);
    createFiles(draft.baseline ? [draft.baseline, draft] : [draft]);
    await print('stdout', `${summaryOf(draft).map(printable).join('\n')}\n`);
    return ExitCode.Passed;
  }
}
