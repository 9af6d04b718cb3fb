// The parts of a member's code whose inference is put off until a fact about them is asked for.
import { type Dependency, noteRead, recordingReads } from '../../program/reads.ts';
import type { Span } from '../../syntax/ast.ts';
import { firstAtLeast } from '../../syntax/binary-search.ts';

interface Part extends Span {
  /** It may put off smaller parts in turn. */
  infer(): void;
}

const startOf = ({ start }: Span): number => start;

export class Pending {
  /** In order, and apart from each other. */
  private readonly parts: Part[] = [];
  /** What the parts that were inferred late have read. */
  private reads: Dependency | undefined;

  add({ start, end }: Span, infer: () => void): void {
    this.parts.splice(firstAtLeast(this.parts, start, startOf), 0, { start, end, infer });
  }

  /** Infers the part that holds a node. False if there is none. */
  inferAround({ start, end }: Span): boolean {
    if (this.parts.length === 0) return false;
    const index = firstAtLeast(this.parts, start + 1, startOf) - 1;
    if (index < 0 || this.parts[index].end < end) return false;
    this.recording(() => this.inferPart(index));
    return true;
  }

  inferAll(): void {
    const { parts } = this;
    if (parts.length === 0) return;
    this.recording(() => {
      while (parts.length > 0) this.inferPart(parts.length - 1);
    });
  }

  /** Whoever takes up the facts rests on what earlier questions made them read. */
  noteReads(): void {
    if (this.reads) noteRead(this.reads);
  }

  private recording(run: () => void): void {
    const dependencies = new Set(this.reads && [this.reads]);
    this.reads = { dependencies };
    noteRead(this.reads);
    recordingReads(dependencies, run);
  }

  private inferPart(index: number): void {
    const { parts } = this;
    const [part] = parts.splice(index, 1);
    try {
      part.infer();
    } catch (error) {
      // Code past a limit must fail for the next question too.
      const first = firstAtLeast(parts, part.start, startOf);
      parts.splice(first, firstAtLeast(parts, part.end, startOf) - first, part);
      throw error;
    }
  }
}

/** One kind of fact, by node. A look at one node infers as much as that needs, and a look at all infers all. */
export class FactMap<Key extends Span, Value> {
  private known: Map<Key, Value> | undefined;

  constructor(private readonly pending: Pending) {}

  set(node: Key, value: Value): this {
    this.known ??= new Map();
    this.known.set(node, value);
    return this;
  }

  get(node: Key): Value | undefined {
    let value = this.known?.get(node);
    while (value === undefined && this.pending.inferAround(node)) value = this.known?.get(node);
    return value;
  }

  has(node: Key): boolean {
    return this.get(node) !== undefined;
  }

  /** Where parts were put off, the order follows the questions that were asked. */
  [Symbol.iterator](): MapIterator<[Key, Value]> {
    return this.all().entries();
  }

  values(): MapIterator<Value> {
    return this.all().values();
  }

  private all(): Map<Key, Value> {
    this.pending.inferAll();
    this.known ??= new Map();
    return this.known;
  }
}
