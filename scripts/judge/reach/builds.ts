// What the real builds keep of each program, and whether they throw.
import fs from 'node:fs';
import { SourceMap } from 'node:module';
import path from 'node:path';
import { Batch, THROWS } from '../batch.ts';
import type { Program } from '../claims.ts';
import { locate } from '../layout.ts';
import type { SdkName } from '../results.ts';
import { type Exit, wasmNode } from '../tools.ts';

export interface Built {
  /** The lines that have code in the Wasm build, as `file:line`. */
  kept: Set<string>;
  throwsUnderWasm: boolean;
  throwsUnderJs: boolean;
}

function runner(count: number): string {
  return `import fs from 'node:fs';
import { compile } from './out.mjs';
globalThis.self = globalThis;
const wasm = await (await compile(fs.readFileSync('out.wasm'))).instantiate({});
const starts = [() => wasm.invokeMain(), new Function(fs.readFileSync('out.cjs', 'utf8'))];
const results = [];
for (let index = 0; index < ${count}; index++) {
  globalThis.chosenProgram = index;
  results.push([]);
  for (const start of starts) {
    let throws = false;
    globalThis.dartPrint = (line) => { throws ||= line === '${THROWS}'; };
    start();
    await new Promise((resolve) => setTimeout(resolve, 2));
    results[index].push(throws);
  }
}
console.log(JSON.stringify(results));
`;
}

function outputOf({ isOk, stdout, output }: Exit): string {
  if (!isOk) throw new Error(output);
  return stdout;
}

/** The kept lines by package. A module is one line of its map, with a column for each byte. */
function keptLines(folder: string): Map<string, Set<string>> {
  const map = new SourceMap(JSON.parse(fs.readFileSync(path.join(folder, 'out.wasm.map'), 'utf8')));
  const lines = new Map<string, Set<string>>();
  for (let byte = fs.statSync(path.join(folder, 'out.wasm')).size; byte >= 0; byte--) {
    const entry = map.findEntry(0, byte);
    if (!('generatedColumn' in entry)) break;
    byte = entry.generatedColumn;
    const home = locate(entry.originalSource ?? '', () => true);
    if (home) lines.getOrInsertComputed(home.owner, () => new Set()).add(`${home.file}:${entry.originalLine + 1}`);
  }
  return lines;
}

/** `-O0` leaves out the optimizer, which merges equal functions. The compiler's own tree shaking still runs. */
export function buildAndRun(programs: readonly Program[], sdk: SdkName): Promise<Built[]> {
  return Batch.with(programs, sdk, async (batch) => {
    const builds = await Promise.all([batch.compile('wasm', ['-O0'], true), batch.compile('js', ['-O1'], true)]);
    builds.forEach(outputOf);
    fs.writeFileSync(path.join(batch.folder, 'run.mjs'), runner(programs.length));
    const runs: [boolean, boolean][] = JSON.parse(outputOf(await wasmNode(['run.mjs'], batch.folder)));
    const kept = keptLines(batch.folder);
    return batch.names.map((name, index) => ({
      kept: kept.get(name) ?? new Set(),
      throwsUnderWasm: runs[index][0],
      throwsUnderJs: runs[index][1],
    }));
  });
}
