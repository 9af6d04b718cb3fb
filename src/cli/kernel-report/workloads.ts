// The inputs that `wasmcheck kernels` times, taken from the user's project. Each can be run through the Wasm kernel and
// through its twin, the TypeScript version of the same function.
import { WasmHierarchyWalker } from '../../../wasm-runtime/hierarchy-host.ts';
import type { KernelName } from '../../../wasm-runtime/kernel.ts';
import { WasmScanner } from '../../../wasm-runtime/scan-host.ts';
import { searchWindows, WasmSplitter } from '../../../wasm-runtime/split-host.ts';
import { wholeScan } from '../../../wasm-runtime/token.ts';
import { twinHierarchyWalker } from '../../../wasm-runtime/twins/hierarchy.ts';
import { twinScanner } from '../../../wasm-runtime/twins/scan.ts';
import { twinSplitter } from '../../../wasm-runtime/twins/split.ts';
import { analyze } from '../../check/analyze.ts';
import { reachedFiles } from '../../check/assemble-report.ts';
import { Kernels } from '../../check/kernels.ts';
import { Session } from '../../check/session.ts';
import { askAgain, HierarchyRecorder } from './hierarchy-recorder.ts';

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
      () => wholeScan(kernel, source),
      () => wholeScan(twinScanner, source),
    );
  return { size: totalSize(sources), unit: 'bytes' };
}

/** The fallback for a project whose check makes no hierarchy query. */
function placeEveryClass({ program, world }: Session): void {
  for (const declaration of program.libraries.flatMap((library) => world.names.allDeclarations(library))) {
    const entity = world.entityOf(declaration);
    if (entity.entity === 'class') entity.ancestry.get();
  }
}

/** Records the hierarchy queries of a check of the project, to replay them on the kernel and its twin. */
function walking({ options, sources }: Session, binary: Uint8Array, race: Race): Input {
  const recorder = new HierarchyRecorder(new Kernels().hierarchyWalker);
  const session = new Session(options, sources.contents, new Kernels(recorder));
  analyze(session);
  if (session.world.classTable.classes.length === 0) placeEveryClass(session);
  const kernel = new WasmHierarchyWalker(binary);
  for (const graph of recorder.graphs)
    race(
      () => kernel.walk(graph),
      () => twinHierarchyWalker.walk(graph),
    );
  for (const questions of recorder.questions)
    race(
      () => askAgain(kernel.newAncestries(), questions),
      () => askAgain(twinHierarchyWalker.newAncestries(), questions),
    );
  return { size: recorder.classCount, unit: 'classes' };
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
