// The executable's entry point, the counterpart of bin/wasmcheck.cjs.
import type * as OclifStart from '../oclif-start.ts';
import type * as QuickStart from '../quick-start.ts';
import { loadScript } from './load-script.ts';

async function main(argv: readonly string[]): Promise<number> {
  const exitCode = await (loadScript('check') as typeof QuickStart).quickStart(argv);
  // Its output is written by now. An orderly end would wait for the optimiser, and free the heap.
  if (exitCode !== undefined) process.exit(exitCode);
  return (await (loadScript('commands') as Promise<typeof OclifStart>)).oclifStart(argv);
}

// Whatever ends the process before there is a verdict, it must not look like a pass.
process.exitCode = 2;
main(process.argv.slice(2)).then(
  (exitCode: number) => {
    process.exitCode = exitCode;
  },
  (error: Error) => console.error(`wasmcheck: cannot start (${error.message}). Download it again.`),
);
