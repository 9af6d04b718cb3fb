import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';

/** The commands to try. Together they load every dependency and kind of shipped file, and their output never varies. */
const COMMAND_LINES: readonly string[] = [
  '--dry-run --no-cache',
  '--no-cache --format=html',
  '--no-cache --format=sarif',
  '--json',
  '--version',
  '--help',
  'explain 9',
  'why dart:html --no-cache',
  'fix',
  'kernels --kernel split --print ir',
];

export interface Run {
  status: number | null;
  stdout: string;
  stderr: string;
}

export function run(cwd: string, [command, ...args]: readonly string[], env: NodeJS.ProcessEnv = process.env): Run {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

export function succeed(cwd: string, ...words: string[]): string {
  const { status, stdout, stderr } = run(cwd, words);
  assert.equal(status, 0, `${words.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}

/** `start` is the words that start wasmcheck. */
export function runCommandLines(app: string, start: readonly string[], env?: NodeJS.ProcessEnv): Run[] {
  const runs = COMMAND_LINES.map((line) => run(app, [...start, ...line.split(' ')], env));
  for (const { status, stdout, stderr } of runs) assert.notEqual(status, 2, stderr || stdout);
  // The executable has its own Node.
  return runs.map((one) => ({ ...one, stdout: one.stdout.replace(/^(wasmcheck\/.*) node-v[\d.]+\n$/, '$1') }));
}
