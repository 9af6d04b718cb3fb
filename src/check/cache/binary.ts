// The cache's container: a header, then streams of integers, doubles and bytes, and one table of strings.
import { checksum } from '../../project/stamps.ts';

/** The letters "wchk". On a machine with another byte order they read differently, and the file is refused. */
const MAGIC = 0x6b686377;
/** Raise it with any change to what is written, or to what it means. */
const DATA_VERSION = 4;

enum Header {
  Magic,
  Version,
  Checksum,
  Doubles,
  Integers,
  Strings,
  Bytes,
  TextSize,
  Words = 8,
}

export class Writer {
  private readonly doubles: number[] = [];
  private integers: Int32Array = new Int32Array(1 << 10);
  private integerCount = 0;
  private readonly chunks: (Uint8Array | Int32Array)[] = [];
  private byteCount = 0;
  private readonly strings: Map<string, number> = new Map();

  int(value: number | boolean): void {
    if (this.integerCount === this.integers.length) {
      const larger = new Int32Array(this.integerCount * 2);
      larger.set(this.integers);
      this.integers = larger;
    }
    this.integers[this.integerCount++] = +value;
  }

  double(value: number): void {
    this.doubles.push(value);
  }

  doubleArray(values: Float64Array): void {
    this.int(values.length);
    for (const value of values) this.doubles.push(value);
  }

  string(value: string): void {
    this.int(this.strings.getOrInsert(value, this.strings.size));
  }

  /** The length in bytes must be a multiple of four, which keeps the next array aligned. */
  array(view: Uint8Array | Int32Array): void {
    this.int(view.length);
    this.chunks.push(view);
    this.byteCount += view.byteLength;
  }

  list<Item>(items: Iterable<Item>, write: (item: Item) => void): void {
    const countAt = this.integerCount;
    this.int(0);
    let count = 0;
    for (const item of items) {
      write(item);
      count++;
    }
    this.integers[countAt] = count;
  }

  finish(): Buffer {
    const { doubles, integerCount, byteCount } = this;
    const strings = [...this.strings.keys()];
    const text = strings.join('');
    const textSize = Buffer.byteLength(text);
    const wordCount = Header.Words + doubles.length * 2 + integerCount + strings.length + byteCount / 4;
    const file = Buffer.allocUnsafeSlow(wordCount * 4 + textSize);
    const words = new Int32Array(file.buffer, 0, wordCount);
    words.set([MAGIC, DATA_VERSION, 0, doubles.length, integerCount, strings.length, byteCount, textSize]);
    new Float64Array(file.buffer, Header.Words * 4, doubles.length).set(doubles);
    let at = Header.Words + doubles.length * 2;
    words.set(this.integers.subarray(0, integerCount), at);
    at += integerCount;
    for (let index = 0, end = 0; index < strings.length; index++) {
      end += strings[index].length;
      words[at++] = end;
    }
    for (const chunk of this.chunks) {
      if (chunk instanceof Int32Array) words.set(chunk, at);
      else file.set(chunk, at * 4);
      at += chunk.byteLength / 4;
    }
    file.write(text, at * 4);
    words[Header.Checksum] = checksum(file.subarray(Header.Doubles * 4));
    return file;
  }
}

export class Reader {
  private readonly doubles: Float64Array;
  private readonly integers: Int32Array;
  private readonly stringEnds: Int32Array;
  private readonly text: string;
  private readonly strings: (string | undefined)[];
  private nextDouble = 0;
  private nextInteger = 0;
  private nextByte: number;

  /** Undefined unless the file is whole, and of this version. */
  static open(bytes: Buffer): Reader | undefined {
    if (bytes.length < Header.Words * 4) return undefined;
    const file = bytes.byteOffset === 0 ? bytes : Buffer.from(new Uint8Array(bytes).buffer);
    const header = new Int32Array(file.buffer, 0, Header.Words);
    const isSound =
      header[Header.Magic] === MAGIC &&
      header[Header.Version] === DATA_VERSION &&
      header[Header.Checksum] === (checksum(file.subarray(Header.Doubles * 4)) | 0);
    return isSound ? new Reader(file, header) : undefined;
  }

  private constructor(
    private readonly file: Buffer,
    header: Int32Array,
  ) {
    this.doubles = new Float64Array(file.buffer, Header.Words * 4, header[Header.Doubles]);
    this.integers = new Int32Array(
      file.buffer,
      this.doubles.byteOffset + this.doubles.byteLength,
      header[Header.Integers],
    );
    this.stringEnds = new Int32Array(
      file.buffer,
      this.integers.byteOffset + this.integers.byteLength,
      header[Header.Strings],
    );
    this.nextByte = this.stringEnds.byteOffset + this.stringEnds.byteLength;
    this.text = file.toString('utf8', this.nextByte + header[Header.Bytes]);
    this.strings = new Array(this.stringEnds.length);
  }

  int(): number {
    return this.integers[this.nextInteger++];
  }

  bool(): boolean {
    return this.int() === 1;
  }

  double(): number {
    return this.doubles[this.nextDouble++];
  }

  doubleArray(): Float64Array {
    const start = this.nextDouble;
    this.nextDouble += this.int();
    return this.doubles.subarray(start, this.nextDouble);
  }

  string(): string {
    const index = this.int();
    this.strings[index] ??= this.text.slice(index === 0 ? 0 : this.stringEnds[index - 1], this.stringEnds[index]);
    return this.strings[index];
  }

  bytes(): Uint8Array {
    const view = new Uint8Array(this.file.buffer, this.nextByte, this.int());
    this.nextByte += view.byteLength;
    return view;
  }

  words(): Int32Array {
    const view = new Int32Array(this.file.buffer, this.nextByte, this.int());
    this.nextByte += view.byteLength;
    return view;
  }

  list<Item>(read: (input: Reader) => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.int(); left > 0; left--) items.push(read(this));
    return items;
  }
}
