// Runs legacy programs in Chromium before and after `fix --unsafe`, and fails if one differs with no TODO: see docs/fix.md.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { scratchFolder } from '../scratch-app.ts';
import { openBrowser } from './rewrites/browser.ts';
import { compile } from './rewrites/compile.ts';
import { layOut, migrate, packagesIn } from './rewrites/migrate.ts';
import { readPrograms } from './rewrites/programs.ts';
import { writeRecord } from './rewrites/record.ts';

const { values: options, positionals: words } = parseArgs({
  allowPositionals: true,
  options: { packages: { type: 'string' }, record: { type: 'boolean' }, keep: { type: 'boolean' } },
});
if (options.record && (!options.packages || words.length > 0))
  throw new Error('--record needs --packages, and runs every program.');

const packages = options.packages ? packagesIn(options.packages) : [];
const programs = readPrograms()
  .filter(({ needs }) => options.packages !== undefined || needs.length === 0)
  .filter(({ name }) => words.length === 0 || words.some((word) => name.includes(word)));
if (programs.length === 0) throw new Error('No program is selected. Those for dart:html need --packages FILE.');
const lacking = programs.flatMap(({ needs }) => needs).find((need) => packages.every(({ name }) => name !== need));
if (lacking) throw new Error(`${options.packages} has no package:${lacking}.`);

const folder = scratchFolder('rewrites');
const [before, after] = ['before', 'after'].map((name) => layOut(path.join(folder, name), programs, packages));
const names = programs.map(({ name }) => name);
const original = compile(before, 'js', names);
const { marked, idioms } = await migrate(after);
const unmarked = names.filter((name) => !marked.has(name));
const builds = await Promise.all([original, compile(after, 'js', unmarked), compile(after, 'wasm', unmarked)]);

const faults: string[] = [];
const counts = { same: 0, marked: 0, silent: 0 };
const browser = await openBrowser(builds);
for (const { name, needsHands } of programs) {
  const wanted = marked.has(name) ? builds.slice(0, 1) : builds;
  const [was, ...now] = await Promise.all(wanted.map((build) => browser.outputOf(build, name)));
  const state = marked.has(name) ? 'marked' : now.every((one) => one.text === was.text) ? 'same' : 'silent';
  counts[state]++;
  if (!was.isFinished) faults.push(`${name} does not finish as it is: ${was.text}`);
  else if (state === 'silent')
    faults.push(`${name} differs in silence\n  was:  ${was.text}\n  js:   ${now[0].text}\n  wasm: ${now[1].text}`);
  else if (needsHands !== marked.has(name)) faults.push(`${name} is marked: ${marked.get(name) ?? 'not any more'}`);
}
await browser.close();

if (options.record) writeRecord(programs, idioms);
if (options.keep) console.log(`The programs are in ${folder}.`);
else fs.rmSync(folder, { recursive: true });
for (const fault of faults) console.log(fault);
console.log(
  `${programs.length} programs: ${counts.same} behave the same, ${counts.marked} are marked, ${counts.silent} differ in silence.`,
);
process.exitCode = faults.length > 0 ? 1 : 0;
