import type { Expression, Identifier, Node, Pattern, Span, TypeNode } from '../../syntax/ast.ts';
import { Since } from '../../syntax/dart-versions.ts';
import type { Version } from '../../syntax/version.ts';
import type { ClassInfo } from '../class-info.ts';
import type { Member } from '../member.ts';
import type { MemberQuery } from '../member-lookup.ts';
import { resolveType } from '../resolve-type.ts';
import type { Scope } from '../scope.ts';
import { type DartType, HOLE, UNKNOWN } from '../type.ts';
import type { World } from '../world.ts';
import { Demands } from './demands.ts';
import { FlowState } from './flow.ts';
import { isIndependent } from './independence.ts';
import { LocalVariable, Reference } from './local-variable.ts';
import { FactMap, Pending } from './pending.ts';
import { type Write, Writes } from './writes.ts';

/** What inference found out about the nodes of one member. */
export class BodyFacts {
  readonly pending: Pending = new Pending();
  readonly types: FactMap<Expression, DartType> = new FactMap(this.pending);
  readonly writtenTypes: FactMap<TypeNode, DartType> = new FactMap(this.pending);
  /** What a name, property, index or constructor call resolves to. */
  readonly members: FactMap<Expression, Member> = new FactMap(this.pending);
  readonly locals: FactMap<Expression | Pattern, LocalVariable> = new FactMap(this.pending);
  /** For a bare name that means `this.name`, a `this` that is not in the source. */
  readonly implicitReceivers: FactMap<Identifier, Expression> = new FactMap(this.pending);
  /** For a call or tear-off of a constructor, its class. */
  readonly constructed: FactMap<Expression, ClassInfo> = new FactMap(this.pending);
  /** For an object that stands where a function is expected, the `call` that is torn off it. */
  readonly callTearOffs: FactMap<Expression, { member: Member; type: DartType }> = new FactMap(this.pending);
  /** Those of a generic call, written or inferred. */
  readonly typeArguments: FactMap<Expression, readonly DartType[]> = new FactMap(this.pending);
  /** The type of the value that a pattern is matched against. */
  readonly matchedTypes: FactMap<Pattern, DartType> = new FactMap(this.pending);
  /** The type that a variable, object, list or map pattern tests for. */
  readonly requiredTypes: FactMap<Pattern, DartType> = new FactMap(this.pending);
  /** The type that a `dynamic` value is cast to by its place. */
  readonly implicitCasts: FactMap<Node, DartType> = new FactMap(this.pending);
  /** For inference to add to. Others ask for `demands`. */
  readonly demandsSoFar: Demands = new Demands(this.implicitCasts);
  /** A part that was put off never completes, so the code after it is dead and was not typed as such. */
  missesDeadCode = false;

  get demands(): Demands {
    this.pending.inferAll();
    return this.demandsSoFar;
  }

  typeOf(node: Expression): DartType {
    return this.types.get(node) ?? UNKNOWN;
  }
}

/** The `token` of the member's own parameters, which are declared outside its code. */
export const MEMBER_PARAMETER: number = -1;

/** The type of an expression, and what flow analysis can do with it. */
export interface Typed {
  type: DartType;
  reference?: Reference;
  whenTrue?: FlowState;
  whenFalse?: FlowState;
}

export interface FunctionFrame {
  /** The context of `return` and `yield` values. */
  context: DartType;
  isAsync: boolean;
  isGenerator: boolean;
  /** False for a closure, whose result is inferred from its body. */
  isDeclared: boolean;
  returned: DartType[];
}

export interface JumpTarget {
  labels: readonly string[];
  kind: 'loop' | 'switch' | 'label';
  broken?: FlowState;
  continued?: FlowState;
}

type Position = Pick<Body, 'scope' | 'flow' | 'frame' | 'cascadeReceiver'>;

/** On demand, the parts that nothing else depends on are inferred only when a fact about them is asked for. */
export type Pace = 'at once' | 'on demand';

/** The state of the walk that infers one member's code, from top to bottom. */
export class Body {
  readonly facts: BodyFacts = new BodyFacts();
  readonly demands: Demands = this.facts.demandsSoFar;
  readonly world: World;
  readonly version: Version;
  /** `this`, which is never promoted but whose properties are. */
  readonly self: Reference;
  readonly superSelf: Reference;
  scope: Scope;
  flow: FlowState = FlowState.START;
  frame: FunctionFrame = { context: HOLE, isAsync: false, isGenerator: false, isDeclared: false, returned: [] };
  jumpTargets: JumpTarget[] = [];
  cascadeReceiver: Typed = { type: UNKNOWN };
  /** The context of the selector chain being inferred, from which a leading `.name` takes its class. */
  shorthandContext: DartType = HOLE;
  /** The states in which the open null-aware chains were cut short. */
  readonly shortCircuits: FlowState[] = [];
  private writes: Writes | undefined;

