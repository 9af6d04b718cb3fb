/** A check is over before most optimised code would pay for itself, and most of what it allocates stays alive. */
const SHORT_RUN_FLAGS = [
  '--max-inlined-bytecode-size=60',
  '--max-inlined-bytecode-size-cumulative=200',
  '--semi-space-growth-factor=16',
];

/** The flag that makes the optimiser wait longer, for the V8 of Node 20 and of Node 22. */
const PATIENCE_BY_VERSION: Readonly<Record<string, string | undefined>> = {
  '11.3': '--interrupt-budget=300000',
  '12.4': '--invocation-count-for-turbofan=20000',
};

/** Only for a V8 that it was measured on: flags come and go, and V8 prints an error for one that it does not know. */
export function tuneForShortRun(): void {
  const patience = PATIENCE_BY_VERSION[process.versions.v8.split('.', 2).join('.')];
  if (!patience) return;
  const v8 = process.getBuiltinModule('node:v8');
  for (const flag of [patience, ...SHORT_RUN_FLAGS]) v8.setFlagsFromString(flag);
}
