import { type AncestriesExports, WasmAncestries } from './ancestries-host.ts';
import {
  type Ancestries,
  type ClassFacts,
  type ClassGraph,
  HierarchyLayout,
  type HierarchyWalker,
  rowSize,
} from './hierarchy-graph.ts';
import { alignUp, Kernel, type KernelTiming } from './kernel.ts';

interface HierarchyExports extends AncestriesExports {
  walk(count: number, nameRow: number): void;
}

/** For each class. */
const SCRATCH_SIZE = 28;
const NO_ROWS: Uint8Array = new Uint8Array(0);

/** The hierarchy kernel. Its results are views of its memory, valid until the next call. */
export class WasmHierarchyWalker implements HierarchyWalker {
  private readonly kernel: Kernel<HierarchyExports>;

  constructor(binary: Uint8Array) {
    this.kernel = new Kernel('hierarchy', binary);
  }

  get timing(): KernelTiming {
    return this.kernel.timing;
  }

  newAncestries(): Ancestries {
    return new WasmAncestries(this.kernel.anotherInstance());
  }

  walk({ edgeStarts, edges, nameStarts, names, nameCount }: ClassGraph): ClassFacts {
    const { kernel } = this;
    const count = edgeStarts.length - 1;
    const nameRow = rowSize(nameCount);
    // Most graphs have a dozen classes, so laying one out must cost next to nothing.
    const edgesAt = HierarchyLayout.Data + edgeStarts.byteLength;
    const nameStartsAt = edgesAt + edges.byteLength;
    const namesAt = nameStartsAt + nameStarts.byteLength;
    const componentsAt = namesAt + names.byteLength;
    const depthsAt = componentsAt + count * 4;
    const interfaceAt = alignUp(depthsAt + count * 4);
    const implementedAt = interfaceAt + count * nameRow;
    const scratchAt = implementedAt + count * nameRow;
    const end = scratchAt + count * SCRATCH_SIZE;
    // Memory that is added now is zero already.
    kernel.bytes.fill(0, componentsAt, end);
    kernel.reserve(end);
    const { bytes, words } = kernel;
    words[HierarchyLayout.EdgeStarts / 4] = HierarchyLayout.Data;
    words[HierarchyLayout.Edges / 4] = edgesAt;
    words[HierarchyLayout.NameStarts / 4] = nameStartsAt;
    words[HierarchyLayout.Names / 4] = namesAt;
    words[HierarchyLayout.Components / 4] = componentsAt;
    words[HierarchyLayout.Depths / 4] = depthsAt;
    words[HierarchyLayout.InterfaceNames / 4] = interfaceAt;
    words[HierarchyLayout.ImplementedNames / 4] = implementedAt;
    words[HierarchyLayout.Scratch / 4] = scratchAt;
    words.set(edgeStarts, HierarchyLayout.Data / 4);
    words.set(edges, edgesAt / 4);
    words.set(nameStarts, nameStartsAt / 4);
    words.set(names, namesAt / 4);
    kernel.timed(() => kernel.exports.walk(count, nameRow));
    return {
      components: words.subarray(componentsAt / 4, depthsAt / 4),
      depths: words.subarray(depthsAt / 4, depthsAt / 4 + count),
      interfaceNames: nameRow === 0 ? NO_ROWS : bytes.subarray(interfaceAt, implementedAt),
      implementedNames: nameRow === 0 ? NO_ROWS : bytes.subarray(implementedAt, scratchAt),
    };
  }
}
