import path from 'node:path';
import type { CheckOptions } from '../check/options.ts';
import { listFiles, runCheck } from '../pipeline/check.ts';
import { reportSourcesOf } from '../pipeline/report-sources.ts';
import type { JudgedAnalysis } from '../policy/apply-policy.ts';
import { UsageError } from '../project/model.ts';
import { realPathOf } from '../project/stamps.ts';
import { FORMATS, type Format, type FormatName, type RenderContext } from '../report/formats.ts';
import { printable } from '../report/printable.ts';
import { describeProblem } from '../report/wording.ts';
import type { CheckFlags } from './check-flags.ts';
import { isCompilerOutput } from './compiler-arguments.ts';
import { ExitCode, exitCodeOf } from './exit-code.ts';
import { refuseMisspeltCommand } from './mistaken-arguments.ts';
import { print, stdoutTakesColour } from './streams.ts';
import { writeBaseline } from './write-baseline.ts';
import { writeOutput } from './write-output.ts';

/** Flags that each make the command do something else than one check. */
const MODES = ['list-files', 'write-baseline', 'watch'] as const;

/** The formats that the ending of a file's name suggests. */
const FORMAT_OF_ENDING: readonly [RegExp, FormatName][] = [
  [/\.html?$/i, 'html'],
  [/\.sarif(\.json)?$/i, 'sarif'],
  [/\.json$/i, 'json'],
  [/\.(md|markdown)$/i, 'markdown'],
];

/** The name of `--output` does not choose the format. Whoever seems to expect that is told so. */
function outputNameNote({ output, json, format, 'list-files': listsFiles }: CheckFlags): string {
  if (output === undefined || json || format || listsFiles) return '';
  const [, suggested] = FORMAT_OF_ENDING.find(([ending]) => ending.test(output)) ?? [];
  if (!suggested) return '';
  return `wasmcheck: ${printable(output)} gets plain text, as its name does not choose the format. Add --format=${suggested}, or --format=text to keep it so.\n`;
}

export function formatOf<Name extends FormatName>({
  json,
  format,
}: {
  json?: boolean;
  format?: Name;
}): Name | 'text' | 'json' {
  if (!json) return format ?? 'text';
  if (format && format !== 'json') throw new UsageError(`--json contradicts --format=${format}. Give one of them.`);
  return 'json';
}

function parseDefine(define: string): [name: string, value: string] {
  const separator = define.indexOf('=');
  if (separator < 1) throw new UsageError(`-D${define} is not a define. Write it as -Dname=value.`);
  return [define.slice(0, separator), define.slice(separator + 1)];
}

export function checkOptionsOf(flags: CheckFlags, targets: readonly string[]): CheckOptions {
  return {
    targets,
    packages: flags.packages,
    sdk: flags.sdk,
    dartVersion: flags['dart-version'],
    enableExperimentalFfi: flags['enable-experimental-ffi'],
    defines: Object.fromEntries((flags.define ?? []).map(parseDefine)),
    config: flags.config,
    baseline: flags.baseline,
    docSamples: flags['doc-samples'],
    exhaustive: flags.exhaustive,
    timings: flags.timings,
    cache: !flags['no-cache'],
  };
}

export function renderContextOf(analysis: JudgedAnalysis, flags: CheckFlags): RenderContext {
  const { root, program, programs, suppressions } = analysis;
  const { output, verbose = false, 'allow-incomplete': allowIncomplete = false } = flags;
  const failOn = flags['fail-on'] ?? analysis.failOn ?? 'error';
  const colour = output === undefined && stdoutTakesColour();
  return {
    root,
    sources: reportSourcesOf(root),
    failOn,
    allowIncomplete,
    verbose,
    colour,
    suppressions,
    program,
    programs,
  };
}

export async function renderAnalysis(analysis: JudgedAnalysis, flags: CheckFlags): Promise<string> {
  const { render }: Format = await FORMATS[formatOf(flags)]();
  return render(analysis.report, renderContextOf(analysis, flags));
}

/** Prints the report as the flags ask, and returns the exit code. */
export async function presentAnalysis(analysis: JudgedAnalysis, flags: CheckFlags): Promise<number> {
  const { output } = flags;
  const { report } = analysis;
  const format = formatOf(flags);
  const context = renderContextOf(analysis, flags);
  await writeOutput(await renderAnalysis(analysis, flags), output);

  const exitCode = exitCodeOf(report, { format, failOn: context.failOn, allowIncomplete: context.allowIncomplete });
  const stdoutHasProblems = output === undefined && format !== 'dart2wasm';
  if (exitCode === ExitCode.NoVerdict && !stdoutHasProblems) {
    await print('stderr', report.problems.map((problem) => `wasmcheck: ${describeProblem(problem)}\n`).join(''));
  }
  return exitCode;
}

const PROJECT_FILES: readonly string[] = [
  'pubspec.yaml',
  'pubspec.lock',
  'pubspec_overrides.yaml',
  'package_config.json',
  'analysis_options.yaml',
  'wasmcheck.yaml',
];

/** Refuses what cannot be meant, before any work is done. */
function validate(flags: CheckFlags): void {
  if (flags.output === '') throw new UsageError('--output is empty. Give it the name of a file.');
  if (flags.output?.endsWith('.dart'))
    throw new UsageError('--output names a Dart file, which the report would replace. Give it another file.');
  if (flags.output && [flags.output, realPathOf(flags.output)].some(isCompilerOutput))
    throw new UsageError('--output names compiled code, which the report would replace. Give it another file.');
  const outputName = path.basename(flags.output ?? '');
  if (PROJECT_FILES.includes(outputName))
    throw new UsageError(`--output names ${outputName}, which the report would replace. Give it another file.`);
  const baselines = [flags.baseline, flags['write-baseline']].flatMap((name) => (name ? [path.resolve(name)] : []));
  if (flags.output && baselines.includes(path.resolve(flags.output))) {
    throw new UsageError('--output names the baseline, which the report would replace. Give it another file.');
  }
  formatOf(flags);
  const [first, second] = MODES.filter((mode) => flags[mode] !== undefined);
  if (second) throw new UsageError(`--${first} cannot be combined with --${second}. Give one of them.`);
}

/** Runs a check as the flags ask, prints its report, and returns the exit code. */
export async function runCheckCommand(flags: CheckFlags, targets: readonly string[]): Promise<number> {
  validate(flags);
  refuseMisspeltCommand(targets[0]);
  await print('stderr', outputNameNote(flags));
  if (flags.watch) return (await import('./watch-command.ts')).runWatch(flags, targets);
  const options = checkOptionsOf(flags, targets);
  if (flags['list-files']) {
    await writeOutput((await listFiles(options)).map((file) => `${printable(file)}\n`).join(''), flags.output);
    return ExitCode.Passed;
  }
  const { 'write-baseline': newBaseline, 'allow-incomplete': allowIncomplete = false } = flags;
  const analysis = newBaseline === undefined ? runCheck(options) : writeBaseline(newBaseline, options, allowIncomplete);
  return presentAnalysis(await analysis, flags);
}
