import path from 'node:path';
import { NEWEST_VERSION, parseVersion, type Version } from '../syntax/version.ts';
import { diskSdk } from './disk-sdk.ts';
import type { Documents } from './documents.ts';
import { embeddedSdk } from './embedded-sdk.ts';
import type { Files } from './files.ts';
import {
  dartSdkIn,
  dartSdkOfVariable,
  dartSdkOnPath,
  fvmFlutter,
  installedDartSdks,
  installedFlutter,
  isDartSdk,
} from './installed-sdks.ts';
import { dartSdkOfFlutter, flutterAround } from './machine.ts';
import { type DartVersionSource, type Environment, type Project, type ProjectOptions, UsageError } from './model.ts';
import { releaseOfSdk } from './sdk-version.ts';

/** What `--sdk` and `--dart-version` ask for. */
export interface SdkRequest {
  isEmbedded: boolean;
  folder: string | undefined;
  /** Set if `folder` is part of a Flutter. */
  flutterRoot: string | undefined;
  dartVersion: Version | undefined;
}

/** What the project's own files say. */
export interface SdkClues {
  root: string;
  isFlutter: boolean;
  /** Pub writes a Flutter root into the package config of any project, Flutter's or not, if `FLUTTER_ROOT` is set. */
  flutterRoot: string | undefined;
  /** The version of the pub that wrote the package config. */
  pubVersion: Version | undefined;
  environment: Environment;
}

export function readSdkRequest(options: ProjectOptions, files: Files): SdkRequest {
  const dartVersion = options.dartVersion === undefined ? undefined : parseVersion(options.dartVersion);
  if (options.dartVersion !== undefined && dartVersion === undefined) {
    throw new UsageError(`--dart-version: "${options.dartVersion}" is no version. Write it like 3.11.`);
  }
  const isEmbedded = options.sdk === 'embedded';
  if (isEmbedded || options.sdk === 'auto')
    return { isEmbedded, folder: undefined, flutterRoot: undefined, dartVersion };
  const given = files.realPath(path.resolve(options.cwd, options.sdk));
  const folder = dartSdkIn(given, files);
  if (!folder || !isDartSdk(folder, files)) {
    throw new UsageError(
      `--sdk: ${given} is no Dart or Flutter SDK, for it has no lib/core/core.dart. Pass an SDK's folder, auto or embedded.`,
    );
  }
  return { isEmbedded, folder, flutterRoot: flutterAround(folder), dartVersion };
}

/** The Dart that would build the project, with its SDK if the version was read from one. */
interface ProjectDart {
  source: DartVersionSource;
  version: Version;
  folder?: string;
}

function versionOfSdk(folder: string, documents: Documents): Version | undefined {
  return parseVersion(releaseOfSdk(folder, documents) ?? '');
}

function findProjectDart(request: SdkRequest, clues: SdkClues, documents: Documents): ProjectDart | undefined {
  const { files } = documents;
  const { isFlutter, pubVersion, environment } = clues;
  const ofSdk = (source: DartVersionSource, folder: string | undefined): ProjectDart | undefined => {
    const version = folder === undefined ? undefined : versionOfSdk(folder, documents);
    return version === undefined ? undefined : { source, version, folder };
  };
  const ofFlutter = (source: DartVersionSource, flutterRoot: string | undefined): ProjectDart | undefined =>
    ofSdk(source, flutterRoot && dartSdkOfFlutter(flutterRoot));
  return (
    (isFlutter ? ofFlutter('flutter', clues.flutterRoot) : undefined) ??
    (pubVersion === undefined ? undefined : { source: 'package-config', version: pubVersion }) ??
    ofSdk('sdk-option', request.folder) ??
    ofFlutter('fvm', fvmFlutter(clues.root, files)) ??
    (isFlutter ? ofFlutter('flutter', installedFlutter(environment, files)) : undefined) ??
    ofSdk('path', dartSdkOnPath(environment, files)) ??
    ofSdk('environment', dartSdkOfVariable(environment, files))
  );
}

/** An SDK on this machine that has the declarations of the project's Dart. */
function findProjectSdk(dart: ProjectDart | undefined, clues: SdkClues, documents: Documents): string | undefined {
  const { files } = documents;
  const ofFlutter = clues.flutterRoot && dartSdkOfFlutter(clues.flutterRoot);
  if (clues.isFlutter && ofFlutter && isDartSdk(ofFlutter, files)) return ofFlutter;
  if (!dart) return undefined;
  const fits = (folder: string | undefined): boolean =>
    folder !== undefined && isDartSdk(folder, files) && versionOfSdk(folder, documents) === dart.version;
  return [dart.folder, ofFlutter].find(fits) ?? installedDartSdks(clues.environment, files).find(fits);
}

export function chooseSdk(
  request: SdkRequest,
  clues: SdkClues,
  documents: Documents,
): Pick<Project, 'sdk' | 'dartVersion' | 'dartVersionSource'> {
  const dart = findProjectDart(request, clues, documents);
  const dartVersion = request.dartVersion ?? dart?.version ?? NEWEST_VERSION;
  const dartVersionSource = request.dartVersion === undefined ? (dart?.source ?? 'newest') : 'option';
  // An SDK that the project does not name says nothing of the version that was asked for.
  const isAnotherVersion = dart?.version !== dartVersion && clues.pubVersion === undefined;
  const folder = request.isEmbedded
    ? undefined
    : (request.folder ?? findProjectSdk(isAnotherVersion ? undefined : dart, clues, documents));
  if (!folder) return { sdk: embeddedSdk(dartVersion), dartVersion, dartVersionSource };
  const flutterRoot = request.flutterRoot ?? clues.flutterRoot ?? flutterAround(folder);
  return { sdk: diskSdk(folder, flutterRoot, documents), dartVersion, dartVersionSource };
}
