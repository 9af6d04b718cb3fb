import path from 'node:path';
import { inCategory } from '../findings/categories.ts';
import { alwaysThrows, CONSEQUENCES, gravestRankOf, rankOf } from '../findings/consequence.ts';
import { failsGate } from '../findings/gate.ts';
import type { Finding } from '../findings/schema.ts';
import type { Library, Link } from '../program/library.ts';
import type { Program } from '../program/program.ts';
import type { Package } from '../project/model.ts';
import { ImportDominators } from './import-dominators.ts';
import { foreignPackageOf, PackageGraph } from './package-graph.ts';
import { type Leak, rootCauses } from './root-causes.ts';

/** One change that takes findings out of the build. */
export type Cut =
  /** Legacy conditions that let native code in, with the findings there. */
  | { kind: 'condition'; leaks: Leak[]; symptoms: readonly Finding[] }
  /** Findings in the team's own code are fixed where they are: in the app, or in a `package` kept beside it. */
  | { kind: 'own'; package: Package | undefined; isMigration: boolean; siteFile?: string }
  /** The app's import of a library of `package`. */
  | { kind: 'import'; package: Package; link: Link }
  /** A package that the app imports, or that Flutter registers as a web plugin. */
  | { kind: 'dependency' | 'plugin'; package: Package }
  /** A package that only other packages import. */
  | { kind: 'indirect'; package: Package; importers: Package[] };

export interface Step {
  cut: Cut;
  /** The cut alone removes these, and no earlier step does. */
  findings: Finding[];
}

/** Among cuts that remove as much, the smallest change that the app's team can make comes first. */
const PREFERENCE: readonly Cut['kind'][] = ['own', 'import', 'dependency', 'plugin', 'indirect'];

/** Whether `fix --unsafe` rewrites it. */
function isMigrated(finding: Finding): boolean {
  return inCategory(finding, 'forbidden-import') && !inCategory(finding, 'native-import');
}

/** The findings that lie in each library. Those in no library, as in a README, are under `undefined`. */
export function findingsByLibrary(program: Program, findings: readonly Finding[]): Map<Library | undefined, Finding[]> {
  const owners = new Map<string, Library>();
  for (const file of program.files) owners.set(file.path, file.library);
  const grouped = new Map<Library | undefined, Finding[]>();
  for (const finding of findings) {
    const library = owners.get(path.resolve(program.project.root, finding.path));
    const group = grouped.get(library);
    if (group) group.push(finding);
    else grouped.set(library, [finding]);
  }
  return grouped;
}

/** Finds the cuts that would each take a library out of the build. The same cut is always the same object. */
class CutFinder {
  private readonly imports: ImportDominators;
  private readonly packages: PackageGraph;
  private readonly cuts: Map<Link | Package | string, Cut> = new Map();

  constructor(
    private readonly program: Program,
    goals: readonly Library[],
  ) {
    this.imports = new ImportDominators(program, goals);
    this.packages = new PackageGraph(program);
  }

  obstaclesIn(library: Library | undefined, findings: readonly Finding[]): Obstacle[] {
    const owner = library && foreignPackageOf(library);
    if (!owner || owner.isOwn) return findings.map((one) => ({ findings: [one], cuts: [this.ownCut(owner, one)] }));
    // The app needs the code that throws, so it is that package which has to change, not the way to it.
    return [
      { findings: findings.filter((finding) => !alwaysThrows(finding)), cuts: this.cutsOf(library, owner) },
      { findings: findings.filter(alwaysThrows), cuts: [this.shared(owner, () => this.packageCut(owner))] },
    ].filter((obstacle) => obstacle.findings.length > 0);
  }

  /** What is broken gets a step of its own, so that no risk stands before it. */
  private ownCut(owner: Package | undefined, finding: Finding): Cut {
    const isMigration = isMigrated(finding);
    const siteFile = finding.site && finding.path;
    const key = `${owner?.name} ${siteFile} ${isMigration} ${failsGate(finding, 'broken')}`;
    return this.shared(key, () => ({ kind: 'own', package: owner, isMigration, siteFile }));
  }

