export type KernelName = 'scan' | 'hierarchy' | 'split';

export interface KernelTiming {
  name: KernelName;
  calls: number;
  ms: number;
}

const PAGE_SIZE = 65536;

/** One instance of a lowered kernel, with its own memory and a tally of the time spent in it. */
export class Kernel<Exports> {
  readonly exports: Exports;
  private readonly module: WebAssembly.Module;
  private readonly memory: WebAssembly.Memory;
  /** Views of the memory; `reserve` replaces them. */
  bytes: Uint8Array;
  words: Int32Array;
  text: Buffer;

  constructor(
    name: KernelName,
    code: Uint8Array | WebAssembly.Module,
    readonly timing: KernelTiming = { name, calls: 0, ms: 0 },
  ) {
    this.module = code instanceof WebAssembly.Module ? code : new WebAssembly.Module(code as Uint8Array<ArrayBuffer>);
    const { exports } = new WebAssembly.Instance(this.module);
    this.exports = exports as Exports;
    this.memory = exports.memory as WebAssembly.Memory;
    this.bytes = new Uint8Array(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer);
    this.text = Buffer.from(this.memory.buffer);
  }

  /** The same code and tally with an empty memory, which is freed with its last user. */
  anotherInstance(): Kernel<Exports> {
    return new Kernel(this.timing.name, this.module, this.timing);
  }

  reserve(size: number): void {
    if (size <= this.bytes.length) return;
    this.memory.grow(Math.ceil((size - this.bytes.length) / PAGE_SIZE));
    this.bytes = new Uint8Array(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer);
    this.text = Buffer.from(this.memory.buffer);
  }

  timed<Result>(call: () => Result): Result {
    const started = process.hrtime();
    const result = call();
    const elapsed = process.hrtime(started);
    this.timing.calls++;
    this.timing.ms += elapsed[0] * 1e3 + elapsed[1] / 1e6;
    return result;
  }
}

export function alignUp(address: number): number {
  return (address + 15) & ~15;
}
