// Finds and starts the real tools.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import pLimit from 'p-limit';
import type { SdkName } from './results.ts';

/** Where `.ci/install-judge` puts them. */
const TOOLS_FOLDER: string = process.env.WASMCHECK_TOOLS ?? path.join(os.tmpdir(), 'wasmcheck-tools');

function toolFolder(name: string, variable: string, program: string): string {
  const folder = process.env[variable] ?? path.join(TOOLS_FOLDER, name);
  if (fs.existsSync(path.join(folder, 'bin', program))) return fs.realpathSync(folder);
  throw new Error(`${folder} has no bin/${program}. Run .ci/install-judge, or set ${variable} to a folder of ${name}.`);
}

export function sdkFolder(sdk: SdkName): string {
  return toolFolder(`dart-${sdk}`, `DART_SDK_${sdk.replace('.', '_')}`, 'dart');
}

export interface Exit {
  isOk: boolean;
  stdout: string;
  /** Both streams. */
  output: string;
}

const onAFreeCore = pLimit(os.availableParallelism());

function execute(program: string, words: readonly string[], cwd: string, timeout: number): Promise<Exit> {
  return onAFreeCore(
    () =>
      new Promise<Exit>((resolve, reject) => {
        execFile(program, words, { cwd, timeout, maxBuffer: 1 << 28 }, (error, stdout, stderr) => {
          // Neither is the tool's verdict on the program, so neither may be recorded as one.
          if (error?.killed || typeof error?.code === 'string') reject(error);
          else resolve({ isOk: !error, stdout, output: `${stdout}\n${stderr}` });
        });
      }),
  );
}

export function dart(sdk: SdkName, words: readonly string[], cwd: string): Promise<Exit> {
  return execute(path.join(sdkFolder(sdk), 'bin', 'dart'), ['--suppress-analytics', ...words], cwd, 900_000);
}

/** Node 20 has no WasmGC, so it cannot run what dart2wasm makes. */
export function wasmNode(words: readonly string[], cwd: string): Promise<Exit> {
  return execute(path.join(toolFolder('node-24', 'WASM_NODE', 'node'), 'bin', 'node'), words, cwd, 120_000);
}
