import { Args, Command, type Interfaces } from '@oclif/core';
import { runCheck } from '../../pipeline/check.ts';
import { trace } from '../../plan/trace.ts';
import { UsageError } from '../../project/model.ts';
import { loadStyle } from '../../report/text/style.ts';
import { renderTrace } from '../../report/why.ts';
import { counted, describeProblem } from '../../report/wording.ts';
import { checkOptionsOf } from '../check-command.ts';
import { CHECK_FLAGS, type CheckFlags, PROJECT_FLAGS } from '../check-flags.ts';
import { ExitCode } from '../exit-code.ts';
import { oclifFlags } from '../oclif-flags.ts';
import { print, stdoutTakesColour } from '../streams.ts';

export default class Why extends Command {
  static override summary = 'Show what brings a package or a library into the build, and where to cut it off.';

  static override usage = '<%= command.id %> PACKAGE|URI [TARGET...] [FLAGS]';

  static override examples: Command.Example[] = [
    '<%= config.bin %> why win32',
    '<%= config.bin %> why dart:html apps/shop',
    '<%= config.bin %> why lib/src/title.dart',
  ];

  static override strict = false;

  static override args: Interfaces.ArgInput = {
    subject: Args.string({
      description: "A package's name, a package: or dart: URI, or a Dart file.",
      ignoreStdin: true,
    }),
    target: Args.string({ description: 'As for a check; by default the nearest pubspec.yaml.', ignoreStdin: true }),
  };

  static override flags: Interfaces.FlagInput = oclifFlags({
    ...PROJECT_FLAGS,
    'no-cache': CHECK_FLAGS['no-cache'],
    verbose: { type: 'boolean', description: 'List every cut.' },
  });

  async run(): Promise<number> {
    const parsed = await this.parse(Why);
    const flags = parsed.flags as CheckFlags;
    const [subject, ...targets] = parsed.argv as string[];
    if (!subject) throw new UsageError('why needs a package, a URI or a Dart file, as in `wasmcheck why dart:html`.');
    // The baseline is ignored: the findings that it accepts still come with the import.
    const analysis = await runCheck({ ...checkOptionsOf(flags, targets), baseline: false });
    const { findings, problems } = analysis.report;
    const program = analysis.program();
    const found = trace(program, findings, subject);
    const style = await loadStyle(stdoutTakesColour());
    await print('stdout', renderTrace(found, program.project, style, flags.verbose ?? false));
    if (problems.length === 0) return ExitCode.Passed;
    const doubt = `the check has ${counted(problems.length, 'problem')}, so there may be other chains`;
    await print('stderr', `wasmcheck: ${doubt}. The first: ${describeProblem(problems[0])}\n`);
    return found.chain ? ExitCode.Passed : ExitCode.NoVerdict;
  }
}
