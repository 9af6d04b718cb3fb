/** Flags come and go between versions of V8, and an unknown one is a complaint on stderr. */
const MEASURED_V8 = '14.';

/** Nearly all that survives one collection lives to the end of the check, so a larger one only costs memory. */
const SMALL_YOUNG_GENERATION = '--semi-space-growth-factor=1';

/** V8's defaults suit a server. Together these take about 7% off a large app's check, and 14% off its memory. */
const SHORT_RUN_FLAGS: readonly string[] = [
  // Most functions run only a few times, and gain from baseline code at once.
  '--no-lazy-feedback-allocation',
  '--no-concurrent-sparkplug',
  // The top tier's code would mostly come too late to repay its making.
  '--invocation-count-for-turbofan=100000',
  SMALL_YOUNG_GENERATION,
];

function setFlags(flags: readonly string[]): void {
  if (!process.versions.v8.startsWith(MEASURED_V8)) return;
  // Node's own modules are compiled from source under other flags, so the one that the caches need comes first.
  process.getBuiltinModule('node:zlib');
  process.getBuiltinModule('node:v8').setFlagsFromString(flags.join(' '));
}

/** For a process that does one ordinary check and ends. */
export function tuneEngineForShortRun(): void {
  setFlags(SHORT_RUN_FLAGS);
}

/** Each check drops the trees and types of the last. By default V8 lets them pile up to several times the live heap. */
export function tuneEngineForServer(): void {
  setFlags([SMALL_YOUNG_GENERATION, '--heap-growing-percent=100']);
}
