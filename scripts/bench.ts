// npm run bench -- DIR: measures the built checker on an app, and on generated projects of two sizes.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { BIN, median, peakMemory, runNode, timeCheck, timeWatch } from './bench/processes.ts';
import { copyProject, editorOf, generateProject } from './bench/projects.ts';

const ROUNDS = 9;
const SMALL_PROJECT = 2000;
/** The script that times are compared with. It does the least that any checker must: start Node, and read each file. */
const FLOOR =
  "import fs from 'node:fs';\nfor (const file of fs.readFileSync(process.argv[2], 'utf8').trim().split('\\n')) fs.readFileSync(file);";

async function measureApp(source: string, scratch: string): Promise<void> {
  const app = path.join(scratch, 'app');
  const [floorScript, list] = ['floor.mjs', 'files.txt'].map((name) => path.join(scratch, name));
  copyProject(source, app);
  const edit = editorOf(app);
  const { stdout: files } = runNode(app, BIN, '--list-files');
  fs.writeFileSync(floorScript, FLOOR);
  fs.writeFileSync(list, files);
  const timeWithout = (...caches: string[]): number => {
    for (const cache of caches) fs.rmSync(cache, { recursive: true, force: true });
    return timeCheck(app);
  };
  const [projectCache, userCache] = [path.join(app, '.dart_tool', 'wasmcheck'), path.join(scratch, 'cache')];
  process.env.XDG_CACHE_HOME = userCache;
  const rounds = Array.from({ length: ROUNDS }, () => {
    const floor = runNode(app, floorScript, list).milliseconds;
    const cold = timeCheck(app, '--no-cache');
    const [first, userCached, warm] = [timeWithout(projectCache, userCache), timeWithout(projectCache), timeCheck(app)];
    edit();
    return { floor, cold, first, userCached, warm, edited: timeCheck(app) };
  });
  const coldMs = median(rounds.map(({ cold }) => cold));
  console.log(
    `${files.trim().split('\n').length} files, floor ${median(rounds.map(({ floor }) => floor)).toFixed(0)} ms`,
  );
  for (const [label, key] of [
    ['cold', 'cold'],
    ['filling both caches', 'first'],
    ["with the user's cache alone", 'userCached'],
    ['warm', 'warm'],
    ['after an edit', 'edited'],
  ] as const) {
    const ratio = median(rounds.map((round) => round[key] / round.floor));
    console.log(
      `${label}: ${ratio.toFixed(1)}x the floor (${median(rounds.map((round) => round[key])).toFixed(0)} ms)`,
    );
  }
  const answers = await timeWatch(app, edit, ROUNDS);
  const watchMs = median(answers.map(({ milliseconds }) => milliseconds));
  console.log(
    `watch: ${(watchMs / coldMs).toFixed(3)} of cold (${watchMs.toFixed(0)} ms), libraries checked: ${Math.max(...answers.map(({ libraries }) => libraries))}`,
  );
  console.log(`peak memory: ${peakMemory(app).toFixed(0)} MB\n`);
  console.log(runNode(app, BIN, 'kernels').stdout);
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

const [folder] = process.argv.slice(2);
const source: string = path.resolve(process.env.INIT_CWD ?? '.', folder ?? '');
if (!folder || !fs.existsSync(path.join(source, '.dart_tool', 'package_config.json'))) {
  console.error('Usage: npm run bench -- DIR, where DIR is an app in which `pub get` has run.');
  process.exit(2);
}
const scratch: string = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wasmcheck-bench-')));
try {
  await measureApp(source, scratch);
  measureGrowth(scratch);
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
