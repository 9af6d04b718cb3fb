// What a release's dependency says about two lists of releases. A search solves hundreds of times, so this is kept.
import { allows, type Constraint } from '../versions/constraint.ts';
import type { Candidate, Dependency, Fact } from './model.ts';
import { bitOf, bitsWhere, isSubset } from './terms.ts';

/** Each of the `dependents` needs one of the `fitting` releases of another package. */
export interface Statement<Release> {
  dependents: bigint;
  fitting: bigint;
  fact: Fact<Release>;
}

type ByConstraint<Release> = ReadonlyMap<string, readonly Statement<Release>[]>;

export function fittingBits(releases: readonly Candidate[], constraint: Constraint): bigint {
  return bitsWhere(releases, ({ version }) => allows(constraint, version));
}

/** It may serve several solves, if a list's releases have the same dependencies in all of them. */
export class Statements<Release extends Candidate> {
  /** By the dependents' list, then by the package that they depend on. */
  private readonly known: WeakMap<readonly Release[], Map<string, ByConstraint<Release>>> = new WeakMap();

  /**
   * The dependency itself, then the widest one that contains it. Each speaks for every release that asks as much or
   * more. Packages that are released in step raise their lower bounds each time, and would else cost a conflict a release.
   */
  of(
    dependency: Dependency,
    dependents: readonly Release[],
    targets: readonly Release[],
    dependenciesOf: (release: Release) => readonly Dependency[],
  ): readonly Statement<Release>[] {
    const key = `${dependency.name} ${dependency.source}`;
    const byTarget = this.known.get(dependents) ?? new Map<string, ByConstraint<Release>>();
    const statements = byTarget.get(key) ?? widened(exactStatements(dependency, dependents, targets, dependenciesOf));
    this.known.set(dependents, byTarget.set(key, statements));
    return statements.get(dependency.constraint.text) ?? [];
  }
}

/** One for each way in which the dependents spell their constraint on the package. */
function exactStatements<Release extends Candidate>(
  { name, source }: Dependency,
  dependents: readonly Release[],
  targets: readonly Release[],
  dependenciesOf: (release: Release) => readonly Dependency[],
): Statement<Release>[] {
  const byText = new Map<string, Statement<Release>>();
  for (const [index, of] of dependents.entries()) {
    for (const dependency of dependenciesOf(of)) {
      if (dependency.name !== name || dependency.source !== source) continue;
      const { constraint } = dependency;
      const known = byText.get(constraint.text);
      if (known) known.dependents |= bitOf(index);
      else {
        const fitting = fittingBits(targets, constraint);
        byText.set(constraint.text, { dependents: bitOf(index), fitting, fact: { dependency, of } });
      }
    }
  }
  return [...byText.values()];
}

function widened<Release>(exact: readonly Statement<Release>[]): ByConstraint<Release> {
  const general = exact.map((statement) => ({
    ...statement,
    dependents: exact.reduce(
      (bits, one) => (isSubset(one.fitting, statement.fitting) ? bits | one.dependents : bits),
      0n,
    ),
  }));
  return new Map(
    general.map((statement) => {
      const widest = general.reduce(
        (wide, one) => (one.fitting !== wide.fitting && isSubset(wide.fitting, one.fitting) ? one : wide),
        statement,
      );
      return [statement.fact.dependency.constraint.text, [...new Set([statement, widest])]];
    }),
  );
}
