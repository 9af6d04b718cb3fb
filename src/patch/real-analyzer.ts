// Our own search for compile errors misses some, so the real analyzer has the last word where there is one.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Documents } from '../project/documents.ts';
import { Files } from '../project/files.ts';
import { dartSdkIn, dartSdkOnPath } from '../project/installed-sdks.ts';
import { releaseOfSdk } from '../project/sdk-version.ts';
import { parseVersion, type Version } from '../syntax/version.ts';
import type { Fault } from './model.ts';

const TIMEOUT_MS = 300_000;
/** The exit code for errors. Any higher one means that the analyzer itself failed. */
const FOUND_ERRORS = 3;

/** The `dart` under `--sdk` or on the PATH, if it is the project's version. Never one that the project's files name. */
export function findDart(sdkOption: string | undefined, version: Version): string | undefined {
  const files = new Files();
  const isFolder = sdkOption !== undefined && !['auto', 'embedded'].includes(sdkOption);
  const sdk = isFolder ? dartSdkIn(path.resolve(sdkOption), files) : dartSdkOnPath(process.env, files);
  if (!sdk || parseVersion(releaseOfSdk(sdk, new Documents(files)) ?? '') !== version) return undefined;
  const dart = path.join(sdk, 'bin', process.platform === 'win32' ? 'dart.exe' : 'dart');
  return fs.existsSync(dart) ? dart : undefined;
}

/** The errors in the `lib` of a staged package that has its package config. */
export function analyzerErrors(dart: string, root: string): Fault[] {
  // A package's own options could hide errors, or load plugins, which are programs.
  for (const file of fs.globSync('**/analysis_options.yaml', { cwd: root })) fs.rmSync(path.join(root, file));
  fs.writeFileSync(path.join(root, 'analysis_options.yaml'), '{}\n');
  const cache = path.join(root, '.dart_tool', 'analyzer');
  const { status, stdout } = spawnSync(dart, ['analyze', '--format=machine', `--cache=${cache}`, 'lib'], {
    cwd: root,
    env: { ...process.env, DASH__SUPPRESS_ANALYTICS: 'true' },
    encoding: 'utf8',
    timeout: TIMEOUT_MS,
    maxBuffer: 1 << 28,
  });
  const errors = (stdout ?? '').split(/\r?\n/).flatMap((text): Fault[] => {
    const [severity, , , file, line, , , message] = text
      .split(/(?<!\\)\|/)
      .map((field) => field.replace(/\\([\\|])/g, '$1'));
    return severity === 'ERROR' ? [{ path: file, line: Number(line), reason: `dart analyze: ${message}` }] : [];
  });
  if (errors.length > 0 || (status !== null && status < FOUND_ERRORS)) return errors;
  return [{ path: root, reason: '`dart analyze` gave no verdict. Run it on the copy.' }];
}
