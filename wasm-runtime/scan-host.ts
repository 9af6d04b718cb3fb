import { alignUp, Kernel, type KernelTiming } from './kernel.ts';
import { ByteClass, ScanLayout } from './scan-layout.ts';
import { KEYWORDS, type Outline, type PlainDirective, PUNCTUATION, type Scan, type Scanner } from './token.ts';
import { wordFilterSize, wordHash } from './word-filter.ts';

interface ScanExports {
  scan(length: number): number;
  plainDirectives(output: number): number;
  outline(words: number, starts: number): number;
  lineStarts(length: number, output: number): number;
}

const BYTE_CLASSES: readonly [string, ByteClass][] = [
  [' \t\r\n', ByteClass.Space],
  ['abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_$', ByteClass.Word],
  ['0123456789', ByteClass.Digit],
  ['\'"', ByteClass.Quote],
  ['/', ByteClass.Slash],
  ['.', ByteClass.Dot],
  ['([{', ByteClass.Open],
  [')]}', ByteClass.Close],
  [';,:@#', ByteClass.Single],
  ['?=!~+-|&<>^*%', ByteClass.Operator],
];

function writeTables(memory: Uint8Array): void {
  memory.fill(0xff, ScanLayout.Masks, ScanLayout.Masks + 16);
  for (const [characters, byteClass] of BYTE_CLASSES) {
    for (let at = 0; at < characters.length; at++)
      memory[ScanLayout.ByteClasses + characters.charCodeAt(at)] = byteClass;
  }
  for (const [text, kind] of KEYWORDS) {
    memory[ScanLayout.KeywordSlots + (wordHash(text) >>> 22)] = kind;
    for (let at = 0; at < text.length; at++) memory[ScanLayout.KeywordTexts + kind * 16 + at] = text.charCodeAt(at);
  }
  for (const [text, kind] of PUNCTUATION) {
    const shorter = PUNCTUATION.get(text.slice(0, -1)) ?? 0;
    memory[ScanLayout.Punctuation + shorter * 256 + text.charCodeAt(text.length - 1)] = kind;
  }
}

/** The scanner kernel. Its results are views of its memory, valid until the next call. */
export class WasmScanner implements Scanner {
  private readonly kernel: Kernel<ScanExports>;
  /** By the kernel's slot. */
  private readonly uris: string[] = new Array<string>(ScanLayout.UriSlotCount).fill('');
  /** The words after the results of the last scan. They hold two for each name that the rest of its source can have. */
  private freeIndex = 0;
  private freeCount = 0;

  constructor(binary: Uint8Array) {
    this.kernel = new Kernel('scan', binary);
    writeTables(this.kernel.bytes);
  }

  get timing(): KernelTiming {
    return this.kernel.timing;
  }

  /** Room for a source of this size. Bytes that are read straight into it are scanned without a copy. */
  input(size: number): Uint8Array {
    // No input gives more tokens than bytes plus two. Pages that stay untouched cost nothing.
    this.kernel.reserve(ScanLayout.Source + size * 18 + wordFilterSize(size) + 1024);
    return this.kernel.bytes.subarray(ScanLayout.Source, ScanLayout.Source + size);
  }

  scan(source: Uint8Array): Scan {
    const size = source.length;
    const filterAt = this.load(source);
    const { bytes, words, exports } = this.kernel;
    const filterSize = wordFilterSize(size);
    const capacity = alignUp(size + 2);
    const kindsAt = filterAt + filterSize;
    const startsIndex = (kindsAt + capacity) / 4;
    const endsIndex = startsIndex + capacity;
    const valuesIndex = endsIndex + capacity;
    const declaredIndex = valuesIndex + capacity;
    words[ScanLayout.Filter / 4] = filterAt;
    words[ScanLayout.FilterMask / 4] = filterSize - 4;
    words[ScanLayout.Kinds / 4] = kindsAt;
    words[ScanLayout.Starts / 4] = startsIndex * 4;
    words[ScanLayout.Ends / 4] = endsIndex * 4;
    words[ScanLayout.Values / 4] = valuesIndex * 4;
    words[ScanLayout.Declared / 4] = declaredIndex * 4;
    const count = this.kernel.timed(() => exports.scan(size));
    const declaredEnd = declaredIndex + words[ScanLayout.DeclaredCount / 4];
    this.freeIndex = declaredEnd;
    this.freeCount = declaredIndex + capacity - declaredEnd;
    return {
      kinds: bytes.subarray(kindsAt, kindsAt + count),
      starts: words.subarray(startsIndex, startsIndex + count),
      ends: words.subarray(endsIndex, endsIndex + count),
      values: words.subarray(valuesIndex, valuesIndex + count),
      wordFilter: bytes.subarray(filterAt, kindsAt),
      declaredWords: words.subarray(declaredIndex, declaredEnd),
      declaresExtension: words[ScanLayout.DeclaresExtension / 4] === 1,
      lastDirective: words[ScanLayout.LastDirective / 4],
      error: words[ScanLayout.Error / 4],
      errorOffset: words[ScanLayout.ErrorOffset / 4],
      plainDirectives: this.plainDirectives,
      outline: this.outline,
    };
  }

  private readonly plainDirectives = (): PlainDirective[] => {
    const { kernel, uris, freeIndex } = this;
    const { words, text } = kernel;
    const found: PlainDirective[] = [];
    if (words[ScanLayout.LastDirective / 4] < 0) return found;
    const end = freeIndex + 2 * kernel.timed(() => kernel.exports.plainDirectives(freeIndex * 4));
    for (let row = freeIndex; row < end; row += 2) {
      const token = words[row];
      const slot = words[row + 1] >> 1;
      if (words[row + 1] & 1) {
        const from = ScanLayout.Source + words[words[ScanLayout.Starts / 4] / 4 + token + 1];
        const to = ScanLayout.Source + words[words[ScanLayout.Ends / 4] / 4 + token + 1];
        uris[slot] = text.toString('latin1', from + 1, to - 1);
      }
      found.push({ token, uri: uris[slot] });
    }
    return found;
  };

  private readonly outline = (): Outline => {
    const { kernel, freeIndex } = this;
    const startsIndex = freeIndex + (this.freeCount >> 1);
    const count = kernel.timed(() => kernel.exports.outline(freeIndex * 4, startsIndex * 4));
    const { words } = kernel;
    return { words: words.slice(freeIndex, freeIndex + count), starts: words.slice(startsIndex, startsIndex + count) };
  };

  lineStarts(source: Uint8Array): Int32Array {
    const size = source.length;
    const outputAt = this.load(source);
    const count = this.kernel.timed(() => this.kernel.exports.lineStarts(size, outputAt));
    return this.kernel.words.subarray(outputAt / 4, outputAt / 4 + count);
  }

  /** Puts the source in place, and returns the first free address after it. */
  private load(source: Uint8Array): number {
    if (source.buffer !== this.kernel.bytes.buffer) this.input(source.length).set(source);
    return alignUp(ScanLayout.Source + source.length + ScanLayout.Padding);
  }
}