  constructor(
    readonly member: Member,
    private readonly roots: readonly Node[],
    private readonly pace: Pace = 'at once',
  ) {
    const { owner, scope } = member;
    this.world = scope.world;
    this.version = scope.file.version;
    this.scope = scope.nested();
    this.self = new Reference(owner?.node.kind === 'extension' ? owner.underlying.get() : (owner?.thisType ?? UNKNOWN));
    this.superSelf = new Reference(this.self.declaredType);
  }

  query(name: string, isSetter = false): MemberQuery {
    return { name, isSetter, library: this.scope.library };
  }

  resolve(node: TypeNode): DartType {
    const type = resolveType(node, this.scope);
    this.facts.writtenTypes.set(node, type);
    return type;
  }

  resolveAll(nodes: readonly TypeNode[] | undefined): DartType[] | undefined {
    return nodes?.map((node) => this.resolve(node));
  }

  declare(name: string, type: DartType, token: number): LocalVariable {
    // What was put off must still see the variable that this one replaces.
    if (this.scope.declares(name)) this.facts.pending.inferAll();
    const variable = new LocalVariable(name, type, token);
    if (name !== '_' || this.version < Since.wildcards) this.scope.declare(variable);
    return variable;
  }

  inScope<Result>(run: () => Result): Result {
    const outer = this.scope;
    this.scope = outer.nested();
    const result = run();
    this.flow = this.flow.without(this.ownVariables());
    this.scope = outer;
    return result;
  }

  /** Infers code whose type nothing here needs: now, or when a fact about it is asked for. */
  whenNeeded(node: Node, infer: () => void): void {
    if (this.pace === 'at once' || !isIndependent(this, node)) return infer();
    const { flow, frame, cascadeReceiver } = this;
    const then = { scope: this.scope.asItIsNow(), flow, frame, cascadeReceiver };
    this.facts.pending.add(node, () => {
      const now = this.moveTo(then);
      try {
        infer();
        if (!this.flow.isAsReachableAs(flow)) this.facts.missesDeadCode = true;
      } finally {
        this.moveTo(now);
      }
    });
  }

  /** Returns the position that it leaves. */
  private moveTo(position: Position): Position {
    const { scope, flow, frame, cascadeReceiver } = this;
    Object.assign(this, position);
    return { scope, flow, frame, cascadeReceiver };
  }

  /** Those of the innermost scope. */
  ownVariables(): LocalVariable[] {
    return [...this.scope.ownNames()].filter((entity) => entity.entity === 'local');
  }

  /** Alternative patterns each declare the same names. The latest variables inherit what held for the earlier ones. */
  handOver(state: FlowState, earlier: readonly LocalVariable[]): FlowState {
    return earlier.reduce((handed, variable) => {
      const latest = this.scope.local(variable.name);
      return latest?.entity === 'local' && latest !== variable ? handed.copy(variable, latest) : handed;
    }, state);
  }

  /** A state that holds at any point of the span, given one that held before it. */
  forgetWritesIn(state: FlowState, span: Span): FlowState {
    const writes = this.allWrites().within(span);
    return writes.length === 0
      ? state
      : state.forget(this.variablesOf(writes), this.variablesOf(writes.filter((write) => write.isCaptured)));
  }

  /** Runs code that executes at some later time: a closure, or the initializer of a `late` variable. */
  deferred<Result>(node: Expression, run: () => Result): Result {
    const writes = this.allWrites();
    const after = this.flow.forget([], this.variablesOf(writes.within(node)));
    const visible = writes.bearingOn(node).filter((write) => write.scopeStart < node.start && this.isDeclaredBy(write));
    const written = this.variablesOf(visible).filter((variable) => !variable.isFinal);
    this.flow = after.forget(written, this.variablesOf(visible.filter((write) => write.isCaptured)));
    const result = run();
    this.flow = after;
    return result;
  }

  /** Whether the write goes to the variable that its name means here, and not to a namesake. */
  private isDeclaredBy(write: Write): boolean {
    const variable = this.scope.local(write.name);
    return variable?.entity === 'local' && variable.token === (write.declaredAt ?? MEMBER_PARAMETER);
  }

  private variablesOf(writes: readonly Write[]): LocalVariable[] {
    return [...new Set(writes.map((write) => this.scope.local(write.name)))].filter(
      (entity) => entity?.entity === 'local',
    );
  }

  private allWrites(): Writes {
    this.writes ??= new Writes(this.roots);
    return this.writes;
  }
}
