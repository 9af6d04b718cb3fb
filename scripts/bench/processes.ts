import { spawn, spawnSync } from 'node:child_process';
import { installedPath } from '../../src/project/installation.ts';

export const BIN: string = installedPath('bin', 'wasmcheck.cjs');

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function runNode(cwd: string, ...args: string[]): { milliseconds: number; stdout: string; stderr: string } {
  const started = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: 1 << 28 });
  return { milliseconds: performance.now() - started, stdout, stderr };
}

/** The milliseconds that a check takes as a process, from its start to its exit. */
export function timeCheck(cwd: string, ...flags: string[]): number {
  const { milliseconds, stdout, stderr } = runNode(cwd, BIN, '--json', ...flags);
  if (!stdout.includes('"findings"')) throw new Error(`The check gave no report: ${stderr}`);
  return milliseconds;
}

/** The peak resident set of a cold check, in megabytes. */
export function peakMemory(cwd: string, ...targets: string[]): number {
  const script = `process.on('exit', () => console.error(process.resourceUsage().maxRSS)); process.argv.splice(1, 0, '-'); require(${JSON.stringify(BIN)});`;
  return (
    Number(
      runNode(cwd, '-e', script, '--', '--json', '--no-cache', ...targets)
        .stderr.trim()
        .split('\n')
        .pop(),
    ) / 1024
  );
}

/** For each edit, the time from the write to the watching process's answer, and how many libraries it checked. */
export async function timeWatch(
  cwd: string,
  targets: readonly string[],
  edit: () => void,
  edits: number,
): Promise<{ milliseconds: number; libraries: number }[]> {
  const child = spawn(process.execPath, [BIN, '--watch', ...targets], { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  const output = (pattern: RegExp): Promise<RegExpExecArray> =>
    new Promise((resolve, reject) => {
      const onExit = (): void => reject(new Error('The watching process ended.'));
      const onData = (chunk: Buffer): void => {
        const match = pattern.exec(String(chunk));
        if (!match) return;
        child.stdout.off('data', onData);
        child.off('exit', onExit);
        resolve(match);
      };
      child.stdout.on('data', onData);
      child.on('exit', onExit);
    });
  try {
    await output(/Watching/);
    const answers: { milliseconds: number; libraries: number }[] = [];
    for (let round = 0; round < edits; round++) {
      await new Promise((resolve) => setTimeout(resolve, 300));
      const started = performance.now();
      edit();
      const [, libraries] = await output(/(\d+) librar/);
      answers.push({ milliseconds: performance.now() - started, libraries: Number(libraries) });
    }
    return answers;
  } finally {
    child.kill();
  }
}
