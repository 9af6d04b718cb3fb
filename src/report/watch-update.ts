import { byConsequence, consequenceOf, isUnused } from '../findings/consequence.ts';
import { compareReports } from '../findings/difference.ts';
import type { Finding, Report } from '../findings/schema.ts';
import type { RenderContext } from './formats.ts';
import { printable } from './printable.ts';
import { isBackground, neverCalledLine } from './sections.ts';
import { loadStyle } from './text/style.ts';
import { ownCallSentence } from './trace-steps.ts';
import { isBroken, verdictOf } from './verdict.ts';
import { describeProblem, tallyOf } from './wording.ts';

export interface Update {
  before: Report;
  after: Report;
  /** Undefined if all were. */
  librariesChecked: number | undefined;
  milliseconds: number;
}

function describeFinding(finding: Finding): string {
  const { path, line, column, severity, message, code } = finding;
  const call = ownCallSentence(finding);
  return printable(`${path}:${line}:${column} ${severity}: ${message} (${code})${call && `.${call}`}`);
}

function describeFindings(findings: readonly Finding[], verbose: boolean): string[] {
  const unused = verbose ? [] : findings.filter(isUnused);
  const listed = byConsequence(findings.filter((finding) => verbose || !isUnused(finding)));
  return [...listed.map(describeFinding), ...(unused.length > 0 ? [printable(neverCalledLine(unused))] : [])];
}

/** An edit elsewhere can make a finding certain or unused, which is news though the finding is the same. */
function regradedFindings(before: Report, after: Report): Finding[] {
  const keyOf = ({ path, line, column, code }: Finding): string => `${code} ${line}:${column} ${path}`;
  const earlier = new Map(before.findings.map((finding) => [keyOf(finding), consequenceOf(finding)]));
  return after.findings.filter(
    (finding) => (earlier.get(keyOf(finding)) ?? consequenceOf(finding)) !== consequenceOf(finding),
  );
}

/** What appeared and what went since the last check, and where that leaves the project. */
export async function renderUpdate(
  { before, after, librariesChecked, milliseconds }: Update,
  context: RenderContext,
): Promise<string> {
  const style = await loadStyle(context.colour);
  const { findings, problems } = compareReports(before, after);
  const isShown = (finding: Finding): boolean => !isBackground(finding, context);
  const changed = {
    went: findings.went,
    appeared: [...new Set([...findings.appeared, ...regradedFindings(before, after)])],
  };
  const linesOf = (side: 'appeared' | 'went'): string[] => [
    ...describeFindings(changed[side].filter(isShown), context.verbose),
    ...problems[side].map(describeProblem),
  ];
  const left = after.findings.filter(isShown);
  const isClean = left.length + after.problems.length === 0 && !isBroken(after);
  const tally = tallyOf(left, after.problems) || 'no new findings';
  const state = isClean ? 'no findings.' : `${tally}. ${verdictOf(after, context, left).headline}.`;
  const scope =
    librariesChecked === undefined
      ? 'all libraries'
      : librariesChecked === 1
        ? '1 library'
        : `${librariesChecked} libraries`;
  const lines = [
    ...linesOf('went').map((line) => `${style.success('-')} ${line}`),
    ...linesOf('appeared').map((line) => `${style.error('+')} ${line}`),
    style.faint(`Checked ${scope} in ${Math.round(milliseconds)} ms: ${state}`),
  ];
  return `${lines.join('\n')}\n`;
}
