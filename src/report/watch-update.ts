import { compareReports } from '../findings/difference.ts';
import type { Finding, Report } from '../findings/schema.ts';
import type { RenderContext } from './formats.ts';
import { printable } from './printable.ts';
import { isBackground } from './text/package-block.ts';
import { loadStyle } from './text/style.ts';
import { verdictOf } from './verdict.ts';
import { describeProblem, tallyOf } from './wording.ts';

export interface Update {
  before: Report;
  after: Report;
  /** Undefined if all were. */
  librariesChecked: number | undefined;
  milliseconds: number;
}

function describeFinding({ path, line, column, severity, message, code }: Finding): string {
  return printable(`${path}:${line}:${column} ${severity}: ${message} (${code})`);
}

/** What appeared and what went since the last check, and where that leaves the project. */
export async function renderUpdate(
  { before, after, librariesChecked, milliseconds }: Update,
  context: RenderContext,
): Promise<string> {
  const style = await loadStyle(context.colour);
  const { findings, problems } = compareReports(before, after);
  const isShown = (finding: Finding): boolean => !isBackground(finding, context);
  const linesOf = (side: 'appeared' | 'went'): string[] => [
    ...findings[side].filter(isShown).map(describeFinding),
    ...problems[side].map(describeProblem),
  ];
  const left = after.findings.filter(isShown);
  const isClean = left.length + after.problems.length === 0;
  const state = isClean ? 'no findings.' : `${tallyOf(left, after.problems)}. ${verdictOf(after, left).headline}.`;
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
