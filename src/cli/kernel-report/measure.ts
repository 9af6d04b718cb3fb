import { isDeepStrictEqual } from 'node:util';
import type { KernelName } from '../../../wasm-runtime/kernel.ts';
import type { Session } from '../../check/session.ts';
import { roundMilliseconds } from '../../check/stopwatch.ts';
import { lowerKernel } from '../../lowering/kernels.ts';
import { readKernelSource } from '../../project/installed-files.ts';
import { type Input, WORKLOADS } from './workloads.ts';

export interface KernelMeasurement {
  name: KernelName;
  loweringMs: number;
  moduleBytes: number;
  input: Input;
  kernelMs: number;
  twinMs: number;
  /** Units of input in a second. */
  throughput: number;
  /** How many times as fast as its twin the kernel ran. */
  ratio: number;
  resultsEqual: boolean;
}

function timed<Result>(run: () => Result): [milliseconds: number, result: Result] {
  const started = performance.now();
  const result = run();
  return [performance.now() - started, result];
}

/**
 * Compiles a kernel to Wasm, then times it and its TypeScript twin on the project's data, with no warm-up. The kernel's
 * time includes copying the input into Wasm memory.
 */
export function measureKernel(session: Session, name: KernelName): KernelMeasurement {
  const [loweringMs, { binary }] = timed(() => lowerKernel(name, readKernelSource));
  let kernelMs = 0;
  let twinMs = 0;
  let resultsEqual = true;
  const { size, unit } = WORKLOADS[name](session, binary, (kernel, twin) => {
    const [kernelTime, fromKernel] = timed(kernel);
    const [twinTime, fromTwin] = timed(twin);
    kernelMs += kernelTime;
    twinMs += twinTime;
    resultsEqual &&= isDeepStrictEqual(fromKernel, fromTwin);
    return fromKernel;
  });
  return {
    name,
    loweringMs: roundMilliseconds(loweringMs),
    moduleBytes: binary.length,
    input: { size, unit },
    kernelMs: roundMilliseconds(kernelMs),
    twinMs: roundMilliseconds(twinMs),
    throughput: kernelMs > 0 ? Math.round((size / kernelMs) * 1000) : 0,
    ratio: kernelMs > 0 ? roundMilliseconds(twinMs / kernelMs) : 0,
    resultsEqual,
  };
}
