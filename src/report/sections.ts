// The parts into which the formats for people sort findings, and which findings they may fold.

import { inCategory } from '../findings/categories.ts';
import { alwaysThrows, byConsequence, type Consequence, consequenceOf, isUnused } from '../findings/consequence.ts';
import { failsGate, stopsBuild } from '../findings/gate.ts';
import type { Finding } from '../findings/schema.ts';
import type { RenderContext } from './formats.ts';
import { groupBy } from './text/folding.ts';
import { counted, listed } from './wording.ts';

const NAME_LIMIT = 3;

const TITLES: Record<Consequence, string> = {
  blocker: 'Will not build',
  failure: 'Will fail',
  dead: 'May differ',
  risk: 'May differ',
  unused: 'Never called',
};

export interface Section {
  title: string;
  findings: Finding[];
}

/** The compiler crashes on such code only at times. Any other blocker stops it, even if configured as a warning. */
export function mayStillBuild(finding: Finding): boolean {
  return finding.severity === 'warning' && inCategory(finding, 'compiler-crash');
}

/** Those that have findings, the gravest first. */
export function sectionsOf(findings: readonly Finding[]): Section[] {
  const titleOf = (finding: Finding): string => TITLES[consequenceOf(finding)];
  return groupBy(byConsequence(findings), titleOf).map((group) => ({
    title: group.every(mayStillBuild) ? 'May not build' : titleOf(group[0]),
    findings: group,
  }));
}

/** It is never folded: it throws, or its value or call passes through the team's code. */
export function isPinned(finding: Finding): boolean {
  const { trace = [], calls = [] } = finding;
  return alwaysThrows(finding) || (!isUnused(finding) && [...trace, ...calls].some(({ own }) => own));
}

/** A warning in other people's code is rarely the reader's to fix, unless it fails their gate or their build. */
export function isBackground(
  finding: Finding,
  { verbose, failOn }: Pick<RenderContext, 'verbose' | 'failOn'>,
): boolean {
  const isMild = finding.severity === 'warning' && !stopsBuild(finding) && !failsGate(finding, failOn);
  return !verbose && finding.origin !== 'app' && isMild && !isPinned(finding);
}

/** The one line that stands for the findings in code that nothing calls. */
export function neverCalledLine(unused: readonly Finding[]): string {
  const holders = new Set(unused.map((one) => (one.origin === 'app' ? 'your code' : (one.package ?? one.path))));
  const codes = [...new Set(unused.map(({ code }) => code))].sort((a, b) => a - b);
  return `${TITLES.unused}: ${counted(unused.length, 'finding')} in ${listed([...holders], NAME_LIMIT)} (${codes.join(', ')})`;
}
