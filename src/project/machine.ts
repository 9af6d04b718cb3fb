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

/** The Flutter whose own Dart SDK this folder would be. */
export function flutterAround(dartSdk: string): string | undefined {
  const outer = path.resolve(dartSdk, '..', '..', '..');
  return dartSdkOfFlutter(outer) === dartSdk ? outer : undefined;
}

/** The folders that hold the packages that ship with Flutter. */
export function flutterPackageFolders(flutterRoot: string): string[] {
  return [path.join(flutterRoot, 'packages'), path.join(flutterRoot, 'bin', 'cache', 'pkg')];
}

export function isFlutterRoot(folder: string, files: Files): boolean {
  return files.kindOf(path.join(folder, 'packages', 'flutter')) === 'directory';
}
