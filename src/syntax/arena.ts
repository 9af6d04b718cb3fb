import { costs } from './costs.ts';

const CHUNK_SIZE: number = 1 << 20;

/** Copies arrays into large shared chunks, since making a buffer costs more than filling a small one. */
export class Arena {
  private chunk: ArrayBuffer = new ArrayBuffer(0);
  private used = 0;

  copyBytes(source: Uint8Array): Uint8Array {
    const offset = this.claim(source.length);
    const copy = new Uint8Array(this.chunk, offset, source.length);
    copy.set(source);
    return copy;
  }

  copyWords(source: Int32Array): Int32Array {
    const offset = this.claim(source.length * 4);
    const copy = new Int32Array(this.chunk, offset, source.length);
    copy.set(source);
    return copy;
  }

  private claim(size: number): number {
    if (this.used + size > this.chunk.byteLength) {
      this.chunk = Buffer.allocUnsafeSlow(Math.max(size, CHUNK_SIZE)).buffer as ArrayBuffer;
      this.used = 0;
    }
    costs.bytesCopied += size;
    const offset = this.used;
    this.used = (offset + size + 3) & ~3;
    return offset;
  }
}
