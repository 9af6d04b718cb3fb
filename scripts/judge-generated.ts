// Holds wasmcheck against the real compiler and dry run on random programs, and shrinks each that they disagree on.
//
//     npm run judge:generated -- [--seed N] [--count N] [--least SHARE] [--output FILE]
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { askTools } from './judge/ask-tools.ts';
import { formatClaim, formatFiles } from './judge/claims.ts';
import { type Disagreement, disagreements } from './judge/compare.ts';
import { type GeneratedProgram, generatePrograms, programOf } from './judge/generate/programs.ts';
import { type Result, SDKS, type SdkName } from './judge/results.ts';
import { sdkFolder } from './judge/tools.ts';

const { values: flags } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '200' },
    least: { type: 'string', default: '0.99' },
    output: { type: 'string' },
  },
});

interface Trial {
  program: GeneratedProgram;
  results: Record<SdkName, Result>;
  /** On either SDK. */
  found: Disagreement[];
}

/** Leaves out the programs that `dart analyze` rejects. */
async function tryValid(programs: readonly GeneratedProgram[]): Promise<Trial[]> {
  const answers = await Promise.all(SDKS.map((sdk) => askTools(programs, sdk)));
  return programs.flatMap((program) => {
    const results = Object.fromEntries(
      SDKS.map((sdk, index) => [sdk, answers[index].get(program)]),
    ) as Trial['results'];
    if (SDKS.some((sdk) => results[sdk].outcome === 'invalid')) return [];
    return [
      {
        program,
        results,
        found: SDKS.flatMap((sdk) => disagreements(program, sdk, results[sdk], { sdk: sdkFolder(sdk) })),
      },
    ];
  });
}

/** Each fragment that is disagreed on by itself, or else the whole program. */
async function shrink(trials: readonly Trial[]): Promise<Trial[]> {
  const partsOf = new Map(
    trials.map(({ program }) => [
      program,
      program.fragments.map((fragment, index) => programOf(`${program.name}-${index}`, [fragment])),
    ]),
  );
  const failing = (await tryValid([...partsOf.values()].flat())).filter(({ found }) => found.length > 0);
  return trials.flatMap((trial) => {
    const own = failing.filter(({ program }) => partsOf.get(trial.program)?.includes(program));
    return own.length > 0 ? own : [trial];
  });
}

function describe({ program, results, found }: Trial): string {
  const comments = [...new Set(found.map(({ about, message }) => `// ${about}: ${message}\n`))].join('');
  // The comments go last, where they move no position.
  return formatClaim({ ...program, results, text: formatFiles(program.files) + comments });
}

const count = Number(flags.count);
const source = generatePrograms(Number(flags.seed));
const trials: Trial[] = [];
let generated = 0;
while (trials.length < count) {
  const programs = Array.from({ length: Math.ceil((count - trials.length) * 1.1) + 5 }, () => source.next().value);
  generated += programs.length;
  trials.push(...(await tryValid(programs)));
}
const invalid = generated - trials.length;
trials.length = count;

const disputed = trials.filter(({ found }) => found.length > 0);
const shrunk = (await shrink(disputed)).map(describe).join('\n');
if (flags.output) fs.writeFileSync(flags.output, shrunk);
else if (shrunk) console.log(shrunk);

const agreeing = (about: Disagreement['about']): number =>
  trials.filter(({ found }) => !found.some((one) => one.about === about)).length;
const building = trials.filter(({ results }) => SDKS.every((sdk) => results[sdk].outcome === 'builds')).length;
console.log(
  `Seed ${flags.seed}: ${count} valid programs, of which ${building} build; ${invalid} invalid ones were left out.`,
);
console.log(
  `On both SDKs, ${agreeing('verdict')} verdicts agree, ${agreeing('place')} places, and ${agreeing('dry run')} dry runs.`,
);
process.exitCode =
  Math.min(agreeing('verdict'), agreeing('place'), agreeing('dry run')) >= count * Number(flags.least) ? 0 : 1;
