import type { CheckOptions } from '../check/options.ts';
import { runAnalysis } from '../check/run-analysis.ts';
import { identitiesOf } from '../findings/identity.ts';
import type { Report } from '../findings/schema.ts';
import { applyPolicy, type JudgedAnalysis, scopeOf } from '../policy/apply-policy.ts';
import { assertReplaceable, baselineText, parseBaseline } from '../policy/baseline.ts';
import { loadPolicy, type Policy } from '../policy/load-policy.ts';
import { Files } from '../project/files.ts';
import { sourceLinesIn } from '../project/source-lines.ts';
import { withSamples } from './check.ts';

export interface BaselineDraft {
  /** The report without any baseline. The draft accepts all of its findings. */
  accepted: Report;
  /** What the baseline's file is to hold. */
  text: string;
  /** The result of the same check once the draft is in force. */
  analysis: JudgedAnalysis;
}

/** Checks the project, and drafts a baseline of every finding that the configuration leaves. It does not write `file`. */
export async function draftBaseline(file: string, options: CheckOptions): Promise<BaselineDraft> {
  assertReplaceable(file, new Files());
  return draftBaselineUnder(await loadPolicy({ ...options, baseline: false }), file);
}

export async function draftBaselineUnder(policy: Policy, file: string): Promise<BaselineDraft> {
  const unfiltered = await withSamples(runAnalysis(policy.analysisOptions), policy);
  const { report, root } = applyPolicy(unfiltered, policy);
  const text = baselineText(identitiesOf(report.findings, root, sourceLinesIn(root)), scopeOf(policy, root));
  const analysis = applyPolicy(unfiltered, { ...policy, baseline: parseBaseline(text, file) });
  return { accepted: report, text, analysis };
}
