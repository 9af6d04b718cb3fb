import os from 'node:os';
import path from 'node:path';
import type { Files } from './files.ts';
import type { Environment } from './model.ts';

export function pubCacheFolder(environment: Environment): string {
  if (environment.PUB_CACHE) return path.resolve(environment.PUB_CACHE);
  if (process.platform === 'win32') return path.join(environment.LOCALAPPDATA ?? os.homedir(), 'Pub', 'Cache');
  return path.join(environment.HOME ?? os.homedir(), '.pub-cache');
}

/** Where wasmcheck keeps what serves all of a user's projects. */
export function userCacheFolder(environment: Environment): string {
  const home = environment.HOME ?? os.homedir();
  const defaults: Partial<Record<NodeJS.Platform, string>> = {
    win32: environment.LOCALAPPDATA,
    darwin: path.join(home, 'Library', 'Caches'),
  };
  return path.resolve(
    environment.XDG_CACHE_HOME || (defaults[process.platform] ?? path.join(home, '.cache')),
    'wasmcheck',
  );
}

export function dartSdkOfFlutter(flutterRoot: string): string {
  return path.join(flutterRoot, 'bin', 'cache', 'dart-sdk');
}

/** The folders that hold the packages that ship with Flutter. */
export function flutterPackageFolders(flutterRoot: string): string[] {
  return [path.join(flutterRoot, 'packages'), path.join(flutterRoot, 'bin', 'cache', 'pkg')];
}

export function isFlutterRoot(folder: string, files: Files): boolean {
  return files.kindOf(path.join(folder, 'packages', 'flutter')) === 'directory';
}

export function installedFlutter(environment: Environment, files: Files): string | undefined {
  const candidates = installations('flutter', [environment.FLUTTER_ROOT], environment, files);
  return candidates.find((folder) => isFlutterRoot(folder, files));
}

/** Folders that may be a Dart SDK. The `dart` on the PATH is often Flutter's. */
export function installedDartSdks(environment: Environment, files: Files): string[] {
  const folders = installations('dart', [environment.DART_SDK, environment.FLUTTER_ROOT], environment, files);
  return folders.flatMap((folder) => [folder, dartSdkOfFlutter(folder)]);
}

/** The named folders, then each one whose `bin` has the command that the PATH leads to. */
function installations(
  command: string,
  named: (string | undefined)[],
  environment: Environment,
  files: Files,
): string[] {
  const names = process.platform === 'win32' ? [`${command}.exe`, `${command}.bat`] : [command];
  const onPath = (environment.PATH ?? '')
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .flatMap((folder) => names.map((name) => path.join(folder, name)))
    .filter((file) => files.kindOf(file) === 'file')
    .map((file) => path.dirname(path.dirname(files.realPath(file))));
  return [...named.flatMap((folder) => (folder ? [files.realPath(path.resolve(folder))] : [])), ...onPath];
}
