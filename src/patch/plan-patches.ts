// One whole `patch`, short of writing: choose, copy, migrate, check.
import fs from 'node:fs';
import path from 'node:path';
import type { CheckOptions } from '../check/options.ts';
import { isStubOrError } from '../findings/categories.ts';
import { type CheckedDraft, Draft } from '../fix/draft.ts';
import { loadPolicy } from '../policy/load-policy.ts';
import { asString, Documents } from '../project/documents.ts';
import { Files } from '../project/files.ts';
import { type LockedPackage, readLockFile } from '../project/lock-file.ts';
import { UsageError } from '../project/model.ts';
import { packageConfigPath } from '../project/package-config.ts';
import { diffPathOf, notePathOf, PATCH_FOLDER } from '../project/patched-copies.ts';
import { isWithin, relativePath, reportPath } from '../project/paths.ts';
import { isInPubCache } from '../project/pub-cache.ts';
import { Pubspecs } from '../project/pubspecs.ts';
import { signalsHandled } from '../project/signals.ts';
import { workspaceRootOf } from '../project/workspace.ts';
import { successorAdvice } from '../report/successors.ts';
import { placeOf } from '../report/wording.ts';
import { formatVersion } from '../syntax/version.ts';
import { cachedWeb } from './cached-web.ts';
import { candidatesFor, dependenciesFirst } from './choose-packages.ts';
import { findFaults } from './find-faults.ts';
import { type MigratedCopy, migrateCopy } from './migrate-copy.ts';
import type { Fault, Patch, PatchPlan } from './model.ts';
import { overrideChanges } from './overrides.ts';
import { withMovedPaths } from './path-dependencies.ts';
import { analyzerErrors, findDart } from './real-analyzer.ts';
import { Stage } from './stage.ts';

function refuseTaken(folder: string, files: Files): void {
  const parent = path.dirname(folder);
  if (files.kindOf(parent) === 'file')
    throw new UsageError(`${parent} is a file, and the copy needs a folder there. Move it away first.`);
  if ([parent, path.dirname(parent)].some((one) => isInPubCache(files.realPath(one) + path.sep, files)))
    throw new UsageError(`${parent} is in the pub cache, which patch never changes. Run it in your own app.`);
  const taken = [folder, notePathOf(folder), diffPathOf(folder)].find((one) =>
    fs.lstatSync(one, { throwIfNoEntry: false }),
  );
  if (taken)
    throw new UsageError(
      `${taken} already exists, and patch overwrites nothing. Move it away first. If it is an earlier patch, run \`pub get\` to use it.`,
    );
}

function nothingToPatch(name: string, copies: readonly MigratedCopy[], { report }: CheckedDraft): UsageError {
  const [reason] = [
    ...copies.flatMap(({ root, left }) =>
      left.map((one) => `${relativePath(root, one.path)}:${one.line}: ${one.reason}`),
    ),
    ...report.findings
      .filter((one) => isStubOrError(one) && copies.some(({ original }) => original.name === one.package))
      .map((one) => `${placeOf(one)}: ${one.message}.`),
  ];
  if (!reason)
    return new UsageError(`${name} has nothing to migrate. Run \`wasmcheck\` to see which packages are at fault.`);
  return new UsageError(
    `Nothing in ${name} can be migrated. ${reason} ${successorAdvice(name) ?? 'Replace the package, or fork it.'}`,
  );
}

/** Without the user and password that a URL may hold. */
function originOf(locked: LockedPackage | undefined): string | undefined {
  const { url, path: folder, 'resolved-ref': commit } = locked?.description ?? {};
  const address = asString(url)?.replace(/\/\/[^/]*@/, '//');
  return (
    [address, asString(commit), folder === '.' ? undefined : asString(folder)].filter(Boolean).join(' ') || undefined
  );
}

/** One for each line, in the order of the files. */
function distinct(faults: readonly Fault[]): Fault[] {
  const byPlace = Map.groupBy(faults, ({ path: file, line, reason }) => `${file} ${line ?? reason}`);
  return [...byPlace.values()]
    .map(([first]) => first)
    .sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path) || (a.line ?? 0) - (b.line ?? 0));
}

