import { type Incompatibility, isSubset, termsOf, type Variable } from './terms.ts';

interface Assignment<Release> {
  variable: Variable<Release>;
  /** The variable's allowed bits before and after. */
  before: bigint;
  after: bigint;
  /** How many decisions have been made, this one included. */
  level: number;
  /** Undefined for a decision. */
  cause: Incompatibility<Release> | undefined;
}

/** The decisions so far, and all that follows from them. */
export class PartialSolution<Release> {
  private readonly assignments: Assignment<Release>[] = [];
  private level = 0;

  decide(variable: Variable<Release>, release: Release, bit: bigint): void {
    this.level++;
    variable.decision = release;
    this.assign(variable, bit, undefined);
  }

  /** Draws every conclusion from new incompatibilities. Returns one without terms if there can be no solution. */
  propagate(fresh: readonly Incompatibility<Release>[]): Incompatibility<Release> | undefined {
    const pending = new Set(fresh);
    for (const next of pending) {
      pending.delete(next);
      const open = openTermsOf(next);
      if (open?.length === 1) {
        const [[variable, bits]] = open;
        this.assign(variable, variable.all ^ bits, next);
        for (const one of variable.incompatibilities) pending.add(one);
      } else if (open?.length === 0) {
        const lesson = this.resolveConflict(next);
        if (lesson.terms.size === 0) return lesson;
        // The fresh ones may have been looked at only under assignments that are now undone.
        for (const one of [lesson, ...fresh]) pending.add(one);
      }
    }
    return undefined;
  }

  private assign(variable: Variable<Release>, bits: bigint, cause: Incompatibility<Release> | undefined): void {
    const before = variable.allowed;
    variable.allowed = before & bits;
    this.assignments.push({ variable, before, after: variable.allowed, level: this.level, cause });
  }

  /** Traces a conflict back to an incompatibility with one term of the latest level, and jumps to where it applies. */
  private resolveConflict(conflict: Incompatibility<Release>): Incompatibility<Release> {
    let current = conflict;
    while (current.terms.size > 0) {
      const [satisfier, previous] = this.satisfiersOf(current);
      const previousLevel = previous?.level ?? 0;
      const { variable, cause } = satisfier;
      if (!cause || previousLevel < satisfier.level) {
        this.backtrackTo(previousLevel);
        if (current !== conflict) for (const one of current.terms.keys()) one.incompatibilities.push(current);
        break;
      }
      const either = (current.terms.get(variable) ?? 0n) | (cause.terms.get(variable) ?? 0n);
      const others = [...current.terms, ...cause.terms].filter(([other]) => other !== variable);
      current = { terms: termsOf([...others, [variable, either]]), causes: [current, cause] };
    }
    return current;
  }

  /** For each term, the assignment that first made it hold; the latest comes first. */
  private satisfiersOf({ terms }: Incompatibility<Release>): Assignment<Release>[] {
    return this.assignments
      .filter(({ variable, before, after }) => {
        const bits = terms.get(variable);
        return bits !== undefined && isSubset(after, bits) && !isSubset(before, bits);
      })
      .reverse();
  }

  private backtrackTo(level: number): void {
    this.level = level;
    for (let last = this.assignments.at(-1); last && last.level > level; last = this.assignments.at(-1)) {
      this.assignments.pop();
      last.variable.allowed = last.before;
      if (!last.cause) last.variable.decision = undefined;
    }
  }
}

/** The terms that may yet hold or fail; undefined if one has failed, so that the incompatibility says nothing. */
function openTermsOf<Release>({ terms }: Incompatibility<Release>): [Variable<Release>, bigint][] | undefined {
  const open: [Variable<Release>, bigint][] = [];
  for (const term of terms) {
    const { allowed } = term[0];
    const common = allowed & term[1];
    if (common === 0n) return undefined;
    if (common !== allowed) open.push(term);
  }
  return open;
}
