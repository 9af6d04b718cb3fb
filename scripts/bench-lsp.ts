// npm run bench:lsp -- DIR [FILE]: types into a file of an app through the language server. Nothing is written.
import fs from 'node:fs';
import path from 'node:path';
import { MeasuredServer } from './bench/lsp-client.ts';
import { BIN, median, runNode } from './bench/processes.ts';

const ROUNDS = 5;
const MEMORY_EDITS = 1000;
/** The start of a function's block body. */
const BODY = /^ *(?:void|Future<void>) \w+\([^)]*\)\s*(?:async\s*)?\{/m;

/** The texts on the way to a piece of code, a key at a time. The editor closes each bracket as it is opened. */
function typing(code: string, into: (typed: string) => string): string[] {
  return [...code].map((_, index) => {
    const typed = code.slice(0, index + 1);
    const closers: string[] = [];
    for (const key of typed) {
      if ('({'.includes(key)) closers.unshift(key === '(' ? ')' : '}');
      else if (key === closers[0]) closers.shift();
    }
    return into(typed + closers.join(''));
  });
}

/** The processor time of a cold check as a process, all threads counted. */
function coldCpuMs(app: string): number {
  const script = `process.on('exit', () => { const { user, system } = process.cpuUsage(); console.error((user + system) / 1000); });
    process.argv.splice(1, 0, '-'); require(${JSON.stringify(BIN)});`;
  const { stdout, stderr } = runNode(app, '-e', script, '--', '--json', '--no-cache');
  if (!stdout.includes('"findings"')) throw new Error(`The check gave no report: ${stderr}`);
  return Number(stderr.trim().split('\n').pop());
}

async function cpuMsOfEach(server: MeasuredServer, texts: readonly string[]): Promise<number[]> {
  const times: number[] = [];
  for (const text of texts) {
    const before = await server.usage();
    await server.edit(text);
    times.push((await server.usage()).cpuMs - before.cpuMs);
  }
  return times;
}

async function measureEdits(app: string, server: MeasuredServer, kinds: Record<string, string[]>): Promise<void> {
  const ratios = new Map(Object.keys(kinds).map((kind): [string, number[]] => [kind, []]));
  const colds: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const cold = coldCpuMs(app);
    colds.push(cold);
    for (const [kind, texts] of Object.entries(kinds))
      ratios.get(kind)?.push(...(await cpuMsOfEach(server, texts)).map((ms) => ms / cold));
  }
  console.log(`cold check: ${median(colds).toFixed(0)} ms of processor time`);
  for (const [kind, all] of ratios) {
    const slow = all.toSorted((a, b) => a - b)[Math.floor(all.length * 0.9)];
    console.log(
      `${kind}: median ${median(all).toFixed(3)} of cold, 90th percentile ${slow.toFixed(3)} (${all.length} keys)`,
    );
  }
}

async function measureMemory(server: MeasuredServer, texts: readonly string[]): Promise<void> {
  for (let done = 0; done <= MEMORY_EDITS; done++) {
    if (done % (MEMORY_EDITS / 4) === 0) {
      const { liveMb, residentMb } = await server.usage(true);
      console.log(`after ${done} more edits: ${liveMb.toFixed(1)} MB live, ${residentMb.toFixed(0)} MB resident`);
    }
    // No text comes twice, so nothing that is kept for each text can hide.
    await server.edit(`${texts[done % texts.length]}\n// edit${done}\n`);
  }
}

const [folder, name = 'lib/main.dart'] = process.argv.slice(2);
const app: string = path.resolve(process.env.INIT_CWD ?? '.', folder ?? '');
const file: string = path.resolve(app, name);
const text: string = folder && fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
if (!BODY.test(text)) {
  console.error('Usage: npm run bench:lsp -- DIR [FILE], where FILE, by default lib/main.dart, has a void function.');
  process.exit(2);
}
const kinds = {
  'a key in a body': typing('final total = count(1) + 2;', (typed) => text.replace(BODY, `$& ${typed}`)),
  'a key in a new declaration': typing('int twice(int it) {}', (typed) => `${text}\n${typed}`),
};
const server = new MeasuredServer(app, file);
try {
  await server.open(text);
  await measureEdits(app, server, kinds);
  await measureMemory(server, Object.values(kinds).flat());
} finally {
  server.close();
}