/** Works out the patches, and writes nothing to the project. */
export async function planPatches(names: readonly string[], options: CheckOptions): Promise<PatchPlan> {
  if (names.length === 0)
    throw new UsageError(
      'Name the packages to patch, as in `wasmcheck patch get_storage`. `wasmcheck` shows which are at fault.',
    );
  // What the configuration or a baseline accepts still stops the compiler.
  const policy = { ...(await loadPolicy({ ...options, baseline: false })), configuration: undefined };
  const start = Draft.of(policy);
  const { project } = start;
  if (project.needsPubGet && !names.every((name) => project.packages.has(name)))
    throw new UsageError(project.problems.find(({ kind }) => kind === 'missing-package')?.message);
  const before = start.check();
  const pubspecs = new Pubspecs(new Documents(new Files()));
  const { files } = pubspecs.documents;
  const home = workspaceRootOf(pubspecs.nearestRoot(project.root) ?? project.root, pubspecs);
  const folderOf = (name: string): string => path.join(home, PATCH_FOLDER, name);
  const candidates = new Map(
    names.map((name) => [name, candidatesFor(name, project, before.report.findings, pubspecs)]),
  );
  const chosen = dependenciesFirst([...candidates.values()].flat(), project, pubspecs);
  for (const { name } of chosen) refuseTaken(folderOf(name), files);

  const stage = new Stage(project);
  try {
    const web = project.packages.get('web') ?? cachedWeb(project, pubspecs);
    if (web) stage.packages.set('web', web);
    const sdk =
      options.sdk && !['auto', 'embedded'].includes(options.sdk)
        ? path.resolve(options.cwd ?? '.', options.sdk)
        : options.sdk;
    const fixOptions = { ...options, sdk, dartVersion: formatVersion(project.dartVersion) };
    const tried: MigratedCopy[] = [];
    for (const one of chosen) {
      tried.push(await migrateCopy(one, folderOf(one.name), stage, fixOptions));
      await signalsHandled();
    }
    for (const [name, packages] of candidates) {
      const own = tried.filter(({ original }) => packages.includes(original));
      if (own.every(({ changes }) => changes.length === 0)) throw nothingToPatch(name, own, before);
    }
    const copies = tried.filter(({ changes }) => changes.length > 0);
    const copied = copies.map(({ original }) => original.name);
    const overrides = overrideChanges(copied, home, pubspecs);
    const after = Draft.of({
      ...policy,
      analysisOptions: { ...policy.analysisOptions, packages: stage.writeConfig() },
    }).check();
    const dart = findDart(sdk, project.dartVersion);
    const lock = readLockFile(home, pubspecs.documents);
    const unstaged = (file: string): string => {
      if (file === packageConfigPath(stage.folder)) return packageConfigPath(home);
      return isWithin(stage.folder, file) ? folderOf(path.relative(stage.folder, file)) : file;
    };
    const placed = ({ path: file, line, reason }: Fault): Fault => ({
      path: reportPath(project.root, unstaged(file)),
      line,
      reason: reason.replaceAll(stage.folder, PATCH_FOLDER),
    });

    const patches = await Array.fromAsync(copies, async (copy): Promise<Patch> => {
      const { original, root, changes, notes } = copy;
      const { name } = original;
      const folder = folderOf(name);
      const faults = findFaults(copy, copied, before, after);
      stage.writeConfig(root);
      if (dart) faults.push(...(await analyzerErrors(dart, root, stage.signal)));
      const pubspec = copy.files.get('pubspec.yaml') ?? { bytes: Buffer.of(), mode: 0o666 };
      const { text, lost } = withMovedPaths(String(pubspec.bytes), original.root, folder, files);
      if (text !== String(pubspec.bytes)) copy.files.set('pubspec.yaml', { ...pubspec, bytes: Buffer.from(text) });
      for (const one of lost.filter((other) => !copied.includes(other)))
        faults.push({
          path: path.join(root, 'pubspec.yaml'),
          reason: `Its path to ${one} leads nowhere from the copy. Depend on it by version or by git.`,
        });
      const release = {
        name,
        version: project.versionOf(name),
        source: project.sourceOf(name),
        origin: originOf(lock.get(name)),
      };
      return { ...release, folder, files: copy.files, changes, notes, faults: distinct(faults.map(placed)) };
    });
    return { root: project.root, patches, overrides, pubGet: `${project.isFlutter ? 'flutter' : 'dart'} pub get` };
  } finally {
    await stage.remove();
  }
}
