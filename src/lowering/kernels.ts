import { HierarchyLayout } from '../../wasm-runtime/hierarchy-graph.ts';
import type { KernelName } from '../../wasm-runtime/kernel.ts';
import { ByteClass, ScanLayout, TYPE_PARAMETER_LOOKAHEAD } from '../../wasm-runtime/scan-layout.ts';
import { ScanError, Token } from '../../wasm-runtime/token.ts';
import { WORD_HASH_FACTOR } from '../../wasm-runtime/word-filter.ts';
import type { CoreModule } from './core-ir.ts';
import { type EmittedWasm, emitWasm } from './emit-wasm.ts';
import { KernelSource } from './kernel-source.ts';
import { type HostConstants, lowerModule } from './lower-module.ts';

export interface LoweredKernel extends EmittedWasm {
  core: CoreModule;
}

const HOST_CONSTANTS: HostConstants = {
  Token,
  ScanError,
  ScanLayout,
  ByteClass,
  HierarchyLayout,
  Scanner: { WordHashFactor: WORD_HASH_FACTOR, TypeParameterLookahead: TYPE_PARAMETER_LOOKAHEAD },
};

export const KERNEL_NAMES: readonly KernelName[] = ['scan', 'hierarchy', 'split'];

/** Gives the Dart source of a kernel, of one of its parts, or of the `intrinsics` that they all use. */
type SourceReader = (name: string) => string;

export function lowerSource(source: KernelSource, read: SourceReader): LoweredKernel {
  const parts = source.unit.header.directives
    .filter(({ kind }) => kind === 'part')
    .map(({ uri }) => new KernelSource(uri, read(uri.replace(/\.dart$/, ''))));
  const core = lowerModule([source, ...parts], new KernelSource('intrinsics.dart', read('intrinsics')), HOST_CONSTANTS);
  return { core, ...emitWasm(core) };
}

export function lowerKernel(name: KernelName, read: SourceReader): LoweredKernel {
  return lowerSource(new KernelSource(`${name}.dart`, read(name)), read);
}
