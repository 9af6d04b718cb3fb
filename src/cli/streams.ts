import fs from 'node:fs';
import { listenToProgress } from '../program/progress.ts';
import { signalsReleased } from '../project/signals.ts';
import { ProgressLine } from './progress-line.ts';

const DESCRIPTORS = { stdout: 1, stderr: 2 } as const;

type StreamName = keyof typeof DESCRIPTORS;

const abandoned: Set<StreamName> = new Set();

/** False once a write has found the pipe closed. */
export function hasReader(name: StreamName): boolean {
  return !abandoned.has(name);
}

/** Setting up `process.stdout` takes about 7 ms, so files and pipes are told apart and written without it. */
function isTerminal(name: StreamName): boolean {
  return fs.fstatSync(DESCRIPTORS[name]).isCharacterDevice() && process[name].isTTY === true;
}

export function stdoutTakesColour(): boolean {
  return !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal('stdout');
}

let progressLine: ProgressLine | undefined;

/** From now on, a long run shows how far it is, if stderr is a terminal. */
export function showProgress(): void {
  if (process.env.TERM === 'dumb' || !isTerminal('stderr')) return;
  const line = new ProgressLine((text) => process.stderr.write(text));
  progressLine = line;
  listenToProgress((activity, done, total) => line.update(activity, done, total));
  process.once('exit', () => line.clear());
}

function writeToStream(name: StreamName, bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process[name].once('error', reject);
    process[name].write(bytes, (error) => {
      if (error) return;
      process[name].off('error', reject);
      resolve();
    });
  });
}

/** Returns the bytes that a full, non-blocking pipe did not take. */
function writeDirectly(name: StreamName, bytes: Uint8Array): Uint8Array {
  let written = 0;
  try {
    while (written < bytes.length) written += fs.writeSync(DESCRIPTORS[name], bytes, written);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
  }
  return bytes.subarray(written);
}

/** Resolves when all of the text has left the process, or when its reader has gone. */
export async function print(name: StreamName, text: string): Promise<void> {
  progressLine?.clear();
  if (text === '') return;
  await signalsReleased();
  try {
    const bytes = Buffer.from(text);
    // A Windows console needs the stream to translate UTF-8 and colours.
    const rest = isTerminal(name) ? bytes : writeDirectly(name, bytes);
    if (rest.length > 0) await writeToStream(name, rest);
  } catch (error) {
    if (!['EPIPE', 'EOF', 'ECONNRESET'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    abandoned.add(name);
  }
}
