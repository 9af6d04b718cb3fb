import { spawnSync } from 'node:child_process';
import type { Report } from '../../src/findings/schema.ts';
import { BIN } from '../bench/processes.ts';
import type { LargeCase, RefusedCase } from './cases.ts';

export interface Caps {
  seconds: number;
  megabytes: number;
}

export interface Outcome {
  status: number;
  report: Report;
  /** Processor time, which a busy machine disturbs less than the clock's. */
  milliseconds: number;
  /** The peak resident set. */
  megabytes: number;
}

/**
 * Runs the command, and writes what it used to a descriptor of its own. On Linux `maxRSS` starts at the size of the
 * parent, so the peak is read from /proc.
 */
const MEASURED = `
  process.on('exit', () => {
    const usage = process.resourceUsage();
    if (process.platform === 'linux') usage.maxRSS = +/VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status'))[1];
    fs.writeSync(3, JSON.stringify(usage));
  });
  require(process.argv[1]);`;

/** Throws if the check passes a cap, crashes, or prints anything but a report. */
export function cappedCheck(cwd: string, flags: readonly string[], caps: Caps): Outcome {
  const args = [
    `--max-old-space-size=${caps.megabytes}`,
    '--eval',
    MEASURED,
    BIN,
    '--json',
    '--fail-on=warning',
    '--sdk=embedded',
    ...flags,
  ];
  const { status, signal, error, stdout, stderr, output } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    timeout: caps.seconds * 1000,
    killSignal: 'SIGKILL',
  });
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT') throw new Error(`over ${caps.seconds} s`);
  if (error) throw error;
  if (status === null) throw new Error(stderr.includes('heap') ? `over ${caps.megabytes} MB` : `ended by ${signal}`);
  if (stderr !== '') throw new Error(stderr.trim());
  const { userCPUTime, systemCPUTime, maxRSS }: NodeJS.ResourceUsage = JSON.parse(output[3] ?? '');
  const megabytes = Math.round(maxRSS / 1024);
  if (megabytes > caps.megabytes) throw new Error(`${megabytes} MB is over ${caps.megabytes} MB`);
  return { status, report: JSON.parse(stdout), milliseconds: (userCPUTime + systemCPUTime) / 1000, megabytes };
}

function unexpected({ status, report }: Outcome): Error {
  const problems = report.problems.map(({ message }) => message).join(' ') || 'no problem';
  return new Error(`exit ${status}, ${report.findings.length} findings, ${problems}`);
}

export function assertChecked(outcome: Outcome, large: LargeCase, size: number): void {
  const { rule = 'js-is-dart', findings: count = () => 1 } = large;
  const { findings, problems } = outcome.report;
  const isFound = findings.length === count(size) && findings.every((finding) => finding.rule === rule);
  if (outcome.status !== 1 || !isFound || problems.length > 0) throw unexpected(outcome);
}

export function assertRefused(outcome: Outcome, { message }: RefusedCase): void {
  const isNamed = outcome.report.problems.some((problem) => problem.kind === 'limit' && message.test(problem.message));
  if (outcome.status !== 2 || !isNamed) throw unexpected(outcome);
}
