// The inputs that `wasmcheck kernels` times, taken from the user's project. Each can be run through the Wasm kernel and
// through its twin, the TypeScript version of the same function.
import type { ClassFacts } from '../../../wasm-runtime/hierarchy-graph.ts';
import { WasmHierarchyWalker } from '../../../wasm-runtime/hierarchy-host.ts';
import type { KernelName } from '../../../wasm-runtime/kernel.ts';
import { WasmScanner } from '../../../wasm-runtime/scan-host.ts';
import { WasmSplitter } from '../../../wasm-runtime/split-host.ts';
import { twinHierarchyWalker } from '../../../wasm-runtime/twins/hierarchy.ts';
import { twinScanner } from '../../../wasm-runtime/twins/scan.ts';
import { twinSplitter } from '../../../wasm-runtime/twins/split.ts';
import { reachedFiles } from '../../check/assemble-report.ts';
import type { Session } from '../../check/session.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import { numberClasses } from '../../types/hierarchy.ts';

export interface Workload {
  size: number;
  unit: 'bytes' | 'classes';
  /** Each runs one input. The kernel's result may be a view that its next call overwrites. */
  runs: { kernel(): unknown; twin(): unknown }[];
}

function sourcesOf({ program, files }: Session): Buffer[] {
  return reachedFiles(program).flatMap(({ path }) => {
    const bytes = files.readBytes(path);
    return 'failure' in bytes ? [] : [Buffer.from(bytes)];
  });
}

function totalSize(sources: readonly Buffer[]): number {
  return sources.reduce((total, source) => total + source.length, 0);
}

function scanning(session: Session, binary: Uint8Array): Workload {
  const kernel = new WasmScanner(binary);
  const sources = sourcesOf(session);
  const runs = sources.map((source) => ({ kernel: () => kernel.scan(source), twin: () => twinScanner.scan(source) }));
  return { size: totalSize(sources), unit: 'bytes', runs };
}

/** The hierarchy kernel gets one graph of all the program's classes, and the names of their private members. */
function walking({ program, world }: Session, binary: Uint8Array): Workload {
  const kernel = new WasmHierarchyWalker(binary);
  const classes = program.libraries
    .flatMap((library) => world.names.allDeclarations(library))
    .map((declaration) => world.entityOf(declaration))
    .filter((entity): entity is ClassInfo => entity.entity === 'class' && entity.node.kind !== 'extension');
  const { graph, numbers } = numberClasses(classes, (member) => member.name.startsWith('_'));
  const runs = [
    { kernel: (): ClassFacts => kernel.walk(graph), twin: (): ClassFacts => twinHierarchyWalker.walk(graph) },
  ];
  return { size: numbers.size, unit: 'classes', runs };
}

/** The split kernel finds the line breaks of every source file. */
function splitting(session: Session, binary: Uint8Array): Workload {
  const kernel = new WasmSplitter(binary);
  const sources = sourcesOf(session);
  const runs = sources.map(String).map((text) => ({
    kernel: () => [...kernel.matchStarts(text, '\n')],
    twin: () => [...twinSplitter.matchStarts(text, '\n')],
  }));
  return { size: totalSize(sources), unit: 'bytes', runs };
}

export const WORKLOADS: Readonly<Record<KernelName, (session: Session, binary: Uint8Array) => Workload>> = {
  scan: scanning,
  hierarchy: walking,
  split: splitting,
};
