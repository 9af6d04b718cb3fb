// Holds `unused` against what the real Wasm build keeps, and `certain` against what both builds do when they run.
//
//     npm run judge:reach -- [--seed N] [--count N] [--sdk X.Y] [--pretend unused|certain]
import { parseArgs } from 'node:util';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { checkProgram } from './judge/compare.ts';
import { locate } from './judge/layout.ts';
import { buildAndRun } from './judge/reach/builds.ts';
import { generatePrograms } from './judge/reach/programs.ts';
import { SDKS } from './judge/results.ts';

/** An analysis that says nothing is never wrong, so each verdict has to be given this often. */
const LEAST_SHARE = 0.1;

const { values: flags } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '150' },
    sdk: { type: 'string', default: SDKS.at(-1) },
    pretend: { type: 'string' },
  },
});
const sdk = SDKS.find((name) => name === flags.sdk);
if (!sdk) throw new Error(`--sdk takes ${SDKS.join(' or ')}.`);

const random = xoroshiro128plus(Number(flags.seed));
const programs = generatePrograms((limit) => uniformInt(random, 0, limit - 1), Number(flags.count));
const builds = await buildAndRun(programs, sdk);

const trials = programs.map((program, index) => {
  const { kept, throwsUnderWasm, throwsUnderJs } = builds[index];
  const finding = checkProgram(program, sdk).findings.find(({ code }) => code === 8);
  if (!finding) throw new Error(`The cast of ${program.name} was not found.`);
  const isKept = kept.has(`${locate(finding.uri, () => true)?.file}:${finding.line}`);
  const verdict = flags.pretend ?? (finding.certain ? 'certain' : finding.reach);
  const fails = throwsUnderWasm && !throwsUnderJs;
  const isWrong = verdict === 'unused' ? isKept || throwsUnderWasm : verdict === 'certain' && !fails;
  return { program, verdict, isKept, fails, isWrong };
});

const wrong = trials.filter(({ isWrong }) => isWrong);
for (const { program, verdict } of wrong)
  console.log(`## ${program.name}: not ${verdict}\n${program.files['main.dart']}`);

const [unused, certain] = ['unused', 'certain'].map((said) => trials.filter(({ verdict }) => verdict === said).length);
const dropped = trials.filter(({ isKept }) => !isKept).length;
const failing = trials.filter(({ fails }) => fails).length;
console.log(`Seed ${flags.seed}, Dart ${sdk}: of ${trials.length} casts, ${dropped} are dropped and ${failing} throw.`);
console.log(`We call ${unused} unused and ${certain} certain; ${wrong.length} of those verdicts are wrong.`);
process.exitCode = wrong.length === 0 && Math.min(unused, certain) >= trials.length * LEAST_SHARE ? 0 : 1;
