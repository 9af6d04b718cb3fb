import { Token } from '../../../wasm-runtime/token.ts';
import type { Span } from '../../syntax/ast.ts';
import type { Tokens } from '../../syntax/tokens.ts';

/** A 53-bit hash, fed with 32-bit numbers. */
export class Fingerprint {
  private low = 0x3c6ef372;
  private high = 0x1b873593;

  get value(): number {
    return (this.high >>> 11) * 2 ** 32 + (this.low >>> 0);
  }

  add(number: number): this {
    const low = Math.imul(this.low ^ number, 0x2c1b3c6d);
    const high = Math.imul(this.high + number, 0x297a2d39) ^ low;
    this.low = low ^ (low >>> 15);
    this.high = high ^ (high >>> 13);
    return this;
  }

  addFingerprint(value: number): this {
    return this.add(value | 0).add(value / 2 ** 32);
  }

  addText(text: string): this {
    for (let at = 0; at < text.length; at++) this.add(text.charCodeAt(at));
    return this.add(-1);
  }

  addTokens({ kinds, values, starts, ends, bytes }: Tokens, { start, end }: Span): this {
    for (let at = start; at < end; at++) {
      const kind = kinds[at];
      this.add(kind === Token.Identifier ? values[at] : kind);
      if (kind <= Token.StringTail) for (let offset = starts[at]; offset < ends[at]; offset++) this.add(bytes[offset]);
    }
    return this;
  }
}
