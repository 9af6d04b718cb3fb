// Holds `upgrade` against the real pub, on random registries that are served on loopback.
//
//     npm run judge:pub -- [--seed N] [--count N] [--sdk X.Y] [--only INDEX]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Documents } from '../src/project/documents.ts';
import { Files } from '../src/project/files.ts';
import { releaseOfSdk } from '../src/project/sdk-version.ts';
import type { UpgradeReport } from '../src/upgrade/advice.ts';
import { generateScenario } from './judge/pub/generate.ts';
import { runLoop, type Verdict } from './judge/pub/loop.ts';
import { Dice, FEATURES, type Feature } from './judge/pub/scenario.ts';
import { Servers } from './judge/pub/servers.ts';
import { SDKS } from './judge/results.ts';
import { sdkFolder } from './judge/tools.ts';

/** An upgrade that moves nothing cannot be wrong, so this share of them has to move versions. */
const LEAST_SHARE = 0.4;
/** How many registries may be drawn for each one that pub is to resolve. */
const MAX_DRAWS = 5;

interface Trial extends Verdict {
  features: ReadonlySet<Feature>;
}

const { values: flags } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '60' },
    sdk: { type: 'string' },
    only: { type: 'string' },
  },
});
const sdks = SDKS.filter((name) => name === (flags.sdk ?? name));
if (sdks.length === 0) throw new Error(`--sdk takes ${SDKS.join(' or ')}.`);
const [seed, count, first] = [flags.seed, flags.only ? '1' : flags.count, flags.only ?? '0'].map(Number);
if (![seed, count, first].every(Number.isInteger) || count < 1)
  throw new Error('--seed, --count and --only take whole numbers.');

/** The folder stays if there is something to look at in it. */
async function tryRegistry(index: number): Promise<Trial | undefined> {
  const sdk = sdks[index % sdks.length];
  const dart = releaseOfSdk(sdkFolder(sdk), new Documents(new Files())) ?? sdk;
  const top = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wasmcheck-judge-pub-')));
  using servers = await Servers.start();
  const setting = { top, servers: servers.urls, dart };
  const scenario = generateScenario(new Dice(seed, index), setting);
  const verdict = await runLoop(scenario, setting, servers, sdk);
  if (verdict?.disagreement || flags.only) {
    fs.writeFileSync(
      path.join(top, 'trial.json'),
      JSON.stringify({ ...verdict, releases: scenario.releases }, null, 1),
    );
    console.log(`## --only ${index}, Dart ${sdk}, in ${top}: ${[...scenario.features].join(', ')}`);
    console.log(verdict ? (verdict.disagreement ?? 'We agree.') : 'Pub does not resolve it.');
  } else fs.rmSync(top, { recursive: true });
  return verdict && { ...verdict, features: scenario.features };
}

const trials: Trial[] = [];
let [drawn, running] = [0, 0];
const mostDraws = flags.only ? 1 : count * MAX_DRAWS;

async function work(): Promise<void> {
  while (trials.length + running < count && drawn < mostDraws) {
    running++;
    const trial = await tryRegistry(first + drawn++);
    running--;
    if (trial) trials.push(trial);
  }
}
await Promise.all(Array.from({ length: os.availableParallelism() }, work));

const having = (holds: (report: UpgradeReport) => unknown): Trial[] =>
  trials.filter(({ report }) => report && holds(report));
const moved = having(({ versions }) => versions.length > 0);
const outcomes = {
  'moved versions': moved,
  'lowered the errors': having(({ errors }) => errors.after < errors.before),
  'edited a pubspec': having(({ edits }) => edits.length > 0),
  'changed a source': having(({ versions }) => versions.some(({ source }) => source)),
  'named an advisory': having(({ advisories }) => advisories),
  "ended for a server's fault": trials.filter(({ report, disagreement }) => !report && !disagreement),
};
const wrong = trials.filter(({ disagreement }) => disagreement).length;
console.log(`Seed ${seed}, Dart ${sdks.join(' and ')}: pub resolves ${trials.length} of ${drawn} registries.`);
for (const [outcome, { length }] of Object.entries(outcomes)) console.log(`${String(length).padStart(5)} ${outcome}`);
console.log('  Had  Moved  Feature');
for (const feature of FEATURES) {
  const figures = [trials, moved].map((some) => some.filter(({ features }) => features.has(feature)).length);
  console.log(`${figures.map((figure) => String(figure).padStart(5)).join('  ')}  ${feature}`);
}
console.log(`We disagree with pub on ${wrong}.`);
const isEnough = flags.only || (trials.length === count && moved.length >= count * LEAST_SHARE);
process.exitCode = wrong === 0 && isEnough ? 0 : 1;
