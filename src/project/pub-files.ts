import path from 'node:path';
import { type ProjectOptions, UsageError } from './model.ts';
import { type PackageConfig, packageConfigPath, readPackageConfig } from './package-config.ts';
import { ancestorsOf } from './paths.ts';
import type { Pubspecs } from './pubspecs.ts';
import type { Target } from './targets.ts';
import { workspaceRootOf } from './workspace.ts';

/** Where the packages of a check are defined. */
export interface PubFiles {
  /** The folder of the workspace's root, or of the only package. It holds the lock file. */
  workspaceRoot: string | undefined;
  config: PackageConfig | undefined;
}

export function findPubFiles(targets: readonly Target[], options: ProjectOptions, pubspecs: Pubspecs): PubFiles {
  const roots = [...new Set(targets.flatMap(({ root }) => (root ? [workspaceRootOf(root, pubspecs)] : [])))];
  if (options.packages !== undefined) {
    return { workspaceRoot: roots[0], config: readNamedConfig(path.resolve(options.cwd, options.packages), pubspecs) };
  }
  const looseFolders = targets.filter(({ root }) => !root).map((target) => path.dirname(target.path));
  const configs = roots.map((root) => configOfPackage(root, pubspecs));
  const looseFiles = looseFolders.flatMap((folder) => nearestConfigFile(folder, pubspecs) ?? []);
  const sources = new Set([...roots.map((root, index) => configs[index]?.file ?? root), ...looseFiles]);
  if (sources.size > 1) {
    const [first, second] = sources;
    throw new UsageError(
      `The targets take their packages from different places: ${first} and ${second}. This command takes one project: name them one at a time, or make them one pub workspace.`,
    );
  }
  const config = configs[0] ?? (looseFiles[0] ? readPackageConfig(looseFiles[0], pubspecs.documents) : undefined);
  return { workspaceRoot: roots[0], config };
}

/** Equal for the targets that can be one project. Undefined for a file that has no packages, and fits in anywhere. */
export function packageSourceOf(folder: string, pubspecs: Pubspecs): string | undefined {
  const owner = pubspecs.nearestRoot(folder);
  if (!owner) return nearestConfigFile(folder, pubspecs);
  const root = workspaceRootOf(owner, pubspecs);
  const own = packageConfigPath(root);
  return pubspecs.documents.files.kindOf(own) ? own : (configOfPackage(root, pubspecs)?.file ?? root);
}

function readNamedConfig(given: string, { documents }: Pubspecs): PackageConfig {
  const file = path.join(documents.files.realPath(path.dirname(given)), path.basename(given));
  const config = readPackageConfig(file, documents);
  if (config) return config;
  const cause = documents.problems.find((problem) => problem.path === file)?.message;
  throw new UsageError(`--packages: ${cause ?? `${file} does not exist. Name a package_config.json.`}`);
}

function nearestConfigFile(folder: string, { documents }: Pubspecs): string | undefined {
  return ancestorsOf(folder)
    .map(packageConfigPath)
    .find((file) => documents.files.kindOf(file) !== undefined);
}

/** A config further up counts only if it knows the package: an `example/` has other dependencies than its parent. */
function configOfPackage(root: string, pubspecs: Pubspecs): PackageConfig | undefined {
  const file = nearestConfigFile(root, pubspecs);
  const config = file === undefined ? undefined : readPackageConfig(file, pubspecs.documents);
  return file === packageConfigPath(root) || config?.entries.some((entry) => entry.root === root) ? config : undefined;
}
