import type { Step } from '../../plan/cuts.ts';
import { printable } from '../printable.ts';
import { placeOfLink } from '../step-wording.ts';
import { listed, tallyOf } from '../wording.ts';
import type { TextContext } from './package-block.ts';
import type { Paragraph } from './paragraphs.ts';

const NAME_LIMIT = 3;

/** The legacy conditions that let native code into the build, each with the count of what follows from it. */
export function causesParagraph(steps: readonly Step[], { style, program }: TextContext): Paragraph {
  const lines = steps.flatMap((step) => {
    if (step.cut.kind !== 'condition') return [];
    const { leaks } = step.cut;
    const places = leaks.map(({ link, condition }) => {
      const place = placeOfLink(link, program(step.findings[0]).project);
      return printable(
        `  ${place} ${condition.name} is false under Wasm, which gets '${link.uri}' and not '${condition.uri}'`,
      );
    });
    const holders = listed([...new Set(step.findings.flatMap((finding) => finding.package ?? []))], NAME_LIMIT);
    const gain = `${tallyOf(step.findings)}${holders && ` in ${holders}`}`;
    return [...places, style.error(printable(`    ${leaks.length > 1 ? 'These let' : 'This lets'} in ${gain}`))];
  });
  return lines.length > 0 ? [style.heading('Root causes'), ...lines] : [];
}
