// Asks the real compiler, analyzer and dry run about programs, and runs them.
import fs from 'node:fs';
import path from 'node:path';
import { Batch, halves, intoBatches, THROWS } from './batch.ts';
import type { Program } from './claims.ts';
import type { Result, SdkName } from './results.ts';
import { dart, wasmNode } from './tools.ts';

const COMPILE_ERROR = /^(?<file>\S+):(?<line>\d+):(?<column>\d+): Error: /gm;
const PLACELESS_ERROR = /^(\S+: )?Error: /m;
const ANALYZER_ERROR = /^ERROR\|\w+\|\w+\|(?<file>[^|]+)\|/gm;
/** A message can run over several lines, with the code on the last. */
const DRY_RUN_FINDING = /^(?<file>\S+) (?<line>\d+):(?<column>\d+) - .*?\((?<code>\d+)\)$/gms;
const STACK_FRAME = /^#\d+ +\S.* \(\S+\)$/m;

/** `run` takes the flags of Flutter's release build, and `run=checked` those that keep every check and name. */
const FLAGS = {
  release: { js: ['-O4'], wasm: ['-O2', '--minify'] },
  checked: { js: ['-O1'], wasm: ['-O1', '--no-minify'] },
} as const;

const START = {
  js: "await import('./out.cjs');",
  wasm: `const { compile } = await import('./out.mjs');
const module = await compile((await import('node:fs')).readFileSync('out.wasm'));
(await module.instantiate({})).invokeMain();`,
} as const;

class Inquiry {
  readonly results: Map<Program, Result>;

  constructor(
    programs: readonly Program[],
    private readonly sdk: SdkName,
  ) {
    this.results = new Map(programs.map((program) => [program, { outcome: 'builds', places: [], dryRun: [] }]));
  }

  private note(program: Program, part: Partial<Result>): void {
    Object.assign(this.results.get(program) as Result, part);
  }

  /** Those with errors drop out, until the rest builds. A crash names no program, so halving finds it. */
  async compile(programs: readonly Program[]): Promise<void> {
    if (programs.length === 0) return;
    const remaining = await Batch.with(programs, this.sdk, async (batch): Promise<Program[][]> => {
      const { isOk, output } = await batch.compile('wasm', FLAGS.release.wasm);
      if (isOk) return [];
      const errors = batch.byProgram(output.matchAll(COMPILE_ERROR), (file, at) => `${file}:${at.line}:${at.column}`);
      const hasCrashed = STACK_FRAME.test(output);
      if (programs.length > 1 && (hasCrashed || errors.size === 0)) return halves(programs);
      if (errors.size === 0)
        this.note(programs[0], { outcome: !hasCrashed && PLACELESS_ERROR.test(output) ? 'fails' : 'crashes' });
      for (const [program, places] of errors) this.note(program, { outcome: 'fails', places });
      return errors.size === 0 ? [] : [programs.filter((program) => !errors.has(program))];
    });
    await Promise.all(remaining.map((rest) => this.compile(rest)));
  }

  async analyze(programs: readonly Program[]): Promise<void> {
    const failed = programs.filter((program) => this.results.get(program)?.outcome !== 'builds');
    if (failed.length === 0) return;
    await Batch.with(failed, this.sdk, async (batch) => {
      const { output } = await dart(this.sdk, ['analyze', '--format=machine', ...batch.names], batch.folder);
      for (const program of batch.byProgram(output.matchAll(ANALYZER_ERROR), (file) => file).keys())
        this.note(program, { outcome: 'invalid', places: [], dryRun: [] });
    });
  }

  async dryRun(candidates: readonly Program[]): Promise<void> {
    const programs = candidates.filter((program) => this.results.get(program)?.outcome !== 'invalid');
    if (programs.length === 0) return;
    const hasCrashed = await Batch.with(programs, this.sdk, async (batch) => {
      const { stdout, output } = await batch.compile('wasm', ['-E--dry-run']);
      if (STACK_FRAME.test(output)) return true;
      const describe = (file: string, at: Record<string, string>): string =>
        `${at.code}@${file}:${at.line}:${at.column}`;
      for (const [program, dryRun] of batch.byProgram(stdout.matchAll(DRY_RUN_FINDING), describe))
        this.note(program, { dryRun });
      return false;
    });
    if (hasCrashed && programs.length === 1) this.note(programs[0], { dryRun: 'crashes' });
    else if (hasCrashed) await Promise.all(halves(programs).map((half) => this.dryRun(half)));
  }

  async run(candidates: readonly Program[], mode: keyof typeof FLAGS, target: 'js' | 'wasm'): Promise<void> {
    const programs = candidates.filter(
      (program) =>
        this.results.get(program)?.outcome === 'builds' && program.options.run === (mode === 'release' ? '' : mode),
    );
    if (programs.length === 0) return;
    await Batch.with(programs, this.sdk, async (batch) => {
      const built = await batch.compile(target, FLAGS[mode][target], true);
      if (!built.isOk) throw new Error(`A program to be run does not compile to ${target}:\n${built.output}`);
      const choice = 'globalThis.self = globalThis;\nglobalThis.chosenProgram = Number(process.argv[2]);\n';
      fs.writeFileSync(path.join(batch.folder, 'start.mjs'), choice + START[target]);
      const runOne = async (program: Program, index: number): Promise<void> => {
        const { isOk, stdout } = await wasmNode(['start.mjs', String(index)], batch.folder);
        const lines = `${stdout}${isOk ? '' : THROWS}`.split('\n').filter(Boolean);
        const printed = lines.includes(THROWS) ? lines.slice(0, lines.indexOf(THROWS) + 1) : lines;
        this.note(program, { [`dart2${target}`]: printed });
      };
      await Promise.all(programs.map(runOne));
    });
  }

  async askAll(programs: readonly Program[]): Promise<void> {
    await this.compile(programs);
    await this.analyze(programs);
    await Promise.all([
      this.dryRun(programs),
      ...(['release', 'checked'] as const).flatMap((mode) => [
        this.run(programs, mode, 'js'),
        this.run(programs, mode, 'wasm'),
      ]),
    ]);
  }
}

export async function askTools(programs: readonly Program[], sdk: SdkName): Promise<Map<Program, Result>> {
  const inquiry = new Inquiry(programs, sdk);
  await Promise.all(intoBatches(programs).map((batch) => inquiry.askAll(batch)));
  return inquiry.results;
}
