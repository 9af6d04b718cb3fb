import { reachedFiles } from '../check/assemble-report.ts';
import type { CheckOptions } from '../check/options.ts';
import { type Analysis, runAnalysis } from '../check/run-analysis.ts';
import { Session } from '../check/session.ts';
import type { Report } from '../findings/schema.ts';
import { applyPolicy, type JudgedAnalysis } from '../policy/apply-policy.ts';
import { loadPolicy, type Policy } from '../policy/load-policy.ts';
import type { Stamp } from '../project/stamps.ts';

/** Adds the findings in documentation's code samples, if the options ask for them. Their checker is loaded only then. */
export async function withSamples(
  analysis: Analysis,
  { analysisOptions }: Policy,
  observed?: Map<string, Stamp>,
): Promise<Analysis> {
  if (!analysisOptions.docSamples) return analysis;
  const { addDocSamples } = await import('../doc-samples/add-doc-samples.ts');
  return addDocSamples(analysis, analysisOptions, observed);
}

/** One whole check: loads the configuration and the baseline, runs the rules, and leaves out what those two accept. */
export async function runCheck(options: CheckOptions = {}): Promise<JudgedAnalysis> {
  const policy = await loadPolicy(options);
  return applyPolicy(await withSamples(runAnalysis(policy.analysisOptions), policy), policy);
}

export async function check(options: CheckOptions = {}): Promise<Report> {
  return (await runCheck(options)).report;
}

/** The absolute paths of the non-SDK files that a check reaches. */
export async function listFiles(options: CheckOptions = {}): Promise<string[]> {
  const { analysisOptions } = await loadPolicy({ ...options, baseline: false });
  return reachedFiles(new Session(analysisOptions).program).map((file) => file.path);
}
