import path from 'node:path';
import type { DependencyGraph } from './dependency-graph.ts';
import { foldersBelow } from './folder-glob.ts';
import { MELOS_FILE } from './melos.ts';
import { type EntryPoint, NothingToCheck, type Package, type ProjectOptions } from './model.ts';
import { isWithin } from './paths.ts';
import { type Pubspecs, pubspecPath } from './pubspecs.ts';
import { dartFilesIn, type Target } from './targets.ts';
import { unreadableFolderProblems } from './unreadable-folders.ts';
import { registeredPlugins, webPluginOf } from './web-plugins.ts';

export interface EntryContext {
  options: ProjectOptions;
  pubspecs: Pubspecs;
  packages: ReadonlyMap<string, Package>;
  graph: DependencyGraph;
  needsPubGet: boolean;
  usesFlutter(app: Package): boolean;
  /** The package of a file; that of a folder, and its workspace's members. */
  packagesOf(target: Target): Package[];
}

const REGISTRAR_PACKAGE: string = 'flutter_web_plugins';

export function findEntryPoints(targets: readonly Target[], context: EntryContext): EntryPoint[] {
  const byPath = new Map<string, EntryPoint>();
  for (const target of targets) {
    const entries = target.kind === 'file' ? ofFile(target, context) : ofFolder(target, context);
    for (const entry of entries) if (!byPath.has(entry.path)) byPath.set(entry.path, entry);
  }
  return [...byPath.values()];
}

/** A package can hold a demo with a `main`, but then it has other entry points too. */
export function startsApp(owner: Package, entries: readonly EntryPoint[], { hasMain }: ProjectOptions): boolean {
  const files = entries.filter((entry) => !entry.plugin && isWithin(owner.root, entry.path)).map((entry) => entry.path);
  return files.length > 0 && (files.includes(path.join(owner.lib, 'main.dart')) || files.every(hasMain));
}

/** The targets' Flutter apps. A file names its app only if it starts it. */
export function flutterAppsOf(
  targets: readonly Target[],
  entryPoints: readonly EntryPoint[],
  context: EntryContext,
): Package[] {
  const starts = entryPoints.filter((entry) => !entry.plugin);
  const isStarted = (app: Package): boolean =>
    starts.some(
      (entry) =>
        isWithin(app.lib, entry.path) && (entry.path === mainOf(app, context) || context.options.hasMain(entry.path)),
    );
  return [...new Set(targets.flatMap(context.packagesOf))].filter((app) => context.usesFlutter(app) && isStarted(app));
}

function ofFile(target: Target, context: EntryContext): EntryPoint[] {
  const [owner] = context.packagesOf(target);
  const isInApp =
    owner && context.usesFlutter(owner) && (context.options.hasMain(target.path) || isFlutterApp(owner, context));
  return [{ path: target.path }, ...(isInApp ? registrantImports(owner, context) : [])];
}

function ofFolder(target: Target, context: EntryContext): EntryPoint[] {
  const entries = context.packagesOf(target).flatMap((member) => ofPackage(member, context));
  const { problems, files } = context.pubspecs.documents;
  // A broken pubspec or an unreadable folder may be what hides them, and is the more useful thing to report.
  const isExplained =
    problems.some((problem) => problem.path === pubspecPath(target.path)) ||
    unreadableFolderProblems([target.path], files).length > 0;
  if (entries.length > 0 || isExplained) return entries;
  // An example with a pubspec of its own can be one script beside it.
  const scripts = withMain([target.path], context);
  if (scripts.length > 0) return scripts;
  if (files.kindOf(path.join(target.path, MELOS_FILE)) && !files.kindOf(path.join(target.path, 'lib'))) {
    throw new NothingToCheck(
      `${target.path} has nothing to check by itself. It is a Melos root: run this command in one of its packages.`,
    );
  }
  throw new NothingToCheck(
    `${target.path} has nothing to check: no lib/main.dart, no web/*.dart with a main, and no library in lib/ outside lib/src/. Name the Dart files to start from, or a folder of tests.`,
  );
}

