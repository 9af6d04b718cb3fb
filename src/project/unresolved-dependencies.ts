import path from 'node:path';
import { type DependencyGraph, isEditable } from './dependency-graph.ts';
import type { LockedPackage } from './lock-file.ts';
import type { Package } from './model.ts';
import type { PubFiles } from './pub-files.ts';
import { type Pubspecs, pubspecPath } from './pubspecs.ts';

interface Resolved extends PubFiles {
  packages: ReadonlyMap<string, Package>;
  graph: DependencyGraph;
  lock(): ReadonlyMap<string, LockedPackage>;
  isFlutter: boolean;
}

/** What the pubspecs of these apps, and of the path packages that they use, have gained since pub last ran. */
export function unresolvedDependencies(apps: readonly Package[], resolved: Resolved, pubspecs: Pubspecs): string[] {
  const { config, workspaceRoot, packages, graph, lock, isFlutter } = resolved;
  const { files } = pubspecs.documents;
  const isLacking = (name: string): boolean => !packages.has(name);
  const configFollows = (file: string): boolean =>
    config !== undefined && files.modifiedAt(config.file) >= files.modifiedAt(file);
  // A config that was written from a lock file which has the package was trimmed, as for a build, and is not behind.
  const isTrimmed = (name: string): boolean =>
    lock().get(name)?.source === 'hosted' && configFollows(path.join(workspaceRoot ?? '', 'pubspec.lock'));

  const editable = new Set(apps.flatMap((app) => graph.closureOf(app)).filter(isEditable));
  const names = [...editable].flatMap(({ root }) => pubspecs.dependencies(root));
  // A dev dependency matters without being imported only where it can be a plugin.
  for (const { root } of isFlutter ? apps : []) {
    const lacking = pubspecs.devDependencies(root).filter(isLacking);
    if (lacking.length > 0 && !configFollows(pubspecPath(root))) names.push(...lacking);
  }
  return [...new Set(names)].filter((name) => isLacking(name) && !isTrimmed(name));
}
