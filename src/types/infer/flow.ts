import { isBottom, isSameType, isSubtype, nonNull } from '../subtype.ts';
import {
  boundOf,
  containsUnknown,
  type DartType,
  NEVER,
  NULL,
  UNKNOWN,
  variableType,
  withoutQuestion,
} from '../type.ts';
import type { World } from '../world.ts';
import { type Reference, ValueVersion } from './local-variable.ts';
import { differingKeys, type ReferenceMap, valueAt, withValue } from './reference-map.ts';

/** A variable keeps the latest types that it was tested for. A generated `switch` can test for thousands. */
const MAX_TESTED_TYPES = 32;

interface Knowledge {
  /** Each is a subtype of the one before. */
  promotions: readonly DartType[];
  /** The types that an assignment may promote to. */
  tested: readonly DartType[];
  /** A closure that writes the variable exists, so it can change at any time. */
  isCaptured: boolean;
  /** It must be assigned before it is read, and on some path here it is not. */
  mayBeUnassigned?: boolean;
  version: ValueVersion;
}

function includesType(types: readonly DartType[], type: DartType): boolean {
  return types.some((other) => other === type || (other.kind === type.kind && isSameType(other, type)));
}

function union(a: readonly DartType[], b: readonly DartType[]): readonly DartType[] {
  const added = a === b ? [] : b.filter((type) => !a.includes(type) && !includesType(a, type));
  return added.length === 0 ? a : [...a, ...added].slice(-MAX_TESTED_TYPES);
}

/** What a value of type `from` is known to be after passing a test for `to`; undefined if nothing new. */
function promotedType(from: DartType, to: DartType): DartType | undefined {
  if (from.kind === 'unknown') return undefined;
  if (containsUnknown(to) || containsUnknown(from)) return UNKNOWN;
  if (isSubtype(from, to)) return undefined;
  if (isSubtype(to, from)) return to;
  if (from.kind !== 'variable') return undefined;
  const bound = boundOf(from);
  const fitsBound = !bound || isSubtype(to, bound);
  return fitsBound && !(from.nullable && isSubtype(NULL, to)) ? variableType(from.parameter, to) : undefined;
}

/** What is left of `type` after failing a test for `removed`. */
export function factor(type: DartType, removed: DartType): DartType {
  if (containsUnknown(type) || containsUnknown(removed)) return type;
  if (isSubtype(type, removed)) return NEVER;
  if (type.nullable && type.kind !== 'never') {
    const rest = factor(withoutQuestion(type), removed);
    return isSubtype(NULL, removed) ? rest : { ...rest, nullable: true };
  }
  if (type.kind !== 'interface' || type.info.coreName !== 'FutureOr') return type;
  const [value] = type.arguments;
  const future = type.info.world.core('Future', value);
  if (isSubtype(future, removed)) return factor(value, removed);
  return isSubtype(value, removed) ? factor(future, removed) : type;
}

/** What is known at one point of a body. Immutable. */
export class FlowState {
  static readonly START: FlowState = new FlowState(0, undefined);

  private constructor(
    /** How many exits lie before this point; 0 where it is reachable. Counting keeps promotion alive in dead code. */
    private readonly exits: number,
    private readonly known: ReferenceMap<Knowledge>,
  ) {}

  /** Whether control can get here from an earlier state. */
  isAsReachableAs(earlier: FlowState): boolean {
    return this.exits <= earlier.exits;
  }

  unreachable(): FlowState {
    return new FlowState(this.exits + 1, this.known);
  }

  typeOf(reference: Reference): DartType {
    return valueAt(this.known, reference)?.promotions.at(-1) ?? reference.declaredType;
  }

  versionOf(reference: Reference): ValueVersion | undefined {
    const { isCaptured, version } = this.about(reference);
    return isCaptured ? undefined : version;
  }

  mayBeUnassigned(reference: Reference): boolean {
    return this.exits === 0 && valueAt(this.known, reference)?.mayBeUnassigned === true;
  }

  withUnassigned(reference: Reference): FlowState {
    return this.with(reference, { ...this.about(reference), mayBeUnassigned: true });
  }

  /** `tested` becomes a type of interest even where nothing is promoted. */
  promote(reference: Reference | undefined, to: DartType, tested?: DartType): FlowState {
    if (!reference) return this;
    const before = this.about(reference);
    if (before.isCaptured) return this;
    const promoted = promotedType(this.typeOf(reference), to);
    if (!promoted && !tested) return this;
    const state = this.with(reference, {
      ...before,
      promotions: promoted ? [...before.promotions, promoted] : before.promotions,
      tested: tested ? union(before.tested, [tested]) : before.tested,
    });
    return promoted && isBottom(promoted) ? state.unreachable() : state;
  }

  /** Promotes to a type that is no narrower, such as `dynamic` for `Object?`. */
  respell(reference: Reference, to: DartType): FlowState {
    const before = this.about(reference);
    return before.isCaptured ? this : this.with(reference, { ...before, promotions: [...before.promotions, to] });
  }

  promoteToNonNull(world: World, reference: Reference | undefined): FlowState {
    if (!reference) return this;
    const type = this.typeOf(reference);
    const promoted = nonNull(world, type);
    if (promoted === type || this.about(reference).isCaptured) return this;
    const before = this.about(reference);
    const state = this.with(reference, { ...before, promotions: [...before.promotions, promoted] });
    return isBottom(promoted) ? state.unreachable() : state;
  }

