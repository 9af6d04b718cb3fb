// The user's side of an upgrade: pubspecs, lock, SDKs, and what is installed.
import fs from 'node:fs';
import path from 'node:path';
import { asString, Documents, type Fields } from '../../project/documents.ts';
import { Files } from '../../project/files.ts';
import { installedDartSdks } from '../../project/installed-sdks.ts';
import { type LockedPackage, readLockFile } from '../../project/lock-file.ts';
import { dartSdkOfFlutter } from '../../project/machine.ts';
import { type Environment, type Project, UsageError } from '../../project/model.ts';
import { packageConfigPath, readPackageConfig } from '../../project/package-config.ts';
import { PUBSPEC_CURE, Pubspecs, pubspecPath } from '../../project/pubspecs.ts';
import { releaseOfSdk } from '../../project/sdk-version.ts';
import { withMembers, workspaceRootOf } from '../../project/workspace.ts';
import { parseSemVer, type SemVer } from '../versions/semver.ts';
import { PubspecFault } from './dependencies.ts';
import { type Member, readMember } from './members.ts';
import type { Sdks } from './sdk-bounds.ts';
import { defaultServer } from './sources.ts';

export interface Workspace {
  /** The folder of the lock file. */
  root: string;
  /** The root's package first. */
  members: Member[];
  lock: ReadonlyMap<string, LockedPackage>;
  /** The lock and the members' pubspecs as they were read, by path. */
  originals: ReadonlyMap<string, Buffer>;
  sdks: Sdks;
  flutterRoot: string | undefined;
  server: string;
  /** The packages as `pub get` last left them. */
  project: Project;
  pubspecs: Pubspecs;
  /** The command that installs them. */
  pubGet: string;
}

export function lockPath(root: string): string {
  return path.join(root, 'pubspec.lock');
}

/** A pre-release of Dart is written as `3.9.0 (build 3.9.0-100.2.beta)`. */
function firstVersionAmong(...values: unknown[]): SemVer | undefined {
  return values
    .map((value) =>
      parseSemVer(
        asString(value)
          ?.trim()
          .replace(/^.*\(build (.*)\)$/, '$1'),
      ),
    )
    .find(Boolean);
}

/** An app on Flutter is built by that Flutter's Dart, and any other by the one whose pub ran. */
function findSdks(
  root: string,
  flutterRoot: string | undefined,
  isOnFlutter: boolean,
  environment: Environment,
): Partial<Sdks> {
  const documents = new Documents(new Files());
  const versionIn = (folder: string | undefined): string | undefined =>
    folder && documents.text(path.join(folder, 'version'));
  const config = documents.json(packageConfigPath(root), '') ?? {};
  const pubVersion = (config.generator ?? 'pub') === 'pub' ? config.generatorVersion : undefined;
  const stampFile = flutterRoot && path.join(flutterRoot, 'bin', 'cache', 'flutter.version.json');
  const stamp: Fields = (stampFile && documents.json(stampFile, '')) || {};
  const darts =
    flutterRoot && isOnFlutter
      ? [versionIn(dartSdkOfFlutter(flutterRoot)), stamp.dartSdkVersion, pubVersion]
      : [pubVersion, ...installedDartSdks(environment, documents.files).map((sdk) => releaseOfSdk(sdk, documents))];
  return {
    dart: firstVersionAmong(...darts),
    flutter: firstVersionAmong(stamp.flutterVersion, versionIn(flutterRoot), config.flutterVersion),
  };
}

function loadMember(folder: string, pubspecs: Pubspecs, server: string): Member {
  const pubspec = pubspecs.whole(folder);
  const overrides = pubspecs.documents.yaml(path.join(folder, 'pubspec_overrides.yaml'), PUBSPEC_CURE) ?? {};
  failOnProblems(pubspecs.documents);
  try {
    return readMember(folder, pubspec, overrides, server);
  } catch (error) {
    if (!(error instanceof PubspecFault)) throw error;
    throw new UsageError(`${pubspecPath(folder)} is malformed: ${error.message}. ${PUBSPEC_CURE}`);
  }
}

function failOnProblems({ problems }: Documents): void {
  if (problems.length > 0) throw new UsageError(problems[0].message);
}

export function loadWorkspace(project: Project, environment: Environment): Workspace {
  const server = defaultServer(environment);
  const pubspecs = new Pubspecs(new Documents(new Files()));
  const root = workspaceRootOf(pubspecs.nearestRoot(project.root) ?? project.root, pubspecs);
  const members = withMembers(root, pubspecs).map((folder) => loadMember(folder, pubspecs, server));
  const lock = readLockFile(root, pubspecs.documents);
  failOnProblems(pubspecs.documents);
  const pubGet = `${project.isFlutter || lock.has('flutter') ? 'flutter' : 'dart'} pub get`;
  if (!fs.existsSync(lockPath(root)))
    throw new UsageError(`There is no pubspec.lock in ${root}. Run \`${pubGet}\` first.`);
  const flutter = project.packages.get('flutter');
  // A package can ask for Flutter without package:flutter. Pub names the one that it saw in the package config.
  const flutterRoot = flutter
    ? path.resolve(flutter.root, '..', '..')
    : readPackageConfig(packageConfigPath(root), pubspecs.documents)?.flutterRoot;
  const { dart, flutter: flutterVersion } = findSdks(root, flutterRoot, flutter !== undefined, environment);
  if (!dart || (lock.has('flutter') && !flutterVersion))
    throw new UsageError(`Cannot tell which ${dart ? 'Flutter' : 'Dart'} this project uses. Run \`${pubGet}\` first.`);
  const files = [...members.map(({ folder }) => pubspecPath(folder)), lockPath(root)];
  const originals = new Map(files.map((file) => [file, fs.readFileSync(file)]));
  const sdks = { dart, flutter: flutterVersion };
  return { root, members, lock, originals, sdks, flutterRoot, server, project, pubspecs, pubGet };
}
