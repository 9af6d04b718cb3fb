// Collects a member's summary. Most expressions lead nowhere, so a value gets a place only once something uses it.
import type { Expression, Span } from '../../../syntax/ast.ts';
import type { Member } from '../../../types/member.ts';
import type { DartType } from '../../../types/type.ts';
import type { Code } from '../../code.ts';
import type { Guess } from '../../guesses.ts';
import type { Origin } from '../origin.ts';
import type { Path } from '../paths.ts';
import { ENCODED, isArgument, PRINTED, WHOLE } from '../paths.ts';
import type { Shape } from '../shape.ts';
import { Form, isJs, OPAQUE, shapeAt, shapeOf, WIDE } from '../shape.ts';
import type { CallSite, Edge, Place, Port, Sink, Source, Taint } from '../summary.ts';

export interface Value {
  readonly place: Place;
  /** Among the summary's places, once it is used. */
  index: number | undefined;
  /** It may be JavaScript's `undefined`, which fits any nullable type. */
  mayBeUndefined: boolean;
  /** It is a source once it is used. Bindings read numbers everywhere, and few of them go anywhere. */
  pending?: Pick<Source, 'taint' | 'origin'>;
}

export type Route = Partial<Pick<Edge, 'fromPath' | 'toPath' | 'kind' | 'without'>>;

/** Whether a value of one shape, put into a place of another, can take a followed value along in either direction. */
export function isWorthFollowing(from: Shape, to: Shape): boolean {
  if (from === OPAQUE || !to.carries) return false;
  return Boolean(from.carries || to.isWide || to.parts || (to.dart === Form.Number && from.dart === Form.Double));
}

/** For a complete summary, which keeps every value whatever its type, and tells which expression each place is. */
export interface NodeRecorder {
  codeOf(member: Member): Code;
  record(code: Code, node: Expression, place: number): void;
}

export class Graph {
  readonly ports: [Port, number][] = [];
  readonly places: Place[] = [];
  readonly edges: Edge[] = [];
  readonly calls: CallSite[] = [];
  readonly sources: Source[] = [];
  readonly sinks: Sink[] = [];
  readonly guesses: Set<Guess> = new Set();
  private readonly shapes: Map<DartType, Shape> = new Map();

  constructor(readonly recorder: NodeRecorder | undefined) {}

  get isComplete(): boolean {
    return this.recorder !== undefined;
  }

  shapeOf(type: DartType): Shape {
    return this.isComplete ? WIDE : this.shapes.getOrInsertComputed(type, (one) => shapeOf(one));
  }

  value(shape: Shape, { start, end }: Span): Value {
    return { place: { start, end, shape }, index: undefined, mayBeUndefined: false };
  }

  indexOf(value: Value): number {
    if (value.index === undefined) {
      value.index = this.places.push(value.place) - 1;
      if (value.pending) this.sources.push({ place: value.index, path: WHOLE, ...value.pending });
    }
    return value.index;
  }

  connect(from: Value, to: Value, { fromPath = WHOLE, toPath = WHOLE, kind = 'copy', without }: Route = {}): void {
    const [given, taken] = [shapeAt(from.place.shape, fromPath), shapeAt(to.place.shape, toPath)];
    if (!given || !taken || from === to) return;
    if (from.place.isKept) to.place.isKept = true;
    const passesUndefined = from.mayBeUndefined && fromPath.length + toPath.length === 0;
    to.mayBeUndefined ||= passesUndefined;
    // A double is a source only where it is made, and then only until it is next typed as one.
    const passesDouble =
      given.dart & Form.Double && taken.dart === Form.Double && (from.index !== undefined || from.pending);
    if (!passesUndefined && !passesDouble && !isWorthFollowing(given, taken)) return;
    this.edges.push({ from: this.indexOf(from), fromPath, to: this.indexOf(to), toPath, kind, without });
    this.noteWidening(from, fromPath, given, taken);
  }

  /** A new value of the given shape, which holds what `from` does. */
  derive(from: Value, shape: Shape, span: Span, route?: Route): Value {
    const to = this.value(shape, span);
    this.connect(from, to, route);
    return to;
  }

  addSource(value: Value, path: Path, taint: Taint, origin: Origin): void {
    this.sources.push({ place: this.indexOf(value), path, taint, origin });
  }

  /** A JS value is followed from where it loses its type. */
  noteWidening(value: Value, path: Path, given: Shape, taken: Shape): void {
    if (isJs(given)) {
      if (taken.isWide && taken.js)
        this.addSource(value, path, { family: 'js', forms: given.js }, { kind: 'typed', type: given.name });
      return;
    }
    for (const [selector, part] of Object.entries(given.parts ?? {})) {
      const isHeld = !isArgument(selector) && selector !== PRINTED && selector !== ENCODED;
      const takenPart = isHeld ? shapeAt(taken, [selector]) : undefined;
      if (takenPart) this.noteWidening(value, [...path, selector], part, takenPart);
    }
  }

  addPort(port: Port, value: Value): void {
    if (value.place.shape.carries) this.ports.push([port, this.indexOf(value)]);
  }

  addSink(value: Value, sink: Omit<Sink, 'place'>): void {
    this.sinks.push({ ...sink, place: this.indexOf(value) });
  }
}
