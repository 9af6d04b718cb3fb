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
  const texts = [...code].map((_, index) => {
    const typed = code.slice(0, index + 1);
    const closers: string[] = [];
    for (const key of typed) {
      if ('({'.includes(key)) closers.unshift(key === '(' ? ')' : '}');
      else if (key === closers[0]) closers.shift();
    }
    return into(typed + closers.join(''));
  });
  // Typing over a closing bracket changes nothing, and would count as a very quick edit.
  return [...new Set(texts)];
}

interface Cost {
  /** Of all threads. */
  cpuMs: number;
  clockMs: number;
}

/** A whole process, from its start to its exit. */
function coldCost(app: string): Cost {
  const script = `process.on('exit', () => { const { user, system } = process.cpuUsage(); console.error((user + system) / 1000); });
    process.argv.splice(1, 0, '-'); require(${JSON.stringify(BIN)});`;
  const { milliseconds, stdout, stderr } = runNode(app, '-e', script, '--', '--json', '--no-cache');
  if (!stdout.includes('"findings"')) throw new Error(`The check gave no report: ${stderr}`);
  return { cpuMs: Number(stderr.trim().split('\n').pop()), clockMs: milliseconds };
}

async function editCost(server: MeasuredServer, text: string): Promise<Cost> {
  const before = await server.usage();
  const started = performance.now();
  await server.edit(text);
  const clockMs = performance.now() - started;
  return { cpuMs: (await server.usage()).cpuMs - before.cpuMs, clockMs };
}

function summaryOf(ratios: readonly number[]): string {
  const slow = ratios.toSorted((a, b) => a - b)[Math.floor(ratios.length * 0.9)];
  return `median ${median(ratios).toFixed(3)} of cold, 90th percentile ${slow.toFixed(3)}`;
}

async function measureEdits(app: string, server: MeasuredServer, kinds: Record<string, string[]>): Promise<void> {
  const keys: { kind: string; edit: Cost; cold: Cost }[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const cold = coldCost(app);
    for (const [kind, texts] of Object.entries(kinds))
      for (const text of texts) keys.push({ kind, edit: await editCost(server, text), cold });
  }
  for (const [measure, title] of [
    ['clockMs', 'By the clock'],
    ['cpuMs', 'In processor time'],
  ] as const) {
    console.log(`${title}, a cold check takes ${median(keys.map(({ cold }) => cold[measure])).toFixed(0)} ms`);
    for (const kind of Object.keys(kinds)) {
      const ratios = keys.filter((key) => key.kind === kind).map(({ edit, cold }) => edit[measure] / cold[measure]);
      console.log(`  ${kind}: ${summaryOf(ratios)} (${ratios.length} keys)`);
    }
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
