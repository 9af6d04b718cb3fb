import { reachedFiles } from '../check/assemble-report.ts';
import type { CheckOptions } from '../check/options.ts';
import { type Analysis, runAnalysis } from '../check/run-analysis.ts';
import { type AnalysisOptions, Session } from '../check/session.ts';
import type { Report } from '../findings/schema.ts';
import { applyPolicy, type JudgedAnalysis } from '../policy/apply-policy.ts';
import type { Policy } from '../policy/load-policy.ts';
import { isMonorepo, loadRun, type Monorepo, nameOf } from '../policy/monorepo.ts';
import type { Stamp } from '../project/stamps.ts';
import { forEachMember, judgeMembers, withRunBaseline } from './members.ts';

/** Adds the findings in documentation's code samples, if the options ask for them. Their checker is loaded only then. */
export async function withSamples(
  analysis: Analysis,
  analysisOptions: AnalysisOptions,
  observed?: Map<string, Stamp>,
): Promise<Analysis> {
  if (!analysisOptions.docSamples) return analysis;
  const { addDocSamples } = await import('../doc-samples/add-doc-samples.ts');
  return addDocSamples(analysis, analysisOptions, observed);
}

export function analyzeUnder(policy: Policy): Promise<Analysis> {
  return withSamples(runAnalysis(policy.analysisOptions), policy.analysisOptions);
}

/** All but the run's baseline is applied. */
export async function checkMembers(monorepo: Monorepo): Promise<JudgedAnalysis> {
  const results = await forEachMember(monorepo, async (member) => ({
    member,
    analysis: withoutTypes(await analyzeUnder(member.policy), member.policy),
  }));
  return judgeMembers(monorepo, results);
}

/** A fresh analysis holds on to all its trees and types, and there is no room for those of dozens of members. */
function withoutTypes(analysis: Analysis, { analysisOptions }: Policy): Analysis {
  return analysis.rechecked?.length === 0 ? analysis : { ...analysis, program: programLoader(analysisOptions) };
}

function programLoader(options: AnalysisOptions): Analysis['program'] {
  return () => new Session(options).program;
}

/** One whole check: loads the configuration and the baseline, runs the rules, and leaves out what those two accept. */
export async function runCheck(options: CheckOptions = {}): Promise<JudgedAnalysis> {
  const run = await loadRun(options);
  if (isMonorepo(run)) return withRunBaseline(await checkMembers(run), run);
  return applyPolicy(await analyzeUnder(run), run);
}

/** What `ask` makes of the check of each member by itself, with no baseline. A single project has no `member` name. */
export async function askEachMember<Answer>(
  options: CheckOptions,
  ask: (analysis: JudgedAnalysis, member: string | undefined) => Answer,
): Promise<Answer[]> {
  const run = await loadRun({ ...options, baseline: false });
  const judged = async (policy: Policy): Promise<JudgedAnalysis> => applyPolicy(await analyzeUnder(policy), policy);
  if (!isMonorepo(run)) return [ask(await judged(run), undefined)];
  return forEachMember(run, async (member) => ask(await judged(member.policy), nameOf(member, run)));
}

export async function check(options: CheckOptions = {}): Promise<Report> {
  return (await runCheck(options)).report;
}

/** The absolute paths of the non-SDK files that a check reaches. */
export async function listFiles(options: CheckOptions = {}): Promise<string[]> {
  const run = await loadRun({ ...options, baseline: false });
  const filesOf = ({ analysisOptions }: Policy): string[] =>
    reachedFiles(new Session(analysisOptions).program).map((file) => file.path);
  if (!isMonorepo(run)) return filesOf(run);
  return [...new Set((await forEachMember(run, ({ policy }) => filesOf(policy))).flat())];
}
