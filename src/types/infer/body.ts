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
import { LocalVariable, Reference } from './local-variable.ts';
import { type Write, Writes } from './writes.ts';

/** What inference found out about the nodes of one member. */
export class BodyFacts {
  readonly types: Map<Expression, DartType> = new Map();
  readonly writtenTypes: Map<TypeNode, DartType> = new Map();
  /** What a name, property, index or constructor call resolves to. */
  readonly members: Map<Expression, Member> = new Map();
  readonly locals: Map<Expression | Pattern, LocalVariable> = new Map();
  /** For a bare name that means `this.name`, a `this` that is not in the source. */
  readonly implicitReceivers: Map<Identifier, Expression> = new Map();
  /** For a call or tear-off of a constructor, its class. */
  readonly constructed: Map<Expression, ClassInfo> = new Map();
  /** For an object that stands where a function is expected, the `call` that is torn off it. */
  readonly callTearOffs: Map<Expression, { member: Member; type: DartType }> = new Map();
  /** Those of a generic call, written or inferred. */
  readonly typeArguments: Map<Expression, readonly DartType[]> = new Map();
  /** The type of the value that a pattern is matched against. */
  readonly matchedTypes: Map<Pattern, DartType> = new Map();
  /** The type that a variable, object, list or map pattern tests for. */
  readonly requiredTypes: Map<Pattern, DartType> = new Map();
  readonly demands: Demands = new Demands();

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

/** The state of the walk that infers one member's code, from top to bottom. */
export class Body {
  readonly facts: BodyFacts = new BodyFacts();
  readonly demands: Demands = this.facts.demands;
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
