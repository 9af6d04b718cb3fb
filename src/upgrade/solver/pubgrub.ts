// PubGrub: decide one package at a time, draw the conclusions, and from each conflict learn what not to try again.
import { allows } from '../versions/constraint.ts';
import type { Candidate, Dependency, Outcome, PackageId, Problem } from './model.ts';
import { PartialSolution } from './partial-solution.ts';
import { ABSENT, bitOf, bitsWhere, factsBehind, type Incompatibility, termsOf, type Variable } from './terms.ts';

interface Choice<Release> {
  variable: Variable<Release>;
  release: Release;
}

function isSameDependency(left: Dependency, right: Dependency): boolean {
  return left.name === right.name && left.source === right.source && left.constraint.text === right.constraint.text;
}

class Solver<Release extends Candidate> {
  /** By name, then by source. */
  private readonly variables: Map<string, Map<string, Variable<Release>>> = new Map();
  private readonly partial: PartialSolution<Release> = new PartialSolution();
  private readonly stated: Set<string> = new Set();
  private readonly remaining: Map<Variable<Release>, { allowed: bigint; releases: Release[]; rank: number }> =
    new Map();
  private fresh: Incompatibility<Release>[] = [];

  constructor(private readonly problem: Problem<Release>) {}

  async solve(): Promise<Outcome<Release>> {
    await this.addDependencies(this.problem.requirements);
    for (let chosen: Choice<Release> | undefined; ; ) {
      const failure = this.partial.propagate(this.fresh);
      if (failure) return { conflict: factsBehind(failure) };
      this.fresh = [];
      // What a choice's dependencies rule out has just been drawn, and may be the choice itself.
      if (chosen) this.decideIfAllowed(chosen);
      const variable = chosen ? undefined : this.nextVariable();
      if (!chosen && !variable) return { solution: this.decisions() };
      chosen = variable && { variable, release: this.problem.choose(this.remainingOf(variable).releases) };
      if (chosen) await this.addDependencies(this.problem.dependenciesOf(chosen.release), chosen);
    }
  }

  private decideIfAllowed({ variable, release }: Choice<Release>): void {
    const bit = bitOf(variable.releases.indexOf(release));
    if (variable.allowed & ABSENT || !(variable.allowed & bit)) return;
    this.partial.decide(variable, release, bit);
    this.fresh = [...variable.incompatibilities];
  }

  private async addDependencies(dependencies: readonly Dependency[], owner?: Choice<Release>): Promise<void> {
    // Pub's results show that on a tie it takes the last of a pubspec's dependencies first.
    const unstated = dependencies.toReversed().filter(({ name, source, constraint }) => {
      const key = `${owner?.release.name} ${owner?.release.source} ${name} ${source} ${constraint.text}`;
      return !this.stated.has(key) && this.stated.add(key);
    });
    const lists = await Promise.all(unstated.map((dependency) => this.problem.releasesOf(dependency)));
    for (const [index, dependency] of unstated.entries()) {
      const target = this.variableOf(dependency, lists[index]);
      const fitting = bitsWhere(target.releases, ({ version }) => allows(dependency.constraint, version));
      const pairs: [Variable<Release>, bigint][] = [[target, target.all ^ fitting]];
      // One incompatibility speaks for every release with this dependency, so that one conflict removes them all.
      const hasIt = (release: Release): boolean =>
        this.problem.dependenciesOf(release).some((other) => isSameDependency(other, dependency));
      if (owner) pairs.push([owner.variable, bitsWhere(owner.variable.releases, hasIt)]);
      this.add({ terms: termsOf(pairs), fact: { dependency, of: owner?.release } });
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
    const releases = variable.releases.filter((_, index) => (allowed & bitOf(index)) !== 0n);
    const remaining = { allowed, releases, rank: this.problem.rank(releases) };
    this.remaining.set(variable, remaining);
    return remaining;
  }

  /** Among the packages that are needed and undecided.  On a tie, the one that was met first. */
  private nextVariable(): Variable<Release> | undefined {
    let best: Variable<Release> | undefined;
    for (const namesakes of this.variables.values()) {
      for (const variable of namesakes.values()) {
        if (variable.decision || variable.allowed & ABSENT) continue;
        if (!best || this.remainingOf(variable).rank < this.remainingOf(best).rank) best = variable;
      }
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

export function solve<Release extends Candidate>(problem: Problem<Release>): Promise<Outcome<Release>> {
  return new Solver(problem).solve();
}