  /** Keeps the promotions that the new value satisfies, and adds one to a type of interest if `mayPromote`. */
  write(world: World, reference: Reference, written: DartType, version: ValueVersion, mayPromote: boolean): FlowState {
    const before = { ...this.about(reference), mayBeUnassigned: false };
    if (before.isCaptured) return this;
    const { declaredType } = reference;
    if (written.kind === 'unknown') {
      const couldPromote = before.promotions.length + before.tested.length > 0 || declaredType.nullable;
      return this.with(reference, { ...before, promotions: couldPromote && mayPromote ? [UNKNOWN] : [], version });
    }
    const promotions = before.promotions.filter((type) => type.kind !== 'unknown' && isSubtype(written, type));
    const current = promotions.at(-1) ?? declaredType;
    const interesting = [
      nonNull(world, declaredType),
      ...before.tested.flatMap((type) => [type, nonNull(world, type)]),
    ];
    const candidates = interesting.filter(
      (type) => isSubtype(written, type) && isSubtype(type, current) && !isSubtype(current, type),
    );
    const best =
      candidates.find((type) => isSameType(type, written)) ??
      candidates.find((type) => candidates.every((other) => isSubtype(type, other)));
    if (best && mayPromote) promotions.push(best);
    return this.with(reference, { ...before, promotions, version });
  }

  /** Forgets the promotions of variables that may have been written, and marks those that closures write. */
  forget(written: Iterable<Reference>, captured: Iterable<Reference> = []): FlowState {
    let state: FlowState = this;
    for (const reference of written)
      state = state.with(reference, { ...this.about(reference), promotions: [], version: new ValueVersion() });
    for (const reference of captured)
      state = state.with(reference, { promotions: [], tested: [], isCaptured: true, version: new ValueVersion() });
    return state;
  }

  /** Makes a type one of interest, whatever the outcome of the test for it. */
  withTest(reference: Reference, type: DartType): FlowState {
    const before = this.about(reference);
    return before.isCaptured ? this : this.with(reference, { ...before, tested: union(before.tested, [type]) });
  }

  withoutTests(reference: Reference): FlowState {
    return this.with(reference, { ...this.about(reference), tested: [] });
  }

  /** Gives one variable what is known about another. */
  copy(from: Reference, to: Reference): FlowState {
    return this.with(to, this.about(from));
  }

  /** Drops variables that have gone out of scope, which keeps states small in long bodies. */
  without(references: Iterable<Reference>): FlowState {
    let state: FlowState = this;
    for (const reference of references) if (valueAt(this.known, reference)) state = state.with(reference, undefined);
    return state;
  }

  join(other: FlowState | undefined): FlowState {
    if (!other || other === this || other.exits > this.exits) return this;
    if (other.exits < this.exits) return other;
    let state: FlowState = other;
    for (const reference of differingKeys(this.known, other.known)) {
      const [a, b] = [this.about(reference), other.about(reference)];
      const promotions = a.promotions.filter((type) => includesType(b.promotions, type));
      const tested = union(b.tested, a.tested);
      const isCaptured = a.isCaptured || b.isCaptured;
      const mayBeUnassigned = a.mayBeUnassigned || b.mayBeUnassigned;
      const version = a.version === b.version ? a.version : new ValueVersion();
      state = state.with(reference, { promotions, tested, isCaptured, version, mayBeUnassigned });
    }
    return state;
  }

  /** Adds what an earlier state knew about the values that have not changed since. */
  recall(earlier: FlowState): FlowState {
    let state: FlowState = new FlowState(Math.max(this.exits, earlier.exits), this.known);
    for (const reference of differingKeys(this.known, earlier.known)) {
      const { promotions, version, tested, mayBeUnassigned } = earlier.about(reference);
      if (!mayBeUnassigned && this.about(reference).mayBeUnassigned)
        state = state.with(reference, { ...state.about(reference), mayBeUnassigned });
      if (this.versionOf(reference) !== version) continue;
      for (const type of promotions) state = state.promote(reference, type, tested.at(-1));
    }
    return state;
  }

  /** The state after `try`-`finally`, where this is the state after the `try` and its handlers. */
  afterFinally(beforeFinally: FlowState, afterFinally: FlowState): FlowState {
    let state: FlowState = new FlowState(this.exits + afterFinally.exits - beforeFinally.exits, this.known);
    for (const reference of differingKeys(beforeFinally.known, afterFinally.known)) {
      const knowledge = afterFinally.about(reference);
      const isWritten = knowledge.version !== beforeFinally.about(reference).version;
      if (isWritten) state = state.with(reference, knowledge);
      else for (const type of knowledge.promotions) state = state.promote(reference, type);
    }
    return state.withTestsOf(afterFinally);
  }

  /** After a loop, the types that its body tested stay of interest. */
  withTestsOf(other: FlowState): FlowState {
    let state: FlowState = this;
    for (const reference of differingKeys(this.known, other.known)) {
      const before = this.about(reference);
      const tested = union(before.tested, other.about(reference).tested);
      if (tested !== before.tested) state = state.with(reference, { ...before, tested });
    }
    return state;
  }

  private about(reference: Reference): Knowledge {
    return (
      valueAt(this.known, reference) ?? {
        promotions: [],
        tested: [],
        isCaptured: false,
        version: reference.firstVersion,
      }
    );
  }

  private with(reference: Reference, knowledge: Knowledge | undefined): FlowState {
    return new FlowState(this.exits, withValue(this.known, reference, knowledge));
  }
}
