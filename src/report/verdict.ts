// The conclusion that every format shows: whether the code builds, and what can still break if it does.
import { stopsBuild } from '../findings/gate.ts';
import type { Finding, Report } from '../findings/schema.ts';
import { counted, tallyOf } from './wording.ts';

const NONE_SUPPRESSED = { comments: 0, configuration: 0, baseline: 0 };

export interface Verdict {
  tone: 'error' | 'warning' | 'success';
  headline: string;
  tally: string;
}

function headlineOf({ verdict, suppressed }: Report, hasErrors: boolean, shownBlockers: number, risks: number): string {
  if (verdict.outcome === 'will-not-build')
    return `${hasErrors || shownBlockers > 0 ? 'The' : 'No new errors, but the'} code will not build for WebAssembly`;
  const hasAccepted = !hasErrors && suppressed !== undefined && suppressed.configuration + suppressed.baseline > 0;
  if (hasAccepted && verdict.outcome === 'builds')
    return `No new errors, and the code builds for WebAssembly${risks > 0 ? `, with ${counted(risks, 'new risk')}` : ''}`;
  const withRisks = risks > 0 ? `, with ${counted(risks, 'risk')}` : '';
  return `${verdict.outcome === 'builds' ? 'The code builds for WebAssembly' : 'The check is incomplete'}${withRisks}`;
}

/** `findings` are those of the report that the reader is shown. */
export function verdictOf(report: Report, findings: readonly Finding[] = report.findings): Verdict {
  const { verdict, problems, stats, suppressed: { comments, configuration, baseline } = NONE_SUPPRESSED } = report;
  const hidden = comments + configuration + baseline;
  const blockers = findings.filter(stopsBuild).length;
  const risks = findings.length - blockers;
  const hiddenBlockers = verdict.blockers - report.findings.filter(stopsBuild).length;
  const shares = [blockers > 0 && counted(blockers, 'blocker'), counted(risks, 'risk')].filter(Boolean).join(', ');
  const parts = [
    [tallyOf(findings, problems), verdict.blockers > 0 && risks > 0 && `(${shares})`],
    [hidden > 0 && `${hidden} suppressed`, hiddenBlockers > 0 && `(${counted(hiddenBlockers, 'blocker')})`],
    [`${counted(stats.files, 'file')} checked.`],
  ];
  const hasErrors = findings.some(({ severity }) => severity === 'error');
  return {
    tone: hasErrors || blockers > 0 ? 'error' : verdict.outcome === 'builds' ? 'success' : 'warning',
    headline: headlineOf(report, hasErrors, blockers, risks),
    tally: parts
      .map((words) => words.filter(Boolean).join(' '))
      .filter(Boolean)
      .join('; '),
  };
}
