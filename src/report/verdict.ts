// The conclusion that every format shows: whether the code builds, and whether it works if it does.
import { isUnused } from '../findings/consequence.ts';
import { type FailOn, failsGate, stopsBuild } from '../findings/gate.ts';
import type { Finding, Report } from '../findings/schema.ts';
import type { RenderContext } from './formats.ts';
import { mayStillBuild } from './sections.ts';
import { counted, tallyOf } from './wording.ts';

const NONE_SUPPRESSED = { comments: 0, configuration: 0, baseline: 0 };

export interface Verdict {
  tone: 'error' | 'warning' | 'success';
  headline: string;
  tally: string;
  /** Why the check fails, if the headline gives no reason. */
  gate: string | undefined;
}

/** Whether the app will not build or will fail, whatever is suppressed. */
export function isBroken({ verdict: { blockers, failures = 0 } }: Report): boolean {
  return blockers + failures > 0;
}

function outlookOf({ verdict, findings }: Report, hidden: readonly Finding[]): string {
  const { outcome, blockers, failures = 0 } = verdict;
  if (outcome === 'will-not-build') {
    const isDoubtful = [...findings, ...hidden].filter(mayStillBuild).length === blockers;
    if (!isDoubtful) return 'the code will not build for WebAssembly';
    return `the code may not build for WebAssembly${failures > 0 ? ', and will fail if it does' : ''}`;
  }
  if (outcome === 'unknown') return `the check is incomplete${failures > 0 ? ', and the code will fail' : ''}`;
  return failures > 0 ? 'the code builds, and will fail under WebAssembly' : 'the code builds for WebAssembly';
}

function headlineOf(report: Report, hidden: readonly Finding[], hasNew: boolean): string {
  const { verdict, suppressed: { configuration, baseline } = NONE_SUPPRESSED } = report;
  const outlook = outlookOf(report, hidden);
  if (!hasNew && isBroken(report)) return `No new errors, but ${outlook}`;
  if (!hasNew && verdict.outcome === 'builds' && configuration + baseline > 0) return `No new errors, and ${outlook}`;
  return outlook.replace(/^t/, 'T');
}

function gateOf({ findings, problems }: Report, failOn: FailOn, allowIncomplete: boolean): string | undefined {
  const failing = findings.filter((finding) => failsGate(finding, failOn));
  if (failing.length === 0 || findings.some((finding) => failsGate(finding, 'broken'))) return undefined;
  const unused = failing.filter(isUnused).length;
  const share = unused === failing.length ? '' : `, ${unused} of them`;
  const cause = `${counted(failing.length, 'finding')}${unused > 0 ? `${share} in code that is never called` : ''}`;
  const relief = problems.length === 0 || allowIncomplete ? ' `--fail-on=broken` would pass.' : '';
  return `\`--fail-on=${failOn}\` fails this check for ${cause}.${relief}`;
}

/** `findings` are those of the report that the reader is shown. */
export function verdictOf(
  report: Report,
  { suppressions, failOn, allowIncomplete }: RenderContext,
  findings: readonly Finding[] = report.findings,
): Verdict {
  const { verdict, problems, stats, suppressed: { comments, configuration, baseline } = NONE_SUPPRESSED } = report;
  const hidden = suppressions.map(({ finding }) => finding);
  const hiddenCount = comments + configuration + baseline;
  const hiddenBroken = tallyOf(hidden.filter((finding) => failsGate(finding, 'broken')));
  const parts = [
    tallyOf(findings, problems),
    hiddenCount > 0 && `${hiddenCount} suppressed${hiddenBroken && ` (${hiddenBroken})`}`,
    `${counted(stats.files, 'file')} checked${report.members ? ` in ${counted(report.members.length, 'member')}` : ''}.`,
  ];
  const hasNew = findings.some((finding) => finding.severity === 'error' || stopsBuild(finding) || finding.certain);
  return {
    tone: isBroken(report) ? 'error' : hasNew || verdict.outcome !== 'builds' ? 'warning' : 'success',
    headline: headlineOf(report, hidden, hasNew),
    tally: parts.filter(Boolean).join('; '),
    gate: gateOf(report, failOn, allowIncomplete),
  };
}
