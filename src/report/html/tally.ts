import type { Finding } from '../../findings/schema.ts';
import { groupedByConsequence, tallyOf } from '../wording.ts';
import { type Content, html } from './markup.ts';

/** Also the class that colours an element. */
export type Tone = Finding['severity'] | 'clean';

export const NO_PACKAGE: string = '(no package)';

export function packageNameOf(finding: Finding): string {
  return finding.package ?? NO_PACKAGE;
}

function errorCount(findings: readonly Finding[]): number {
  return findings.filter(({ severity }) => severity === 'error').length;
}

export function toneOf(findings: readonly Finding[]): Tone {
  return errorCount(findings) > 0 ? 'error' : findings.length > 0 ? 'warning' : 'clean';
}

/** Most errors first, then most warnings. */
export function byWeight(a: readonly Finding[], b: readonly Finding[]): number {
  return errorCount(b) - errorCount(a) || b.length - a.length;
}

export function consequenceBadges(findings: readonly Finding[]): Content {
  return groupedByConsequence(findings).map(
    (group) => html`<span class="badge ${toneOf(group)}">${tallyOf(group)}</span>`,
  );
}
