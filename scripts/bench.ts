// npm run bench -- DIR: measures the built checker on a project, beside the real dry run, and on generated projects of two sizes.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { packageConfigPath } from '../src/project/package-config.ts';
import { ancestorsOf } from '../src/project/paths.ts';
import { compareWithDryRun } from './bench/dry-run.ts';
import { BIN, median, peakMemory, runNode, timeCheck, timeWatch } from './bench/processes.ts';
import { copyProject, editorOf, generateProject } from './bench/projects.ts';

const ROUNDS = 9;
const SMALL_PROJECT = 2000;
/** The script that times are compared with. It does the least that any checker must: start Node, and read each file. */
const FLOOR =
  "import fs from 'node:fs';\nfor (const file of fs.readFileSync(process.argv[2], 'utf8').trim().split('\\n')) fs.readFileSync(file);";

async function measureApp(app: string, targets: readonly string[], edit: () => void, scratch: string): Promise<void> {
  const [floorScript, list] = ['floor.mjs', 'files.txt'].map((name) => path.join(scratch, name));
  const { stdout: files } = runNode(app, BIN, '--list-files', ...targets);
  fs.writeFileSync(floorScript, FLOOR);
  fs.writeFileSync(list, files);
  const timeWithout = (...caches: string[]): number => {
    for (const cache of caches) fs.rmSync(cache, { recursive: true, force: true });
    return timeCheck(app, ...targets);
  };
  const [projectCache, userCache] = [path.join(app, '.dart_tool', 'wasmcheck'), path.join(scratch, 'cache')];
  process.env.XDG_CACHE_HOME = userCache;
  const rounds = Array.from({ length: ROUNDS }, () => {
    const floor = runNode(app, floorScript, list).milliseconds;
    const cold = timeCheck(app, '--no-cache', ...targets);
    const [first, userCached, warm] = [timeWithout(projectCache, userCache), timeWithout(projectCache), timeWithout()];
    edit();
    return { floor, cold, first, userCached, warm, edited: timeWithout() };
  });
  const coldMs = median(rounds.map(({ cold }) => cold));
  console.log(
    `${files.trim().split('\n').length} files, floor ${median(rounds.map(({ floor }) => floor)).toFixed(0)} ms`,
  );
  for (const [label, key] of [
    ['cold', 'cold'],
    ['filling both caches', 'first'],
    ['with known packages', 'userCached'],
    ['warm', 'warm'],
    ['after an edit', 'edited'],
  ] as const) {
    const ratio = median(rounds.map((round) => round[key] / round.floor));
    console.log(
      `${label}: ${ratio.toFixed(1)}x the floor (${median(rounds.map((round) => round[key])).toFixed(0)} ms)`,
    );
  }
  const answers = await timeWatch(app, targets, edit, ROUNDS);
  const watchMs = median(answers.map(({ milliseconds }) => milliseconds));
  console.log(
    `watch: ${(watchMs / coldMs).toFixed(3)} of cold (${watchMs.toFixed(0)} ms), libraries checked: ${Math.max(...answers.map(({ libraries }) => libraries))}`,
  );
  console.log(`peak memory: ${peakMemory(app, ...targets).toFixed(0)} MB\n`);
  console.log(runNode(app, BIN, 'kernels', ...targets).stdout);
}

function measureGrowth(scratch: string): void {
  const [small, large] = [SMALL_PROJECT, SMALL_PROJECT * 10].map((count) => {
    const folder = path.join(scratch, `generated-${count}`);
    generateProject(folder, count);
    return folder;
  });
  const time = median(Array.from({ length: 3 }, () => timeCheck(large, '--no-cache') / timeCheck(small, '--no-cache')));
  const memory = peakMemory(large) / peakMemory(small);
  console.log(
    `${SMALL_PROJECT * 10} libraries against ${SMALL_PROJECT}: ${time.toFixed(1)}x the time, ${memory.toFixed(1)}x the memory`,
  );
}

const USAGE = `Usage: npm run bench -- DIR [--entry FILE] [--sdk SDK [-- ARGUMENTS]]
DIR is a project in which \`pub get\` has run, and FILE the Dart file in it that has the main (lib/main.dart).
With SDK, the folder of a Dart SDK, its dry run is timed too. ARGUMENTS go to \`dart compile wasm\`.`;

function refuse(cause: string): never {
  console.error(`${cause}\n${USAGE}`);
  process.exit(2);
}

const { values, positionals } = parseArgs({
  options: { entry: { type: 'string' }, sdk: { type: 'string' } },
  allowPositionals: true,
});
const [folder = refuse('Name a project.'), ...compilerArguments] = positionals;
const fromCaller = (name: string): string => path.resolve(process.env.INIT_CWD ?? '.', name);
const source: string = fromCaller(folder);
const entry: string = values.entry ?? path.join('lib', 'main.dart');
const sdk: string | undefined = values.sdk && fromCaller(values.sdk);
const packageConfig: string =
  ancestorsOf(source).map(packageConfigPath).find(fs.existsSync) ?? refuse(`${source} has no package config.`);
if (!fs.existsSync(path.join(source, entry))) refuse(`${source} has no ${entry}.`);
if (sdk && !fs.existsSync(path.join(sdk, 'bin', 'dart'))) refuse(`${sdk} has no bin/dart.`);
const scratch: string = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wasmcheck-bench-')));
try {
  if (sdk) compareWithDryRun({ entryPoint: path.join(source, entry), packageConfig, sdk, compilerArguments }, scratch);
  const app = path.join(scratch, 'app');
  copyProject(source, packageConfig, app);
  await measureApp(app, values.entry ? [entry] : [], editorOf(path.join(app, entry)), scratch);
  measureGrowth(scratch);
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
