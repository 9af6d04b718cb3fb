import type { Node, Span } from '../../../syntax/ast.ts';
import type { BodyFacts } from '../../../types/infer/body.ts';
import { spell } from '../../../types/spell.ts';
import type { DartType } from '../../../types/type.ts';
import { DYNAMIC, futureOrValue, isCore } from '../../../types/type.ts';
import type { Code } from '../../code.ts';
import { evaluate } from '../../constants.ts';
import { nodesOf } from '../../member-index.ts';
import { classId, memberId } from '../member-ids.ts';
import type { Shape } from '../shape.ts';
import { Form, OPAQUE, WIDE } from '../shape.ts';
import type { Sink, SinkKind, TargetType } from '../summary.ts';
import type { Graph, Value } from './graph.ts';
import type { Guards } from './guards.ts';
import { Sanitizers } from './sanitizers.ts';
import { Variables } from './variables.ts';

/** The function whose code is being walked: the member, or a closure in it. */
export interface Frame {
  result: Value;
  /** It takes a `MethodCall`, so it answers the calls of a channel. */
  handlesCalls: boolean;
}

/** The value that a sink is made on. */
export interface Subject {
  value: Value;
  type: DartType;
  /** Equal for two mentions of the same expression. */
  key: string;
}

/** The state of the walk that summarizes one declaration's code. */
export class Walk {
  readonly facts: BodyFacts;
  readonly variables: Variables;
  readonly sanitizers: Sanitizers;
  /** The value of each expression that has been walked. */
  readonly values: Map<Node, Value> = new Map();
  guards: Guards = new Map();
  cascadeReceiver: Value | undefined;
  /** The part of a chain of operators that has just been walked. */
  lastOperand: [Node, Value] | undefined;
  /** Inside a `try` whose `catch` makes up for a failed cast. */
  hasFallback = false;
  /** The methods of a channel that the present `case` or `if` handles; empty if any may be. */
  handledMethods: readonly string[] = [];

  constructor(
    readonly code: Code,
    readonly graph: Graph,
    public frame: Frame,
    /** `this` in an extension or an extension type. */
    readonly self: Value | undefined,
  ) {
    this.facts = code.facts;
    this.variables = new Variables(graph, code.facts);
    this.sanitizers = new Sanitizers(code, graph.isComplete ? [] : nodesOf(code));
  }

  shapeOf(type: DartType): Shape {
    return this.graph.shapeOf(type);
  }

  constantOf(condition: Node): boolean | undefined {
    const value = evaluate(this.code, condition, 'dart2wasm');
    return typeof value === 'boolean' ? value : undefined;
  }

  fresh(type: DartType, span: Span): Value {
    return this.graph.value(this.shapeOf(type), span);
  }

  nothing(span: Span): Value {
    return this.graph.value(OPAQUE, span);
  }

  withGuards<Result>(guards: Guards, run: () => Result): Result {
    const outer = this.guards;
    this.guards = guards;
    const result = run();
    this.guards = outer;
    return result;
  }

  targetType(type: DartType): TargetType {
    const targetType: TargetType = { shape: this.shapeOf(type), spelled: spell(type), takesNull: type.nullable };
    if (type.kind !== 'variable') return targetType;
    const { member } = this.code;
    const ofMember = member.typeParameters.indexOf(type.parameter);
    const ofClass = member.owner?.typeParameters.indexOf(type.parameter) ?? -1;
    if (ofMember >= 0) return { ...targetType, variable: { owner: memberId(member), index: ofMember } };
    return member.owner && ofClass >= 0
      ? { ...targetType, variable: { owner: classId(member.owner), index: ofClass } }
      : targetType;
  }

  /** Notes a test or cast, unless the static types already say all that it can do. */
  checkType({ value, type, key }: Subject, kind: 'is' | 'as', written: DartType, span: Span): void {
    const { shape } = value.place;
    const to = futureOrValue(written) ?? written;
    const narrowsNumber = (shape.dart & Form.Double) !== 0 && isCore(to, 'int');
    if ((!shape.isWide && !narrowsNumber) || isCore(to, 'Future')) return;
    if (kind === 'as' && this.hasFallback) return void this.graph.guesses.add('fallback-in-catch');
    const targetType = this.targetType(to);
    if (targetType.shape === OPAQUE || (targetType.shape.isWide && targetType.shape.js && !targetType.variable)) return;
    this.addSink({ value, type, key }, kind, span, {
      to: targetType,
      ifDouble: this.sanitizers.ifDouble(key, kind),
      ifJs: this.sanitizers.ifJs(key, kind),
    });
  }

  addSink({ value, type, key }: Subject, kind: SinkKind, { start, end }: Span, details: Partial<Sink> = {}): void {
    this.graph.addSink(value, { kind, start, end, from: spell(type), subject: key, ...details });
  }

  /** A codec takes Dart values only, at any depth. */
  checkEncoded(value: Value, span: Span, details: Partial<Sink> = {}): void {
    this.addSink({ value: this.graph.derive(value, WIDE, span), type: DYNAMIC, key: '' }, 'encode', span, details);
  }

  /** The value after a cast. */
  cast(subject: Subject, to: DartType, span: Span): Value {
    this.checkType(subject, 'as', to, span);
    return this.graph.derive(subject.value, this.shapeOf(to), span);
  }
}
