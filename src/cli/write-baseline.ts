import path from 'node:path';
import type { CheckOptions } from '../check/options.ts';
import { type Analysis, runAnalysis } from '../check/run-analysis.ts';
import { identitiesOf } from '../findings/identity.ts';
import { withSamples } from '../pipeline/check.ts';
import { applyPolicy, scopeOf } from '../policy/apply-policy.ts';
import { assertReplaceable, baselineText, parseBaseline } from '../policy/baseline.ts';
import { loadPolicy } from '../policy/load-policy.ts';
import { Files } from '../project/files.ts';
import { UsageError } from '../project/model.ts';
import { printable } from '../report/printable.ts';
import { counted, describeProblem } from '../report/wording.ts';
import { print } from './streams.ts';
import { writeOutput } from './write-output.ts';

/** Accepts all that the configuration leaves, and returns the analysis as the new baseline makes it. */
export async function writeBaseline(name: string, options: CheckOptions, allowIncomplete: boolean): Promise<Analysis> {
  if (name === '') throw new UsageError('--write-baseline is empty. Give it the name of a file.');
  const file = path.resolve(name);
  assertReplaceable(file, new Files());
  const policy = await loadPolicy({ ...options, baseline: false });
  const analysis = await withSamples(runAnalysis(policy.analysisOptions), policy);
  const { report, root } = applyPolicy(analysis, policy);
  if (report.problems.length > 0 && !allowIncomplete) {
    const cause = `the check has ${counted(report.problems.length, 'problem')}, so it could lack findings`;
    const cure = `Pass --allow-incomplete, or begin with this: ${describeProblem(report.problems[0])}`;
    throw new UsageError(`The baseline was not written: ${cause}. ${cure}`);
  }
  const text = baselineText(identitiesOf(report.findings, root), scopeOf(policy, root));
  await writeOutput(text, name, '--write-baseline');
  await print('stderr', `wasmcheck: ${printable(name)} now accepts ${counted(report.findings.length, 'finding')}.\n`);
  return applyPolicy(analysis, { ...policy, baseline: parseBaseline(text, file) });
}
