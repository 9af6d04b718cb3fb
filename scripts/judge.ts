// Holds the record in test/claims against the real tools, or writes it afresh.
//
//     npm run judge -- [--record [--new] | --compare [--real-sdk]] [--programs FILE] [WORD...]
import path from 'node:path';
import { parseArgs } from 'node:util';
import { askTools } from './judge/ask-tools.ts';
import { type Claim, readClaims, recordFiles, writeClaims } from './judge/claims.ts';
import { disagreements } from './judge/compare.ts';
import { describeResult, type Result, SDKS, type SdkName } from './judge/results.ts';
import { sdkFolder } from './judge/tools.ts';

const { values: flags, positionals: words } = parseArgs({
  allowPositionals: true,
  options: {
    record: { type: 'boolean' },
    new: { type: 'boolean' },
    compare: { type: 'boolean' },
    'real-sdk': { type: 'boolean' },
    programs: { type: 'string' },
  },
});

function isChosen(file: string, { name, options, results }: Claim): boolean {
  if ('needs-flutter' in options || (flags.new && SDKS.every((sdk) => results[sdk]))) return false;
  return words.length === 0 || words.some((word) => `${path.basename(file)} ${name}`.includes(word));
}

const record = new Map((flags.programs ? [flags.programs] : recordFiles()).map((file) => [file, readClaims(file)]));
const chosen: Claim[] = [...record].flatMap(([file, claims]) => claims.filter((claim) => isChosen(file, claim)));

/** What is wrong with a claim on an SDK. */
type Faults = (claim: Claim, sdk: SdkName) => string[];

function report(faultsOf: Faults): void {
  let failed = 0;
  for (const claim of chosen) {
    const faults = SDKS.flatMap((sdk) => faultsOf(claim, sdk).map((fault) => `${claim.name} on ${sdk}: ${fault}`));
    for (const fault of faults) console.log(fault);
    if (faults.length > 0) failed++;
  }
  console.log(`${chosen.length - failed} passed, ${failed} failed`);
  process.exitCode = failed > 0 || chosen.length === 0 ? 1 : 0;
}

function wasmcheckFaults(claim: Claim, sdk: SdkName): string[] {
  const result = claim.results[sdk];
  if (!result) return ['it has no result; record it with --record --new'];
  if ('disagrees' in claim.options) return [];
  const options = flags['real-sdk'] ? { sdk: sdkFolder(sdk) } : {};
  return disagreements(claim, sdk, result, options).map(({ about, message }) => `${about}: ${message}`);
}

function spell(result: Result | undefined): string {
  return result ? describeResult(result).join('; ') : 'nothing';
}

if (flags.compare) report(wasmcheckFaults);
else {
  const answers = await Promise.all(SDKS.map((sdk) => askTools(chosen, sdk)));
  const answerOf = (claim: Claim, sdk: SdkName): Result | undefined => answers[SDKS.indexOf(sdk)].get(claim);
  if (flags.record) {
    for (const claim of chosen) for (const sdk of SDKS) claim.results[sdk] = answerOf(claim, sdk);
    for (const [file, claims] of record) if (claims.some((claim) => chosen.includes(claim))) writeClaims(file, claims);
    console.log(`Recorded ${chosen.length} programs.`);
  } else
    report((claim, sdk) => {
      const [recorded, seen] = [spell(claim.results[sdk]), spell(answerOf(claim, sdk))];
      return recorded === seen ? [] : [`the record says "${recorded}", and the tools "${seen}"`];
    });
}
