// Which values a local variable can hold at each point of a walk through the code, from top to bottom.
import type { Span } from '../../../syntax/ast.ts';
import type { BodyFacts } from '../../../types/infer/body.ts';
import { MEMBER_PARAMETER } from '../../../types/infer/body.ts';
import type { LocalVariable } from '../../../types/infer/local-variable.ts';
import type { Selector } from '../paths.ts';
import type { Graph, Value } from './graph.ts';
import type { Guards } from './guards.ts';
import { narrowed } from './guards.ts';

/** The present value of each variable that is assigned more than once. */
export type Versions = ReadonlyMap<LocalVariable, Value>;

/** Each branch copies the versions. Further variables hold all their values at once. */
const MAX_VERSIONED = 100;

export class Variables {
  versions: Versions = new Map();
  /** By the token of its declaration, or by name for the member's own parameters. Unused ones are missing. */
  private readonly declared: Map<number | string, LocalVariable> = new Map();
  /** The one value of each other variable. */
  private readonly cells: Map<LocalVariable, Value> = new Map();
  /** What stands for a collection since one of its entries was overwritten. */
  private readonly overwritten: Map<Value, Value> = new Map();

  constructor(
    private readonly graph: Graph,
    facts: BodyFacts,
  ) {
    for (const variable of facts.locals.values())
      this.declared.set(variable.token === MEMBER_PARAMETER ? variable.name : variable.token, variable);
  }

  declaredAt(tokenOrName: number | string): LocalVariable | undefined {
    return this.declared.get(tokenOrName);
  }

  read(variable: LocalVariable, span: Span): Value {
    const value = this.current(variable, span);
    return this.overwritten.get(value) ?? value;
  }

  write(variable: LocalVariable | undefined, value: Value): void {
    if (!variable) return;
    if (variable.sources.length <= 1 || (this.versions.size >= MAX_VERSIONED && !this.versions.has(variable))) {
      this.graph.connect(value, this.current(variable, value.place));
      return;
    }
    const version = this.graph.derive(value, this.graph.shapeOf(variable.declaredType), value.place);
    this.versions = new Map(this.versions).set(variable, version);
  }

  /**
   * From here on, the collection no longer has its old entry. That holds after a branch too: code that repairs an
   * entry under a condition, such as that it is not null, means to repair it wherever it needs it.
   */
  overwrite(variable: LocalVariable, key: Selector, span: Span): Value {
    const before = this.read(variable, span);
    const after = this.graph.derive(before, before.place.shape, span, { without: key });
    this.overwritten.set(this.current(variable, span), after);
    return after;
  }

  /** The versions without what the guards rule out, for a branch that is about to meet others and lose its guards. */
  narrowedBy(guards: Guards): Versions {
    const changed = [...(guards.size > 0 ? this.versions : [])].flatMap(
      ([variable, value]): [LocalVariable, Value][] => {
        const shape = narrowed(value.place.shape, guards.get(variable.name));
        return shape === value.place.shape
          ? []
          : [[variable, this.graph.derive(this.read(variable, value.place), shape, value.place)]];
      },
    );
    return changed.length === 0 ? this.versions : new Map([...this.versions, ...changed]);
  }

  /** Goes on from the end of any of several branches. */
  join(ends: readonly Versions[], span: Span): void {
    if (ends.length === 0) return;
    if (ends.every((end) => end === ends[0])) {
      [this.versions] = ends;
      return;
    }
    const joined = new Map<LocalVariable, Value>();
    for (const variable of new Set(ends.flatMap((end) => [...end.keys()]))) {
      const values = [...new Set(ends.flatMap((end) => end.get(variable) ?? []))];
      const value = values.length === 1 ? values[0] : this.graph.value(this.graph.shapeOf(variable.declaredType), span);
      for (const one of values) this.graph.connect(this.overwritten.get(one) ?? one, value);
      joined.set(variable, value);
    }
    this.versions = joined;
  }

  /** For code that may run any number of times, or be left at any point: a loop, a closure, a `try` block. */
  repeatedly(span: Span, run: () => void): void {
    const assignedWithin = ({ sources }: LocalVariable): boolean =>
      sources.some((source) => !source || (source.start >= span.start && source.end <= span.end));
    const heads = [...this.versions]
      .filter(([variable]) => assignedWithin(variable))
      .map(([variable]): [LocalVariable, Value] => [
        variable,
        this.graph.derive(this.read(variable, span), this.graph.shapeOf(variable.declaredType), span),
      ]);
    const start: Versions = heads.length === 0 ? this.versions : new Map([...this.versions, ...heads]);
    this.versions = start;
    run();
    for (const [variable, head] of heads) this.graph.connect(this.read(variable, span), head);
    this.join([start, this.versions], span);
  }

  private current(variable: LocalVariable, span: Span): Value {
    const value =
      this.versions.get(variable) ??
      this.cells.get(variable) ??
      this.graph.value(this.graph.shapeOf(variable.declaredType), span);
    if (!this.versions.has(variable)) this.cells.set(variable, value);
    return value;
  }
}
