// Our own search for compile errors misses some, so the real analyzer has the last word where there is one.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { trustedDart } from '../fix/trusted-dart.ts';
import { Documents } from '../project/documents.ts';
import { Files } from '../project/files.ts';
import { releaseOfSdk } from '../project/sdk-version.ts';
import { parseVersion, type Version } from '../syntax/version.ts';
import type { Fault } from './model.ts';

const TIMEOUT_MS = 300_000;
/** The exit code for errors. Any higher one means that the analyzer itself failed. */
const FOUND_ERRORS = 3;

/** Another version would judge the copy by another language and other libraries. */
export function findDart(sdkOption: string | undefined, version: Version): string | undefined {
  const dart = trustedDart(sdkOption, '.');
  const release = dart && releaseOfSdk(dart.sdk, new Documents(new Files()));
  return parseVersion(release ?? '') === version ? dart?.program : undefined;
}

/** The errors in the `lib` of a staged package that has its package config. */
export async function analyzerErrors(dart: string, root: string, signal: AbortSignal): Promise<Fault[]> {
  // A package's own options could hide errors, or load plugins, which are programs.
  for (const file of fs.globSync('**/analysis_options.yaml', { cwd: root })) fs.rmSync(path.join(root, file));
  fs.writeFileSync(path.join(root, 'analysis_options.yaml'), '{}\n');
  const cache = path.join(root, '.dart_tool', 'analyzer');
  const { promise, resolve } = Promise.withResolvers<string>();
  const env = { ...process.env, DASH__SUPPRESS_ANALYTICS: 'true' };
  const child = execFile(
    dart,
    ['analyze', '--format=machine', `--cache=${cache}`, 'lib'],
    { cwd: root, env, signal, timeout: TIMEOUT_MS, maxBuffer: 1 << 28 },
    (_, output) => resolve(output),
  );
  const stdout = await promise;
  const status = child.exitCode;
  const errors = stdout.split(/\r?\n/).flatMap((text): Fault[] => {
    const [severity, , , file, line, , , message] = text
      .split(/(?<!\\)\|/)
      .map((field) => field.replace(/\\([\\|])/g, '$1'));
    return severity === 'ERROR' ? [{ path: file, line: Number(line), reason: `dart analyze: ${message}` }] : [];
  });
  if (errors.length > 0 || (status !== null && status >= 0 && status < FOUND_ERRORS)) return errors;
  return [{ path: root, reason: '`dart analyze` gave no verdict. Run it on the copy.' }];
}
