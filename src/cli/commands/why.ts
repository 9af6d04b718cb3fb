import { Args, Command, type Interfaces } from '@oclif/core';
import type { Analysis } from '../../check/run-analysis.ts';
import type { ReportProblem } from '../../findings/schema.ts';
import { askEachMember } from '../../pipeline/check.ts';
import { trace } from '../../plan/trace.ts';
import { UsageError } from '../../project/model.ts';
import { printable } from '../../report/printable.ts';
import { loadStyle, type Style } from '../../report/text/style.ts';
import { renderTrace } from '../../report/why.ts';
import { counted, describeProblem } from '../../report/wording.ts';
import { checkOptionsOf } from '../check-command.ts';
import { CHECK_FLAGS, type CheckFlags, PROJECT_FLAGS } from '../check-flags.ts';
import { ExitCode } from '../exit-code.ts';
import { oclifFlags } from '../oclif-flags.ts';
import { print, stdoutTakesColour } from '../streams.ts';

interface Answer {
  /** An error if the project does not know the subject, as another member may. */
  text: string | UsageError;
  isInBuild: boolean;
  problems: ReportProblem[];
}

function answerOf(
  subject: string,
  analysis: Analysis,
  member: string | undefined,
  style: Style,
  verbose: boolean,
): Answer {
  const { findings, problems } = analysis.report;
  const program = analysis.program();
  const heading = member === undefined ? '' : `${style.heading(printable(`== ${member} ==`))}\n\n`;
  try {
    const found = trace(program, findings, subject);
    return {
      text: heading + renderTrace(found, program.project, style, verbose),
      isInBuild: found.chain !== undefined,
      problems,
    };
  } catch (error) {
    if (error instanceof UsageError) return { text: error, isInBuild: false, problems };
    throw error;
  }
}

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
    const style = await loadStyle(stdoutTakesColour());
    // The baseline is ignored: the findings that it accepts still come with the import.
    const answers = await askEachMember(checkOptionsOf(flags, targets), (analysis, member) =>
      answerOf(subject, analysis, member, style, flags.verbose ?? false),
    );
    const known = answers.filter(({ text }) => !(text instanceof UsageError));
    if (known.length === 0) throw answers[0].text;
    const reached = known.filter(({ isInBuild }) => isInBuild);
    await print('stdout', (reached.length > 0 ? reached : known).map(({ text }) => text).join('\n'));
    const problems = answers.flatMap((answer) => answer.problems);
    if (problems.length === 0) return ExitCode.Passed;
    const doubt = `the check has ${counted(problems.length, 'problem')}, so there may be other chains`;
    await print('stderr', `wasmcheck: ${doubt}. The first: ${describeProblem(problems[0])}\n`);
    return reached.length > 0 ? ExitCode.Passed : ExitCode.NoVerdict;
  }
}
