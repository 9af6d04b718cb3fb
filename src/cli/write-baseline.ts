import path from 'node:path';
import type { CheckOptions } from '../check/options.ts';
import type { Report } from '../findings/schema.ts';
import { draftBaseline } from '../pipeline/draft-baseline.ts';
import type { JudgedAnalysis } from '../policy/apply-policy.ts';
import { UsageError } from '../project/model.ts';
import { printable } from '../report/printable.ts';
import { counted, describeProblem } from '../report/wording.ts';
import { print } from './streams.ts';
import { writeOutput } from './write-output.ts';

/** A baseline of an incomplete check would lack findings, which then fail a later check as new. */
export function refuseIncomplete({ problems }: Report): void {
  if (problems.length === 0) return;
  const cause = `the check has ${counted(problems.length, 'problem')}, so it could lack findings`;
  const cure = `Pass --allow-incomplete, or begin with this: ${describeProblem(problems[0])}`;
  throw new UsageError(`The baseline was not written: ${cause}. ${cure}`);
}

/** Runs `--write-baseline`, and returns the check's result under the new baseline. */
export async function writeBaseline(
  name: string,
  options: CheckOptions,
  allowIncomplete: boolean,
): Promise<JudgedAnalysis> {
  if (name === '') throw new UsageError('--write-baseline is empty. Give it the name of a file.');
  const { accepted, text, analysis } = await draftBaseline(path.resolve(name), options);
  if (!allowIncomplete) refuseIncomplete(accepted);
  await writeOutput(text, name, '--write-baseline');
  await print('stderr', `wasmcheck: ${printable(name)} now accepts ${counted(accepted.findings.length, 'finding')}.\n`);
  return analysis;
}
