import type { CheckOptions } from '../check/options.ts';
import { identitiesOf } from '../findings/identity.ts';
import type { Report } from '../findings/schema.ts';
import { applyPolicy, type JudgedAnalysis, membersFrom, scopeOf } from '../policy/apply-policy.ts';
import { assertReplaceable, baselineText, parseBaseline } from '../policy/baseline.ts';
import type { Policy } from '../policy/load-policy.ts';
import { isMonorepo, loadRun, type Monorepo } from '../policy/monorepo.ts';
import { Files } from '../project/files.ts';
import { UsageError } from '../project/model.ts';
import { sourceLinesIn } from '../project/source-lines.ts';
import { analyzeUnder, checkMembers } from './check.ts';
import { baselinePolicyOf, withRunBaseline } from './members.ts';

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
  const run = await loadRun(options, new Files(), true);
  return isMonorepo(run) ? draftForMembers(run, file) : draftBaselineUnder(run, file);
}

/** The names that stand for several packages, as where members have different releases of one. */
function ambiguousNames(analysis: JudgedAnalysis): Set<string> {
  const packages = (analysis.programs?.() ?? []).flatMap(({ project }) => [...project.packages.values()]);
  const namesakes = [...Map.groupBy(packages, ({ name }) => name)];
  return new Set(namesakes.filter(([, all]) => all.some(({ root }) => root !== all[0].root)).map(([name]) => name));
}

function textOf(analysis: JudgedAnalysis, policy: Policy, file: string): string {
  const { report, root } = analysis;
  const ambiguous = ambiguousNames(analysis);
  const accepted = identitiesOf(report.findings, root, sourceLinesIn(root)).map((identity, index) => {
    const finding = report.findings[index];
    const isAmbiguous = finding.uri.startsWith('package:') && ambiguous.has(finding.package ?? '');
    return isAmbiguous ? { ...identity, members: membersFrom(file, finding, root) } : identity;
  });
  return baselineText(accepted, scopeOf(policy, root));
}

export async function draftBaselineUnder(policy: Policy, file: string): Promise<BaselineDraft> {
  const unfiltered = await analyzeUnder(policy);
  const judged = applyPolicy(unfiltered, policy);
  const text = textOf(judged, policy, file);
  const analysis = applyPolicy(unfiltered, { ...policy, baseline: parseBaseline(text, file) });
  return { accepted: judged.report, text, analysis };
}

/** What a member's own baseline accepts is left to that one. */
export async function draftForMembers(monorepo: Monorepo, file: string): Promise<BaselineDraft> {
  const owner = monorepo.members.find(({ policy }) => policy.baseline?.file === file);
  if (owner) {
    throw new UsageError(
      `${file} is the baseline of ${owner.folder} alone. Name only that member, or give --write-baseline another file.`,
    );
  }
  const judged = await checkMembers(monorepo);
  const text = textOf(judged, baselinePolicyOf(monorepo), file);
  const policy = { ...monorepo.policy, baseline: parseBaseline(text, file) };
  return { accepted: judged.report, text, analysis: withRunBaseline(judged, { ...monorepo, policy }) };
}
