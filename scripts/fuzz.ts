// npm run fuzz -- [--minutes N] [--seed N] FOLDER...: mutates the Dart files in the folders until the time is up.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import * as fc from 'fast-check';
import { filesBelow } from './conformance/syntax-files.ts';
import { mutantOf, mutation } from './fuzz/mutations.ts';
import { tryMutant } from './fuzz/targets.ts';
import { createApp, scratchFolder } from './scratch-app.ts';

const MAX_SEED_BYTES = 40_000;
const BATCH = 100;
/** A mutant that takes longer counts as a failure. Unmutated files take far less, even on a busy machine. */
const TOO_SLOW_MS = 30_000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { minutes: { type: 'string', default: '20' }, seed: { type: 'string', default: '1' } },
});
const groups: string[][] = positionals
  .map((folder) =>
    filesBelow(path.resolve(process.env.INIT_CWD ?? '.', folder), /\.dart$/).filter(
      (file) => fs.statSync(file).size <= MAX_SEED_BYTES,
    ),
  )
  .filter((files) => files.length > 0);
if (groups.length === 0) {
  console.error('Usage: npm run fuzz -- [--minutes N] [--seed N] FOLDER..., where the folders hold Dart files.');
  process.exit(2);
}

const scratch: string = scratchFolder('fuzz');
const app: string = path.join(scratch, 'app');
createApp(app, { 'lib/main.dart': '' });
console.log(`If this hangs, the input is ${path.join(app, 'lib', 'main.dart')}.`);
const cases = fc.tuple(fc.noBias(fc.nat(1 << 30)), fc.array(mutation, { minLength: 1, maxLength: 4 }));
const deadline: number = Date.now() + Number(values.minutes) * 60_000;
const tally = { mutants: 0, findings: 0, fixes: 0, failures: 0 };
for (let batch = 0; Date.now() < deadline; batch++) {
  const files = groups[batch % groups.length];
  for (const [choice, mutations] of await fc.sample(cases, {
    seed: Number(values.seed) * 1_000_000 + batch,
    numRuns: BATCH,
  })) {
    const started = Date.now();
    const mutant = mutantOf(fs.readFileSync(files[choice % files.length], 'latin1'), mutations);
    tally.mutants++;
    try {
      const { findings, fixes } = await tryMutant(app, mutant, mutations[0]);
      tally.findings += findings;
      tally.fixes += fixes;
      if (Date.now() - started > TOO_SLOW_MS) throw new Error(`took ${Date.now() - started} ms`);
    } catch (error) {
      const kept = path.join(scratch, `failure-${++tally.failures}.dart`);
      fs.writeFileSync(kept, mutant);
      console.log(`${kept}: ${(error as Error).stack?.split('\n').slice(0, 12).join('\n')}\n`);
    }
  }
}
console.log(
  `${tally.mutants} mutants in ${values.minutes} minutes, with ${tally.findings} findings and ${tally.fixes} fixes: ${tally.failures} failures`,
);
if (tally.failures === 0) fs.rmSync(scratch, { recursive: true });
process.exitCode = tally.failures === 0 ? 0 : 1;