  /** Imports within the app are left out: the first import of `main` would always win, and take the app with it. */
  private cutsOf(library: Library, owner: Package): Cut[] {
    const cuts: Cut[] = [];
    const packages = new Set(this.packages.packagesAbove(owner));
    for (const above of this.imports.librariesAbove(library)) {
      const other = foreignPackageOf(above);
      if (!other || other.isOwn) continue;
      packages.add(other);
      const link = this.imports.soleLinkTo(above);
      if (link && !foreignPackageOf(link.from))
        cuts.push(this.shared(link, () => ({ kind: 'import', package: other, link })));
    }
    // No team replaces Flutter, or a package of its own, to be rid of a package that it imports.
    const replaceable = [...packages].filter(
      (other) => other === owner || (other.origin === 'dependency' && !other.isOwn),
    );
    return [...cuts, ...replaceable.map((other) => this.shared(other, () => this.packageCut(other)))];
  }

  private packageCut(owner: Package): Cut {
    if (this.program.project.entryPoints.some(({ plugin }) => plugin === owner.name))
      return { kind: 'plugin', package: owner };
    const importers = this.packages.importedByApp.has(owner) ? [] : this.packages.importersOf(owner);
    return importers.length > 0
      ? { kind: 'indirect', package: owner, importers }
      : { kind: 'dependency', package: owner };
  }

  private shared(key: Link | Package | string, create: () => Cut): Cut {
    const cut = this.cuts.get(key) ?? create();
    this.cuts.set(key, cut);
    return cut;
  }
}

/** Findings of one library, and the cuts that remove them. */
interface Obstacle {
  findings: Finding[];
  cuts: Cut[];
}

/** The cut that removes the most blockers; among equals, the most certain failures, and so on. */
function bestCut(obstacles: readonly Obstacle[]): Cut {
  const gains = new Map<Cut, number[]>();
  for (const { findings, cuts } of obstacles) {
    for (const cut of cuts) {
      const gain = gains.getOrInsertComputed(cut, () => CONSEQUENCES.map(() => 0));
      for (const finding of findings) gain[rankOf(finding)]++;
    }
  }
  const rank = ({ kind }: Cut): number => PREFERENCE.indexOf(kind);
  const lead = (a: number[], b: number[]): number => a.map((count, index) => count - b[index]).find(Boolean) ?? 0;
  return [...gains].sort(([a, gainOfA], [b, gainOfB]) => lead(gainOfB, gainOfA) || rank(a) - rank(b))[0][0];
}

/** The steps that change legacy conditions, the largest first. */
export function conditionSteps(program: Program, findings: readonly Finding[]): Step[] {
  const grouped = findingsByLibrary(program, findings);
  const goals = [...grouped.keys()].flatMap((library) => library ?? []);
  return rootCauses(program, goals)
    .map(({ leaks, libraries }): Step => {
      const symptoms = [...libraries].flatMap((library) => grouped.get(library) ?? []);
      return { cut: { kind: 'condition', leaks, symptoms }, findings: symptoms };
    })
    .sort((a, b) => b.findings.length - a.findings.length);
}

/** Whether the step gets a new release of the cut's package already, to be rid of a legacy condition there. */
function renews({ cut: earlier }: Step, cut: Cut): boolean {
  if (earlier.kind !== 'condition' || cut.kind === 'condition' || cut.kind === 'own') return false;
  return earlier.leaks.some(({ link }) => link.from.package === cut.package);
}

/** Shares the findings out among cuts, each to one: the gravest first, then causes before symptoms, then the largest. */
export function planCuts(program: Program, findings: readonly Finding[]): Step[] {
  const steps = conditionSteps(program, findings);
  const explained = new Set(steps.flatMap((step) => step.findings));
  const grouped = findingsByLibrary(
    program,
    findings.filter((finding) => !explained.has(finding)),
  );
  const goals = [...grouped.keys()].flatMap((library) => (library && foreignPackageOf(library) ? [library] : []));
  const finder = new CutFinder(program, goals);
  let left: Obstacle[] = [...grouped].flatMap(([library, own]) => finder.obstaclesIn(library, own));
  while (left.length > 0) {
    const cut = bestCut(left);
    const taken = left.filter(({ cuts }) => cuts.includes(cut)).flatMap((obstacle) => obstacle.findings);
    const same = steps.find((step) => renews(step, cut));
    if (same) same.findings = [...same.findings, ...taken];
    else steps.push({ cut, findings: taken });
    left = left.filter(({ cuts }) => !cuts.includes(cut));
  }
  return steps.sort((a, b) => gravestRankOf(a.findings) - gravestRankOf(b.findings));
}
