import path from 'node:path';
import { asFields, asList, asString, asStrings, type Documents, type Fields } from './documents.ts';
import { type LockedPackage, placeInPubCache } from './lock-file.ts';
import type { Package } from './model.ts';
import { type PackageConfig, packageConfigPath, REGENERATE_CURE } from './package-config.ts';
import type { Pubspecs } from './pubspecs.ts';
import { SYNTHETIC_PACKAGE } from './resolve-packages.ts';

/** Pub's edges and versions: from package_graph.json where there is one, else from pubspecs and the lock file. */
export class DependencyGraph {
  private readonly packages: ReadonlyMap<string, Package>;
  private readonly pubspecs: Pubspecs;
  private readonly lock: () => ReadonlyMap<string, LockedPackage>;
  private readonly recorded: ReadonlyMap<string, Fields> | undefined;
  private readonly configFile: string | undefined;
  private readonly apps: readonly Package[];

  constructor(
    packages: ReadonlyMap<string, Package>,
    config: PackageConfig | undefined,
    lock: () => ReadonlyMap<string, LockedPackage>,
    pubspecs: Pubspecs,
  ) {
    this.packages = packages;
    this.pubspecs = pubspecs;
    this.lock = lock;
    this.configFile = config?.file;
    this.recorded = config && readPackageGraph(config, pubspecs.documents);
    this.apps = [...packages.values()].filter(({ origin }) => origin === 'app');
  }

  dependenciesOf(dependent: Package): string[] {
    const node = this.recorded?.get(dependent.name);
    const declared = !node || isEditable(dependent) ? this.pubspecs.dependencies(dependent.root) : [];
    return [...new Set([...asStrings(node?.dependencies), ...declared])];
  }

  /** The app, its dependencies and dev dependencies, and all that those depend on. */
  closureOf(app: Package): Package[] {
    // If pub resolved this app alone, it chose nothing else, and no pubspec has to be parsed.
    const isAlone = this.apps.length === 1 && (!this.configFile || this.configFile === packageConfigPath(app.root));
    if (!this.recorded && isAlone) return [...this.packages.values()];
    const closure = new Set([app]);
    for (const dependent of closure) {
      const names = [...this.dependenciesOf(dependent), ...(dependent === app ? this.devDependenciesOf(app) : [])];
      for (const name of names) {
        const dependency = this.packages.get(name);
        if (dependency) closure.add(dependency);
      }
    }
    return [...closure];
  }

  /** A shortest chain from one of `targets`, or failing that from any app package. */
  chainTo(name: string, targets: readonly Package[]): string[] {
    return this.shortestChain(name, targets) ?? this.shortestChain(name, this.apps) ?? [];
  }

  versionOf(name: string): string | undefined {
    const found = this.packages.get(name);
    const known = asString(this.recorded?.get(name)?.version) ?? (found && hostedVersion(found));
    if (known) return known;
    // The lock file is by far the slowest to parse, and only repeats what the pubspecs say.
    const declared = found && asString(this.pubspecs.section(found.root, 'version'));
    return declared ?? (found && found.origin !== 'dependency' ? undefined : this.lock().get(name)?.version);
  }

  private devDependenciesOf({ name, root }: Package): string[] {
    return [
      ...new Set([...asStrings(this.recorded?.get(name)?.devDependencies), ...this.pubspecs.devDependencies(root)]),
    ];
  }

  /** It searches backwards, so that only pubspecs that mention a package on the way are parsed. */
  private shortestChain(goal: string, starts: readonly Package[]): string[] | undefined {
    if (starts.some(({ name }) => name === goal)) return [goal];
    const startOf = new Map<string, string>();
    for (const app of starts) {
      for (const name of [...this.dependenciesOf(app), ...this.devDependenciesOf(app)]) {
        if (!startOf.has(name)) startOf.set(name, app.name);
      }
    }
    const start = startOf.get(goal);
    if (start) return [start, goal];
    // Direct dependencies come first, since one of them ends the search; of those, `a` is the best reason for `a_web`.
    const namesakes = [...startOf.keys()].filter((name) => goal.startsWith(`${name}_`));
    const dependents = [...new Set([...namesakes, ...startOf.keys(), ...this.packages.keys()])];
    const chains = new Map([[goal, [goal]]]);
    for (const [name, chain] of chains) {
      for (const dependent of dependents) {
        if (chains.has(dependent) || !this.dependsOn(dependent, name)) continue;
        const app = startOf.get(dependent);
        if (app) return [app, dependent, ...chain];
        chains.set(dependent, [dependent, ...chain]);
      }
    }
    return undefined;
  }

  private dependsOn(dependentName: string, name: string): boolean {
    const dependent = this.packages.get(dependentName);
    if (!dependent) return false;
    const isPossible = this.recorded?.has(dependentName) || mayHaveKey(this.pubspecs.text(dependent.root), name);
    return isPossible && this.dependenciesOf(dependent).includes(name);
  }
}

/** Whether its pubspec can have changed since pub read it. Those in the pub cache and in Flutter cannot. */
export function isEditable({ origin, root }: Package): boolean {
  return origin === 'app' || (origin === 'dependency' && placeInPubCache(root) === undefined);
}

/** False only if no key of this YAML text can be `name`. */
function mayHaveKey(text: string, name: string): boolean {
  for (let at = text.indexOf(name); at >= 0 && at < text.length; at = text.indexOf(name, at + 1)) {
    const end = at + name.length;
    if (!/\w/.test(text.charAt(at - 1)) && /^["']?\s*[:,}]/.test(text.slice(end))) return true;
  }
  return false;
}

/** A hosted package's folder is named after its version. */
export function hostedVersion({ name, root }: Package): string | undefined {
  const [source, , folder] = root.split(path.sep).slice(-3);
  return source === 'hosted' && folder?.startsWith(`${name}-`) ? folder.slice(name.length + 1) : undefined;
}

function readPackageGraph(config: PackageConfig, documents: Documents): Map<string, Fields> | undefined {
  const file = path.join(path.dirname(config.file), 'package_graph.json');
  const graph = documents.json(file, REGENERATE_CURE);
  if (!graph) return undefined;
  const nodes = new Map<string, Fields>();
  for (const item of asList(graph.packages)) {
    const node = asFields(item);
    if (typeof node?.name === 'string' && Array.isArray(node.dependencies)) nodes.set(node.name, node);
  }
  if (nodes.size === 0) documents.reportMalformed(file, 'it has no list of "packages"', REGENERATE_CURE);
  // An older pub rewrites the config and leaves a newer one's graph behind.
  return config.entries.every(({ name }) => nodes.has(name) || name === SYNTHETIC_PACKAGE) ? nodes : undefined;
}
