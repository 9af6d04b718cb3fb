import type { HierarchyWalker } from '../../wasm-runtime/hierarchy-graph.ts';
import { WasmHierarchyWalker } from '../../wasm-runtime/hierarchy-host.ts';
import type { KernelTiming } from '../../wasm-runtime/kernel.ts';
import { WasmScanner } from '../../wasm-runtime/scan-host.ts';
import { readInstalled } from '../project/installed-files.ts';
import { roundMilliseconds } from './stopwatch.ts';

/** The kernels as the build lowered them. A check that the cache answers loads neither. */
export class Kernels {
  private loadedScanner: WasmScanner | undefined;
  private loadedWalker: WasmHierarchyWalker | undefined;

  /** `wasmcheck kernels` brings a walker of its own, to time it. */
  constructor(private readonly ownWalker?: HierarchyWalker) {}

  get scanner(): WasmScanner {
    this.loadedScanner ??= new WasmScanner(readInstalled('dist', 'scan.wasm'));
    return this.loadedScanner;
  }

  get hierarchyWalker(): HierarchyWalker {
    if (this.ownWalker) return this.ownWalker;
    this.loadedWalker ??= new WasmHierarchyWalker(readInstalled('dist', 'hierarchy.wasm'));
    return this.loadedWalker;
  }

  get timings(): KernelTiming[] {
    const tally = (name: KernelTiming['name'], timing: KernelTiming | undefined): KernelTiming => ({
      name,
      calls: timing?.calls ?? 0,
      ms: roundMilliseconds(timing?.ms ?? 0),
    });
    return [tally('scan', this.loadedScanner?.timing), tally('hierarchy', this.loadedWalker?.timing)];
  }

  resetTimings(): void {
    for (const kernel of [this.loadedScanner, this.loadedWalker])
      if (kernel) Object.assign(kernel.timing, { calls: 0, ms: 0 });
  }
}