function ofPackage(owner: Package, context: EntryContext): EntryPoint[] {
  if (context.usesFlutter(owner)) {
    // Flutter does not compile the scripts in an app's web/, such as workers.
    if (isFlutterApp(owner, context)) return ofFlutterApp(owner, context);
    return [...ofLibraryPackage(owner, context), ...webScripts(owner, context)];
  }
  const main = mainOf(owner, context);
  const starts = [...(main ? fromMainFile(main, owner, context) : []), ...webScripts(owner, context)];
  return starts.length > 0 ? starts : ofLibraryPackage(owner, context);
}

function isFlutterApp(owner: Package, context: EntryContext): boolean {
  return (
    mainOf(owner, context) !== undefined || hasWebPage(owner, context) || librariesWithMain(owner, context).length > 0
  );
}

function ofFlutterApp(app: Package, context: EntryContext): EntryPoint[] {
  const main = mainOf(app, context);
  const plugins = registrantImports(app, context);
  if (main && context.options.hasMain(main)) return [{ path: main }, ...plugins];
  const flavours = librariesWithMain(app, context);
  // A package can hold a demo or a tool with a `main`, which must not hide the libraries that it offers.
  const mayBePackage = isFile(path.join(app.lib, `${app.name}.dart`), context) && !hasWebPage(app, context);
  const libraries = main || mayBePackage || flavours.length === 0 ? publicLibraries(app, context) : [];
  return [...(main ? [{ path: main }] : []), ...flavours, ...libraries, ...plugins];
}

/** Without a `main` of its own, it either exports one or is just one library of a package. Both readings are checked. */
function fromMainFile(main: string, owner: Package, context: EntryContext): EntryPoint[] {
  return [{ path: main }, ...(context.options.hasMain(main) ? [] : publicLibraries(owner, context))];
}

function ofLibraryPackage(owner: Package, context: EntryContext): EntryPoint[] {
  const plugin = webPluginOf(owner, context.pubspecs);
  return [...publicLibraries(owner, context), ...(plugin ? [plugin.entryPoint] : [])];
}

function webScripts({ root }: Package, context: EntryContext): EntryPoint[] {
  return withMain([path.join(root, 'web')], context);
}

function librariesWithMain({ lib }: Package, context: EntryContext): EntryPoint[] {
  return withMain(foldersBelow(lib, context.pubspecs.documents.files), context);
}

function withMain(folders: readonly string[], context: EntryContext): EntryPoint[] {
  const { hasMain, isPart } = context.options;
  return folders
    .flatMap((folder) => dartFilesIn(folder, context.pubspecs.documents.files))
    .filter((file) => hasMain(file) && !isPart(file))
    .map((file) => ({ path: file }));
}

function mainOf({ lib }: Package, context: EntryContext): string | undefined {
  const file = path.join(lib, 'main.dart');
  return isFile(file, context) ? file : undefined;
}

function hasWebPage({ root }: Package, context: EntryContext): boolean {
  return isFile(path.join(root, 'web', 'index.html'), context);
}

function isFile(file: string, { pubspecs }: EntryContext): boolean {
  return pubspecs.documents.files.kindOf(file) === 'file';
}

function publicLibraries({ lib }: Package, context: EntryContext): EntryPoint[] {
  return foldersBelow(lib, context.pubspecs.documents.files, path.join(lib, 'src'))
    .flatMap((folder) => dartFilesIn(folder, context.pubspecs.documents.files))
    .filter((file) => !context.options.isPart(file))
    .map((file) => ({ path: file }));
}

/** What the plugin registrant that Flutter generates for an app imports. */
function registrantImports(app: Package, { graph, pubspecs, packages, needsPubGet }: EntryContext): EntryPoint[] {
  const entries = registeredPlugins(app, graph, pubspecs).map(({ entryPoint }) => entryPoint);
  if (entries.length === 0) return [];
  const registrar = packages.get(REGISTRAR_PACKAGE);
  if (registrar) {
    entries.push({ path: path.join(registrar.lib, `${REGISTRAR_PACKAGE}.dart`), plugin: REGISTRAR_PACKAGE });
  } else if (!needsPubGet) {
    const message = `The web plugins of ${app.name} need ${REGISTRAR_PACKAGE}. Add it with \`sdk: flutter\`, then run \`flutter pub get\`.`;
    pubspecs.documents.report({ kind: 'missing-package', path: pubspecPath(app.root), message });
  }
  return entries;
}
