// npm run limits -- [WORD]: checks the largest apps that we promise to, and one past each limit.
// It fails if a run takes more time or memory than its cap, or if the time grows much faster than the app.
import fs from 'node:fs';
import path from 'node:path';
import { assertChecked, assertRefused, type Caps, cappedCheck, type Outcome } from './limits/capped-check.ts';
import { LARGE_CASES, type LargeCase, REFUSED_CASES, type RefusedCase } from './limits/cases.ts';
import { type AppFiles, createApp, scratchFolder } from './scratch-app.ts';

const CHECK_CAPS: Caps = { seconds: 60, megabytes: 1536 };
const EXHAUSTIVE_CAPS: Caps = { seconds: 120, megabytes: 3072 };
const REFUSAL_CAPS: Caps = { seconds: 5, megabytes: 512 };
/** Ten times the size should cost 10 times as much. A quadratic cost gives 100. */
const MAX_RATIO = 15;
/** Shorter times are mostly noise. They are rounded up to this before two sizes are compared. */
const NOISE_MS = 200;
/** Cold, warm and exhaustive. The warm run has the flags of the cold one, and reads the cache that it wrote. */
const MODES: readonly [flags: string[], caps: Caps][] = [
  [[], CHECK_CAPS],
  [[], CHECK_CAPS],
  [['--exhaustive'], EXHAUSTIVE_CAPS],
];

function inApp<Result>(files: AppFiles, run: (app: string) => Result): Result {
  const scratch = scratchFolder('limits');
  try {
    createApp(path.join(scratch, 'app'), files);
    return run(path.join(scratch, 'app'));
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
}

function checkInEachMode(large: LargeCase, size: number): Outcome[] {
  return inApp(large.files(size), (app) =>
    MODES.map(([flags, caps]) => {
      const outcome = cappedCheck(app, flags, caps);
      assertChecked(outcome, large, size);
      return outcome;
    }),
  );
}

function costOf({ milliseconds, megabytes }: Outcome): string {
  return `${(milliseconds / 1000).toFixed(2).padStart(5)} s ${String(megabytes).padStart(4)} MB`;
}

function measureLarge(large: LargeCase, startUp: number): string {
  const small = checkInEachMode(large, large.size / 10);
  const full = checkInEachMode(large, large.size);
  const ratios = full.map(
    ({ milliseconds }, mode) =>
      Math.max(milliseconds - startUp, NOISE_MS) / Math.max(small[mode].milliseconds - startUp, NOISE_MS),
  );
  const row = full.map((outcome, mode) => `${costOf(outcome)} ${`x${ratios[mode].toFixed(1)}`.padEnd(5)}`).join(' | ');
  if (Math.max(...ratios) > MAX_RATIO) throw new Error(`grows too fast: ${row}`);
  return row;
}

function measureRefusal(refused: RefusedCase): string {
  const outcome = inApp(refused.files(), (app) => cappedCheck(app, [], REFUSAL_CAPS));
  assertRefused(outcome, refused);
  return costOf(outcome);
}

const startUp: number = inApp({ 'lib/main.dart': '' }, (app) => cappedCheck(app, [], CHECK_CAPS).milliseconds);
const rows: [name: string, measure: () => string][] = [
  ...LARGE_CASES.map((large): [string, () => string] => [
    `${large.name}: ${large.size}`,
    () => measureLarge(large, startUp),
  ]),
  ...REFUSED_CASES.map((refused): [string, () => string] => [
    `refused: ${refused.name}`,
    () => measureRefusal(refused),
  ]),
];
const chosen: typeof rows = rows.filter(([name]) => name.includes(process.argv[2] ?? ''));
if (chosen.length === 0) {
  console.error('Usage: npm run limits -- [WORD], where WORD is part of the name of a case.');
  process.exit(2);
}
const width: number = Math.max(...chosen.map(([name]) => name.length));
console.log('Processor time, peak memory, and time against a tenth of the size: cold | warm | exhaustive');
for (const [name, measure] of chosen) {
  try {
    console.log(`${name.padEnd(width)} ${measure()}`);
  } catch (error) {
    console.log(`${name.padEnd(width)} FAILED: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
