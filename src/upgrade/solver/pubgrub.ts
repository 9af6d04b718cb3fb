// PubGrub: decide one package at a time, draw the conclusions, and from each conflict learn what not to try again.

import type { Candidate, Dependency, Outcome, PackageId, Problem } from './model.ts';
import { PartialSolution } from './partial-solution.ts';
import { fittingBits, type Statement, Statements } from './statements.ts';
import {
  ABSENT,
  bitOf,
  bitsWhere,
  factsBehind,
  type Incompatibility,
  releasesIn,
  termsOf,
  type Variable,
} from './terms.ts';

interface Choice<Release> {
  variable: Variable<Release>;
  release: Release;
}

class Solver<Release extends Candidate> {
  /** By name, then by source. */
  private readonly variables: Map<string, Map<string, Variable<Release>>> = new Map();
  private readonly inOrderMet: Variable<Release>[] = [];
  private readonly partial: PartialSolution<Release> = new PartialSolution();
  private readonly stated: Set<Statement<Release>> = new Set();
  private readonly remaining: Map<Variable<Release>, { allowed: bigint; releases: Release[]; rank: number }> =
    new Map();
  private fresh: Incompatibility<Release>[] = [];

  constructor(
    private readonly problem: Problem<Release>,
    private readonly statements: Statements<Release>,
  ) {}

  async solve(): Promise<Outcome<Release>> {
    await this.addDependencies(this.problem.requirements);
    for (let chosen: Choice<Release> | undefined; ;) {
      const failure = this.partial.propagate(this.fresh);
      if (failure) return { conflict: factsBehind(failure) };
      this.fresh = [];
      // What a choice's dependencies rule out has just been drawn, and may be the choice itself.
      if (chosen) this.decideIfAllowed(chosen);
      const variable = chosen ? undefined : this.nextVariable();
      if (!chosen && !variable) return { solution: this.decisions() };
      chosen = variable && { variable, release: this.problem.choose(this.remainingOf(variable).releases) };
      if (chosen) await this.addDependencies(this.problem.dependenciesOf(chosen.release), chosen.variable);
    }
  }

  private decideIfAllowed({ variable, release }: Choice<Release>): void {
    const bit = bitOf(variable.releases.indexOf(release));
    if (variable.allowed & ABSENT || !(variable.allowed & bit)) return;
    this.partial.decide(variable, release, bit);
    this.fresh = [...variable.incompatibilities];
  }

  private async addDependencies(dependencies: readonly Dependency[], dependent?: Variable<Release>): Promise<void> {
    // Pub's results show that on a tie it takes the last of a pubspec's dependencies first.
    const lastFirst = dependencies.toReversed();
    const lists = await Promise.all(lastFirst.map((dependency) => this.problem.releasesOf(dependency)));
    for (const [index, dependency] of lastFirst.entries()) {
      const target = this.variableOf(dependency, lists[index]);
      if (dependent) this.addStatements(dependency, dependent, target);
      else {
        const unfit = target.all ^ fittingBits(target.releases, dependency.constraint);
        this.add({ terms: termsOf([[target, unfit]]), fact: { dependency } });
      }
    }
  }

  private addStatements(dependency: Dependency, dependent: Variable<Release>, target: Variable<Release>): void {
    for (const statement of this.statements.of(
      dependency,
      dependent.releases,
      target.releases,
      this.problem.dependenciesOf,
    )) {
      if (this.stated.has(statement)) continue;
      this.stated.add(statement);
      const { dependents, fitting, fact } = statement;
      this.add({
        terms: termsOf([
          [target, target.all ^ fitting],
          [dependent, dependents],
        ]),
        fact,
      });
    }
  }

  private variableOf({ name, source }: PackageId, releases: readonly Release[]): Variable<Release> {
    const namesakes = this.variables.get(name) ?? new Map<string, Variable<Release>>();
    const known = namesakes.get(source);
    if (known) return known;
    const all = bitOf(releases.length) - 1n;
    const variable = { name, releases, all, allowed: all, decision: undefined, incompatibilities: [] };
    const refused = bitsWhere(releases, (release) => !this.problem.admits(release));
    if (refused !== 0n) this.add({ terms: termsOf([[variable, refused]]) });
    for (const other of namesakes.values())
      this.add({ terms: termsOf([variable, other].map((one) => [one, one.all ^ ABSENT] as const)) });
    this.variables.set(name, namesakes.set(source, variable));
    this.inOrderMet.push(variable);
    return variable;
  }

  private add(incompatibility: Incompatibility<Release>): void {
    for (const variable of incompatibility.terms.keys()) variable.incompatibilities.push(incompatibility);
    this.fresh.push(incompatibility);
  }

  private remainingOf(variable: Variable<Release>): { releases: Release[]; rank: number } {
    const { allowed } = variable;
    const known = this.remaining.get(variable);
    if (known?.allowed === allowed) return known;
    const releases = releasesIn(variable.releases, allowed);
    const remaining = { allowed, releases, rank: this.problem.rank(releases) };
    this.remaining.set(variable, remaining);
    return remaining;
  }

  /** Among the packages that are needed and undecided. On a tie, the one that was met first. */
  private nextVariable(): Variable<Release> | undefined {
    let best: Variable<Release> | undefined;
    let lowest = Number.POSITIVE_INFINITY;
    for (const variable of this.inOrderMet) {
      if (variable.decision || variable.allowed & ABSENT) continue;
      const { rank } = this.remainingOf(variable);
      if (rank >= lowest) continue;
      best = variable;
      lowest = rank;
    }
    return best;
  }

  /** Those that the requirements lead to. */
  private decisions(): Map<string, Release> {
    const solution = new Map<string, Release>();
    const pending = [...this.problem.requirements];
    for (const { name, source } of pending) {
      const release = this.variables.get(name)?.get(source)?.decision;
      if (!release || solution.has(name)) continue;
      solution.set(name, release);
      pending.push(...this.problem.dependenciesOf(release));
    }
    return solution;
  }
}

export function solve<Release extends Candidate>(
  problem: Problem<Release>,
  statements: Statements<Release> = new Statements(),
): Promise<Outcome<Release>> {
  return new Solver(problem, statements).solve();
}
