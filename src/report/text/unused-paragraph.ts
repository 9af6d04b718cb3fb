import type { Report } from '../../findings/schema.ts';
import { describeProblem } from '../wording.ts';
import { fold } from './folding.ts';
import type { TextContext } from './package-block.ts';

const LIMIT = 5;

export function unusedParagraph({ unusedSuppressions = [] }: Report, { style, verbose }: TextContext): string[] {
  if (unusedSuppressions.length === 0) return [];
  const { shown, folded } = fold(unusedSuppressions, verbose ? Infinity : LIMIT, ({ kind }) => kind);
  const hasBaseline = unusedSuppressions.some(({ kind }) => kind === 'baseline');
  return [
    style.heading('No longer needed') + (hasBaseline ? style.faint(' (--write-baseline renews the baseline)') : ''),
    ...shown.map((unused) => `  ${describeProblem(unused)}`),
    ...folded.map((rest) => style.faint(`  ... and ${rest.length} more in the ${rest[0].kind}`)),
  ];
}
