/** Flags come and go between versions of V8, and an unknown one is a complaint on stderr. */
const MEASURED_V8 = '14.';

/** V8's defaults suit a server. Together these take about a twelfth off a check's time, and a sixth off its memory. */
const SHORT_RUN_FLAGS: readonly string[] = [
  // Most functions run only a few times, and gain from baseline code at once.
  '--no-lazy-feedback-allocation',
  '--no-concurrent-sparkplug',
  // The top tier's code would mostly come too late to repay its making.
  '--invocation-count-for-turbofan=100000',
  // Nearly all that survives one collection lives to the end, so a larger young generation only costs memory.
  '--semi-space-growth-factor=1',
];

/** For a process that does one ordinary check and ends. */
export function tuneEngineForShortRun(): void {
  if (!process.versions.v8.startsWith(MEASURED_V8)) return;
  // Node's own modules are compiled from source under other flags, so the one that the caches need comes first.
  process.getBuiltinModule('node:zlib');
  process.getBuiltinModule('node:v8').setFlagsFromString(SHORT_RUN_FLAGS.join(' '));
}
