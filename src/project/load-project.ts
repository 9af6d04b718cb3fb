import path from 'node:path';
import { chooseSdk, readSdkRequest } from './choose-sdk.ts';
import { DependencyGraph } from './dependency-graph.ts';
import { Documents } from './documents.ts';
import { findEntryPoints, flutterAppsOf, startsApp } from './entry-points.ts';
import type { Files } from './files.ts';
import { lazily } from './lazily.ts';
import { type LockedPackage, readLockFile, sourceOfPackage } from './lock-file.ts';
import type { Package, PackageSource, Problem, Project, ProjectOptions } from './model.ts';
import { indexByRoot } from './package-index.ts';
import { ancestorsOf, commonFolder } from './paths.ts';
import { findPubFiles, type PubFiles } from './pub-files.ts';
import { Pubspecs, pubspecPath } from './pubspecs.ts';
import { declaredDependencies, resolvePackages } from './resolve-packages.ts';
import { findTargets, type Target } from './targets.ts';
import { unreadableFolderProblems } from './unreadable-folders.ts';
import { relockedPackages, unresolvedDependencies } from './unresolved-dependencies.ts';
import { isWebOnly } from './web-only.ts';
import { withMembers } from './workspace.ts';

/** Finds what to check and with which packages and SDK. Throws `UsageError` if nothing can be checked. */
export function loadProject(options: ProjectOptions, files: Files): Project {
  return load(options, files, (pubspecs) => findTargets(options, pubspecs), findEntryPoints);
}

/** One package with its dependencies: no entry points, and no other member of its workspace. */
export function loadPackage(
  root: string,
  settings: Omit<ProjectOptions, 'targets' | 'hasMain' | 'isPart'>,
  files: Files,
): { project: Project; owner: Package } {
  const options = { ...settings, targets: [root], hasMain: (): boolean => false, isPart: (): boolean => false };
  const project = load(
    options,
    files,
    () => [{ kind: 'file', path: pubspecPath(root), root }],
    () => [],
  );
  const owner = project.packageOf(pubspecPath(root));
  if (!owner) throw new Error(`${root} is in no package`);
  return { project, owner };
}

function load(
  options: ProjectOptions,
  files: Files,
  targetsOf: (pubspecs: Pubspecs) => Target[],
  entryPointsOf: typeof findEntryPoints,
): Project {
  const environment = options.environment ?? process.env;
  const documents = new Documents(files);
  const pubspecs = new Pubspecs(documents);
  const request = readSdkRequest(options, files);
  const targets = targetsOf(pubspecs);
  const pubFiles = findPubFiles(targets, options, pubspecs);
  const { workspaceRoot, config } = pubFiles;

  const rootsOf = ({ kind, root }: Target): string[] => {
    if (!root) return [];
    return kind === 'file' ? [root] : withMembers(root, pubspecs);
  };
  const members = workspaceRoot ? withMembers(workspaceRoot, pubspecs) : [];
  const appRoots = [...new Set([...targets.flatMap(rootsOf), ...members, ...rootsWithoutPubspec(targets, pubFiles)])];
  const lock = lazily(
    (): Map<string, LockedPackage> => (workspaceRoot ? readLockFile(workspaceRoot, documents) : new Map()),
  );
  const root = commonRoot(targets);
  const input = { ...pubFiles, projectRoot: root, appRoots, lock, namedFlutter: request.flutterRoot, environment };
  const { packages, absent, flutterRoot } = resolvePackages(input, pubspecs);
  const packageOf = indexByRoot(packages.values());
  const graph = new DependencyGraph(packages, config, lock, pubspecs);

  const packagesOf = (target: Target): Package[] => rootsOf(target).flatMap((root) => packageOf(root) ?? []);
  const usesFlutter = (app: Package): boolean =>
    declaredDependencies([app.root], pubspecs).includes('flutter') ||
    (packages.has('flutter') && graph.closureOf(app).some(({ name }) => name === 'flutter'));
  const targetPackages = targets.flatMap(packagesOf);
  const isFlutter = targetPackages.length > 0 ? targetPackages.some(usesFlutter) : packages.has('flutter');
  const mayBeStale = absent.length === 0 && config?.isByPub !== false;
  const resolved = { ...pubFiles, packages, graph, lock, isFlutter };
  const lacking = mayBeStale ? unresolvedDependencies(targetPackages, resolved, pubspecs) : absent;
  const needsPubGet = lacking.length > 0;
  if (needsPubGet) {
    const cause = causeOfLack(pubFiles, mayBeStale);
    documents.report(pubGetProblem(cause, lacking, pubFiles, isFlutter || lacking.includes('flutter')));
  }
  const relocked = mayBeStale && !needsPubGet ? relockedPackages(resolved, files) : [];
  if (relocked.length > 0)
    documents.report(pubGetProblem('pubspec.lock has changed since pub last ran', relocked, pubFiles, isFlutter));

  const context = { options, pubspecs, packages, graph, needsPubGet, usesFlutter, packagesOf };
  const entryPoints = entryPointsOf(targets, context);
  for (const problem of unreadableFolderProblems(targets.flatMap(rootsOf), files)) documents.report(problem);
  return {
    root,
    entryPoints,
    packages,
    ...chooseSdk(request, { root, isFlutter, flutterRoot, pubVersion: config?.dartVersion, environment }, documents),
    isFlutter,
    flutterApps: flutterAppsOf(targets, entryPoints, context),
    isWebOnly: isWebOnly(targets.flatMap(rootsOf), files),
    problems: documents.problems,
    needsPubGet,
    packageOf,
    versionOf: (name: string): string | undefined => graph.versionOf(name),
    sourceOf: (name: string): PackageSource => sourceOfPackage(packages.get(name), lock),
    isApp: (): boolean => targetPackages.some((owner) => startsApp(owner, entryPoints, options)),
    dependencyChain: (name: string): string[] => graph.chainTo(name, targetPackages),
  };
}

/** A build system's package config can hold a target that has no pubspec. */
function rootsWithoutPubspec(targets: readonly Target[], { config }: PubFiles): string[] {
  const isListed = (folder: string): boolean => config?.entries.some(({ root }) => root === folder) ?? false;
  return targets.flatMap((target) => (target.root ? [] : (ancestorsOf(target.path).find(isListed) ?? [])));
}

function commonRoot(targets: readonly Target[]): string {
  return commonFolder(targets.map((target) => target.root ?? path.dirname(target.path)));
}

function causeOfLack({ config }: PubFiles, isStale: boolean): string {
  if (isStale) return `A pubspec has dependencies that ${config ? 'the package config' : 'pubspec.lock'} lacks`;
  return config ? 'The package config leads to folders that are not here' : 'There is no usable package config';
}

function pubGetProblem(
  cause: string,
  absent: readonly string[],
  { config, workspaceRoot }: PubFiles,
  isFlutter: boolean,
): Problem {
  const others = absent.length > 3 ? ` and ${absent.length - 3} more` : '';
  const place = workspaceRoot ? ` in ${workspaceRoot}` : '';
  const cure = `Run \`${isFlutter ? 'flutter' : 'dart'} pub get\`${place}.`;
  return {
    kind: 'missing-package',
    message: `${cause}, so ${absent.slice(0, 3).join(', ')}${others} could not be found. ${cure}`,
    path: config?.file ?? (workspaceRoot && pubspecPath(workspaceRoot)),
  };
}
