// The inputs that `wasmcheck kernels` times, taken from the user's project. Each can be run through the Wasm kernel and
// through its twin, the TypeScript version of the same function.
import type { ClassFacts, ClassGraph } from '../../../wasm-runtime/hierarchy-graph.ts';
import { WasmHierarchyWalker } from '../../../wasm-runtime/hierarchy-host.ts';
import type { KernelName } from '../../../wasm-runtime/kernel.ts';
import { WasmScanner } from '../../../wasm-runtime/scan-host.ts';
import { searchWindows, WasmSplitter } from '../../../wasm-runtime/split-host.ts';
import { twinHierarchyWalker } from '../../../wasm-runtime/twins/hierarchy.ts';
import { twinScanner } from '../../../wasm-runtime/twins/scan.ts';
import { twinSplitter } from '../../../wasm-runtime/twins/split.ts';
import { analyze } from '../../check/analyze.ts';
import { reachedFiles } from '../../check/assemble-report.ts';
import { Kernels } from '../../check/kernels.ts';
import { Session } from '../../check/session.ts';

/** Runs one input through both, and gives the kernel's result. That may be a view which its next call overwrites. */
export type Race = <Result>(kernel: () => Result, twin: () => Result) => Result;

export interface Input {
  size: number;
  unit: 'bytes' | 'classes';
}

type Workload = (session: Session, binary: Uint8Array, race: Race) => Input;

function sourcesOf({ program, files }: Session): Buffer[] {
  return reachedFiles(program).flatMap(({ path }) => {
    const bytes = files.readBytes(path);
    return 'failure' in bytes ? [] : [Buffer.from(bytes)];
  });
}

function totalSize(sources: readonly Buffer[]): number {
  return sources.reduce((total, source) => total + source.length, 0);
}

function scanning(session: Session, binary: Uint8Array, race: Race): Input {
  const kernel = new WasmScanner(binary);
  const sources = sourcesOf(session);
  for (const source of sources)
    race(
      () => kernel.scan(source),
      () => twinScanner.scan(source),
    );
  return { size: totalSize(sources), unit: 'bytes' };
}

/** The project is checked, and each graph that the check wants walked goes to both as it comes up. */
function walking({ options, sources }: Session, binary: Uint8Array, race: Race): Input {
  const kernel = new WasmHierarchyWalker(binary);
  let size = 0;
  const walk = (graph: ClassGraph): ClassFacts => {
    size += graph.edgeStarts.length - 1;
    return race(
      () => kernel.walk(graph),
      () => twinHierarchyWalker.walk(graph),
    );
  };
  analyze(new Session(options, sources.contents, new Kernels({ walk })));
  return { size, unit: 'classes' };
}

/** The split kernel finds the line breaks of every source file, as it does in documentation. */
function splitting(session: Session, binary: Uint8Array, race: Race): Input {
  const kernel = new WasmSplitter(binary);
  const sources = sourcesOf(session);
  const findAll = (text: string, pattern: string): Int32Array =>
    race(
      () => kernel.findAll(text, pattern),
      () => twinSplitter.findAll(text, pattern),
    );
  for (const source of sources) Array.from(searchWindows({ findAll }, source.toString(), '\n'));
  return { size: totalSize(sources), unit: 'bytes' };
}

export const WORKLOADS: Readonly<Record<KernelName, Workload>> = {
  scan: scanning,
  hierarchy: walking,
  split: splitting,
};
