// Finds and starts the real tools.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import pLimit from 'p-limit';
import type { SdkName } from './results.ts';

/** Where `.ci/install-judge` puts them. */
const TOOLS_FOLDER: string = process.env.WASMCHECK_TOOLS ?? path.join(os.tmpdir(), 'wasmcheck-tools');

export function sdkFolder(sdk: SdkName): string {
  const variable = `DART_SDK_${sdk.replace('.', '_')}`;
  const folder = process.env[variable] ?? path.join(TOOLS_FOLDER, `dart-${sdk}`);
  if (fs.existsSync(path.join(folder, 'bin', 'dart'))) return fs.realpathSync(folder);
  throw new Error(`${folder} has no bin/dart. Run .ci/install-judge, or set ${variable} to a folder of Dart ${sdk}.`);
}

export interface Exit {
  isOk: boolean;
  stdout: string;
  /** Both streams. */
  output: string;
}

const onAFreeCore = pLimit(os.availableParallelism());

function execute(
  program: string,
  words: readonly string[],
  cwd: string,
  timeout: number,
  env?: NodeJS.ProcessEnv,
): Promise<Exit> {
  return onAFreeCore(
    () =>
      new Promise<Exit>((resolve, reject) => {
        execFile(program, words, { cwd, env, timeout, maxBuffer: 1 << 28 }, (error, stdout, stderr) => {
          // Neither is the tool's verdict on the program, so neither may be recorded as one.
          if (error?.killed || typeof error?.code === 'string') reject(error);
          else resolve({ isOk: !error, stdout, output: `${stdout}\n${stderr}` });
        });
      }),
  );
}

export function dart(sdk: SdkName, words: readonly string[], cwd: string, env?: NodeJS.ProcessEnv): Promise<Exit> {
  return execute(path.join(sdkFolder(sdk), 'bin', 'dart'), ['--suppress-analytics', ...words], cwd, 900_000, env);
}

/** Runs what the compilers made, in this Node unless `WASM_NODE` names the folder of another. */
export function wasmNode(words: readonly string[], cwd: string): Promise<Exit> {
  const folder = process.env.WASM_NODE;
  return execute(folder ? path.join(folder, 'bin', 'node') : process.execPath, words, cwd, 120_000);
}
