// Times the real `dart2wasm --dry-run` and wasmcheck in turn, on one entry point.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { BIN, median } from './processes.ts';

const ROUNDS = 5;
/** GNU time. Its peak is that of the largest process below it, which is the compiler that `dart` starts. */
const TIME = '/usr/bin/time';
/** The dry run's exit code for a program with findings. */
const HAS_FINDINGS = 254;

export interface Comparison {
  entryPoint: string;
  packageConfig: string;
  /** The folder of a Dart SDK. */
  sdk: string;
  /** More for `dart compile wasm`, such as the platform file of a Flutter. */
  compilerArguments: readonly string[];
}

interface Measurement {
  milliseconds: number;
  megabytes: number;
  stdout: string;
}

/** A run that gives no verdict may have stopped early, so it is not counted. */
function measure(scratch: string, program: string, words: readonly string[]): Measurement {
  const usage = path.join(scratch, 'usage.txt');
  const started = performance.now();
  const run = spawnSync(TIME, ['--format=%M', `--output=${usage}`, program, ...words], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  const milliseconds = performance.now() - started;
  if (run.error) throw new Error(`Peak memory is measured with GNU time, and ${TIME} did not start. Install it.`);
  if (run.status !== 0 && run.status !== HAS_FINDINGS)
    throw new Error(`${path.basename(program)} gave no verdict (exit ${run.status}):\n${run.stdout}${run.stderr}`);
  const kilobytes = Number(fs.readFileSync(usage, 'utf8').trim().split('\n').at(-1));
  return { milliseconds, megabytes: kilobytes / 1024, stdout: run.stdout };
}

function countFindings({ stdout }: Measurement): number {
  return stdout.match(/\(\d+\)$/gm)?.length ?? 0;
}

export function compareWithDryRun(
  { entryPoint, packageConfig, sdk, compilerArguments }: Comparison,
  scratch: string,
): void {
  const packages = `--packages=${packageConfig}`;
  const output = path.join(scratch, 'main.wasm');
  const compile = [
    '--suppress-analytics',
    'compile',
    'wasm',
    packages,
    ...compilerArguments,
    '-E--dry-run',
    '-o',
    output,
  ];
  const check = [BIN, '--format=dart2wasm', '--no-cache', packages, `--sdk=${sdk}`];
  const rounds = Array.from({ length: ROUNDS }, () => ({
    real: measure(scratch, path.join(sdk, 'bin', 'dart'), [...compile, entryPoint]),
    ours: measure(scratch, process.execPath, [...check, entryPoint]),
  }));
  for (const [label, tool] of [
    ['the real dry run', 'real'],
    ['wasmcheck, cold', 'ours'],
  ] as const) {
    const [time, memory] = (['milliseconds', 'megabytes'] as const).map((key) =>
      median(rounds.map((round) => round[tool][key])).toFixed(0),
    );
    console.log(`${label}: ${time} ms, ${memory} MB, ${countFindings(rounds[0][tool])} findings`);
  }
  const ratio = (key: 'milliseconds' | 'megabytes'): string =>
    median(rounds.map(({ real, ours }) => real[key] / ours[key])).toFixed(1);
  console.log(`the real dry run takes ${ratio('milliseconds')}x the time and ${ratio('megabytes')}x the memory\n`);
}
