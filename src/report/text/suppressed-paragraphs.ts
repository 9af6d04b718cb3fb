import { printable } from '../printable.ts';
import { placeOf } from '../wording.ts';
import { groupBy } from './folding.ts';
import type { TextContext } from './package-block.ts';
import type { Paragraph } from './paragraphs.ts';

/** In a verbose report, the findings that were left out, under what took them out. */
export function suppressedParagraphs({ suppressions, style, verbose }: TextContext): Paragraph[] {
  return groupBy(verbose ? suppressions : [], ({ by }) => by).map((group) => [
    style.heading(printable(`Suppressed by ${group[0].by}`)),
    ...group.map(({ finding }) => printable(`  ${placeOf(finding)} ${finding.message} (${finding.code})`)),
  ]);
}
