// The `dart` that `fix` and `patch` may start.
import path from 'node:path';
import { Files } from '../project/files.ts';
import { dartSdkIn, dartSdkOnPath } from '../project/installed-sdks.ts';

/** Only of an SDK that the user named or has on the PATH: a cloned project's files must not choose what is started. */
export function trustedDart(sdkOption: string | undefined, cwd: string): { sdk: string; program: string } | undefined {
  const files = new Files();
  const isFolder = sdkOption !== undefined && !['auto', 'embedded'].includes(sdkOption);
  const sdk = isFolder ? dartSdkIn(path.resolve(cwd, sdkOption), files) : dartSdkOnPath(process.env, files);
  if (!sdk) return undefined;
  const program = path.join(sdk, 'bin', process.platform === 'win32' ? 'dart.exe' : 'dart');
  return files.kindOf(program) === 'file' ? { sdk, program } : undefined;
}
