import type { Expression } from '../../syntax/ast.ts';
import type { DartType } from '../type.ts';
import type { FlowState } from './flow.ts';

/** One value of a variable. What is learnt about its properties lasts until the variable gets another. */
export class ValueVersion {
  private properties: Map<string, Reference> | undefined;

  constructor(
    /** For a variable that holds the result of a test: what each outcome implies. */
    readonly outcomes?: { whenTrue: FlowState; whenFalse: FlowState },
  ) {}

  property(name: string, declaredType: DartType): Reference {
    this.properties ??= new Map();
    const reference = this.properties.get(name) ?? new Reference(declaredType);
    this.properties.set(name, reference);
    return reference;
  }
}

let referenceCount = 0;

/** Higher than the `id` of every reference so far, and no higher than any later one. */
export function nextReferenceId(): number {
  return referenceCount;
}

/** Something that flow analysis can promote: a variable, a stable property, or a value being matched. */
export class Reference {
  readonly id: number = referenceCount++;

  constructor(
    public declaredType: DartType,
    readonly firstVersion: ValueVersion = new ValueVersion(),
  ) {}
}

/** A parameter, local variable or local function. */
export class LocalVariable extends Reference {
  readonly entity = 'local';
  isFinal = false;
  isConst = false;
  /** What it is initialised with or assigned. Undefined stands for a value that is no single expression. */
  readonly sources: (Expression | undefined)[] = [];
  /** For the variable of a `for`-`in` loop, what it runs over. */
  iterates: Expression | undefined;

  constructor(
    readonly name: string,
    declaredType: DartType,
    readonly token: number,
  ) {
    super(declaredType);
  }
}
